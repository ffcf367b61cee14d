package org.gsq.internal.engine.simulation;

import java.util.List;
import java.util.Optional;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.EngineAnswer;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.logic.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * The engine that compares formulas as schemas with local constraints. "No such graph" rests on a
 * simulation or on inconsistency, and is always right. A graph is offered only once the model
 * checker has confirmed it. Anything else is left undecided.
 */
public final class SimulationEngine implements Decider {
  private static final int PICKS = 3;

  /** What is known of one factory's shapes. */
  private record Knowledge(Formulas formulas, Budget relay, Rin rin, Subs subs) {
    static Knowledge of(Formulas formulas) {
      Budget relay = Budget.unlimited();
      Rnec rnec = new Rnec(formulas, relay);
      Rin rin = new Rin(rnec);
      return new Knowledge(formulas, relay, rin, new Subs(rnec, rin));
    }
  }

  private final boolean remembers;
  private @Nullable Knowledge kept;

  /** Creates an engine that keeps nothing between problems, and so can be shared. */
  public SimulationEngine() {
    this(false);
  }

  private SimulationEngine(boolean remembers) {
    this.remembers = remembers;
  }

  /**
   * Returns an engine for one thread, which keeps what it learns for the next problem from the same
   * factory.
   */
  public static SimulationEngine remembering() {
    return new SimulationEngine(true);
  }

  @Override
  public String name() {
    return "simulation";
  }

  @Override
  public EngineAnswer decide(Problem problem, Budget budget) {
    Knowledge known =
        kept != null && kept.formulas() == problem.formulas()
            ? kept
            : Knowledge.of(problem.formulas());
    // Work that is cut short may be half done.
    kept = null;
    known.relay().relayTo(budget);
    Optional<EngineAnswer> outcome = compare(problem, known.rin(), known.subs(), budget);
    kept = remembers ? known : null;
    return outcome.orElseThrow(
        () ->
            new Undecided(
                "simulation finds neither a proof nor a counterexample; it is complete only for local constraints and a deterministic wider schema"));
  }

  private static Optional<EngineAnswer> compare(
      Problem problem, Rin rin, Subs subs, Budget budget) {
    List<Shape> wide = rin.consistent(problem.unwanted());
    Lazy<EvaluationPlan> plan = new Lazy<>(() -> new EvaluationPlan(List.of(problem.formula())));
    boolean simulated = true;
    for (Shape narrow : rin.consistent(problem.wanted())) {
      Subs.Need failure = subs.refute(narrow, wide);
      simulated &= failure == null;
      for (int pick = CounterexampleBuilder.MERGE; failure != null && pick < PICKS; pick++) {
        DataGraph candidate = CounterexampleBuilder.against(failure, pick);
        if (problem.domain().contains(candidate)
            && plan.get().holds(problem.formula(), candidate, budget)) {
          return Optional.of(EngineAnswer.of(candidate));
        }
      }
    }
    return simulated ? Optional.of(EngineAnswer.UNSATISFIABLE) : Optional.empty();
  }
}
