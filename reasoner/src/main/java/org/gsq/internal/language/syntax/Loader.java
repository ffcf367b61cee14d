package org.gsq.internal.language.syntax;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.module.Services;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Scope;
import org.gsq.internal.spi.ImportOptions;
import org.gsq.internal.spi.ImportedSchema;
import org.gsq.internal.spi.PlugIns;
import org.gsq.internal.spi.SchemaFile;
import org.gsq.internal.spi.SchemaLanguage;
import org.jspecify.annotations.Nullable;

/** Reads GSQ files with their imports. A file that is reached twice is read once. */
public final class Loader {
  private record Opened(String name, SchemaFile file) {}

  private final ImportOptions options;
  private final Map<Path, Opened> files = new HashMap<>();
  private final Map<Path, Scope> loaded = new HashMap<>();
  private final Map<Path, Path> inProgress = new LinkedHashMap<>();

  public Loader(ImportOptions options) {
    this.options = options;
  }

  /** Reads a schema file of another language. */
  public Definition schema(
      SchemaLanguage language, Path file, String fragment, @Nullable String name, Position place) {
    Opened opened =
        files.computeIfAbsent(
            file,
            key -> {
              Source source = options.files.read(file);
              return new Opened(
                  source.name(),
                  language.open(source, options.files.isFile(file) ? file : null, options));
            });
    return define(language, opened.name(), opened.file().schema(fragment), fragment, name, place);
  }

  /**
   * Reads a schema from a text, which has no file if it comes from a pipe. Without a name of its
   * own it is named after its file or fragment.
   */
  public Definition schema(
      SchemaLanguage language,
      Source source,
      @Nullable Path file,
      String fragment,
      @Nullable String name,
      Position place) {
    return define(
        language,
        source.name(),
        language.open(source, file, options).schema(fragment),
        fragment,
        name,
        place);
  }

  /** Makes a definition of the schema at a fragment of a file. */
  public Definition define(
      SchemaLanguage language,
      String file,
      ImportedSchema schema,
      String fragment,
      @Nullable String name,
      Position place) {
    String stem =
        fragment.isEmpty()
            ? StringUtils.substringBefore(file.replaceFirst(".*[/\\\\]", ""), '.')
            : fragment.replaceFirst(".*/", "");
    String location = file + (fragment.isEmpty() ? "" : "#" + fragment);
    return new Definition.OfImport(
        name != null ? name : Quoting.asName(stem),
        place,
        new Definition.OfImport.From(language, location, options),
        schema);
  }

  /** Reads a formula that sees the names of a scope. */
  public static Node formula(Source source, Scope scope) {
    Scope inner = new Scope();
    inner.include(scope, Position.NOWHERE);
    return new FileParser(source, inner).formula();
  }

  /** Reads a label predicate that uses no defined names. */
  public static Pred pred(Source source) {
    return new FileParser(source, new Scope()).pred();
  }

  public Scope load(Path file) {
    Path identity = options.files.identity(file);
    Scope scope = loaded.get(identity);
    if (scope == null) {
      options.listener.accept(file);
      inProgress.put(identity, file);
      scope = parse(options.files.read(file), file);
      inProgress.remove(identity);
      loaded.put(identity, scope);
    }
    return scope;
  }

  /** Reads a text whose imports are relative to the given file. */
  public Scope parse(Source source, Path file) {
    Scope scope = new Scope();
    new FileParser(source, scope).file(line -> bring(line, file, scope));
    return scope;
  }

  /**
   * Reads a pattern or a transformation, which sees the names of a scope and may define its own.
   */
  public <T> T program(Source source, Path file, Scope visible, Function<Grammar, T> body) {
    Scope scope = new Scope();
    scope.include(visible, Position.NOWHERE);
    return new FileParser(new Tokens(source, true), scope)
        .program(line -> bring(line, file, scope), body);
  }

  private void bring(FileParser.Import line, Path from, Scope scope) {
    String path = line.path();
    if (line.data()) {
      bringData(line, resolve(path, line, from), scope);
      return;
    }
    int end = endOfFileName(path);
    Path file = resolve(path.substring(0, end), line, from);
    Optional<SchemaLanguage> language =
        isGsq(file)
            ? Optional.empty()
            : PlugIns.claiming(file.toString())
                .or(() -> PlugIns.recognising(options.files.read(file)));
    if (language.isPresent()) {
      String fragment = StringUtils.substring(path, end + 1);
      scope.define(schema(language.get(), file, fragment, line.name(), line.position()));
      return;
    } else if (end < path.length()) {
      throw line.position().error("a GSQ file is imported whole, without a part after '#'");
    }
    Scope imported;
    try {
      imported = loadImport(line, file);
    } catch (InputError e) {
      throw isGsq(file) || !PlugIns.SCHEMA_LANGUAGES.all().isEmpty()
          ? e
          : line.position().error(Services.missing("a schema in another language"));
    }
    if (line.name() == null) {
      scope.include(imported, line.position());
    } else {
      if (imported.ownFormulas().size() != 1) {
        throw line.position()
            .error(
                "'as' needs a file with exactly one schema or query, but this one has "
                    + imported.ownFormulas().size());
      }
      scope.bind(line.name(), imported.ownFormulas().get(0), line.position());
    }
  }

  /** A '#' starts a fragment if it follows the name of a schema file, or if a '/' follows it. */
  private static int endOfFileName(String path) {
    for (int hash = path.indexOf('#', 1); hash > 0; hash = path.indexOf('#', hash + 1)) {
      if (path.startsWith("/", hash + 1) || PlugIns.claiming(path.substring(0, hash)).isPresent()) {
        return hash;
      }
    }
    return path.length();
  }

  private static boolean isGsq(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".gsq");
  }

  private Scope loadImport(FileParser.Import line, Path file) {
    Path identity = options.files.identity(file);
    if (inProgress.containsKey(identity)) {
      String cycle =
          inProgress.entrySet().stream()
              .dropWhile(step -> !step.getKey().equals(identity))
              .map(step -> step.getValue() + " -> ")
              .collect(Collectors.joining());
      throw line.position().error("the imports form a cycle: " + cycle + file);
    }
    return load(file);
  }

  private Path resolve(String path, FileParser.Import line, Path from) {
    try {
      Path file = from.resolveSibling(path);
      if (options.files.isFile(file)) {
        return file;
      }
    } catch (InvalidPathException e) {
      throw line.position().error("this is not a valid file name");
    }
    throw line.position()
        .error(
            "cannot import "
                + Quoting.string(line.path())
                + ": no such file"
                + (line.path().contains("://")
                    ? "; imports are local files, never fetched"
                    : "; a path starts from the folder of the importing file"));
  }

  private void bringData(FileParser.Import line, Path file, Scope scope) {
    String name =
        line.name() != null
            ? line.name()
            : StringUtils.substringBefore(String.valueOf(file.getFileName()), '.');
    if (!Quoting.isName(name)) {
      throw line.position().error("this data needs a name; add 'as NAME'");
    }
    List<DataGraph> graphs;
    if (isGsq(file)) {
      graphs =
          loadImport(line, file).own().stream()
              .filter(Definition.OfGraph.class::isInstance)
              .map(graph -> ((Definition.OfGraph) graph).graph())
              .toList();
    } else {
      options.listener.accept(file);
      graphs =
          PlugIns.DATA_IMPORTERS
              .find(any -> true)
              .orElseThrow(() -> line.position().error(Services.missing("importing data")))
              .read(file);
    }
    if (graphs.size() != 1) {
      throw line.position()
          .error("imported data must be one graph, but this file holds " + graphs.size());
    }
    scope.define(new Definition.OfGraph(name, line.position(), graphs.get(0)));
  }
}
