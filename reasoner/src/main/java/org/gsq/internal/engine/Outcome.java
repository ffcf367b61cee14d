package org.gsq.internal.engine;

import org.gsq.internal.graph.DataGraph;
import org.jspecify.annotations.Nullable;

/**
 * An engine's answer to a problem. A witness is only a candidate until the model checker agrees.
 */
public record Outcome(boolean satisfiable, @Nullable DataGraph witness) {
  public static final Outcome UNSATISFIABLE = new Outcome(false, null);

  /** The answer of an engine that proves that a graph exists without giving one. */
  public static final Outcome SATISFIABLE = new Outcome(true, null);

  public static Outcome of(DataGraph witness) {
    return new Outcome(true, witness);
  }
}
