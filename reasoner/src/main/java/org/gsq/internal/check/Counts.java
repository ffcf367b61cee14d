package org.gsq.internal.check;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.gsq.internal.formula.Formula;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.label.LabelIndex;
import org.gsq.internal.label.LabelSet;
import org.jspecify.annotations.Nullable;

/** Bounds on how many edges carry certain labels, all checked in one pass over a node's edges. */
final class Counts {
  private static final int INDEXED = 4;

  private record Bound(int number, LabelSet labels, boolean lower, long count) {}

  private final List<Bound> bounds = new ArrayList<>();
  private final @Nullable LabelIndex<Bound> index;
  private final long lowerBounds;

  Counts(List<Formula> formulas) {
    for (Formula formula : formulas) {
      bounds.add(
          new Bound(
              bounds.size(),
              formula.counted(),
              formula.kind() == Formula.Kind.AT_LEAST,
              formula.count()));
    }
    index = bounds.size() < INDEXED ? null : new LabelIndex<>(bounds, Bound::labels);
    lowerBounds = bounds.stream().filter(Bound::lower).count();
  }

  boolean hold(DataGraph graph, int node) {
    if (index == null) {
      for (int i = 0; i < bounds.size(); i++) {
        if (!holds(bounds.get(i), graph, node)) {
          return false;
        }
      }
      return true;
    }
    Int2LongOpenHashMap tallies = new Int2LongOpenHashMap();
    long met = 0;
    for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
      for (Bound bound : index.at(graph.label(edge))) {
        long before = tallies.addTo(bound.number(), graph.times(edge));
        long after = before + graph.times(edge);
        if (!bound.lower() && after > bound.count()) {
          return false;
        }
        met += bound.lower() && before < bound.count() && after >= bound.count() ? 1 : 0;
      }
    }
    return met == lowerBounds;
  }

  private static boolean holds(Bound bound, DataGraph graph, int node) {
    long need = bound.lower() ? bound.count() : bound.count() + 1;
    for (int edge = graph.firstEdge(node); edge < graph.endEdge(node) && need > 0; edge++) {
      need -= bound.labels().contains(graph.label(edge)) ? graph.times(edge) : 0;
    }
    return (need <= 0) == bound.lower();
  }
}
