package org.gsq.internal.spi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Source;

/** The files that schemas are read from: those on disk, or another version of them. */
public interface FileTree {
  FileTree DISK = new FileTree() {};

  /** Reads a file, or throws an {@link InputError}. */
  default Source read(Path file) {
    return Source.read(file);
  }

  default boolean isFile(Path path) {
    return Files.isRegularFile(path);
  }

  default boolean isFolder(Path path) {
    return Files.isDirectory(path);
  }

  /** Returns a path that is the same for all the names of a file. */
  default Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      // A pipe has no real path, and reading reports any true fault.
      return file.toAbsolutePath();
    }
  }

  /** Returns the files below a folder, relative to it. */
  default List<Path> filesIn(Path folder) {
    try (Stream<Path> files = Files.walk(folder.resolve("."))) {
      return files.filter(Files::isRegularFile).map(folder.resolve(".")::relativize).toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputError(folder.toString(), "the folder cannot be read");
    }
  }
}
