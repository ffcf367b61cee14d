package org.gsq;

/** A way to answer questions. An engine that cannot decide says so, and never guesses. */
public enum Engine {
  /** Simulation where that is conclusive, and the native solver elsewhere. */
  AUTO,
  /** The polynomial algorithms for schemas whose constraints are local. */
  SIMULATION,
  /** The complete solver. Only a limit on time or memory, or a back-reference, can stop it. */
  NATIVE,
  /** The OWL reasoner HermiT. It needs {@code gsq-translator} on the class path. */
  HERMIT
}
