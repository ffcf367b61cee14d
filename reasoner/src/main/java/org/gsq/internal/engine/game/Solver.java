package org.gsq.internal.engine.game;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.EngineAnswer;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.engine.game.State.Edge;
import org.gsq.internal.label.Constant;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.JsonFormulas;
import org.jspecify.annotations.Nullable;

/**
 * The complete engine. Satisfiability is a game: at each node the prover settles the disjunctions
 * and offers edges that meet the counts, and the refuter picks an edge. The prover wins if no trace
 * unfolds a least fixpoint outermost for ever, and his winning strategy is the witness.
 */
public final class Solver implements Decider {
  // How far the search for distinct or repeated items goes.
  private static final int MAX_ATTEMPTS = 40;
  private static final int MAX_VALUES = 200;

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
    Set<Constant> indexes =
        problem.json() ? JsonAxioms.indexesFor(problem.formula(), formulas) : Set.of();
    if (game == null
        || game.formulas != formulas
        || (game.json != null) != problem.json()
        || (game.json != null && !game.json.suit(indexes))) {
      game =
          new SatisfiabilityGame(
              formulas, problem.json() ? new JsonAxioms(formulas, indexes, Set.of()) : null, false);
    }
    List<State> strategy = strategy(game, problem.formula(), budget);
    if (remembers) {
      kept = game;
    }
    EngineAnswer outcome =
        strategy.isEmpty()
            ? EngineAnswer.UNSATISFIABLE
            : game.json != null
                ? document(problem, game.json, strategy.get(0), budget)
                : EngineAnswer.of(graph(strategy, budget));
    if (!outcome.satisfiable()) {
      formulas.hugeCounts().requireExact(problem.formula());
    }
    return outcome;
  }

  private static List<State> strategy(SatisfiabilityGame game, Formula formula, Budget budget) {
    List<State> strategy = game.play(formula, budget);
    if (strategy.stream()
        .anyMatch(
            state ->
                requireNonNull(state.current).edges.stream()
                    .anyMatch(edge -> edge.labels.example() == null))) {
      // The strategy uses labels that may not exist. Perhaps another can do without them.
      List<State> other =
          new SatisfiabilityGame(game.formulas, game.json, true).play(formula, budget);
      return other.isEmpty() ? strategy : other;
    }
    return strategy;
  }

  /** Plays again, knowing more values, as long as the document is wrong about distinct items. */
  private static EngineAnswer document(
      Problem problem, JsonAxioms firstRules, State first, Budget budget) {
    Formulas formulas = problem.formulas();
    Formula formula = problem.formula();
    Set<Formula> values = new LinkedHashSet<>();
    JsonAxioms rules = firstRules;
    State root = first;
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      DocumentBuilder built = new DocumentBuilder(root, rules.indexes, budget);
      if (!built.hasClaims()
          || new EvaluationPlan(List.of(formula)).holds(formula, built.document, budget)) {
        return EngineAnswer.of(built.document);
      } else if (!values.addAll(
              built
                  .suspects()
                  .intStream()
                  .mapToObj(node -> new JsonFormulas(formulas).equalTo(built.document, node))
                  .toList())
          || values.size() > MAX_VALUES) {
        break;
      }
      rules = new JsonAxioms(formulas, rules.indexes, values);
      List<State> strategy =
          strategy(new SatisfiabilityGame(formulas, rules, false), formula, budget);
      if (strategy.isEmpty()) {
        return EngineAnswer.UNSATISFIABLE;
      }
      root = strategy.get(0);
    }
    throw new Undecided(
        "the answer depends on whether the items of an array can differ, and neither a proof nor an example was found",
        Undecided.Obstacle.UNIQUE_ITEMS);
  }

  private static DataGraph graph(List<State> strategy, Budget budget) {
    GraphBuilder builder = new GraphBuilder();
    for (State state : strategy) {
      budget.tick();
      int node = builder.node();
      for (Edge edge : requireNonNull(state.current).edges) {
        builder.edge(node, edge.labels.requireExample(), edge.target.vertex, edge.times, 0);
      }
    }
    return builder.buildWitness(0);
  }
}
