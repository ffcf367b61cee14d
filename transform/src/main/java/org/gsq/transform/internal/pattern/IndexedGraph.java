package org.gsq.transform.internal.pattern;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.NodePlaces;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/**
 * A graph with indexes: edges by target and by label, and a shortest path to each node. It leaves
 * out what the root does not reach. Each edge to the graph's common leaf gets a leaf of its own, so
 * that no join is made on it.
 */
public final class IndexedGraph {
  /** For each key, its edges are those from {@code starts[key]} up to {@code starts[key + 1]}. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Buckets(int[] starts, int[] edges) {}

  final DataGraph graph;
  final int[] sources;
  final int[] targets;
  final int[] labelIds;
  final List<Constant> labels = new ArrayList<>();
  final BitSet reachable = new BitSet();
  final Lazy<Buckets> byTarget;
  final Lazy<Buckets> byLabel;
  final int nodeCount;
  private final Object2IntOpenHashMap<Constant> ids = new Object2IntOpenHashMap<>();
  private final int[] parents;
  private final NodePlaces places;

  public IndexedGraph(DataGraph graph) {
    this.graph = graph;
    places = new NodePlaces(graph);
    sources = new int[graph.edgeCount()];
    targets = new int[sources.length];
    labelIds = new int[sources.length];
    ids.defaultReturnValue(-1);
    int nodes = graph.nodeCount();
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
        sources[edge] = node;
        targets[edge] = graph.target(edge) == graph.commonLeaf() ? nodes++ : graph.target(edge);
        if (ids.putIfAbsent(graph.label(edge), labels.size()) < 0) {
          labels.add(graph.label(edge));
        }
        labelIds[edge] = ids.getInt(graph.label(edge));
      }
    }
    nodeCount = nodes;
    parents = new int[nodes];
    IntArrayList queue = IntArrayList.of(graph.root());
    reachable.set(graph.root());
    for (int i = 0; i < queue.size(); i++) {
      int node = original(queue.getInt(i));
      for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
        if (!reachable.get(targets[edge])) {
          reachable.set(targets[edge]);
          parents[targets[edge]] = edge;
          queue.add(targets[edge]);
        }
      }
    }
    byTarget = new Lazy<>(() -> buckets(targets, nodeCount));
    byLabel = new Lazy<>(() -> buckets(labelIds, labels.size()));
  }

  private Buckets buckets(int[] keys, int count) {
    int[] live =
        IntStream.range(0, keys.length).filter(edge -> reachable.get(sources[edge])).toArray();
    int[] starts = new int[count + 1];
    Arrays.stream(live).forEach(edge -> starts[keys[edge]]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] edges = new int[live.length];
    for (int i = live.length - 1; i >= 0; i--) {
      edges[--starts[keys[live[i]]]] = live[i];
    }
    return new Buckets(starts, edges);
  }

  /** Returns the node of the graph that a node here stands for. */
  public int original(int node) {
    return node < graph.nodeCount() ? node : graph.commonLeaf();
  }

  /** Returns the number of a label, or -1 if no edge has it. */
  int id(Constant label) {
    return ids.getInt(label);
  }

  /** Returns the number of a node's value, or -1 if it has none. */
  int valueId(int node) {
    int edge = graph.literalEdge(original(node));
    return edge < 0 ? -1 : labelIds[edge];
  }

  public @Nullable Constant value(int node) {
    int id = valueId(node);
    return id < 0 ? null : labels.get(id);
  }

  public int line(int node) {
    return node < graph.nodeCount() ? graph.nodeLine(node) : graph.edgeLine(parents[node]);
  }

  public Optional<String> identifier(int node) {
    return places.id(original(node));
  }

  public String position(int node) {
    return node < graph.nodeCount()
        ? places.position(node)
        : places.positionBehind(sources[parents[node]], parents[node]);
  }

  public List<Constant> path(int node) {
    List<Constant> path = new ArrayList<>();
    for (int at = node; at != graph.root(); at = sources[parents[at]]) {
      path.add(graph.label(parents[at]));
    }
    Collections.reverse(path);
    return path;
  }

  /** Gives the action the edges that leave a node, or that enter it, until it returns true. */
  boolean anyEdge(int node, boolean entering, IntPredicate action) {
    if (entering) {
      return any(byTarget.get(), node, action);
    }
    for (int edge = graph.firstEdge(original(node)), end = graph.endEdge(original(node));
        edge < end;
        edge++) {
      if (action.test(edge)) {
        return true;
      }
    }
    return false;
  }

  static boolean any(Buckets buckets, int key, IntPredicate action) {
    for (int i = buckets.starts()[key]; i < buckets.starts()[key + 1]; i++) {
      if (action.test(buckets.edges()[i])) {
        return true;
      }
    }
    return false;
  }

  /** Returns the edges that carry one of some labels. */
  IntStream edgesWith(Collection<Constant> wanted) {
    Buckets index = byLabel.get();
    return wanted.stream()
        .mapToInt(this::id)
        .filter(id -> id >= 0)
        .flatMap(id -> Arrays.stream(index.edges(), index.starts()[id], index.starts()[id + 1]));
  }
}
