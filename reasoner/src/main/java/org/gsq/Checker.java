package org.gsq;

import org.gsq.internal.bridge.Handles;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.question.AssertionChecker;

/**
 * Checks assertions one after another. Those that build on the same definitions share the work of
 * compiling them, and what the engines have learnt about them. What was checked before can change a
 * witness, and whether a question is settled at all, but never turns one verdict into its opposite.
 * Threads take turns.
 */
public final class Checker {
  private final AssertionChecker series;

  Checker(AssertionChecker series) {
    this.series = series;
  }

  /** Tells whether the assertion holds as it is written, its {@code not} included. */
  public Answer check(Assertion assertion) {
    return new Answer(PublicApi.guard(() -> series.check(Handles.open(assertion))));
  }
}
