package org.gsq.transform.internal.uncal;

import org.gsq.internal.service.question.NumericTests;
import org.gsq.transform.internal.common.Computation;

/** Finds where a checked program takes labels for numbers or booleans. */
public final class NumericParts {
  private NumericParts() {}

  /** Takes an expression or a test. */
  public static boolean occurIn(Object part) {
    if (part instanceof Expr.In in && NumericTests.occurIn(in.labels())) {
      return true;
    }
    return part instanceof Computation computation
        ? computation.isArithmetic()
        : Expr.parts(part).stream().anyMatch(NumericParts::occurIn);
  }
}
