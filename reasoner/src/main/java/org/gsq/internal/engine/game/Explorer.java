package org.gsq.internal.engine.game;

import java.util.ArrayDeque;
import java.util.Deque;
import org.gsq.internal.base.Budget;
import org.gsq.internal.engine.game.State.Move;
import org.gsq.internal.engine.game.tracking.Tracker;
import org.jspecify.annotations.Nullable;

/** Builds the game depth first along the prover's current moves, on a heap stack. */
final class Explorer {
  private static final class Frame {
    final State state;
    @Nullable Move move;
    @Nullable State hint;
    int next;

    Frame(State state) {
      this.state = state;
    }
  }

  private final Arena arena;
  private final Budget budget;
  private final Deque<Frame> path = new ArrayDeque<>();
  private int round;

  Explorer(Arena arena, Budget budget) {
    this.arena = arena;
    this.budget = budget;
  }

  /** Forgets which states have been visited. */
  void newRound() {
    round++;
    arena.stranded.clear();
  }

  /**
   * Explores from the state, expanding at most so many states, and returns how many of those are
   * left.
   */
  long explore(State start, long allowance) {
    long left = allowance;
    visit(start);
    while (left > 0 && start.isOpen() && (!path.isEmpty() || resume())) {
      budget.tick();
      Frame frame = path.element();
      State state = frame.state;
      Move move = state.current;
      if (!state.isOpen()) {
        path.pop();
      } else if (move == null && state.hints != null) {
        followHint(frame, state.hints);
      } else if (move == null) {
        arena.expand(state);
        left--;
      } else if (move != frame.move) {
        frame.move = move;
        frame.next = 0;
      } else if (frame.next < move.edges.size()) {
        visit(move.edges.get(frame.next++).target);
      } else {
        path.pop();
      }
    }
    path.clear();
    return left;
  }

  /** Explores the next hint, as long as those before it have been lost. */
  private void followHint(Frame frame, Deque<Goals> hints) {
    if (hints.isEmpty() || (frame.hint != null && frame.hint.status != State.Status.LOST)) {
      frame.state.hints = null;
      frame.hint = null;
    } else {
      frame.hint = arena.state(hints.remove(), Tracker.EMPTY, Tracker.EMPTY);
      visit(frame.hint);
    }
  }

  private void visit(State state) {
    if (state.isOpen() && state.explored != round) {
      state.explored = round;
      path.push(new Frame(state));
    }
  }

  /**
   * Goes back to a state that had seemed finished, has lost its move since, and is still wanted.
   */
  private boolean resume() {
    while (!arena.stranded.isEmpty()) {
      State state = arena.stranded.removeLast();
      if (state.isOpen() && state.current == null && state.explored == round) {
        if (state.parents.stream()
            .anyMatch(move -> move.owner.isOpen() && move.owner.current == move)) {
          path.push(new Frame(state));
          return true;
        }
        state.explored = 0;
      }
    }
    return false;
  }
}
