package org.gsq.internal.check.stream;

import org.gsq.internal.base.Budget;

/** A document that has not been parsed, and may be full of errors. */
public interface DocumentText {
  /**
   * Runs an automaton over the text, and returns the outcome at the root. Throws {@link
   * ScanAbandoned} unless the text is surely one valid document.
   */
  int scan(Demand root, Budget budget);
}
