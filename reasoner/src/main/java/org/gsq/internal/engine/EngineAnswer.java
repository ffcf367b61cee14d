package org.gsq.internal.engine;

import org.gsq.internal.data.DataGraph;
import org.jspecify.annotations.Nullable;

/**
 * An engine's answer to a problem. A witness is only a candidate until the model checker agrees.
 */
public record EngineAnswer(boolean satisfiable, @Nullable DataGraph witness) {
  public static final EngineAnswer UNSATISFIABLE = new EngineAnswer(false, null);

  /** The answer of an engine that proves that a graph exists without giving one. */
  public static final EngineAnswer SATISFIABLE = new EngineAnswer(true, null);

  public static EngineAnswer of(DataGraph witness) {
    return new EngineAnswer(true, witness);
  }
}
