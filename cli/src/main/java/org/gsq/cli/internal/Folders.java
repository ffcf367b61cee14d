package org.gsq.cli.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.mutable.MutableLong;

/** Lists the files that an argument stands for. */
final class Folders {
  private Folders() {}

  /**
   * Gives the action the file, or the wanted files below the folder in the order of their names.
   * Hidden entries and links to folders are passed over.
   */
  static void forEach(Path path, Predicate<Path> wanted, Report report, Consumer<Path> action) {
    forEach(path, wanted, entries -> Set.of(), report::error, action);
  }

  static boolean isGzip(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
  }

  /** Returns the bytes in the files that an argument stands for, as far as they can be told. */
  static long size(String argument, Predicate<Path> wanted) {
    MutableLong bytes = new MutableLong();
    try {
      forEach(
          Path.of(argument),
          wanted,
          entries -> Set.of(),
          (subject, fault) -> {},
          file -> bytes.add(file.toFile().length()));
    } catch (InvalidPathException e) {
      // Reading will report it.
    }
    return bytes.longValue();
  }

  /** {@code files} picks from a folder's entries some that are known to be no folders. */
  static void forEach(
      Path path,
      Predicate<Path> wanted,
      Function<List<Path>, Set<Path>> files,
      BiConsumer<Subject, RuntimeException> faults,
      Consumer<Path> action) {
    if (!Files.isDirectory(path)) {
      action.accept(path);
    } else if (!walk(path, wanted, files, faults, action)) {
      faults.accept(
          Subject.ofFile(path.toString()),
          new BadInput(
              path + ": the folder holds no file with an extension that this command reads"));
    }
  }

  private static boolean walk(
      Path folder,
      Predicate<Path> wanted,
      Function<List<Path>, Set<Path>> files,
      BiConsumer<Subject, RuntimeException> faults,
      Consumer<Path> action) {
    List<Path> entries;
    try (Stream<Path> listing = Files.list(folder)) {
      entries =
          listing
              .filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
              .sorted()
              .toList();
    } catch (IOException | UncheckedIOException e) {
      faults.accept(
          Subject.ofFile(folder.toString()), new BadInput(folder + ": the folder cannot be read"));
      return true;
    }
    boolean found = false;
    Set<Path> known = files.apply(entries);
    for (Path entry : entries) {
      if (!known.contains(entry) && Files.isDirectory(entry)) {
        found |= !Files.isSymbolicLink(entry) && walk(entry, wanted, files, faults, action);
      } else if (wanted.test(entry)) {
        action.accept(entry);
        found = true;
      }
    }
    return found;
  }
}
