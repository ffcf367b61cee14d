package org.gsq.internal.solver;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gsq.internal.check.Plan;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.Outcome;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.formula.Fixpoints;
import org.gsq.internal.formula.Formula;
import org.gsq.internal.formula.Formulas;
import org.gsq.internal.formula.JsonFormulas;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.graph.GraphBuilder;
import org.gsq.internal.solver.State.Edge;
import org.gsq.internal.tracking.Tracker;
import org.gsq.internal.util.Budget;
import org.gsq.internal.util.Undecided;
import org.jspecify.annotations.Nullable;

/**
 * The complete engine. Satisfiability is a game: at each node the prover settles the disjunctions
 * and offers edges that meet the counts, and the refuter picks an edge. The prover wins if no trace
 * unfolds a least fixpoint outermost for ever, and his winning strategy is the witness.
 *
 * <p>The game is built as it is needed, and solved again each time that it has grown by a fixed
 * share.
 */
public final class Solver implements Decider {
  private static final int FIRST_ALLOWANCE = 32;

  // How far the search for distinct or repeated items goes.
  private static final int MAX_ATTEMPTS = 40;
  private static final int MAX_VALUES = 200;

  /** Solving the game costs about as much as expanding one in so many of its states. */
  private static final int SIDE_SHARE = 16;

  @Override
  public String name() {
    return "native";
  }

  @Override
  public Outcome decide(Problem problem, Budget budget) {
    if (problem.json()) {
      return decideOverJson(problem, budget);
    }
    List<State> strategy = strategy(problem, null, budget);
    return strategy.isEmpty() ? Outcome.UNSATISFIABLE : Outcome.of(graph(strategy, budget));
  }

  /** Plays again, knowing more values, as long as the document is wrong about distinct items. */
  private static Outcome decideOverJson(Problem problem, Budget budget) {
    Formula formula = problem.formula();
    Set<Formula> values = new LinkedHashSet<>();
    for (int attempt = 0; attempt < MAX_ATTEMPTS && values.size() < MAX_VALUES; attempt++) {
      JsonRules json = new JsonRules(problem.formulas(), formula, values);
      List<State> strategy = strategy(problem, json, budget);
      if (strategy.isEmpty()) {
        return Outcome.UNSATISFIABLE;
      }
      DocumentBuilder built = new DocumentBuilder(strategy.get(0), json.indexes, budget);
      if (!built.hasClaims() || new Plan(List.of(formula)).holds(formula, built.document, budget)) {
        return Outcome.of(built.document);
      } else if (!values.addAll(
          built
              .suspects()
              .intStream()
              .mapToObj(node -> new JsonFormulas(problem.formulas()).equalTo(built.document, node))
              .toList())) {
        break;
      }
    }
    throw new Undecided(
        "the answer depends on whether the items of an array can differ, and neither a proof nor an example was found",
        Undecided.Obstacle.UNIQUE_ITEMS);
  }

  /**
   * Returns the states of a winning strategy, the root first, or none if there is no such strategy.
   */
  private static List<State> strategy(Problem problem, @Nullable JsonRules json, Budget budget) {
    List<State> strategy = reached(play(problem, json, false, budget), budget);
    if (strategy.stream()
        .anyMatch(
            state ->
                requireNonNull(state.current).edges.stream()
                    .anyMatch(edge -> edge.labels.example() == null))) {
      // The strategy uses labels that may not exist. Perhaps another can do without them.
      List<State> other = reached(play(problem, json, true, budget), budget);
      return other.isEmpty() ? strategy : other;
    }
    return strategy;
  }

  /** Returns the root, decided. */
  private static State play(
      Problem problem, @Nullable JsonRules json, boolean examplesOnly, Budget budget) {
    Formulas formulas = problem.formulas();
    Formula formula = problem.formula();
    Threads threads = new Threads(formulas, new Fixpoints(List.of(formula)), json != null);
    Prover prover =
        new Prover(
            formulas,
            threads,
            new CountLabels(formulas, examplesOnly, json != null, budget),
            json,
            budget);
    boolean cyclesMatter = json != null || threads.areTracked();
    Arena arena = new Arena(prover, threads);
    Explorer explorer = new Explorer(arena, budget);
    Refuter refuter = new Refuter(arena, prover);
    State root = arena.state(Goals.of(List.of(formula)), Tracker.EMPTY, Tracker.EMPTY);
    budget.describe(() -> "solving, " + arena.size() + " states");
    List<State> others = List.of();
    for (int round = 1; ; round++) {
      explorer.newRound();
      explorer.explore(root, cyclesMatter ? FIRST_ALLOWANCE + others.size() : Long.MAX_VALUE);
      long spare = cyclesMatter ? others.size() / SIDE_SHARE : 0;
      for (int i = others.size() - 1; i >= 0 && spare > 0 && root.isOpen(); i--) {
        spare = explorer.explore(others.get(i), spare);
      }
      if (!root.isOpen()) {

        return root;
      }
      Standing standing = new Standing(root, round, budget);
      arena.win(standing.finalWins());
      if (standing.isLosing(root)) {
        refuter.challenge(root, standing);
      }
      others = standing.states();
    }
  }

  /** Returns the states that the winning moves reach, the root first. */
  private static List<State> reached(State root, Budget budget) {
    if (root.status == State.Status.LOST) {
      return List.of();
    }
    List<State> states = new ArrayList<>(List.of(root));
    root.placed = -1;
    root.vertex = 0;
    for (int i = 0; i < states.size(); i++) {
      budget.tick();
      for (Edge edge : requireNonNull(states.get(i).current).edges) {
        if (edge.target.placed != -1) {
          edge.target.placed = -1;
          edge.target.vertex = states.size();
          states.add(edge.target);
        }
      }
    }
    return states;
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
