package org.gsq.internal.domain.json;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.Strategy;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;

/** A formula that at most so many different JSON values satisfy. */
record FiniteValues(Formula formula, long count) {
  private static final long MANY = 1_000_000;

  /**
   * Returns the values that have the very edges which a node of a strategy offers, if they are few.
   */
  static Optional<FiniteValues> of(Strategy state, Formulas formulas, Budget budget) {
    List<Formula> parts = new ArrayList<>();
    List<LabelSet> labels = new ArrayList<>();
    long count = 1;
    for (Strategy.Offer offer : state.offers()) {
      LabelSet own = offer.labels().labels();
      Constant example = offer.labels().requireExample();
      long size = own.size(MANY, budget);
      Optional<FiniteValues> behind =
          example.isScalar() || example.equals(Constant.ARRAY)
              ? Optional.of(new FiniteValues(formulas.constant(true), size))
              : size > 1 ? Optional.empty() : of(offer.target(), formulas, budget);
      if (behind.isEmpty() || behind.get().count() >= MANY / count) {
        return Optional.empty();
      }
      count *= behind.get().count();
      labels.add(own);
      parts.add(formulas.some(own, behind.get().formula()));
    }
    parts.add(formulas.some(LabelSet.union(labels).not()).not());
    return state.isFree()
        ? Optional.empty()
        : Optional.of(new FiniteValues(formulas.and(parts), count));
  }
}
