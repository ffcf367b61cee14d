package org.gsq.internal.base.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.gsq.internal.base.Budget;

/** A fault in what a user gave us, with its place where that is known. */
public final class InputError extends RuntimeException {
  private final String file;
  private final int line;
  private final int column;
  private final String problem;
  private final String sourceLine;
  private final List<InputError> others;

  /**
   * Creates an error. Lines and columns count from 1, columns in code points; 0 means unknown, as
   * does an empty file name or source line.
   */
  public InputError(String file, int line, int column, String problem, String sourceLine) {
    super(render(file, line, column, problem, sourceLine));
    this.file = file;
    this.line = line;
    this.column = column;
    this.problem = problem;
    this.sourceLine = sourceLine;
    this.others = List.of();
  }

  private InputError(InputError first, List<InputError> others) {
    super(first.getMessage());
    this.file = first.file;
    this.line = first.line;
    this.column = first.column;
    this.problem = first.problem;
    this.sourceLine = first.sourceLine;
    this.others = others;
  }

  /** Throws the first of some errors, with the others attached, unless there is none. */
  public static void throwAll(List<InputError> errors) {
    Set<String> seen = new HashSet<>();
    List<InputError> sorted =
        errors.stream()
            .filter(error -> seen.add(error.getMessage()))
            .sorted(
                Comparator.comparing(InputError::file)
                    .thenComparingInt(InputError::line)
                    .thenComparingInt(InputError::column))
            .toList();
    if (!sorted.isEmpty()) {
      throw new InputError(sorted.get(0), sorted.subList(1, sorted.size()));
    }
  }

  /** Returns the further errors that were found in the same input. */
  public List<InputError> others() {
    return others;
  }

  /** Creates an error about a whole file. */
  public InputError(String file, String problem) {
    this(file, 0, 0, problem, "");
  }

  /** Says in plain words why a file could not be read or written. */
  public static InputError of(String file, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return new InputError(file, "no such file or folder");
    }
    if (cause instanceof AccessDeniedException) {
      return new InputError(file, "permission denied");
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return new InputError(
        file, reason == null ? "input or output failed" : reason.toLowerCase(Locale.ROOT));
  }

  /** Returns the error for a file, or one line of it, that the heap has no room for. */
  public static InputError tooLarge(String file, int line) {
    return new InputError(
        file, line, 0, "too large to read: " + Budget.outOfMemory().getMessage(), "");
  }

  public String file() {
    return file;
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }

  public String problem() {
    return problem;
  }

  public String sourceLine() {
    return sourceLine;
  }

  private static String render(String file, int line, int column, String problem, String source) {
    String place =
        file + (line > 0 ? ":" + line : "") + (line > 0 && column > 0 ? ":" + column : "");
    String head = place.isEmpty() ? problem : place + ": " + problem;
    return source.isBlank() || column <= 0 ? head : head + "\n" + excerpt(source, column);
  }

  /** Shows the line, cut to a window around the column, with a caret under the column. */
  private static String excerpt(String source, int column) {
    int length = source.codePointCount(0, source.length());
    int at = Math.min(column - 1, length);
    int from = at > 90 ? at - 60 : 0;
    int to = Math.min(length, from + 110);
    StringBuilder text = new StringBuilder(from > 0 ? "  ..." : "  ");
    StringBuilder caret = new StringBuilder(" ".repeat(text.length()));
    source
        .substring(source.offsetByCodePoints(0, from), source.offsetByCodePoints(0, to))
        .codePoints()
        .forEach(point -> text.appendCodePoint(Character.isISOControl(point) ? ' ' : point));
    caret.append(" ".repeat(at - from)).append('^');
    return text + (to < length ? "...\n" : "\n") + caret;
  }
}
