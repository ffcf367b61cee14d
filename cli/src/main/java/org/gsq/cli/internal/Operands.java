package org.gsq.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.gsq.Definitions;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.translator.DataFormat;
import org.jspecify.annotations.Nullable;

/** Turns operands into queries: {@code FILE#Name}, a file with one definition, or a formula. */
final class Operands {
  private static final Pattern FILE_LIKE = Pattern.compile("(?i)[^()]*\\.(gsq|json|ya?ml)");

  /** An operand that names a file, and perhaps something in it. */
  record InFile(Path file, @Nullable String name) {}

  private final List<Path> with;
  private final List<Path> inputs;
  private final Map<Path, Definitions> loaded = new HashMap<>();
  private @Nullable Definitions visible;

  Operands(List<Path> with) {
    this.with = with;
    this.inputs = new ArrayList<>(with);
  }

  static Optional<InFile> inFile(String operand) {
    int hash = operand.lastIndexOf('#');
    if (hash > 0 && !exists(operand) && isFile(operand.substring(0, hash))) {
      return Optional.of(new InFile(path(operand.substring(0, hash)), operand.substring(hash + 1)));
    }
    return isFile(operand) ? Optional.of(new InFile(path(operand), null)) : Optional.empty();
  }

  private static boolean isFile(String text) {
    return FILE_LIKE.matcher(text).matches() || (text.matches(".*[./\\\\].*") && exists(text));
  }

  private static boolean exists(String text) {
    try {
      return Files.exists(Path.of(text));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  static Path path(String text) {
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
    noteInput(file);
    return loaded.computeIfAbsent(file, Gsq::load);
  }

  Query query(String operand) {
    InFile place = inFile(operand).orElse(null);
    if (place == null) {
      if (visible == null) {
        visible = Gsq.load(with);
      }
      return visible.parseQuery(operand);
    } else if (DataFormat.of(place.file()).filter(format -> format != DataFormat.GSQ).isPresent()) {
      throw new BadInput(
          place.file() + ": a schema or query must stand here, but this is a data file");
    }
    Definitions definitions = load(place.file());
    List<String> names = definitions.queryNames();
    if (place.name() == null && names.size() != 1) {
      throw new BadInput(
          place.file()
              + (names.isEmpty()
                  ? ": there is no schema or query in the file"
                  : ": name one of its schemas and queries, as in "
                      + place.file()
                      + "#"
                      + names.get(0)
                      + "; it has "
                      + String.join(", ", names)));
    }
    try {
      return definitions.query(place.name() != null ? place.name() : names.get(0));
    } catch (GsqException e) {
      throw new BadInput(place.file() + ": " + e.problem());
    }
  }
}
