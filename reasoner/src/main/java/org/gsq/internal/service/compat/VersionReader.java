package org.gsq.internal.service.compat;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.language.syntax.Loader;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Scope;
import org.gsq.internal.service.question.Evaluator;
import org.gsq.internal.spi.ImportOptions;
import org.gsq.internal.spi.ImportedSchema;
import org.gsq.internal.spi.PlugIns;
import org.gsq.internal.spi.SchemaFile;
import org.gsq.internal.spi.SchemaLanguage;

/**
 * Reads files and folders as versions. The members of a folder are read when they are first wanted.
 */
public final class VersionReader {
  private final ImportOptions options;
  private final Loader loader;
  private final Picker picker;

  /** Finds what a name, or an empty string, stands for in a GSQ file. */
  public interface Picker {
    Node pick(Scope scope, String file, String name);
  }

  public VersionReader(ImportOptions options, Picker picker) {
    this.picker = picker;
    this.options = options;
    this.loader = new Loader(options);
  }

  /** Reads a folder, or a part of a file, which is all of it if the part is empty. */
  public Version read(Path path, String part) {
    if (options.files.isFolder(path) && part.isEmpty()) {
      return folder(path);
    }
    return read(options.files.read(path), path, part);
  }

  /** Reads the text of a file, which may be a pipe. */
  public Version read(Source source, Path path, String part) {
    return member(source, path, part).version().get();
  }

  private Version.Member member(Source source, Path path, String part) {
    Path regular = options.files.isFile(path) ? path : null;
    Position start = new Position(source, 0);
    SchemaLanguage language =
        isGsq(path)
            ? null
            : PlugIns.claiming(path.toString()).or(() -> PlugIns.recognising(source)).orElse(null);
    if (language == null) {
      Scope scope = regular == null ? loader.parse(source, Path.of("stream")) : loader.load(path);
      return new Version.Member(
          start, !schemas(scope).isEmpty(), () -> definitions(source.name(), scope, part));
    }
    SchemaFile file = language.open(source, regular, options);
    BiFunction<String, ImportedSchema, Reference> definer =
        (fragment, schema) ->
            Reference.to(
                loader.define(language, source.name(), schema, fragment, null, Position.NOWHERE),
                null);
    String name = source.name() + (part.isEmpty() ? "" : "#" + part);
    Lazy<Version> version =
        new Lazy<>(
            () ->
                file.bundle(part)
                    .<Version>map(bundle -> new Version.Bundled(name, bundle, definer))
                    .orElseGet(
                        () -> new Version.Single(name, definer.apply(part, file.schema(part)))));
    return new Version.Member(start, file.holdsSchemas(), version::get);
  }

  private static Map<String, Definition> schemas(Scope scope) {
    Map<String, Definition> schemas = new LinkedHashMap<>();
    scope.ownFormulas().stream()
        .filter(own -> Evaluator.schemaOf(new Node.Use(Reference.to(own, null))) != null)
        .forEach(own -> schemas.put(own.name(), own));
    return schemas;
  }

  private Version definitions(String file, Scope scope, String part) {
    Map<String, Definition> schemas = schemas(scope);
    if (part.isEmpty() && !schemas.isEmpty()) {
      Map<String, Supplier<Version.Member>> members = new LinkedHashMap<>();
      schemas.forEach(
          (name, own) ->
              members.put(
                  name,
                  () ->
                      new Version.Member(
                          own.position(),
                          true,
                          () ->
                              new Version.Single(
                                  file,
                                  requireNonNull(
                                      Evaluator.schemaOf(
                                          new Node.Use(Reference.to(own, null))))))));
      return new Version.Group(file, false, members);
    }
    Reference schema = Evaluator.schemaOf(picker.pick(scope, file, part));
    if (schema == null) {
      throw new InputError(
          file + (part.isEmpty() ? "" : "#" + part),
          "a schema must stand here, but this is a query");
    }
    return new Version.Single(file + "#" + part, schema);
  }

  private Version folder(Path folder) {
    Map<String, Supplier<Version.Member>> members = new TreeMap<>();
    for (Path relative : options.files.filesIn(folder)) {
      String name = relative.toString().replace(File.separatorChar, '/');
      Path file = folder.resolve(relative);
      if (!name.startsWith(".")
          && !name.contains("/.")
          && (isGsq(file) || PlugIns.claiming(name).isPresent())) {
        members.put(name, new Lazy<>(() -> member(options.files.read(file), file, ""))::get);
      }
    }
    for (Path part : parts(members.values())) {
      members.remove(
          folder
              .toAbsolutePath()
              .normalize()
              .relativize(part.toAbsolutePath().normalize())
              .toString()
              .replace(File.separatorChar, '/'));
    }
    return new Version.Group(folder.toString(), true, members);
  }

  /**
   * Returns the files that are compared as parts of others, and would mean something else alone.
   */
  private static Set<Path> parts(Collection<Supplier<Version.Member>> members) {
    Set<Path> parts = new HashSet<>();
    for (Supplier<Version.Member> member : members) {
      try {
        if (member.get().holdsSchemas()
            && member.get().version().get() instanceof Version.Bundled whole) {
          parts.addAll(whole.bundle().parts());
        }
      } catch (InputError e) {
        // The comparison reports it.
      }
    }
    return parts;
  }

  private static boolean isGsq(Path file) {
    return Source.extension(file.toString()).equals("gsq");
  }
}
