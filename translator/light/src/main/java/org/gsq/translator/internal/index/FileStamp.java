package org.gsq.translator.internal.index;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What tells that a file has not changed, without opening it: its inode, its size, and the times in
 * nanoseconds at which its contents and its status last changed. No program can set the last back.
 */
record FileStamp(long identity, long size, long modified, long changed) {
  /** A stamp that no file has. */
  static final FileStamp OF_NO_FILE = new FileStamp(0, -1, 0, 0);

  private static final long SECOND = 1_000_000_000;
  private static final long FINE_TICK = 20_000_000;

  /** Returns the stamp, or nothing for what is no regular file. */
  static Optional<FileStamp> of(Path file) {
    try {
      if (file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
        Map<String, Object> facts =
            Files.readAttributes(file, "unix:ino,size,lastModifiedTime,ctime,isRegularFile");
        return Objects.equals(facts.get("isRegularFile"), true)
            ? Optional.of(
                new FileStamp(
                    (Long) requireNonNull(facts.get("ino")),
                    (Long) requireNonNull(facts.get("size")),
                    nanos(facts.get("lastModifiedTime")),
                    nanos(facts.get("ctime"))))
            : Optional.empty();
      }
      BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
      return facts.isRegularFile()
          ? Optional.of(
              new FileStamp(
                  nanos(facts.creationTime()),
                  facts.size(),
                  nanos(facts.lastModifiedTime()),
                  nanos(facts.lastModifiedTime())))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static long nanos(@Nullable Object time) {
    return ((FileTime) requireNonNull(time)).to(TimeUnit.NANOSECONDS);
  }

  /**
   * Waits until a further change would alter the stamp, since file systems keep time in ticks of up
   * to two seconds. Tells whether the wait was completed.
   */
  boolean settle() {
    long tick = changed % SECOND == 0 ? 2 * SECOND : FINE_TICK;
    long age = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis()) - changed;
    try {
      TimeUnit.NANOSECONDS.sleep(Math.abs(age) < tick ? tick - age : 0);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
