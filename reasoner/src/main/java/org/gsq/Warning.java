package org.gsq;

import java.util.Optional;
import java.util.stream.Collectors;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.service.PublicApi;

/** Something in a file or a query that is legal but seldom meant. */
public final class Warning {
  private final Remark remark;

  Warning(Remark remark) {
    this.remark = remark;
  }

  /** Returns the name of the file. */
  public String file() {
    return remark.position().file();
  }

  /** Returns the line, counted from 1, or 0 for what was built in code. */
  public int line() {
    return remark.position().line();
  }

  /** Returns the column in code points, counted from 1. */
  public int column() {
    return remark.position().column();
  }

  /** Returns the kind of warning, such as {@code dead-step}. The manual lists the kinds. */
  public String kind() {
    return remark.kind();
  }

  /**
   * Returns the line with a caret under the column, or an empty string for what was built in code.
   */
  public String excerpt() {
    return String.valueOf(remark.position().error("").getMessage())
        .lines()
        .skip(1)
        .collect(Collectors.joining("\n"));
  }

  /**
   * Returns the rules and query parts that force the finding, for those that say that something
   * never or always happens. It is worked out on the first call, and is empty if that takes too
   * long.
   */
  public Optional<Justification> why() {
    return PublicApi.guard(remark.why()).map(Justification::new);
  }

  /** Returns what is suspect. */
  public String message() {
    return remark.message();
  }

  @Override
  public String toString() {
    return (line() > 0 ? remark.position() + ": " : "") + "warning: " + message();
  }
}
