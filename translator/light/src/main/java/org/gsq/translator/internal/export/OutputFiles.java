package org.gsq.translator.internal.export;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.gsq.internal.base.text.InputError;

/** Writes a file so that it is either whole or as it was. */
public final class OutputFiles {
  /**
   * The drafts under way. Ctrl-C skips the finally blocks that would delete them, but not a hook.
   */
  private static final Set<Path> DRAFTS = ConcurrentHashMap.newKeySet();

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(OutputFiles::sweep));
    } catch (IllegalStateException e) {
      // The caller is a hook itself, and the process waits for it.
    }
  }

  private OutputFiles() {}

  public static void write(Path file, String text) {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  public static void write(Path file, byte[] bytes) {
    try {
      if (Files.isDirectory(file)) {
        throw new InputError(file.toString(), "this is a folder");
      } else if (Files.exists(file) && !Files.isRegularFile(file)) {
        Files.write(file, bytes);
        return;
      }
      Path target = Files.exists(file) ? file.toRealPath() : file;
      Path draft = target.resolveSibling(".gsq-" + UUID.randomUUID() + ".tmp");
      DRAFTS.add(draft);
      try {
        fill(draft, target, bytes);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
        DRAFTS.remove(draft);
      }
    } catch (IOException e) {
      throw InputError.of(file.toString(), e);
    }
  }

  /** Writes the draft to the disk, with the permissions of the file that it is to replace. */
  private static void fill(Path draft, Path target, byte[] bytes) throws IOException {
    try (FileChannel channel =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
      if (old != null && Files.exists(target)) {
        Set<PosixFilePermission> permissions = old.readAttributes().permissions();
        if (!permissions.equals(Files.getPosixFilePermissions(draft))) {
          Files.setPosixFilePermissions(draft, permissions);
        }
      }
      Channels.newOutputStream(channel).write(bytes);
      channel.force(false);
    }
  }

  private static void sweep() {
    for (Path draft : DRAFTS) {
      boolean unused = draft.toFile().delete();
    }
  }
}
