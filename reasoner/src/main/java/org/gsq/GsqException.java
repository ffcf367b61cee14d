package org.gsq;

import java.util.function.Supplier;
import org.gsq.internal.text.InputError;
import org.gsq.internal.util.DeepStack;

/**
 * Bad input. The message gives the file, line, column and cause, and shows the offending line where
 * there is one.
 */
public final class GsqException extends RuntimeException {
  private final InputError error;

  GsqException(InputError error) {
    super(error.getMessage());
    this.error = error;
  }

  GsqException(String problem) {
    this(new InputError("", problem));
  }

  /** Runs internal code with a deep stack, and reports its complaints as this exception. */
  static <T> T guard(Supplier<T> task) {
    try {
      return DeepStack.call(task);
    } catch (InputError e) {
      throw new GsqException(e);
    }
  }

  /** Returns the name of the file, or an empty string if the input was no file. */
  public String file() {
    return error.file();
  }

  /** Returns the line, counted from 1, or 0 if there is none. */
  public int line() {
    return error.line();
  }

  /** Returns the column in code points, counted from 1, or 0 if there is none. */
  public int column() {
    return error.column();
  }

  /** Returns the cause alone, without its place. */
  public String problem() {
    return error.problem();
  }
}
