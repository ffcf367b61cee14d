package org.gsq.internal.logic;

import java.util.HashSet;
import java.util.Set;

/**
 * A strongly connected set of formulas in which a least fixpoint can be put off for ever. A trace
 * through the formulas is bad exactly if it ends up staying in some trap and passes that trap's
 * {@link #isTop top} variables again and again.
 */
public final class Trap {
  private final int number;

  final Set<Formula> tops = new HashSet<>();
  boolean weak = true;

  Trap(int number) {
    this.number = number;
  }

  /** Returns the place of this trap in {@link Fixpoints#traps}. */
  public int number() {
    return number;
  }

  public boolean isTop(Formula formula) {
    return tops.contains(formula);
  }

  /**
   * Tells whether every cycle in the trap passes a top variable, so that staying in is bad enough.
   */
  public boolean isWeak() {
    return weak;
  }
}
