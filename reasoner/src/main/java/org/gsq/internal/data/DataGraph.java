package org.gsq.internal.data;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/**
 * An immutable graph. Nodes and edges are numbers from 0; the edges of node v are those from {@code
 * firstEdge(v)} up to {@code endEdge(v)}, in the order in which they were added. An edge may stand
 * for many parallel ones, and the edges of one node together stand for at most {@code
 * Long.MAX_VALUE}.
 */
public final class DataGraph {
  /** The labels that a value may have beside its scalar, and still be a literal. */
  public static final List<Constant> BESIDE_LITERALS =
      List.of(Constant.symbol("@language"), Constant.symbol("@type"));

  private final int root;
  private final int[] firstEdge;
  private final int[] targets;
  private final Constant[] labels;
  private final long @Nullable [] times;
  private final int[] nodeLines;
  private final int[] edgeLines;
  private final boolean knownDocument;
  private final boolean knownTree;
  private final int commonLeaf;
  private final @Nullable Object attachment;
  private final @Nullable IntFunction<@Nullable String> names;

  /** The line of all that has none of its own. */
  private final int commonLine;

  DataGraph(
      int root,
      int[] firstEdge,
      int[] targets,
      Constant[] labels,
      long @Nullable [] times,
      int[] nodeLines,
      int[] edgeLines,
      boolean knownDocument,
      boolean knownTree,
      int commonLeaf,
      int commonLine,
      @Nullable IntFunction<@Nullable String> names,
      @Nullable Object attachment) {
    this.attachment = attachment;
    this.names = names;
    this.commonLine = commonLine;
    this.commonLeaf = commonLeaf;
    this.knownDocument = knownDocument;
    this.knownTree = knownTree;
    this.root = root;
    this.firstEdge = firstEdge;
    this.targets = targets;
    this.labels = labels;
    this.times = times;
    this.nodeLines = nodeLines;
    this.edgeLines = edgeLines;
  }

  /**
   * Tells whether the graph was read as a tree of objects, arrays and values, and so needs no test
   * of its shape.
   */
  public boolean isKnownDocument() {
    return knownDocument;
  }

  /** Tells whether the graph is known to be a document in which no part but the leaf is shared. */
  public boolean isKnownTree() {
    return knownTree;
  }

  /** Returns the node that stands for all the leaves that have no identity of their own, or -1. */
  public int commonLeaf() {
    return commonLeaf;
  }

  /**
   * Returns the edge with the scalar of a value that has at most a language or a type beside it, or
   * -1.
   */
  public int literalEdge(int node) {
    int found = -1;
    for (int edge = firstEdge(node); edge < endEdge(node); edge++) {
      Constant label = label(edge);
      if (label.isScalar() && found < 0 && times(edge) == 1 && degree(target(edge)) == 0) {
        found = edge;
      } else if (!BESIDE_LITERALS.contains(label)) {
        return -1;
      }
    }
    return found;
  }

  /** Returns the identifier that its file gives the node, if any. */
  @Nullable String name(int node) {
    return names == null ? null : names.apply(node);
  }

  /** Returns what a format keeps with the graph, if it is of this type. A copy has nothing. */
  public <T> Optional<T> attachment(Class<T> type) {
    return Optional.ofNullable(attachment).filter(type::isInstance).map(type::cast);
  }

  public int root() {
    return root;
  }

  public int nodeCount() {
    return firstEdge.length - 1;
  }

  public int edgeCount() {
    return targets.length;
  }

  public int firstEdge(int node) {
    return firstEdge[node];
  }

  public int endEdge(int node) {
    return firstEdge[node + 1];
  }

  public IntStream edges(int node) {
    return IntStream.range(firstEdge[node], firstEdge[node + 1]);
  }

  public int degree(int node) {
    return firstEdge[node + 1] - firstEdge[node];
  }

  public Constant label(int edge) {
    return labels[edge];
  }

  public int target(int edge) {
    return targets[edge];
  }

  public long times(int edge) {
    return times == null ? 1 : times[edge];
  }

  /** Returns the line of its file on which the node starts, or 0. */
  public int nodeLine(int node) {
    return node < nodeLines.length ? nodeLines[node] : node == commonLeaf ? 0 : commonLine;
  }

  /** Returns the line of its file on which the edge is written, or 0. */
  public int edgeLine(int edge) {
    return edge < edgeLines.length ? edgeLines[edge] : commonLine;
  }

  /** Returns a copy of what the root reaches, which is node 0 there. */
  public DataGraph reachable() {
    return from(root);
  }

  /** Returns a copy of what a node reaches, with that node as its root and number 0. */
  public DataGraph from(int start) {
    GraphBuilder builder = new GraphBuilder();
    IntArrayList order = IntArrayList.of(start);
    Int2IntOpenHashMap copies = new Int2IntOpenHashMap();
    copies.put(start, builder.node());
    for (int node = 0; node < order.size(); node++) {
      for (int edge : edges(order.getInt(node)).toArray()) {
        if (!copies.containsKey(target(edge))) {
          copies.put(target(edge), builder.node());
          order.add(target(edge));
        }
        builder.edge(node, label(edge), copies.get(target(edge)), times(edge), 0);
      }
    }
    return builder.build(0);
  }

  /** Returns the scalar of a value node, or null for any other node. */
  public @Nullable Constant value(int node) {
    int edge = firstEdge(node);
    boolean isValue =
        degree(node) == 1
            && label(edge).isScalar()
            && times(edge) == 1
            && degree(target(edge)) == 0;
    return isValue ? label(edge) : null;
  }
}
