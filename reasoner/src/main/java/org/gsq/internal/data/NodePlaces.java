package org.gsq.internal.data;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.data.label.Constant;

/**
 * Tells the nodes of a graph apart for a reader: by an identifier, or by a position. It is safe to
 * share.
 */
public final class NodePlaces {
  private static final Constant ID = Constant.symbol("@id");

  private final DataGraph graph;

  /**
   * For each node, the node before it on a shortest way from the root in the high half, and the
   * edge in the low half.
   */
  private final Lazy<long[]> ways = new Lazy<>(this::findWays);

  /**
   * By node: for each edge, which of those with its label it is, from 1; or 0 if it is the only
   * one.
   */
  private final Map<Integer, int[]> ordinals = new ConcurrentHashMap<>();

  public NodePlaces(DataGraph graph) {
    this.graph = graph;
  }

  /**
   * Returns the node's identifier in its file, such as {@code &4}, or else the IRI on its
   * {@code @id} edge.
   */
  public Optional<String> id(int node) {
    return Optional.ofNullable(graph.name(node))
        .or(
            () ->
                graph
                    .edges(node)
                    .filter(edge -> graph.label(edge).equals(ID))
                    .mapToObj(edge -> graph.value(graph.target(edge)))
                    .filter(value -> value != null && value.kind() == Constant.Kind.STRING)
                    .map(Constant::text)
                    .findFirst());
  }

  /**
   * Returns a shortest path to the node, as in {@code /paper#2/title}: the title of the second
   * paper.
   */
  public String position(int node) {
    Deque<String> steps = new ArrayDeque<>();
    for (int at = node; at != graph.root(); at = (int) (ways.get()[at] >> 32)) {
      steps.push(step((int) (ways.get()[at] >> 32), (int) ways.get()[at]));
    }
    return "/" + String.join("/", steps);
  }

  /** Returns the position of the end of an edge, by way of that edge. */
  public String positionBehind(int source, int edge) {
    return (source == graph.root() ? "" : position(source)) + "/" + step(source, edge);
  }

  private String step(int source, int edge) {
    int ordinal =
        graph.degree(source) == 1
            ? 0
            : ordinals.computeIfAbsent(source, this::number)[edge - graph.firstEdge(source)];
    return graph.label(edge) + (ordinal == 0 ? "" : "#" + ordinal);
  }

  private int[] number(int node) {
    Map<Constant, Integer> counts = new HashMap<>();
    int[] numbers =
        graph.edges(node).map(edge -> counts.merge(graph.label(edge), 1, Integer::sum)).toArray();
    Arrays.setAll(
        numbers,
        i -> counts.getOrDefault(graph.label(graph.firstEdge(node) + i), 1) == 1 ? 0 : numbers[i]);
    return numbers;
  }

  private long[] findWays() {
    long[] found = new long[graph.nodeCount()];
    BitSet seen = new BitSet();
    seen.set(graph.root());
    IntArrayList order = IntArrayList.of(graph.root());
    for (int i = 0; i < order.size(); i++) {
      int node = order.getInt(i);
      for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
        if (!seen.get(graph.target(edge))) {
          seen.set(graph.target(edge));
          order.add(graph.target(edge));
          found[graph.target(edge)] = (long) node << 32 | edge;
        }
      }
    }
    return found;
  }
}
