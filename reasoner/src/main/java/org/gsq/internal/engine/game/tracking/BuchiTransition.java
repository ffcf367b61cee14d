package org.gsq.internal.engine.game.tracking;

/** One transition of a Büchi automaton, whose states are called threads. */
public interface BuchiTransition {
  int from();

  int to();

  boolean accepting();
}
