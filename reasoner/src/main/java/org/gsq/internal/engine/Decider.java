package org.gsq.internal.engine;

import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Undecided;

/**
 * An engine. Unless it says otherwise, it keeps no state between problems. It runs on a {@link
 * DeepStack}.
 */
public interface Decider {
  /** Returns the name that results show. */
  String name();

  /** Answers the problem, or throws {@link Undecided} with the reason. It never guesses. */
  EngineAnswer decide(Problem problem, Budget budget);
}
