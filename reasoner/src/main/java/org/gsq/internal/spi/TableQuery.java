package org.gsq.internal.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.PathSelection;

/**
 * A query whose answers are rows. It is compared by those, and finds its own mistakes, so it has no
 * paths or parts to show.
 */
public interface TableQuery extends EmbeddedQuery {
  /** What the search for mistakes can ask about data that meets the assumption. */
  interface Proofs {
    boolean isImpossible(Formula formula);

    /** Likewise for a question that may well stay open, which then goes unmentioned. */
    boolean isPlainlyImpossible(Formula formula);

    /** Returns the labels that the assumption names. */
    Set<Constant> known();
  }

  /** Returns the formula that this query has a row that another of its language lacks. */
  Formula exceeds(TableQuery other, Formulas formulas);

  /** Tells whether the rows of the two can be compared. */
  boolean hasColumnsOf(TableQuery other);

  /** Returns a formula without claims that holds wherever the query matches. */
  Formula necessary(Formulas formulas);

  /** Returns the parts that are dead or idle. */
  List<Remark> lint(Formulas formulas, Proofs proofs);

  @Override
  default List<PathSelection> selections(Formulas formulas) {
    throw new InputError(
        "", "a query with rows is compared only with another, for containment or equivalence");
  }

  @Override
  default EmbeddedQuery narrowed(Formulas formulas, LabelSearch search) {
    return this;
  }

  @Override
  default List<Part> parts() {
    return List.of();
  }

  @Override
  default Optional<EmbeddedQuery> without(Map<Part, Boolean> outcomes) {
    return Optional.of(this);
  }
}
