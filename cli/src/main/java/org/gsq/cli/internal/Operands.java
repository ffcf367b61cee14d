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
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.gsq.Contract;
import org.gsq.Definitions;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.GsqLoader;
import org.gsq.Query;
import org.gsq.Schema;
import org.gsq.transform.GraphPattern;
import org.gsq.transform.ScopedSchema;
import org.gsq.transform.Transformation;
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
  final GsqLoader loader;
  private final Map<Path, Definitions> loaded = new HashMap<>();
  private final InputStream standardInput;

  /** What has been read of pipes, and of files whose names do not tell their language. */
  private final Map<Path, byte[]> contents = new HashMap<>();

  private @Nullable Definitions visible;

  final UncheckedWarnings unchecked;

  Operands(
      List<Path> with, GsqLoader loader, InputStream standardInput, UncheckedWarnings unchecked) {
    this.loader = loader.withListener(this::noteInput).withWarnings(unchecked::add);
    this.standardInput = standardInput;
    this.unchecked = unchecked;
    this.with = with;
  }

  static Optional<InFile> inFile(String operand) {
    // The name of a part may be an IRI, with a hash of its own.
    int first = operand.indexOf('#');
    int hash =
        first > 0
                && exists(operand.substring(0, first))
                && !Files.isDirectory(path(operand.substring(0, first)))
            ? first
            : operand.lastIndexOf('#');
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
        || (FILE_LIKE.matcher(text).matches()
            && (isGsq(path(text))
                || isImport(path(text))
                || Gsq.loader().holdsQueryList(path(text))));
  }

  static boolean exists(String text) {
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
  synchronized void noteInput(Path file) {
    inputs.add(file);
  }

  /** Returns the files that have been read so far, in order. */
  List<Path> inputs() {
    return inputs;
  }

  /** Returns a file to write, having made sure that it is none of those that were read. */
  Path output(Path file) {
    if (Files.exists(file) && inputs.stream().anyMatch(input -> isSameFile(input, file))) {
      throw new BadInput(file + ": this is an input, and would be overwritten");
    }
    return file;
  }

  static boolean isSameFile(Path one, Path other) {
    try {
      return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
    } catch (IOException e) {
      throw new BadInput(other + ": the file cannot be inspected");
    }
  }

  Definitions load(Path file) {
    return loaded.computeIfAbsent(file, loader::load);
  }

  Definitions load(InputStream in, String name) {
    return loader.load(in, name);
  }

  static boolean isGsq(Path file) {
    return DataFormat.of(file).equals(Optional.of(DataFormat.GSQ));
  }

  GraphPattern pattern(String operand) {
    return program(operand, GraphPattern::load, GraphPattern::parse);
  }

  Transformation transformation(String operand) {
    return program(operand, Transformation::load, Transformation::parse);
  }

  /** Returns the schema with scoped variables that an operand names, if it is such a file. */
  Optional<ScopedSchema> scoped(String operand) {
    return isScoped(operand)
        ? Optional.of(ScopedSchema.load(path(operand), loader))
        : Optional.empty();
  }

  /** A formula such as {@code Paper.range} names a schema's node, so the file has to be there. */
  private static boolean isScoped(String operand) {
    return operand.toLowerCase(Locale.ROOT).endsWith(".range")
        && (exists(operand) || !operand.matches("\\p{Lu}[^./\\\\]*\\.range"));
  }

  /**
   * Tells a file of UnCAL by its name, and what is typed in place by a start that no formula has.
   */
  static boolean isTransformation(String operand) {
    return operand.matches(
        "(?is)[^(){}]*\\.(uncal|unql)|\\s*([{&]|rec\\s*\\(|cycle\\s*\\(|select\\b.*\\bwhere\\b).*");
  }

  /** Returns a pattern or a transformation, which is a file or is typed in place. */
  private <T> T program(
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
    if (query(operand) instanceof Schema schema) {
      return schema;
    }
    throw new BadInput(operand + ": a schema must stand here, but this is a query");
  }

  /**
   * Tells whether an operand is a whole file of another language than GSQ. Several threads may read
   * such versions at once.
   */
  static boolean isForeignFile(String operand) {
    return exists(operand) && Files.isRegularFile(path(operand)) && isImport(path(operand));
  }

  /** Returns the version that an operand names, as a loader of its own reads it. */
  Contract contract(String operand, GsqLoader reader) {
    if (!joined(operand).isEmpty()) {
      return Contract.of(
          reader.schema(joined(operand), StringUtils.substringAfter(operand, '#')), operand);
    }
    InFile place =
        isScoped(operand) || isPattern(operand)
            ? null
            : exists(operand) && Files.isDirectory(path(operand))
                ? new InFile(path(operand), null)
                : inFile(operand).or(() -> bareFile(operand)).orElse(null);
    if (place == null
        || reader.holdsQueryList(place.file())
        || (!isGsq(place.file())
            && !isImport(place.file())
            && DataReader.knowsExtension(place.file())
            && !Files.isDirectory(place.file()))) {
      return Contract.of(schema(operand), operand);
    }
    String part = Objects.requireNonNullElse(place.name(), "");
    boolean pipe =
        place.file().toString().equals("-")
            || (Files.exists(place.file())
                && !Files.isRegularFile(place.file())
                && !Files.isDirectory(place.file()));
    return pipe
        ? reader.contract(new ByteArrayInputStream(content(place.file())), place.file(), part)
        : reader.contract(place.file(), part);
  }

  /** Tells whether a file says that it holds a schema of another language than GSQ. */
  boolean declaresSchema(InFile place) {
    return isImport(place.file())
        && (place.name() != null || loader.holdsSchema(place.file(), true));
  }

  /**
   * Returns the files of an operand such as {@code a.ttl,b.ttl#Shape}, or none if it is not of that
   * form.
   */
  private static List<Path> joined(String operand) {
    List<String> names = List.of(StringUtils.substringBefore(operand, '#').split(",", -1));
    return names.size() > 1
            && !exists(StringUtils.substringBefore(operand, '#'))
            && names.stream().allMatch(name -> isFile(name) && isImport(path(name)))
        ? names.stream().map(Operands::path).toList()
        : List.of();
  }

  Query query(String operand) {
    if (!joined(operand).isEmpty()) {
      return loader.schema(joined(operand), StringUtils.substringAfter(operand, '#'));
    } else if (isJsonPath(operand)) {
      return Query.jsonPath(operand);
    } else if (isScoped(operand)) {
      throw new BadInput(
          operand
              + ": only validate and contained read a schema with scoped variables; for the others, write the range as .gsq");
    } else if (isPattern(operand) && (exists(operand) || !isFormula(operand))) {
      return pattern(operand)
          .asQuery()
          .orElseThrow(
              () ->
                  new BadInput(
                      operand
                          + ": only a pattern that is a tree, without joins, can stand for a query"));
    }
    InFile place = inFile(operand).or(() -> bareFile(operand)).orElse(null);
    if (place == null) {
      return visible().parseQuery(operand);
    }
    String part = Objects.requireNonNullElse(place.name(), "");
    if (isGsq(place.file())) {
      return load(place.file()).pick(place.file().toString(), part);
    } else if (loader.holdsQueryList(place.file())) {
      return onlyQuery(place.file());
    } else if (isImport(place.file())) {
      return loader.schema(place.file(), part);
    } else if (DataReader.knowsExtension(place.file())) {
      throw new BadInput(
          place.file() + ": a schema or query must stand here, but this is a data file");
    }
    return loader.query(new ByteArrayInputStream(content(place.file())), place.file(), part);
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

  private Query onlyQuery(Path file) {
    List<Query> queries =
        loader.queryList(
            file,
            fault -> {
              throw fault;
            });
    if (queries.size() != 1) {
      throw new BadInput(
          file + ": one query must stand here, but the file holds " + queries.size());
    }
    return queries.get(0);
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
