package org.gsq.internal.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.text.Gunzip;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Source;

/**
 * The files of a git repository as they were at a revision. They have the paths that they have in
 * the working tree. A file outside that tree is read from disk.
 */
public final class GitRevision implements FileTree {
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Reply(int status, byte[] bytes) {
    String text() {
      return new String(bytes, UTF_8);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Entry(String type, byte[] content) {}

  private final String revision;
  private final Path top;
  private final String tree;
  private final Map<Path, Entry> entries = new ConcurrentHashMap<>();

  /** Takes the repository that holds a file or a folder, or throws an {@link InputError}. */
  public GitRevision(String revision, Path within) {
    this.revision = revision;
    Path folder = real(within);
    while (!Files.isDirectory(folder)) {
      folder = requireNonNull(folder.getParent());
    }
    Reply root = git(folder, "", "rev-parse", "--show-toplevel");
    if (root.status() != 0) {
      throw new InputError(within.toString(), "this is in no git repository that git can read");
    }
    top = Path.of(StringUtils.chomp(root.text()));
    Reply found =
        revision.startsWith("-")
            ? new Reply(1, new byte[0])
            : git(top, "", "rev-parse", "--verify", "--quiet", revision + "^{tree}");
    if (found.status() != 0) {
      throw new InputError(
          "",
          "git knows no revision "
              + Quoting.string(revision)
              + "; a shallow clone may have to fetch it first");
    }
    tree = found.text().strip();
  }

  @Override
  public Source read(Path file) {
    if (!isTracked(file)) {
      return DISK.read(file);
    }
    String name = revision + ":" + file;
    if (!isFile(file)) {
      throw new InputError(file.toString(), "there is no such file in the revision " + revision);
    }
    try {
      return Source.read(name, Gunzip.ifPacked(new ByteArrayInputStream(entry(file).content())));
    } catch (IOException e) {
      throw InputError.of(name, e);
    }
  }

  @Override
  public boolean isFile(Path path) {
    return isTracked(path) ? entry(path).type().equals("blob") : DISK.isFile(path);
  }

  @Override
  public boolean isFolder(Path path) {
    return isTracked(path) ? entry(path).type().equals("tree") : DISK.isFolder(path);
  }

  @Override
  public List<Path> filesIn(Path folder) {
    if (!isTracked(folder)) {
      return DISK.filesIn(folder);
    }
    String listing = git(top, "", "ls-tree", "-r", "-z", "--name-only", object(folder)).text();
    return Stream.of(StringUtils.split(listing, '\0')).map(Path::of).toList();
  }

  private boolean isTracked(Path path) {
    return path.getFileSystem() == top.getFileSystem() && real(path).startsWith(top);
  }

  /**
   * Resolves the links above the repository. Those within it may have been different at the
   * revision.
   */
  private static Path real(Path path) {
    Path plain = path.toAbsolutePath().normalize();
    for (Path above = plain; above != null; above = above.getParent()) {
      if (Files.exists(above.resolve(".git"))) {
        try {
          return above.toRealPath().resolve(above.relativize(plain));
        } catch (IOException e) {
          return plain;
        }
      }
    }
    return plain;
  }

  private String object(Path path) {
    return tree + ":" + top.relativize(real(path)).toString().replace(File.separatorChar, '/');
  }

  private Entry entry(Path path) {
    return entries.computeIfAbsent(
        real(path),
        key -> {
          byte[] reply =
              git(
                      top,
                      object(path) + "\n",
                      "cat-file",
                      "--batch=%(objecttype)",
                      "--follow-symlinks")
                  .bytes();
          int end = ArrayUtils.indexOf(reply, (byte) '\n');
          return end < 0
              ? new Entry("", reply)
              : new Entry(
                  new String(reply, 0, end, UTF_8),
                  Arrays.copyOfRange(reply, end + 1, Math.max(end + 1, reply.length - 1)));
        });
  }

  private static Reply git(Path folder, String input, String... arguments) {
    // A partial clone would otherwise fetch what it lacks.
    ProcessBuilder command =
        new ProcessBuilder(
                ArrayUtils.addAll(new String[] {"git", "-c", "protocol.allow=never"}, arguments))
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    command.environment().put("GIT_NO_LAZY_FETCH", "1");
    try {
      Process process = command.start();
      try (OutputStream in = process.getOutputStream()) {
        in.write(input.getBytes(UTF_8));
      }
      try (InputStream out = process.getInputStream()) {
        byte[] bytes = out.readAllBytes();
        return new Reply(process.onExit().join().exitValue(), bytes);
      }
    } catch (IOException e) {
      throw new InputError("", "git cannot be run: " + e.getMessage());
    }
  }
}
