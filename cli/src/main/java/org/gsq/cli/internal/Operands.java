package org.gsq.cli.internal;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gsq.Definitions;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.GsqLoader;
import org.gsq.Query;
import org.gsq.Schema;
import org.gsq.translator.DataFormat;
import org.gsq.translator.DataReader;
import org.jspecify.annotations.Nullable;

/**
 * Turns operands into queries: {@code FILE#Name}, a file with one definition, a JSONPath, or a
 * formula.
 */
final class Operands {
  private static final Pattern FILE_LIKE = Pattern.compile("[^()]*\\.\\w+");

  /** An operand that names a file, and perhaps something in it. */
  record InFile(Path file, @Nullable String name) {}

  private final List<Path> with;
  private final List<Path> inputs = new ArrayList<>();
  private final GsqLoader loader;
  private final Map<Path, Definitions> loaded = new HashMap<>();
  private final InputStream standardInput;

  /** What has been read of pipes, and of files whose names do not tell their language. */
  private final Map<Path, byte[]> contents = new HashMap<>();

  private @Nullable Definitions visible;

  final UncheckedWarnings unchecked;

  /** The patterns that {@link #all} has met, which are no queries. */
  final List<String> patterns = new ArrayList<>();

  Operands(
      List<Path> with, GsqLoader loader, InputStream standardInput, UncheckedWarnings unchecked) {
    this.loader = loader.withListener(this::noteInput).withWarnings(unchecked::add);
    this.standardInput = standardInput;
    this.unchecked = unchecked;
    this.with = with;
  }

  static Optional<InFile> inFile(String operand) {
    int hash = operand.lastIndexOf('#');
    if (isJsonPath(operand)) {
      return Optional.empty();
    }
    if (hash > 0 && !exists(operand) && isFile(operand.substring(0, hash))) {
      return Optional.of(new InFile(path(operand.substring(0, hash)), operand.substring(hash + 1)));
    }
    return isFile(operand) ? Optional.of(new InFile(path(operand), null)) : Optional.empty();
  }

  private static boolean isJsonPath(String operand) {
    return operand.startsWith("$");
  }

  /** Tells whether a plug-in takes a file of this name for a schema. */
  private static boolean isImport(Path file) {
    return !isGsq(file) && Gsq.loader().schemaLanguage(file).isPresent();
  }

  private static boolean isFile(String text) {
    return (text.matches(".*[./\\\\].*") && exists(text))
        || (FILE_LIKE.matcher(text).matches() && (isGsq(path(text)) || isImport(path(text))));
  }

  private static boolean exists(String text) {
    try {
      return !text.isEmpty() && Files.exists(Path.of(text));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  static Path path(String text) {
    if (text.isEmpty()) {
      throw new BadInput("a file name cannot be empty");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new BadInput(text + ": not a valid file name");
    }
  }

  /** Remembers a file that the command reads. */
  void noteInput(Path file) {
    inputs.add(file);
  }

  /** Returns the files that have been read so far, in order. */
  List<Path> inputs() {
    return inputs;
  }

  /** Returns a file to write, having made sure that it is none of those that were read. */
  Path output(Path file) {
    try {
      for (Path input : Files.exists(file) ? inputs : List.<Path>of()) {
        if (Files.exists(input) && Files.isSameFile(input, file)) {
          throw new BadInput(file + ": this is an input, and would be overwritten");
        }
      }
      return file;
    } catch (IOException e) {
      throw new BadInput(file + ": the file cannot be inspected");
    }
  }

  Definitions load(Path file) {
    return loaded.computeIfAbsent(file, loader::load);
  }

  Definitions load(InputStream in, String name) {
    return loader.load(in, name);
  }

  /**
   * Returns the queries that some operands stand for, by name. A whole file stands for its own
   * definitions, and a folder for the GSQ files and other schemas in it. Names that would clash get
   * their file's.
   */
  Map<String, Query> all(
      List<String> operands, Report report, UnaryOperator<List<Query>> fromWholeFile) {
    Map<String, Query> found = new LinkedHashMap<>();
    Consumer<String> adder =
        operand -> {
          try {
            add(operand, found, fromWholeFile);
          } catch (GsqException | BadInput e) {
            report.error(
                Subject.ofFile(inFile(operand).map(place -> place.file().toString()).orElse("")),
                e);
          }
        };
    for (String operand : operands) {
      if (exists(operand) && Files.isDirectory(path(operand))) {
        Folders.forEach(
            path(operand),
            file -> isGsq(file) || isPattern(file.toString()) || loader.holdsSchema(file, false),
            report,
            file -> adder.accept(file.toString()));
      } else {
        adder.accept(operand);
      }
    }
    Function<String, String> brief =
        key -> inFile(key).filter(place -> isGsq(place.file())).map(InFile::name).orElse(key);
    Map<String, Long> uses =
        found.keySet().stream().collect(Collectors.groupingBy(brief, Collectors.counting()));
    Map<String, Query> named = new LinkedHashMap<>();
    found.forEach(
        (key, query) ->
            named.put(
                uses.getOrDefault(brief.apply(key), 0L) == 1 ? brief.apply(key) : key, query));
    return named;
  }

  private void add(
      String operand, Map<String, Query> found, UnaryOperator<List<Query>> fromWholeFile) {
    if (isPattern(operand)) {
      patterns.add(operand);
      return;
    }
    InFile place = inFile(operand).orElse(null);
    if (place == null || place.name() != null || !isGsq(place.file())) {
      found.put(operand, query(operand));
      return;
    }
    Definitions definitions = load(place.file());
    Set<Query> wanted =
        Set.copyOf(
            fromWholeFile.apply(
                definitions.queryNames().stream().map(definitions::query).toList()));
    definitions.queryNames().stream()
        .filter(name -> wanted.contains(definitions.query(name)))
        .forEach(name -> found.put(operand + "#" + name, definitions.query(name)));
  }

  static boolean isGsq(Path file) {
    return DataFormat.of(file).equals(Optional.of(DataFormat.GSQ));
  }

  /** Returns a pattern or a transformation, which is a file or is typed in place. */
  <T> T program(
      String operand,
      BiFunction<Path, GsqLoader, T> read,
      BiFunction<String, Definitions, T> parse) {
    return (exists(operand) || operand.matches("(?i)[^(){}]*\\.(match|uncal|unql)"))
        ? read.apply(path(operand), loader)
        : parse.apply(operand, visible());
  }

  /** Returns the definitions of the {@code --with} files. */
  private Definitions visible() {
    if (visible == null) {
      visible = loader.load(with);
    }
    return visible;
  }

  static boolean isPattern(String operand) {
    return operand.matches(
        "(?is)[^(){}]*\\.match|\\s*match\\s+(?!and\\b|or\\b|implies\\b|iff\\b)\\S.*");
  }

  /** Returns the schema that an operand names, if it is one. */
  Schema schema(String operand) {
    return schema(operand, Map.of());
  }

  /** Like {@link #schema(String)}, with folders that stand for URIs in this operand alone. */
  Schema schema(String operand, Map<String, Path> overrides) {
    GsqLoader own = loader;
    for (Map.Entry<String, Path> override : overrides.entrySet()) {
      own = own.withOverride(override.getKey(), override.getValue());
    }
    if (query(operand, own) instanceof Schema schema) {
      return schema;
    }
    throw new BadInput(operand + ": a schema must stand here, but this is a query");
  }

  Query query(String operand) {
    return query(operand, loader);
  }

  /** Tells whether a file says that it holds a schema of another language than GSQ. */
  boolean declaresSchema(InFile place) {
    return isImport(place.file())
        && (place.name() != null || loader.holdsSchema(place.file(), true));
  }

  private Query query(String operand, GsqLoader reader) {
    if (isJsonPath(operand)) {
      return Query.jsonPath(operand);
    }
    InFile place = inFile(operand).or(() -> bareFile(operand)).orElse(null);
    if (place == null) {
      return visible().parseQuery(operand);
    }
    String part = Objects.requireNonNullElse(place.name(), "");
    if (isGsq(place.file())) {
      return (reader == loader ? load(place.file()) : reader.load(place.file()))
          .pick(place.file().toString(), part);
    } else if (isImport(place.file())) {
      return reader.schema(place.file(), part);
    } else if (DataReader.knowsExtension(place.file())) {
      throw new BadInput(
          place.file() + ": a schema or query must stand here, but this is a data file");
    }
    return reader.query(new ByteArrayInputStream(content(place.file())), place.file(), part);
  }

  /** A name without a point or a slash is a file if there is one, and it is no formula. */
  private Optional<InFile> bareFile(String operand) {
    int hash = operand.indexOf('#');
    String name = hash < 0 ? operand : operand.substring(0, hash);
    boolean file =
        name.equals("-")
            || (exists(name)
                && !Files.isDirectory(path(name))
                && (hash > 0 || !isFormula(operand)));
    return file
        ? Optional.of(new InFile(path(name), hash < 0 ? null : operand.substring(hash + 1)))
        : Optional.empty();
  }

  private boolean isFormula(String operand) {
    Definitions names = visible();
    try {
      names.parseQuery(operand);
      return true;
    } catch (GsqException e) {
      return false;
    }
  }

  private byte[] content(Path file) {
    if (!contents.containsKey(file)) {
      try {
        contents.put(
            file,
            file.toString().equals("-") ? standardInput.readAllBytes() : Files.readAllBytes(file));
      } catch (IOException | OutOfMemoryError e) {
        throw new BadInput(
            file
                + (Files.isDirectory(file)
                    ? ": a schema or query must stand here, but this is a folder"
                    : ": the file cannot be read"));
      }
      noteInput(file);
    }
    return requireNonNull(contents.get(file));
  }
}
