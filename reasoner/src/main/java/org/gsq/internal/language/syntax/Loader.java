package org.gsq.internal.language.syntax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Scope;
import org.jspecify.annotations.Nullable;

/** Reads GSQ files with their imports. A file that is reached twice is read once. */
public final class Loader {
  private static final Pattern JSON_SCHEMA =
      Pattern.compile("(?is)(.*?\\.(?:jsonc?|ya?ml|toml)(?:\\.gz)?)(?:#(.*))?");

  /** How the first line of JSON or YAML starts, and that of a GSQ file does not. */
  private static final Pattern JSON_OR_YAML =
      Pattern.compile("[{\\[\"'%]|---|/[/*]|(true|false)\\b|[^\\s:\"]+\\s*:(\\s|$)");

  private final Importer.Options options;
  private final Map<Path, Scope> loaded = new HashMap<>();
  private final Map<Path, Path> inProgress = new LinkedHashMap<>();

  public Loader(Importer.Options options) {
    this.options = options;
  }

  /** Tells whether a text is in JSON or YAML rather than in GSQ. */
  public static boolean isJsonSchema(Source source) {
    return source
        .text()
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .findFirst()
        .filter(line -> JSON_OR_YAML.matcher(line).lookingAt())
        .isPresent();
  }

  /** Reads a JSON Schema. Without a name of its own it is named after its file or fragment. */
  public Definition jsonSchema(Path file, String fragment, @Nullable String name, Position place) {
    return jsonSchema(
        Source.read(file), Files.isRegularFile(file) ? file : null, fragment, name, place);
  }

  /** Reads a JSON Schema from a text, which has no file if it comes from a pipe. */
  public Definition jsonSchema(
      Source source, @Nullable Path file, String fragment, @Nullable String name, Position place) {
    String stem =
        fragment.isEmpty()
            ? source.name().replaceFirst(".*[/\\\\]", "").replaceFirst("\\..*", "")
            : fragment.replaceFirst(".*/", "");
    return new Definition.OfJsonSchema(
        name != null ? name : Quoting.asName(stem),
        place,
        Importer.find(place).readSchema(source, file, fragment, options));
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
    Path identity = identity(file);
    Scope scope = loaded.get(identity);
    if (scope == null) {
      options.listener().accept(file);
      inProgress.put(identity, file);
      scope = parse(Source.read(file), file);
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

  private static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      // A pipe has no real path, and reading reports any true fault.
      return file.toAbsolutePath();
    }
  }

  private void bring(FileParser.Import line, Path from, Scope scope) {
    Matcher json = JSON_SCHEMA.matcher(line.path());
    if (line.data()) {
      bringData(line, resolve(line.path(), line, from), scope);
      return;
    } else if (json.matches()) {
      scope.define(
          jsonSchema(
              resolve(json.group(1), line, from),
              Objects.requireNonNullElse(json.group(2), ""),
              line.name(),
              line.position()));
      return;
    }
    int hash = line.path().indexOf('#');
    boolean fragment = hash > 0 && line.path().startsWith("/", hash + 1);
    Path file = resolve(fragment ? line.path().substring(0, hash) : line.path(), line, from);
    if (fragment || (!isGsq(file) && isJsonSchema(Source.read(file)))) {
      scope.define(
          jsonSchema(
              file, fragment ? line.path().substring(hash + 1) : "", line.name(), line.position()));
      return;
    }
    Scope imported = loadImport(line, file);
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

  private static boolean isGsq(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".gsq");
  }

  private Scope loadImport(FileParser.Import line, Path file) {
    Path identity = identity(file);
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

  private static Path resolve(String path, FileParser.Import line, Path from) {
    try {
      Path file = from.resolveSibling(path);
      if (Files.isRegularFile(file)) {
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
            : String.valueOf(file.getFileName()).replaceFirst("\\..*", "");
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
      options.listener().accept(file);
      graphs = Importer.find(line.position()).readData(file);
    }
    if (graphs.size() != 1) {
      throw line.position()
          .error("imported data must be one graph, but this file holds " + graphs.size());
    }
    scope.define(new Definition.OfGraph(name, line.position(), graphs.get(0)));
  }
}
