package org.gsq.internal.engine;

import java.util.List;
import java.util.function.Predicate;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.logic.Formula;

/** The check that an engine's witness passes before any answer rests on it. */
public final class WitnessCheck {
  private WitnessCheck() {}

  /** Throws {@link Undecided} unless the graph is a witness for the problem. */
  public static void require(Problem problem, DataGraph witness, String engine, Budget budget) {
    Formula formula = problem.formula();
    if (!passes(
        problem,
        witness,
        wanted -> new EvaluationPlan(List.of(formula)).holds(wanted, witness, budget))) {
      throw rejection(engine);
    }
  }

  /** Tells whether the graph is a witness, given the model checker's test of its root. */
  public static boolean passes(Problem problem, DataGraph witness, Predicate<Formula> atRoot) {
    return problem.domain().contains(witness) && atRoot.test(problem.formula());
  }

  /** Returns why a question stays open when an engine's witness fails. */
  public static Undecided rejection(String engine) {
    return new Undecided(
        "internal error: the model checker rejects the witness of the "
            + engine
            + " engine; please report this");
  }
}
