package org.gsq;

import java.util.List;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.InputError;

/**
 * Bad input, or work that had to be given up. The message gives the file, line, column and cause,
 * and shows the offending line where there is one.
 */
public final class GsqException extends RuntimeException {

  private final InputError error;
  private final boolean unknown;

  GsqException(InputError error) {
    super(error.getMessage());
    this.error = error;
    this.unknown = false;
  }

  GsqException(Undecided limit) {
    super(limit.getMessage());
    this.error = new InputError("", String.valueOf(limit.getMessage()));
    this.unknown = true;
  }

  GsqException(String problem) {
    this(new InputError("", problem));
  }

  /** Tells whether the input was fine, but the work could not be finished within its limits. */
  public boolean isUnknown() {
    return unknown;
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

  /** Returns the further faults that were found in the same input, such as more unknown names. */
  public List<GsqException> others() {
    return error.others().stream().map(GsqException::new).toList();
  }

  /** Returns the cause alone, without its place. */
  public String problem() {
    return error.problem();
  }
}
