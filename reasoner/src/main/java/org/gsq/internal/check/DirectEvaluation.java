package org.gsq.internal.check;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.logic.Formula;

/**
 * Evaluates a formula by its definition, without a plan. On a small graph that looks at far less of
 * a large formula than making its plan would. It gives up where a fixpoint depends on itself.
 */
public final class DirectEvaluation {
  private record Pair(Formula formula, int node) {}

  private final DataGraph graph;
  private final Map<Pair, Optional<Boolean>> known = new HashMap<>();
  private boolean failed;

  private DirectEvaluation(DataGraph graph) {
    this.graph = graph;
  }

  /**
   * Tells whether the root satisfies the formula, unless it gives up. Call it on a {@link
   * DeepStack}.
   */
  public static Optional<Boolean> holds(Formula formula, DataGraph graph) {
    DirectEvaluation evaluation = new DirectEvaluation(graph);
    boolean holds = evaluation.onNode(formula, graph.root());
    return evaluation.failed ? Optional.empty() : Optional.of(holds);
  }

  private boolean onNode(Formula formula, int node) {
    Budget.current().tick();
    Pair pair = new Pair(formula, node);
    Optional<Boolean> earlier = known.putIfAbsent(pair, Optional.empty());
    if (earlier != null || failed) {
      failed |= earlier == null || earlier.isEmpty();
      return earlier != null && earlier.orElse(false);
    }
    boolean holds =
        switch (formula.kind()) {
          case TRUE, FALSE -> formula.kind() == Formula.Kind.TRUE;
          case AND, MU, NU -> formula.operands().stream().allMatch(part -> onNode(part, node));
          case OR -> formula.operands().stream().anyMatch(part -> onNode(part, node));
          case AT_LEAST -> reaches(formula.count(), formula.operand(), node);
          case ALL_BUT -> !reaches(formula.count() + 1, formula.operand().not(), node);
          default -> {
            failed = true;
            yield false;
          }
        };
    known.put(pair, Optional.of(holds));
    return holds;
  }

  private boolean reaches(long count, Formula test, int node) {
    long missing = count;
    for (int edge = graph.firstEdge(node); edge < graph.endEdge(node) && missing > 0; edge++) {
      missing -= onEdge(test, edge) ? graph.times(edge) : 0;
    }
    return missing <= 0;
  }

  private boolean onEdge(Formula test, int edge) {
    Budget.current().tick();
    return test.support().contains(graph.label(edge))
        && switch (test.kind()) {
          case AND -> test.operands().stream().allMatch(part -> onEdge(part, edge));
          case OR -> test.operands().stream().anyMatch(part -> onEdge(part, edge));
          case TO -> onNode(test.operand(), graph.target(edge));
          default -> true;
        };
  }
}
