package org.gsq.internal.check;

import java.util.List;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.schema.Facts;
import org.gsq.internal.logic.schema.Origin;
import org.jspecify.annotations.Nullable;

/**
 * Why a graph does not conform: the labels that lead from the root to the offending node, the line
 * in the data (0 if unknown), what is wrong there, and the rule. If the fault is an edge that is
 * not allowed, {@code edge} is its label.
 */
public record BrokenRule(
    List<Constant> path,
    int line,
    String problem,
    Origin rule,
    @Nullable Constant edge,
    @Nullable Facts facts) {
  public BrokenRule(
      List<Constant> path, int line, String problem, Origin rule, @Nullable Constant edge) {
    this(path, line, problem, rule, edge, null);
  }
}
