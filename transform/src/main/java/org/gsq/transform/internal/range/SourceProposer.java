package org.gsq.transform.internal.range;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.UnionFind;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.service.algebra.Vertex;
import org.gsq.transform.internal.range.RangeNode.Slot;
import org.jspecify.annotations.Nullable;

/**
 * Proposes sources for a view, from the proof that it is in the range: each variable that the proof
 * binds is an edge of the source. The proposals differ in which edges with one label they take for
 * the same. None is certain.
 */
final class SourceProposer {
  private static final int MAX_RANDOM_EDGES = 24;

  private record Made(int from, Constant label, int to) {}

  private record Visit(
      RangeSimulation.State state, RangeNode rangeNode, Map<Object, Integer> places) {}

  private final List<Vertex> types = new ArrayList<>();
  private final List<Made> edges = new ArrayList<>();
  private final List<List<Integer>> same = new ArrayList<>();
  private final Map<RangeSimulation.State, Map<Object, Integer>> visited = new HashMap<>();
  private final Deque<Visit> work = new ArrayDeque<>();

  SourceProposer(Vertex schema, RangeNode range, RangeSimulation.State proof) {
    int root = node(schema);
    work.add(new Visit(proof, range, enter(range, new HashMap<>(Map.of(RangeNode.SOURCE, root)))));
    while (!work.isEmpty()) {
      follow(work.remove());
    }
  }

  /** Sketches a small source at random, with labels from each set that the range tells apart. */
  SourceProposer(Vertex schema, Map<Vertex, List<RangeNode.Each>> choices, Random random) {
    int unused = node(schema);
    int size = 2 + random.nextInt(MAX_RANDOM_EDGES);
    for (int attempt = 0; attempt < size; attempt++) {
      int from = random.nextInt(types.size());
      List<RangeNode.Each> arcs = choices.getOrDefault(types.get(from), List.of());
      if (!arcs.isEmpty()) {
        RangeNode.Each arc = arcs.get(random.nextInt(arcs.size()));
        arc.label()
            .labels
            .set()
            .example(Budget.current())
            .ifPresent(label -> edges.add(new Made(from, label, node(arc.below()))));
      }
    }
  }

  private int node(Vertex type) {
    types.add(type);
    return types.size() - 1;
  }

  private static Map<Object, Integer> enter(RangeNode rangeNode, Map<Object, Integer> places) {
    RangeNode.Move move = rangeNode.move;
    if (move != null) {
      places.compute(move.recursion(), (key, old) -> places.get(move.place()));
    }
    return places;
  }

  private void follow(Visit visit) {
    Budget.current().tick();
    Map<Object, Integer> before = visited.putIfAbsent(visit.state(), visit.places());
    Object recursion = visit.rangeNode().move != null ? visit.rangeNode().move.recursion() : null;
    if (before != null) {
      // The view comes back to a node, so the source does too.
      if (before.containsKey(recursion) && visit.places().containsKey(recursion)) {
        same.add(
            List.of(
                requireNonNull(before.get(recursion)),
                requireNonNull(visit.places().get(recursion))));
      }
      return;
    }
    for (RangeSimulation.Demand demand : visit.state().demands) {
      RangeSimulation.Reply reply =
          demand.replies.stream()
              .filter(option -> option.next().failure == 0)
              .findFirst()
              .orElseThrow();
      Map<Object, Integer> places = new HashMap<>(visit.places());
      RangeNode at = visit.rangeNode();
      for (RangeNode.Item item : reply.option().way()) {
        if (item instanceof RangeNode.Each each) {
          bind(
              each,
              places.get(at.recursion),
              reply.values().getOrDefault(each.label(), each.label()),
              places);
        }
        at = item.target();
        enter(at, places);
      }
      work.add(new Visit(reply.next(), at, places));
    }
  }

  private void bind(
      RangeNode.Each each, @Nullable Integer parent, Slot value, Map<Object, Integer> places) {
    Optional<Constant> label = value.labels.set().example(Budget.current());
    places.remove(each.label());
    if (parent != null && label.isPresent()) {
      int child = node(each.below());
      edges.add(new Made(parent, label.get(), child));
      places.put(each.label(), child);
    }
  }

  /**
   * Edges with one label are merged where the schema allows only one, or with {@code always}
   * everywhere.
   */
  DataGraph propose(boolean always) {
    UnionFind merged = new UnionFind(types.size());
    same.forEach(pair -> merged.union(pair.get(0), pair.get(1)));
    for (boolean changed = true; changed; ) {
      Budget.current().check();
      changed = false;
      Map<List<Object>, Integer> first = new HashMap<>();
      for (Made edge : edges) {
        if (always
            || types.get(edge.from()).ranges.stream()
                .anyMatch(
                    range -> range.max() <= 1 && range.labels().set().contains(edge.label()))) {
          int other =
              first.computeIfAbsent(
                  List.of(merged.find(edge.from()), edge.label()), key -> edge.to());
          changed |= merged.find(other) != merged.find(edge.to());
          merged.union(other, edge.to());
        }
      }
    }
    return complete(
        edges.stream()
            .map(edge -> new Made(merged.find(edge.from()), edge.label(), merged.find(edge.to())))
            .distinct()
            .collect(Collectors.groupingBy(Made::from)),
        merged.find(0));
  }

  /** Copies what the root reaches, and adds the edges that the schema requires. */
  private DataGraph complete(Map<Integer, List<Made>> bySource, int root) {
    GraphBuilder builder = new GraphBuilder();
    Map<Object, Integer> copies = new HashMap<>();
    Deque<Object> open = new ArrayDeque<>();
    ToIntFunction<Object> copy =
        node ->
            copies.computeIfAbsent(
                node,
                key -> {
                  open.add(key);
                  return builder.node();
                });
    int result = copy.applyAsInt(root);
    while (!open.isEmpty()) {
      Object node = open.remove();
      int from = copy.applyAsInt(node);
      Vertex type = node instanceof Integer number ? types.get(number) : (Vertex) node;
      List<Constant> labels = new ArrayList<>();
      for (Made edge :
          node instanceof Integer number
              ? bySource.getOrDefault(number, List.of())
              : List.<Made>of()) {
        labels.add(edge.label());
        builder.edge(from, edge.label(), copy.applyAsInt(edge.to()), 1, 0);
      }
      for (Vertex.Range range : type.ranges) {
        long missing = range.min() - labels.stream().filter(range.labels().set()::contains).count();
        type.arcs.stream()
            .filter(arc -> missing > 0 && arc.labels().meets(range.labels()))
            .findFirst()
            .ifPresent(
                arc ->
                    arc.labels()
                        .and(range.labels())
                        .set()
                        .example(Budget.current())
                        .ifPresent(
                            label -> {
                              labels.add(label);
                              builder.edge(from, label, copy.applyAsInt(arc.target()), missing, 0);
                            }));
      }
    }
    return builder.buildWitness(result);
  }
}
