package org.gsq.internal.service.algebra;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Limits;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.engine.game.arithmetic.Bound;
import org.gsq.internal.engine.game.arithmetic.IntegerSumSolver;
import org.gsq.internal.engine.game.arithmetic.Solution;

/** Chooses which edges of one node to keep. */
final class EdgeChoice {
  private final List<Vertex.Range> ranges;
  private final long[] available;

  /** For each edge, the ranges that count it. */
  private final List<IntList> counting = new ArrayList<>();

  private EdgeChoice(List<Constant> labels, long[] available, List<Vertex.Range> ranges) {
    this.ranges = ranges;
    this.available = available;
    labels.forEach(
        label ->
            counting.add(
                IntArrayList.toList(
                    IntStream.range(0, ranges.size())
                        .filter(i -> ranges.get(i).labels().set().contains(label)))));
  }

  /**
   * Returns how often to keep each edge: as often as the upper bounds allow, earlier ones first. If
   * that misses a lower bound, and edges {@code mayBeSkipped}, any choice that meets all bounds
   * goes first.
   */
  static long[] within(
      List<Constant> labels, long[] available, List<Vertex.Range> ranges, boolean mayBeSkipped) {
    if (ranges.isEmpty()) {
      return available;
    }
    EdgeChoice choice = new EdgeChoice(labels, available, ranges);
    long[] first = choice.fill(new long[available.length]);
    long[] sums = choice.sums(first);
    return !mayBeSkipped
            || IntStream.range(0, sums.length).allMatch(i -> sums[i] >= ranges.get(i).min())
        ? first
        : choice.needed().map(choice::fill).orElse(first);
  }

  private long[] sums(long[] kept) {
    long[] sums = new long[ranges.size()];
    for (int edge = 0; edge < kept.length; edge++) {
      for (int range : counting.get(edge)) {
        sums[range] += kept[edge];
      }
    }
    return sums;
  }

  private long[] fill(long[] kept) {
    long[] sums = sums(kept);
    for (int edge = 0; edge < kept.length; edge++) {
      long more =
          counting
              .get(edge)
              .intStream()
              .mapToLong(range -> ranges.get(range).max() - sums[range])
              .reduce(available[edge] - kept[edge], Math::min);
      kept[edge] += more;
      counting.get(edge).forEach((int range) -> sums[range] += more);
    }
    return kept;
  }

  /** Edges that the same ranges count are one variable. */
  private Optional<long[]> needed() {
    List<IntList> kinds = counting.stream().distinct().toList();
    long[] supply = new long[kinds.size()];
    for (int edge = 0; edge < available.length; edge++) {
      supply[kinds.indexOf(counting.get(edge))] += available[edge];
    }
    List<Bound> bounds = new ArrayList<>();
    for (int kind = 0; kind < supply.length; kind++) {
      bounds.add(new Bound(IntList.of(kind), false, Math.min(Limits.COUNT, supply[kind])));
    }
    for (int i = 0; i < ranges.size(); i++) {
      int range = i;
      IntList counted =
          IntArrayList.toList(
              IntStream.range(0, supply.length).filter(kind -> kinds.get(kind).contains(range)));
      if (counted.isEmpty()) {
        continue;
      }
      bounds.add(new Bound(counted, true, ranges.get(i).min()));
      if (ranges.get(i).max() != Vertex.UNBOUNDED) {
        bounds.add(new Bound(counted, false, ranges.get(i).max()));
      }
    }
    if (!(IntegerSumSolver.solve(supply.length, bounds, Budget.current())
        instanceof Solution.Found found)) {
      return Optional.empty();
    }
    long[] wanted = found.values().toLongArray();
    long[] kept = new long[available.length];
    for (int edge = 0; edge < kept.length; edge++) {
      int kind = kinds.indexOf(counting.get(edge));
      kept[edge] = Math.min(available[edge], wanted[kind]);
      wanted[kind] -= kept[edge];
    }
    return Optional.of(kept);
  }

  /** Returns the labels of a node with its indexes counted anew from 0, if it is an array. */
  static List<Constant> closedUp(List<Constant> labels) {
    if (!labels.contains(Constant.ARRAY)) {
      return labels;
    }
    long[] positions =
        labels.stream()
            .filter(label -> label.kind() == Constant.Kind.INDEX)
            .mapToLong(Constant::position)
            .sorted()
            .distinct()
            .toArray();
    return labels.stream()
        .map(
            label ->
                label.kind() == Constant.Kind.INDEX
                    ? Constant.index(Arrays.binarySearch(positions, label.position()))
                    : label)
        .toList();
  }
}
