package org.gsq;

import org.gsq.internal.model.Remark;

/** Something in a file that is legal but seldom meant. */
public final class Warning {
  private final Remark remark;

  Warning(Remark remark) {
    this.remark = remark;
  }

  /** Returns the name of the file. */
  public String file() {
    return remark.position().file();
  }

  /** Returns the line, counted from 1. */
  public int line() {
    return remark.position().line();
  }

  /** Returns the column in code points, counted from 1. */
  public int column() {
    return remark.position().column();
  }

  /** Returns what is suspect. */
  public String message() {
    return remark.message();
  }

  @Override
  public String toString() {
    return remark.position() + ": warning: " + message();
  }
}
