package org.gsq.internal.check;

import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * What a schema tells the model checker in advance, so that it need not follow edges that cannot
 * change the answer. The graph must conform. A <i>type</i> is a number for what is known of a node;
 * 0 is nothing.
 */
public interface Shortcuts {
  int rootType();

  /** Returns the type of the target of an edge. */
  int next(int type, Constant label);

  /** Returns the value that the formula has at every node of the type, or null. */
  @Nullable Boolean value(int type, Formula formula);
}
