package org.gsq.internal.engine.game;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.gsq.internal.base.Budget;
import org.gsq.internal.engine.game.State.Edge;
import org.gsq.internal.engine.game.State.Move;
import org.gsq.internal.engine.game.parity.ParityGame;
import org.gsq.internal.engine.game.tracking.Tracker;

/**
 * Who wins the open part of the game as it stands. The prover may use only the moves found so far,
 * and is given every state that has none yet. So a win of hers that avoids those states is final,
 * while a loss only says that she needs other moves.
 */
final class PartialGameSolution {
  private final ParityGame game = new ParityGame();
  private final List<State> states = new ArrayList<>();

  /** By vertex: the state, move or edge that it stands for. */
  private final List<Object> meanings = new ArrayList<>();

  private final int round;
  private final ParityGame.Winners winners;

  /** Solves the game, and points each state and move to what its winner would play. */
  PartialGameSolution(State root, int round, Budget budget) {
    this.round = round;
    place(root);
    for (int i = 0; i < states.size(); i++) {
      budget.tick();
      connect(states.get(i));
    }
    winners = game.solve(budget);
    for (int vertex = 0; vertex < meanings.size(); vertex++) {
      Object meaning = meanings.get(vertex);
      if (meaning instanceof State state && winners.evenWins(vertex) && !state.moves.isEmpty()) {
        state.current = (Move) meanings.get(winners.move(vertex));
      } else if (meaning instanceof Move move) {
        move.answer = winners.evenWins(vertex) ? null : (Edge) meanings.get(winners.move(vertex));
      }
    }
  }

  private int place(State state) {
    if (state.placed != round) {
      state.placed = round;
      state.vertex = add(state, true, Tracker.QUIET);
      states.add(state);
    }
    return state.vertex;
  }

  private int add(Object meaning, boolean prover, int priority) {
    meanings.add(meaning);
    return game.addVertex(prover, priority);
  }

  private void connect(State state) {
    if (state.moves.isEmpty()) {
      game.addEdge(state.vertex, state.vertex);
    }
    for (int i = state.moves.size() - 1; i >= 0; i--) {
      int choice = add(state.moves.get(i), false, Tracker.QUIET);
      game.addEdge(state.vertex, choice);
      for (Edge edge : state.moves.get(i).edges) {
        if (edge.target.isOpen()) {
          int step = add(edge, false, edge.priority);
          game.addEdge(choice, step);
          game.addEdge(step, place(edge.target));
        }
      }
    }
  }

  /** Returns the open states that the root reaches, nearest first. */
  List<State> states() {
    return states;
  }

  /** Tells whether a state was open, and lost as the game stood. */
  boolean isLosing(State state) {
    return state.placed == round && !winners.evenWins(state.vertex);
  }

  /** Returns the states from which the prover wins without meeting a state that has no move. */
  List<State> finalWins() {
    BitSet doubtful = new BitSet();
    Deque<State> work = new ArrayDeque<>();
    states.stream().filter(state -> state.moves.isEmpty() || isLosing(state)).forEach(work::add);
    work.forEach(state -> doubtful.set(state.vertex));
    while (!work.isEmpty()) {
      for (Move move : work.remove().parents) {
        State owner = move.owner;
        if (owner.placed == round && owner.current == move && !doubtful.get(owner.vertex)) {
          doubtful.set(owner.vertex);
          work.add(owner);
        }
      }
    }
    return states.stream().filter(state -> !doubtful.get(state.vertex)).toList();
  }
}
