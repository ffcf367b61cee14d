package org.gsq.internal.simulation;

import java.util.List;
import org.gsq.internal.check.Plan;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.Outcome;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.graph.Documents;
import org.gsq.internal.util.Budget;
import org.gsq.internal.util.Lazy;
import org.gsq.internal.util.Undecided;

/**
 * The engine that compares formulas as schemas with local constraints. "No such graph" rests on a
 * simulation or on inconsistency, and is always right. A graph is offered only once the model
 * checker has confirmed it. Anything else is left undecided.
 */
public final class Simulation implements Decider {
  private static final int PICKS = 3;

  @Override
  public String name() {
    return "simulation";
  }

  @Override
  public Outcome decide(Problem problem, Budget budget) {
    Shapes shapes = new Shapes(problem.formulas(), budget);
    Consistency consistency = new Consistency(shapes);
    Subsumption subsumption = new Subsumption(shapes, consistency);
    List<Shape> wide = consistency.consistent(problem.unwanted());
    Lazy<Plan> plan = new Lazy<>(() -> new Plan(List.of(problem.formula())));
    boolean simulated = true;
    for (Shape narrow : consistency.consistent(problem.wanted())) {
      Subsumption.Need failure = subsumption.refute(narrow, wide);
      simulated &= failure == null;
      for (int pick = Examples.MERGE; failure != null && pick < PICKS; pick++) {
        DataGraph candidate = Examples.against(failure, pick);
        if (!(problem.json() && Documents.flaw(candidate).isPresent())
            && plan.get().holds(problem.formula(), candidate, budget)) {
          return Outcome.of(candidate);
        }
      }
    }
    if (!simulated) {
      throw new Undecided(
          "simulation finds neither a proof nor a counterexample; it is complete only for local constraints and a deterministic wider schema");
    }
    return Outcome.UNSATISFIABLE;
  }
}
