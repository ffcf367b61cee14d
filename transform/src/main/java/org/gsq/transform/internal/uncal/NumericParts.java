package org.gsq.transform.internal.uncal;

import java.util.List;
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
        : parts(part).stream().anyMatch(NumericParts::occurIn);
  }

  private static List<?> parts(Object part) {
    if (part instanceof Expr.Edge edge) {
      return List.of(edge.label(), edge.target());
    } else if (part instanceof Expr.Union union) {
      return union.parts();
    } else if (part instanceof Expr.Mark mark) {
      return List.of(mark.body());
    } else if (part instanceof Expr.Beside beside) {
      return beside.parts();
    } else if (part instanceof Expr.Append append) {
      return List.of(append.front(), append.back());
    } else if (part instanceof Expr.Cycle cycle) {
      return List.of(cycle.body());
    } else if (part instanceof Expr.If choice) {
      return List.of(choice.test(), choice.then(), choice.otherwise());
    } else if (part instanceof Expr.Let let) {
      return List.of(let.body());
    } else if (part instanceof Expr.Rec rec) {
      return List.of(rec.body(), rec.argument());
    } else if (part instanceof Expr.In in) {
      return List.of(in.label());
    } else if (part instanceof Expr.Equal equal) {
      return List.of(equal.left(), equal.right());
    } else if (part instanceof Expr.Not not) {
      return List.of(not.operand());
    }
    return part instanceof Expr.Junction junction ? junction.operands() : List.of();
  }
}
