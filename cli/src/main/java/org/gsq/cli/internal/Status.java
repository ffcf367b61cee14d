package org.gsq.cli.internal;

import java.util.Locale;
import org.gsq.Answer;

/** The verdicts that a command reports, in the order in which they win the exit status. */
enum Status {
  HOLDS(0, 32),
  UNKNOWN(3, 33),
  FAILS(1, 31),
  ERROR(2, 35);

  static final int WIDTH = 8;

  private final int exitCode;
  private final int colour;

  Status(int exitCode, int colour) {
    this.exitCode = exitCode;
    this.colour = colour;
  }

  static Status of(Answer answer) {
    return switch (answer.verdict()) {
      case HOLDS -> HOLDS;
      case FAILS -> FAILS;
      case UNKNOWN -> UNKNOWN;
    };
  }

  int exitCode() {
    return exitCode;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the word, padded to a column. */
  String tag(boolean coloured) {
    return (coloured ? "\033[" + colour + "m" + word() + "\033[0m" : word())
        + " ".repeat(WIDTH - word().length());
  }
}
