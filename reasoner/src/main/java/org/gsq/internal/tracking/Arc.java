package org.gsq.internal.tracking;

/** One transition of a Büchi automaton, whose states are called threads. */
public interface Arc {
  int from();

  int to();

  boolean accepting();
}
