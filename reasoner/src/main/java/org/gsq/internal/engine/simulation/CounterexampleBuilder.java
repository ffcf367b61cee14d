package org.gsq.internal.engine.simulation;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.engine.simulation.Subs.Need;
import org.gsq.internal.engine.simulation.Subs.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Builds a candidate counterexample from the reasons for which pairs were removed. It is a true one
 * when the wider schema is deterministic. Where a target has failed against several partners, the
 * nodes that show each failure are merged, which is right when there are no constraints; or just
 * one of them is tried.
 */
final class CounterexampleBuilder {
  /** The value of {@code pick} that merges all failures. */
  static final int MERGE = -1;

  private final GraphBuilder builder = new GraphBuilder();
  private final Map<Object, Integer> nodes = new HashMap<>();
  private final Deque<Runnable> work = new ArrayDeque<>();
  private final int pick;

  private CounterexampleBuilder(int pick) {
    this.pick = pick;
  }

  static DataGraph against(Need need, int pick) {
    CounterexampleBuilder examples = new CounterexampleBuilder(pick);
    int root = examples.nodeFor(need);
    while (!examples.work.isEmpty()) {
      examples.work.remove().run();
    }
    return examples.builder.buildWitness(root);
  }

  private int nodeFor(Need need) {
    if (need.failed.isEmpty()) {
      return nodeFor(need.target);
    }
    List<Pair> pairs =
        pick == MERGE ? need.failed : List.of(need.failed.get(pick % need.failed.size()));
    return node(
        pairs,
        node ->
            pairs.forEach(
                pair ->
                    addEdges(
                        node,
                        requireNonNull(pair.edgeCounts),
                        requireNonNull(pair.counts),
                        pair.unmet)));
  }

  private int nodeFor(Shape shape) {
    return node(
        shape,
        node ->
            addEdges(node, requireNonNull(shape.edgeCounts), requireNonNull(shape.example), null));
  }

  private int node(Object key, IntConsumer filler) {
    return nodes.computeIfAbsent(
        key,
        unused -> {
          int node = builder.node();
          work.add(() -> filler.accept(node));
          return node;
        });
  }

  private void addEdges(
      int node, EdgeCountConstraints edgeCounts, LongList counts, @Nullable Need unmet) {
    for (int i = 0; i < counts.size(); i++) {
      EdgeCountConstraints.Kind kind = edgeCounts.kinds().get(i);
      long count = counts.getLong(i);
      if (unmet != null && unmet.kind == i) {
        builder.edge(node, kind.labels().requireExample(), nodeFor(unmet), 1, 0);
        count--;
      }
      if (count > 0) {
        Shape smallest =
            Collections.min(
                kind.consistentTargets(),
                Comparator.comparingLong(
                    shape ->
                        requireNonNull(shape.example).longStream().filter(n -> n > 0).count()));
        builder.edge(node, kind.labels().requireExample(), nodeFor(smallest), count, 0);
      }
    }
  }
}
