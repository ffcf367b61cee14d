package org.gsq.internal.language.tree;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.gsq.internal.base.text.InputError;

/** Checks that a fixpoint's variable stands under an even number of negations. */
public final class Polarity {
  private static final int POSITIVE = 1;
  private static final int NEGATIVE = -1;
  private static final int BOTH = 0;

  private record Place(Object tree, int sign) {}

  private Polarity() {}

  /** Throws an {@link InputError} at the first use of the variable that is not positive. */
  public static void check(Node.Fixpoint fixpoint) {
    IdentityHashMap<Object, Integer> seenSigns = new IdentityHashMap<>();
    Deque<Place> work = new ArrayDeque<>(List.of(new Place(fixpoint.body(), POSITIVE)));
    while (!work.isEmpty()) {
      Place place = work.pop();
      int bit = 1 << (place.sign() + 1);
      int seen = seenSigns.getOrDefault(place.tree(), 0);
      if ((seen & bit) != 0) {
        continue;
      }
      seenSigns.put(place.tree(), seen | bit);
      if (place.tree() instanceof Node.Variable variable
          && variable.binder() == fixpoint.binder()
          && place.sign() != POSITIVE) {
        String how =
            place.sign() == BOTH
                ? "both ways, under '=', '!=' or 'iff'"
                : "under an odd number of negations";
        String problem = "the variable '%s' stands %s, so the fixpoint is not defined";
        throw variable.position().error(problem.formatted(variable.binder().name(), how));
      }
      List<?> parts = Walk.parts(place.tree());
      for (int i = parts.size() - 1; i >= 0; i--) {
        work.push(new Place(parts.get(i), place.sign() * sign(place.tree(), i)));
      }
    }
  }

  /**
   * Returns 1 if a tree grows with one of its parts, -1 if it shrinks, and 0 if neither is sure.
   */
  public static int sign(Object tree, int part) {
    if (tree instanceof Node.Count count) {
      return switch (count.comparison()) {
        case LESS, AT_MOST -> NEGATIVE;
        case EQUAL, UNEQUAL -> BOTH;
        case AT_LEAST, GREATER -> POSITIVE;
      };
    }
    boolean negates =
        tree instanceof Node.Not
            || tree instanceof Pred.Not
            || tree instanceof Node.No
            || (part == 0 && (tree instanceof Node.Implies || tree instanceof Node.Every));
    return tree instanceof Node.Iff ? BOTH : negates ? NEGATIVE : POSITIVE;
  }
}
