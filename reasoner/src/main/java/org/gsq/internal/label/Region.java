package org.gsq.internal.label;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gsq.internal.util.Budget;
import org.jspecify.annotations.Nullable;

/**
 * A set of values that have a measure: numbers, or texts with their length. The line is cut into
 * pieces, each with its own condition. Cuts ascend, and neighbouring conditions differ.
 */
record Region<A>(List<Cut> cuts, List<Condition<A>> pieces) {
  /** Receives an interval, unbounded where a cut is null, and one case of its condition. */
  interface Visitor<A> {
    boolean visit(@Nullable Cut from, @Nullable Cut to, Map<A, Boolean> atoms);
  }

  static <A> Region<A> constant(boolean full) {
    return where(Condition.constant(full));
  }

  static <A> Region<A> where(Condition<A> condition) {
    return new Region<>(List.of(), List.of(condition));
  }

  static <A> Region<A> above(Cut cut) {
    return new Region<>(List.of(cut), List.of(Condition.constant(false), Condition.constant(true)));
  }

  boolean is(boolean full) {
    return cuts.isEmpty() && pieces.get(0).is(full);
  }

  Region<A> not() {
    return new Region<>(cuts, pieces.stream().map(Condition::not).toList());
  }

  Region<A> and(Region<A> other) {
    if (is(false) || other.is(true)) {
      return this;
    } else if (is(true) || other.is(false)) {
      return other;
    }
    List<Cut> allCuts = new ArrayList<>();
    List<Condition<A>> allPieces = new ArrayList<>();
    allPieces.add(Condition.join(true, List.of(pieces.get(0), other.pieces.get(0))));
    int i = 0;
    int j = 0;
    while (i < cuts.size() || j < other.cuts.size()) {
      int order =
          i == cuts.size()
              ? 1
              : j == other.cuts.size() ? -1 : cuts.get(i).compareTo(other.cuts.get(j));
      Cut cut = order <= 0 ? cuts.get(i) : other.cuts.get(j);
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
      Condition<A> piece = Condition.join(true, List.of(pieces.get(i), other.pieces.get(j)));
      if (!piece.equals(allPieces.get(allPieces.size() - 1))) {
        allCuts.add(cut);
        allPieces.add(piece);
      }
    }
    return new Region<>(List.copyOf(allCuts), List.copyOf(allPieces));
  }

  /** Returns the condition on values of this measure. */
  Condition<A> at(BigDecimal measure) {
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
      Cut from = i == 0 ? null : cuts.get(i - 1);
      Cut to = i == cuts.size() ? null : cuts.get(i);
      if (pieces
          .get(i)
          .anyCase(new LinkedHashMap<>(), atoms -> visitor.visit(from, to, atoms), budget)) {
        return true;
      }
    }
    return false;
  }
}
