package org.gsq.translator.internal.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.gsq.internal.text.InputError;

/** Writes a file so that it is either whole or as it was. */
public final class OutputFiles {
  private OutputFiles() {}

  public static void write(Path file, String text) {
    try {
      if (Files.isDirectory(file)) {
        throw new InputError(file.toString(), "this is a folder");
      } else if (Files.exists(file) && !Files.isRegularFile(file)) {
        Files.writeString(file, text);
        return;
      }
      Path target = Files.exists(file) ? file.toRealPath() : file;
      Path draft =
          target.resolveSibling("." + target.getFileName() + "." + UUID.randomUUID() + ".tmp");
      try {
        Files.writeString(draft, text);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw InputError.of(file.toString(), e);
    }
  }
}
