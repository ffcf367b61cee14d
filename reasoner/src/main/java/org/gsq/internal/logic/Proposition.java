package org.gsq.internal.logic;

import org.gsq.internal.data.DataGraph;

/**
 * Something that is true or false of a node, and that the logic cannot express. The model checker
 * asks the proposition itself. The solver takes it for a free choice with some consequences.
 */
public interface Proposition {
  /** Returns words for it, with its place. */
  String text();

  boolean holds(DataGraph graph, int node);

  /** Returns a formula that follows wherever the proposition has this truth value. */
  Formula consequence(boolean truth);

  /**
   * Makes the consequences exact for nodes like this one, if it can. Tells whether they have
   * changed.
   */
  default boolean learn(DataGraph graph, int node) {
    return false;
  }
}
