package org.gsq.internal.engine.game;

import java.util.Arrays;
import java.util.BitSet;
import org.gsq.internal.engine.game.State.Move;
import org.jspecify.annotations.Nullable;

/**
 * What is true in the model that was found last. Siblings mostly have the same goals, so the model
 * of one often does for the next.
 */
final class LastModel {
  /** With fewer goals, a state is quickly solved, and a model of its own is the smaller one. */
  static final int MANY_GOALS = 32;

  private final BitSet holding = new BitSet();
  private @Nullable Move move;

  /** Takes the move with which a state has just been won, if it knows what it makes true. */
  void offer(Move won) {
    int[] justified = won.justified;
    if (justified != null) {
      won.justified = null;
      move = won;
      holding.clear();
      Arrays.stream(justified).forEach(holding::set);
    }
  }

  /** Returns a winning move that makes all the goals true, or null. */
  @Nullable Move meeting(Goals goals) {
    return goals.ids.length >= MANY_GOALS && Arrays.stream(goals.ids).allMatch(holding::get)
        ? move
        : null;
  }
}
