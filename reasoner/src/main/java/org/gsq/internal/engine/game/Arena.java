package org.gsq.internal.engine.game;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.engine.game.State.Edge;
import org.gsq.internal.engine.game.State.Move;
import org.gsq.internal.engine.game.State.Status;
import org.gsq.internal.engine.game.tracking.Tracker;

/**
 * The part of the game that has been built, with each state made once. Wins and losses that need no
 * reasoning about cycles spread from here at once.
 */
final class Arena {
  private record Key(Goals goals, Tracker tracker) {}

  private final Prover prover;
  private final TraceStates traceStates;
  private final Map<Key, State> tracked = new HashMap<>();

  /** The untracked states, and for goals that have been won, the state that won them. */
  private final Map<Goals, State> byGoals = new HashMap<>();

  /** The edges to a leaf, which many moves share. */
  private final IdentityHashMap<LabelClass, Edge> leafEdges = new IdentityHashMap<>();

  /** Open states whose move being explored has died. */
  final Deque<State> stranded = new ArrayDeque<>();

  private final LastModel lastModel = new LastModel();

  private int size;

  Arena(Prover prover, TraceStates traceStates) {
    this.prover = prover;
    this.traceStates = traceStates;
    State leaf = state(Goals.NONE, Tracker.EMPTY, Tracker.EMPTY);
    win(leaf, new Move(leaf, List.of()));
  }

  int size() {
    return size;
  }

  /**
   * Returns the state for some goals; {@code before} is the tracker of the state that leads there.
   */
  State state(Goals goals, Tracker advanced, Tracker before) {
    State known = byGoals.get(goals);
    if (known != null) {
      return known;
    }
    Tracker tracker =
        traceStates.areTracked() ? traceStates.begin(advanced, goals, before) : advanced;
    if (tracker.isEmpty()) {
      return byGoals.computeIfAbsent(goals, key -> create(goals, tracker));
    }
    return tracked.computeIfAbsent(new Key(goals, tracker), key -> create(goals, tracker));
  }

  private State create(Goals goals, Tracker tracker) {
    size++;
    return new State(
        goals,
        tracker,
        Goals.of(
            tracker
                .threads()
                .intStream()
                .map(thread -> traceStates.formula(thread).id())
                .toArray()));
  }

  /** Gives an open state without moves its first one, or decides it. */
  void expand(State state) {
    State twin = byGoals.get(state.goals);
    Move known =
        twin != null && twin.status == Status.WON ? twin.current : lastModel.meeting(state.goals);
    if (known != null) {
      win(state, known);
    } else if (!extend(state, Set.of())) {
      lose(state, prover.core());
    }
  }

  /**
   * Adds a move that avoids the blocks and makes it the current one, or tells that there is none.
   */
  boolean extend(State state, Set<Conflict.Block> blocks) {
    List<Prover.Offer> offers = prover.move(state, blocks);
    if (offers == null) {
      return false;
    }
    Move move = new Move(state, new ArrayList<>(offers.size()));
    for (Prover.Offer offer : offers) {
      Edge edge = edge(state, offer);
      move.edges.add(edge);
      if (edge.target.isOpen()) {
        move.open++;
        edge.target.parents.add(move);
      } else if (edge.target.status == Status.LOST) {
        throw new IllegalStateException("the prover offered an edge that is known to lose");
      }
    }
    move.items = prover.items();
    move.claims = prover.claims();
    move.justified = prover.justified();
    state.moves.add(move);
    state.current = move;
    if (move.open == 0) {
      win(state, move);
    }
    return true;
  }

  private Edge edge(State from, Prover.Offer offer) {
    EdgeKind child = offer.child();
    boolean plain = child.residuals.isEmpty() && child.times == 1;
    Edge edge = plain ? leafEdges.get(child.labels) : null;
    if (edge == null) {
      edge =
          new Edge(
              child.labels,
              child.times,
              state(child.goals(), offer.step().next(), from.tracker),
              offer.step().priority(),
              offer.step().used());
      if (plain) {
        leafEdges.put(child.labels, edge);
      }
    }
    return edge;
  }

  private void win(State state, Move move) {
    state.current = move;
    win(List.of(state));
  }

  /**
   * Records that the states are won by their current moves, which lead only to them and to won
   * ones.
   */
  void win(List<State> states) {
    Deque<State> work = new ArrayDeque<>(states);
    states.forEach(state -> state.status = Status.WON);
    while (!work.isEmpty()) {
      State state = work.remove();
      byGoals.putIfAbsent(state.goals, state);
      lastModel.offer(requireNonNull(state.current));
      for (Move move : state.parents) {
        if (--move.open == 0 && move.owner.isOpen()) {
          move.owner.status = Status.WON;
          move.owner.current = move;
          work.add(move.owner);
        }
      }
      state.release();
    }
  }

  /** Records that some of the state's goals are unsatisfiable together. */
  void lose(State state, Goals core) {
    state.status = Status.LOST;
    prover.learn(core);
    state.refutation = core;
    for (Move move : state.parents) {
      State owner = move.owner;
      if (owner.isOpen() && owner.moves.remove(move) && owner.current == move) {
        owner.current = owner.moves.isEmpty() ? null : owner.moves.get(owner.moves.size() - 1);
        stranded.add(owner);
      }
    }
    state.current = null;
    state.release();
  }
}
