package org.gsq.internal.engine.game;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.gsq.internal.base.Budget;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.domain.NodeAxioms;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.EngineAnswer;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * The complete engine. Satisfiability is a game: at each node the prover settles the disjunctions
 * and offers edges that meet the counts, and the refuter picks an edge. The prover wins if no trace
 * unfolds a least fixpoint outermost for ever, and his winning strategy is the witness.
 */
public final class Solver implements Decider {

  private final boolean remembers;
  private @Nullable SatisfiabilityGame kept;

  /** Creates a solver that keeps nothing between problems, and so can be shared. */
  public Solver() {
    this(false);
  }

  private Solver(boolean remembers) {
    this.remembers = remembers;
  }

  /**
   * Returns a solver for one thread, which keeps what it learns for the next problem from the same
   * factory.
   */
  public static Solver remembering() {
    return new Solver(true);
  }

  @Override
  public String name() {
    return "native";
  }

  @Override
  public EngineAnswer decide(Problem problem, Budget budget) {
    Formulas formulas = problem.formulas();
    SatisfiabilityGame game = kept;
    kept = null;
    Formula goal = problem.formula();
    Domain domain = problem.domain();
    if (game == null
        || game.formulas != formulas
        || !game.domain.equals(domain)
        || !game.axioms.suit(goal)) {
      game = new SatisfiabilityGame(formulas, domain, domain.axioms(formulas, goal), false);
    }
    List<State> strategy = strategy(game, goal, budget);
    if (remembers) {
      kept = game;
    }
    while (!strategy.isEmpty()) {
      NodeAxioms.Attempt attempt = game.axioms.build(strategy.get(0), goal, budget);
      if (attempt.witness() != null) {
        return EngineAnswer.of(attempt.witness());
      }
      game = new SatisfiabilityGame(formulas, domain, attempt.axioms(), false);
      strategy = strategy(game, goal, budget);
    }
    formulas.hugeCounts().requireExact(goal);
    return EngineAnswer.UNSATISFIABLE;
  }

  /**
   * Returns the sets of formulas that the solver found unsatisfiable on its way to refuting a goal
   * over all graphs, or none if the goal is satisfiable. They are the makings of a proof.
   */
  public static List<List<Formula>> cores(Formulas formulas, Formula goal, Budget budget) {
    SatisfiabilityGame game =
        new SatisfiabilityGame(
            formulas, Domain.GRAPHS, Domain.GRAPHS.axioms(formulas, goal), false);
    return game.play(goal, budget).isEmpty()
        ? game.cores
            .all()
            .map(core -> Arrays.stream(core.ids).mapToObj(formulas::get).toList())
            .toList()
        : List.of();
  }

  private static List<State> strategy(SatisfiabilityGame game, Formula goal, Budget budget) {
    Formula formula = game.axioms.atRoot(goal);
    List<State> strategy = game.play(formula, budget);
    if (strategy.stream()
        .anyMatch(
            state ->
                requireNonNull(state.current).edges.stream()
                    .anyMatch(edge -> edge.labels.example() == null))) {
      // The strategy uses labels that may not exist. Perhaps another can do without them.
      List<State> other =
          new SatisfiabilityGame(game.formulas, game.domain, game.axioms, true)
              .play(formula, budget);
      return other.isEmpty() ? strategy : other;
    }
    return strategy;
  }
}
