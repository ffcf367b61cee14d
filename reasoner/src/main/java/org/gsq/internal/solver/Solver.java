package org.gsq.internal.solver;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.Outcome;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.formula.Fixpoints;
import org.gsq.internal.formula.Formula;
import org.gsq.internal.formula.Formulas;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.graph.GraphBuilder;
import org.gsq.internal.solver.State.Edge;
import org.gsq.internal.tracking.Tracker;
import org.gsq.internal.util.Budget;
import org.gsq.internal.util.Undecided;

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

  /** Solving the game costs about as much as expanding one in so many of its states. */
  private static final int SIDE_SHARE = 16;

  @Override
  public String name() {
    return "native";
  }

  @Override
  public Outcome decide(Problem problem, Budget budget) {
    State root = play(problem, false, budget);
    if (root.status == State.Status.LOST) {
      return Outcome.UNSATISFIABLE;
    }
    List<State> strategy = strategy(root, budget);
    if (strategy.stream()
        .anyMatch(
            state ->
                requireNonNull(state.current).edges.stream()
                    .anyMatch(edge -> edge.labels.example() == null))) {
      // The strategy uses labels that may not exist. Perhaps another can do without them.
      State other = play(problem, true, budget);
      strategy = other.status == State.Status.WON ? strategy(other, budget) : strategy;
    }
    return Outcome.of(graph(strategy, budget));
  }

  /** Returns the root, decided. */
  private static State play(Problem problem, boolean examplesOnly, Budget budget) {
    Formulas formulas = problem.formulas();
    Formula formula = problem.formula();
    Threads threads = new Threads(formulas, new Fixpoints(List.of(formula)));
    Prover prover =
        new Prover(formulas, threads, new CountLabels(formulas, examplesOnly, budget), budget);
    Arena arena = new Arena(prover, threads);
    Explorer explorer = new Explorer(arena, budget);
    Refuter refuter = new Refuter(arena, prover);
    State root = arena.state(Goals.of(List.of(formula)), Tracker.EMPTY, Tracker.EMPTY);
    budget.describe(() -> "solving, " + arena.size() + " states");
    List<State> others = List.of();
    for (int round = 1; ; round++) {
      explorer.newRound();
      explorer.explore(root, threads.exist() ? FIRST_ALLOWANCE + others.size() : Long.MAX_VALUE);
      long spare = threads.exist() ? others.size() / SIDE_SHARE : 0;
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
  private static List<State> strategy(State root, Budget budget) {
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
    try {
      return builder.build(0);
    } catch (IllegalArgumentException e) {
      throw new Undecided("the witness is too large: " + e.getMessage());
    }
  }
}
