package org.gsq.internal.simulation;

import java.util.List;
import java.util.Optional;
import org.gsq.internal.check.Plan;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.Outcome;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.formula.Formulas;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.graph.Documents;
import org.gsq.internal.util.Budget;
import org.gsq.internal.util.Lazy;
import org.gsq.internal.util.Undecided;
import org.jspecify.annotations.Nullable;

/**
 * The engine that compares formulas as schemas with local constraints. "No such graph" rests on a
 * simulation or on inconsistency, and is always right. A graph is offered only once the model
 * checker has confirmed it. Anything else is left undecided.
 */
public final class Simulation implements Decider {
  private static final int PICKS = 3;

  /** What is known of one factory's shapes. */
  private record Knowledge(
      Formulas formulas, Budget relay, Consistency consistency, Subsumption subsumption) {
    static Knowledge of(Formulas formulas) {
      Budget relay = Budget.unlimited();
      Shapes shapes = new Shapes(formulas, relay);
      Consistency consistency = new Consistency(shapes);
      return new Knowledge(formulas, relay, consistency, new Subsumption(shapes, consistency));
    }
  }

  private final boolean remembers;
  private @Nullable Knowledge kept;

  /** Creates an engine that keeps nothing between problems, and so can be shared. */
  public Simulation() {
    this(false);
  }

  private Simulation(boolean remembers) {
    this.remembers = remembers;
  }

  /**
   * Returns an engine for one thread, which keeps what it learns for the next problem from the same
   * factory.
   */
  public static Simulation remembering() {
    return new Simulation(true);
  }

  @Override
  public String name() {
    return "simulation";
  }

  @Override
  public Outcome decide(Problem problem, Budget budget) {
    Knowledge known =
        kept != null && kept.formulas() == problem.formulas()
            ? kept
            : Knowledge.of(problem.formulas());
    // Work that is cut short may be half done.
    kept = null;
    known.relay().relayTo(budget);
    Optional<Outcome> outcome = compare(problem, known.consistency(), known.subsumption(), budget);
    kept = remembers ? known : null;
    return outcome.orElseThrow(
        () ->
            new Undecided(
                "simulation finds neither a proof nor a counterexample; it is complete only for local constraints and a deterministic wider schema"));
  }

  private static Optional<Outcome> compare(
      Problem problem, Consistency consistency, Subsumption subsumption, Budget budget) {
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
          return Optional.of(Outcome.of(candidate));
        }
      }
    }
    return simulated ? Optional.of(Outcome.UNSATISFIABLE) : Optional.empty();
  }
}
