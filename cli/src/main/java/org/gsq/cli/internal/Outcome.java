package org.gsq.cli.internal;

import org.gsq.Answer;
import org.jspecify.annotations.Nullable;

/**
 * A result that is kept for a report that is written at the end.
 *
 * @param subject its place and its one-line name
 * @param advisory whether it is a warning, which fails nothing
 * @param kind {@code assertion}, {@code bad-input}, or the kind of a warning
 * @param details the lines that go under the name
 */
record Outcome(
    Subject subject,
    int column,
    Status status,
    boolean advisory,
    String kind,
    String details,
    @Nullable Answer answer) {
  /** Returns the verdict in a word. */
  String word() {
    return advisory ? "warning" : status.word();
  }
}
