package org.gsq.transform.internal.range;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.UnionFind;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.service.algebra.Vertex;

/**
 * A source in the making: nodes with their schema nodes, and edges. Node 0 is the root. What the
 * schema requires is added only to the finished graph.
 */
final class SourceDraft {
  private static final int MAX_FILLED = 100_000;

  record Edge(int from, Constant label, int to) {}

  /** An edge that a schema node admits. */
  record Offer(LabelSet labels, Vertex target) {}

  final List<Vertex> types = new ArrayList<>();
  final List<Edge> edges = new ArrayList<>();

  SourceDraft(Vertex root) {
    types.add(root);
  }

  SourceDraft copy() {
    SourceDraft copy = new SourceDraft(types.get(0));
    copy.types.addAll(types.subList(1, types.size()));
    copy.edges.addAll(edges);
    return copy;
  }

  /** Adds an edge to a new node, and returns that. */
  int grow(int from, Constant label, Vertex type) {
    types.add(type);
    edges.add(new Edge(from, label, types.size() - 1));
    return types.size() - 1;
  }

  /**
   * Makes one node of each of some pairs, and of the targets of edges with one label that pass a
   * test.
   */
  void merge(List<List<Integer>> pairs, Predicate<Edge> single) {
    UnionFind merged = new UnionFind(types.size());
    pairs.forEach(pair -> merged.union(pair.get(0), pair.get(1)));
    for (boolean changed = true; changed; ) {
      Budget.current().tick();
      changed = false;
      Map<List<Object>, Integer> first = new HashMap<>();
      for (Edge edge : edges) {
        if (single.test(edge)) {
          int other =
              first.computeIfAbsent(
                  List.of(merged.find(edge.from()), edge.label()), key -> edge.to());
          changed |= merged.find(other) != merged.find(edge.to());
          merged.union(other, edge.to());
        }
      }
    }
    List<Edge> rest =
        edges.stream()
            .map(edge -> new Edge(merged.find(edge.from()), edge.label(), merged.find(edge.to())))
            .distinct()
            .toList();
    edges.clear();
    edges.addAll(rest);
  }

  /** Tells whether the schema allows at most one edge like this one. */
  boolean isSingle(Edge edge) {
    return types.get(edge.from()).ranges.stream()
        .anyMatch(range -> range.max() <= 1 && range.labels().set().contains(edge.label()));
  }

  /** Returns the nodes that the root reaches. */
  List<Integer> reached() {
    Map<Integer, List<Edge>> bySource = bySource();
    return Components.reach(
        List.of(0), node -> bySource.getOrDefault(node, List.of()).stream().map(Edge::to).toList());
  }

  private Map<Integer, List<Edge>> bySource() {
    return edges.stream().collect(Collectors.groupingBy(Edge::from));
  }

  /**
   * Returns what the root reaches, with the edges that the schema requires.
   *
   * @param filler gives the edge to add for a lower bound of a schema node
   * @param document whether keys must differ, and a node with indexes must be an array
   */
  DataGraph finish(BiFunction<Vertex, Vertex.Range, Optional<Offer>> filler, boolean document) {
    Map<Integer, List<Edge>> bySource = bySource();
    GraphBuilder builder = new GraphBuilder();
    Map<Object, Integer> copies = new HashMap<>();
    List<Object> order = new ArrayList<>();
    Function<Object, Integer> copy =
        node ->
            copies.computeIfAbsent(
                node,
                key -> {
                  order.add(key);
                  return builder.node();
                });
    for (int from = copy.apply(0); from < order.size(); from++) {
      Object node = order.get(from);
      Vertex type = node instanceof Integer number ? types.get(number) : (Vertex) node;
      List<Constant> labels = new ArrayList<>();
      List<Object> targets = new ArrayList<>();
      for (Edge edge :
          node instanceof Integer number
              ? bySource.getOrDefault(number, List.of())
              : List.<Edge>of()) {
        labels.add(edge.label());
        targets.add(edge.to());
      }
      for (Vertex.Range range : type.ranges) {
        long missing =
            Math.min(
                MAX_FILLED,
                range.min() - labels.stream().filter(range.labels().set()::contains).count());
        Offer offer = missing > 0 ? filler.apply(type, range).orElse(null) : null;
        List<Constant> more =
            offer == null
                ? List.of()
                : offer
                    .labels()
                    .minus(LabelSet.of(document ? labels : List.of()))
                    .sample(document ? (int) missing : 1, Budget.current())
                    .members();
        for (int i = 0; offer != null && !more.isEmpty() && i < missing; i++) {
          labels.add(more.get(i % more.size()));
          targets.add(offer.target());
        }
      }
      if (document
          && !labels.contains(Constant.ARRAY)
          && labels.stream().anyMatch(LabelSet.INDEXES::contains)) {
        labels.add(Constant.ARRAY);
        targets.add(Vertex.LEAF);
      }
      for (int i = 0; i < labels.size(); i++) {
        builder.edge(from, labels.get(i), copy.apply(targets.get(i)), 1, 0);
      }
    }
    return builder.buildWitness(0);
  }
}
