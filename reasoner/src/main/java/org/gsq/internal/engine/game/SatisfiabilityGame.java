package org.gsq.internal.engine.game;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.domain.NodeAxioms;
import org.gsq.internal.engine.game.State.Edge;
import org.gsq.internal.engine.game.tracking.Tracker;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * The satisfiability game over one factory's formulas. It is built as it is needed, and solved
 * again each time that it has grown by a fixed share. It can be played from many roots, and keeps
 * what it has learnt; but not once a budget has cut a play short.
 */
final class SatisfiabilityGame {
  private static final int FIRST_ALLOWANCE = 32;
  private static final int GLANCE = 32;

  /** Solving the game costs about as much as expanding one in so many of its states. */
  private static final int SIDE_SHARE = 16;

  final Formulas formulas;
  final Domain domain;
  final NodeAxioms axioms;
  private final Budget budget = Budget.unlimited();
  private final TraceStates traceStates;
  private final Arena arena;
  private final Explorer explorer;
  private final Refuter refuter;
  final UnsatisfiableCores cores;
  private int round;

  /** With {@code examplesOnly}, labels of which no example is known are taken not to exist. */
  SatisfiabilityGame(Formulas formulas, Domain domain, NodeAxioms axioms, boolean examplesOnly) {
    this(formulas, domain, axioms, examplesOnly, true);
  }

  /**
   * The game that {@code looksAhead} has a second one, which decides the goals of edges before it
   * offers them.
   */
  private SatisfiabilityGame(
      Formulas formulas,
      Domain domain,
      NodeAxioms axioms,
      boolean examplesOnly,
      boolean looksAhead) {
    Lazy<SatisfiabilityGame> second =
        new Lazy<>(() -> new SatisfiabilityGame(formulas, domain, axioms, examplesOnly, false));
    this.formulas = formulas;
    this.domain = domain;
    this.axioms = axioms;
    this.traceStates = new TraceStates(formulas, domain.isFinite());
    Prover prover =
        new Prover(
            formulas,
            traceStates,
            new CountLabels(formulas, examplesOnly, domain.hasUniqueKeys(), budget),
            axioms,
            domain,
            goals -> looksAhead ? second.get().refute(goals, budget) : null,
            budget);
    this.cores = prover.cores;
    this.arena = new Arena(prover, traceStates);
    this.explorer = new Explorer(arena, budget);
    this.refuter = new Refuter(arena, prover, domain.isFinite());
  }

  /**
   * Returns the states of a winning strategy, the root first, or none if the formula is
   * unsatisfiable.
   */
  List<State> play(Formula formula, Budget limit) {
    budget.relayTo(limit);
    limit.describe(() -> "solving, " + arena.size() + " states");
    State root = decide(Goals.of(List.of(formula)), Long.MAX_VALUE);
    return root.status == State.Status.WON ? strategy(root) : List.of();
  }

  /**
   * Returns some of the goals that are unsatisfiable together, if that takes little work to see.
   */
  private @Nullable Goals refute(Goals goals, Budget limit) {
    budget.relayTo(limit);
    State root = decide(goals, GLANCE);
    return root.status == State.Status.LOST ? root.refutation : null;
  }

  /**
   * Plays from some goals until they are decided, or the game has grown by about so many states.
   */
  private State decide(Goals goals, long room) {
    for (int id : goals.ids) {
      traceStates.add(formulas.get(id));
    }
    boolean cyclesMatter = domain.isFinite() || traceStates.areTracked();
    int before = arena.size();
    State root = arena.state(goals, Tracker.EMPTY, Tracker.EMPTY);
    List<State> others = List.of();
    while (true) {
      explorer.newRound();
      explorer.explore(root, cyclesMatter ? FIRST_ALLOWANCE + others.size() : room);
      long spare = cyclesMatter ? others.size() / SIDE_SHARE : 0;
      for (int i = others.size() - 1; i >= 0 && spare > 0 && root.isOpen(); i--) {
        spare = explorer.explore(others.get(i), spare);
      }
      if (!root.isOpen()
          || arena.size() - before >= room
          || (room < Long.MAX_VALUE && !others.isEmpty())) {
        return root;
      }
      PartialGameSolution solution = new PartialGameSolution(root, ++round, budget);
      arena.win(solution.finalWins());
      if (solution.isLosing(root)) {
        refuter.challenge(root, solution);
      }
      others = solution.states();
    }
  }

  /** Returns the states that the winning moves reach. */
  private List<State> strategy(State root) {
    List<State> states = new ArrayList<>(List.of(root));
    root.placed = ++round;

    for (int i = 0; i < states.size(); i++) {
      budget.tick();
      for (Edge edge : requireNonNull(states.get(i).current).edges) {
        if (edge.target.placed != round) {
          edge.target.placed = round;

          states.add(edge.target);
        }
      }
    }
    return states;
  }
}
