package org.gsq.internal.check;

import org.gsq.internal.base.Budget;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.logic.Formula;

/**
 * Evaluates any formulas of one factory on one graph, preparing each when it is first asked about.
 */
public final class Valuation {
  private final EvaluationPlan plan;
  private final DataGraph graph;
  private final Budget budget;
  private final Evaluation evaluation;

  /** The plan grows, so it must belong to this thread. */
  public Valuation(EvaluationPlan plan, DataGraph graph, Budget budget) {
    this.plan = plan;
    this.graph = graph;
    this.budget = budget;
    this.evaluation = new Evaluation(plan, graph, budget);
  }

  public DataGraph graph() {
    return graph;
  }

  public Budget budget() {
    return budget;
  }

  public boolean holds(Formula formula, int node) {
    if (formula.kind() == Formula.Kind.TRUE) {
      return true;
    }
    plan.include(formula);
    return evaluation.holds(formula, node);
  }

  /** See {@link Evaluation#steps}. */
  public long steps() {
    return evaluation.steps();
  }

  /** Returns the like for another graph. */
  public Valuation on(DataGraph other) {
    return new Valuation(plan, other, budget);
  }
}
