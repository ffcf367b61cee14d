package org.gsq.internal.logic;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that a path query selects, as an automaton that reads the way from the root to a node.
 * State 0 is the start.
 *
 * @param guard what the root must satisfy; a query may be several automata, whose guards exclude
 *     one another and leave no case out
 */
public record PathSelection(Formula guard, List<State> states) {
  /** A node that is reached in this state is selected if it satisfies {@code accepts}. */
  public record State(List<Move> moves, Formula accepts) {}

  /**
   * Takes an edge that satisfies an edge formula, and that {@code byLength} picks if there is one.
   */
  public record Move(Formula edge, @Nullable ByLength byLength, int next) {}

  /** A choice of an array's items that depends on its length, which no formula can express. */
  public interface ByLength {
    /** Returns a text that only equal choices share. */
    String name();

    /** Returns the formula that the array has some such item. */
    Formula possible();

    boolean picks(long position, long length);
  }
}
