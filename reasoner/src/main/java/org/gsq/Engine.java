package org.gsq;

/** A way to answer questions. An engine that cannot decide says so, and never guesses. */
public enum Engine {
  /** Simulation where that is conclusive, and HermiT elsewhere. */
  AUTO,
  /** The polynomial algorithms for schemas whose constraints are local. */
  SIMULATION,
  /** The OWL reasoner HermiT. It needs {@code gsq-translator} on the class path. */
  HERMIT
}
