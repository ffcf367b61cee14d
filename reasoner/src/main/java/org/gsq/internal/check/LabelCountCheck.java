package org.gsq.internal.check;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.List;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * Bounds on how many edges carry certain labels. Many of them are checked together, in one pass
 * over a node's edges.
 */
final class LabelCountCheck {
  private static final int INDEXED = 4;

  /** A bound is met, or if it is an upper one broken, once {@code need} edges have its labels. */
  private record Bound(int number, LabelSet labels, boolean lower, long need, boolean noSymbols) {}

  private final Bound[] bounds;
  private final @Nullable LabelIndex<Bound> index;
  private final int lowerBounds;

  LabelCountCheck(List<Formula> formulas) {
    bounds = new Bound[formulas.size()];
    int lowers = 0;
    for (int i = 0; i < bounds.length; i++) {
      Formula formula = formulas.get(i);
      boolean lower = formula.kind() == Formula.Kind.AT_LEAST;
      bounds[i] =
          new Bound(
              i,
              formula.counted(),
              lower,
              formula.count() + (lower ? 0 : 1),
              formula.counted().hasNone(Constant.Kind.SYMBOL));
      lowers += lower ? 1 : 0;
    }
    index = bounds.length < INDEXED ? null : new LabelIndex<>(List.of(bounds), Bound::labels);
    lowerBounds = lowers;
  }

  boolean hold(DataGraph graph, int node) {
    int first = graph.firstEdge(node);
    int end = graph.endEdge(node);
    if (index != null) {
      return hold(index, graph, first, end);
    } else if (end == first + 1) {
      return holdForOne(graph.label(first), graph.times(first));
    }
    boolean object =
        first < end && graph.isKnownDocument() && graph.label(first).kind() == Constant.Kind.SYMBOL;
    for (Bound bound : bounds) {
      long need = bound.need;
      for (int edge = object && bound.noSymbols ? end : first; edge < end && need > 0; edge++) {
        need -= bound.labels.contains(graph.label(edge)) ? graph.times(edge) : 0;
      }
      if ((need <= 0) != bound.lower) {
        return false;
      }
    }
    return true;
  }

  private boolean holdForOne(Constant label, long times) {
    for (Bound bound : bounds) {
      if ((times >= bound.need && bound.labels.contains(label)) != bound.lower) {
        return false;
      }
    }
    return true;
  }

  private boolean hold(LabelIndex<Bound> byLabel, DataGraph graph, int first, int end) {
    // The usual bound needs one edge, and has a bit. A tally for each would cost more than a node.
    long seen = 0;
    Int2LongOpenHashMap tallies = null;
    int met = 0;
    for (int edge = first; edge < end; edge++) {
      List<Bound> touched = byLabel.at(graph.label(edge));
      for (int i = 0; i < touched.size(); i++) {
        Bound bound = touched.get(i);
        long before;
        if (bound.need == 1 && bound.number < Long.SIZE) {
          before = (seen >>> bound.number) & 1;
          seen |= 1L << bound.number;
        } else {
          tallies =
              tallies == null
                  ? new Int2LongOpenHashMap(Math.min(end - first, bounds.length))
                  : tallies;
          before = tallies.addTo(bound.number, graph.times(edge));
        }
        if (before < bound.need && before + graph.times(edge) >= bound.need) {
          if (!bound.lower) {
            return false;
          }
          met++;
        }
      }
    }
    return met == lowerBounds;
  }
}
