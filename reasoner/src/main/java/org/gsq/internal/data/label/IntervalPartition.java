package org.gsq.internal.data.label;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gsq.internal.base.Budget;
import org.jspecify.annotations.Nullable;

/**
 * A set of values that have a measure: numbers, or texts with their length. The line is cut into
 * pieces, each with its own condition. Cuts ascend, and neighbouring conditions differ.
 */
record IntervalPartition<A>(List<IntervalBound> cuts, List<BooleanCondition<A>> pieces) {
  /** Receives an interval, unbounded where a cut is null, and one case of its condition. */
  interface Visitor<A> {
    boolean visit(@Nullable IntervalBound from, @Nullable IntervalBound to, Map<A, Boolean> atoms);
  }

  static <A> IntervalPartition<A> constant(boolean full) {
    return where(BooleanCondition.constant(full));
  }

  static <A> IntervalPartition<A> where(BooleanCondition<A> condition) {
    return new IntervalPartition<>(List.of(), List.of(condition));
  }

  static <A> IntervalPartition<A> above(IntervalBound cut) {
    return new IntervalPartition<>(
        List.of(cut), List.of(BooleanCondition.constant(false), BooleanCondition.constant(true)));
  }

  boolean is(boolean full) {
    return cuts.isEmpty() && pieces.get(0).is(full);
  }

  IntervalPartition<A> not() {
    return new IntervalPartition<>(cuts, pieces.stream().map(BooleanCondition::not).toList());
  }

  IntervalPartition<A> and(IntervalPartition<A> other) {
    if (is(false) || other.is(true)) {
      return this;
    } else if (is(true) || other.is(false)) {
      return other;
    }
    List<IntervalBound> allCuts = new ArrayList<>();
    List<BooleanCondition<A>> allPieces = new ArrayList<>();
    allPieces.add(BooleanCondition.join(true, List.of(pieces.get(0), other.pieces.get(0))));
    int i = 0;
    int j = 0;
    while (i < cuts.size() || j < other.cuts.size()) {
      int order =
          i == cuts.size()
              ? 1
              : j == other.cuts.size() ? -1 : cuts.get(i).compareTo(other.cuts.get(j));
      IntervalBound cut = order <= 0 ? cuts.get(i) : other.cuts.get(j);
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
      BooleanCondition<A> piece =
          BooleanCondition.join(true, List.of(pieces.get(i), other.pieces.get(j)));
      if (!piece.equals(allPieces.get(allPieces.size() - 1))) {
        allCuts.add(cut);
        allPieces.add(piece);
      }
    }
    return new IntervalPartition<>(List.copyOf(allCuts), List.copyOf(allPieces));
  }

  /** Returns the condition on values of this measure. */
  BooleanCondition<A> at(BigDecimal measure) {
    int low = 0;
    int high = cuts.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      int order = measure.compareTo(cuts.get(middle).at());
      if (order > 0 || (order == 0 && !cuts.get(middle).after())) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return pieces.get(low);
  }

  /** Shows the visitor disjoint parts of the region, until it returns true. */
  boolean anyPart(Visitor<A> visitor, Budget budget) {
    for (int i = 0; i < pieces.size(); i++) {
      IntervalBound from = i == 0 ? null : cuts.get(i - 1);
      IntervalBound to = i == cuts.size() ? null : cuts.get(i);
      if (pieces
          .get(i)
          .anyCase(new LinkedHashMap<>(), atoms -> visitor.visit(from, to, atoms), budget)) {
        return true;
      }
    }
    return false;
  }
}
