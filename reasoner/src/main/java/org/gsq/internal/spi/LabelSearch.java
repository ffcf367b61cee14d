package org.gsq.internal.spi;

import java.util.Optional;
import java.util.function.Function;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;

/** What a query language can ask in order to narrow its wildcards to what a schema allows. */
public interface LabelSearch {
  boolean isImpossible(Formula formula);

  /**
   * Returns the labels of a wildcard that can lead to a match, if they are a few names, perhaps
   * with all indexes.
   *
   * @param taking gives the formula that a match takes one of some labels there
   */
  Optional<LabelSet> useful(LabelSet wildcard, Function<LabelSet, Formula> taking);
}
