package org.gsq.internal.check.witness;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/**
 * A graph that is cheap to change. Node 0 is a leaf; nodes that the root no longer reaches stay.
 */
final class MutableGraph {
  static final int LEAF = 0;

  record Edge(Constant label, int target, long times) {
    Edge to(int other) {
      return new Edge(label, other, times);
    }
  }

  final List<List<Edge>> nodes = new ArrayList<>(List.of(List.of()));
  int root;

  /** Copies what the root reaches, making one node of all that have the same edges. */
  static MutableGraph merged(DataGraph graph, Budget budget) {
    MutableGraph draft = new MutableGraph();
    Map<Set<Edge>, Integer> known = new HashMap<>(Map.of(Set.of(), LEAF));
    int[] copies = new int[graph.nodeCount()];
    Arrays.fill(copies, -1);
    int[] cursors = new int[graph.nodeCount()];
    IntArrayList path = IntArrayList.of(graph.root());
    while (!path.isEmpty()) {
      budget.tick();
      int node = path.topInt();
      if (cursors[node] < graph.degree(node)) {
        int target = graph.target(graph.firstEdge(node) + cursors[node]++);
        if (copies[target] < 0 && cursors[target] > 0) {
          // The target is on the path, and needs its number before its edges are known.
          copies[target] = draft.add(List.of());
        } else if (copies[target] < 0) {
          path.add(target);
        }
        continue;
      }
      path.popInt();
      List<Edge> edges =
          joined(
              graph
                  .edges(node)
                  .mapToObj(
                      edge ->
                          new Edge(
                              graph.label(edge), copies[graph.target(edge)], graph.times(edge)))
                  .toList());
      if (copies[node] >= 0) {
        draft.nodes.set(copies[node], edges);
        known.putIfAbsent(Set.copyOf(edges), copies[node]);
      } else {
        copies[node] = known.computeIfAbsent(Set.copyOf(edges), key -> draft.add(edges));
      }
    }
    draft.root = copies[graph.root()];
    return draft;
  }

  private static List<Edge> joined(List<Edge> edges) {
    Map<Edge, Long> times = new LinkedHashMap<>();
    edges.forEach(
        edge -> times.merge(new Edge(edge.label(), edge.target(), 1), edge.times(), Long::sum));
    return times.entrySet().stream()
        .map(e -> new Edge(e.getKey().label(), e.getKey().target(), e.getValue()))
        .toList();
  }

  int add(List<Edge> edges) {
    nodes.add(edges);
    return nodes.size() - 1;
  }

  /** Returns the nodes that the root reaches, nearest first. */
  IntArrayList reached() {
    BitSet seen = new BitSet();
    seen.set(root);
    IntArrayList order = IntArrayList.of(root);
    for (int i = 0; i < order.size(); i++) {
      for (Edge edge : nodes.get(order.getInt(i))) {
        if (!seen.get(edge.target())) {
          seen.set(edge.target());
          order.add(edge.target());
        }
      }
    }
    return order;
  }

  /** Returns the graph, with the root as node 0. */
  DataGraph build() {
    GraphBuilder builder = new GraphBuilder();
    int[] numbers = new int[nodes.size()];
    IntArrayList order = reached();
    order.forEach((int node) -> numbers[node] = builder.node());
    order.forEach(
        (int node) ->
            nodes
                .get(node)
                .forEach(
                    edge ->
                        builder.edge(
                            numbers[node], edge.label(), numbers[edge.target()], edge.times(), 0)));
    return builder.build(0);
  }

  /**
   * Returns the graph with every shared node copied, except where a cycle closes, or null if that
   * takes more than so many nodes.
   */
  @Nullable DataGraph unfolded(int limit) {
    GraphBuilder builder = new GraphBuilder();
    unfold(root, new HashMap<>(), builder, limit);
    return builder.nodeCount() > limit ? null : builder.build(0);
  }

  private int unfold(int node, Map<Integer, Integer> path, GraphBuilder builder, int limit) {
    int copy = builder.node();
    path.put(node, copy);
    for (Edge edge : nodes.get(node)) {
      Integer above = path.get(edge.target());
      if (builder.nodeCount() <= limit) {
        builder.edge(
            copy,
            edge.label(),
            above != null ? above : unfold(edge.target(), path, builder, limit),
            edge.times(),
            0);
      }
    }
    path.remove(node);
    return copy;
  }
}
