package org.gsq.spark.internal;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.spi.FileTree;
import org.jspecify.annotations.Nullable;

/**
 * A tree of files that notes what it is asked, and gives the same answers in a process that has no
 * such files.
 */
final class RecordedFiles implements FileTree, Serializable {
  private final transient @Nullable FileTree original;
  private final Map<List<String>, String> answers;

  /** Starts a recording. */
  RecordedFiles(FileTree original) {
    this(original, new HashMap<>());
  }

  private RecordedFiles(@Nullable FileTree original, Map<List<String>, String> answers) {
    this.original = original;
    this.answers = answers;
  }

  /** Returns a tree that knows only what has been asked so far. */
  RecordedFiles replay() {
    return new RecordedFiles(null, Map.copyOf(answers));
  }

  boolean hasText(Path file) {
    return answers.containsKey(List.of("text", file.toString()));
  }

  private String answer(String question, Path path, Function<FileTree, String> ask) {
    List<String> key = List.of(question, path.toString());
    FileTree files = original;
    String answer =
        files == null ? answers.get(key) : answers.computeIfAbsent(key, unused -> ask.apply(files));
    if (answer == null) {
      throw new InputError(path.toString(), "this file did not travel with the query");
    }
    return answer;
  }

  @Override
  public Source read(Path file) {
    return new Source(file.toString(), answer("text", file, files -> files.read(file).text()));
  }

  @Override
  public boolean isFile(Path path) {
    return Boolean.parseBoolean(answer("file", path, files -> String.valueOf(files.isFile(path))));
  }

  @Override
  public boolean isFolder(Path path) {
    return Boolean.parseBoolean(
        answer("folder", path, files -> String.valueOf(files.isFolder(path))));
  }

  @Override
  public Path identity(Path file) {
    return Path.of(answer("identity", file, files -> files.identity(file).toString()));
  }

  @Override
  public List<Path> filesIn(Path folder) {
    throw new InputError(folder.toString(), "a folder cannot travel with a query");
  }
}
