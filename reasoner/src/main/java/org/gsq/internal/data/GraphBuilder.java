package org.gsq.internal.data;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntFunction;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/** Collects nodes and edges, in any order, for a {@link DataGraph}. A line of 0 means unknown. */
public final class GraphBuilder {
  /** Past this many edges, it pays to make equal labels one object. */
  private static final int MANY_EDGES = 1 << 14;

  private static final int[] NO_LINES = {};

  private final IntArrayList nodeLines = new IntArrayList();
  private EdgeBlock edges;
  private @Nullable LabelPool pool;
  private @Nullable IntFunction<@Nullable String> names;
  private int edgeCount;
  private int nodeCount;
  private int leaf = -1;

  private @Nullable Object attachment;

  public GraphBuilder() {
    this(16);
  }

  /** Creates a builder with room for so many edges at first. */
  public GraphBuilder(int room) {
    edges = new EdgeBlock(null, room);
  }

  public int node() {
    return nodeCount++;
  }

  public int node(int line) {
    setLine(nodeCount, line);
    return nodeCount++;
  }

  public int nodeCount() {
    return nodeCount;
  }

  public void setLine(int node, int line) {
    if (line > 0) {
      while (nodeLines.size() <= node) {
        nodeLines.add(0);
      }
      nodeLines.set(node, line);
    }
  }

  /** Sets what gives the identifiers that the nodes have in their file. */
  public void setNames(IntFunction<@Nullable String> identifiers) {
    names = identifiers;
  }

  /** Sets what a format keeps with the graph for its own use. */
  public void attach(Object own) {
    attachment = own;
  }

  /** Returns the one leaf that all edges to a leaf may share. It must get no edges. */
  public int leaf() {
    if (leaf < 0) {
      leaf = node();
    }
    return leaf;
  }

  /** Adds a value node. */
  public int value(Constant scalar, int line) {
    int node = node(line);
    edge(node, scalar, leaf(), 1, line);
    return node;
  }

  /** Adds so many parallel edges, which may be none. */
  public void edge(int from, Constant label, int to, long count, int line) {
    if (count == 0) {
      return;
    } else if (++edgeCount == MANY_EDGES) {
      pool = new LabelPool();
    } else if (edgeCount > Limits.EDGES) {
      throw new IllegalArgumentException("a graph may have at most " + Limits.EDGES + " edges");
    }
    edges = edges.add(from, pool == null ? label : pool.share(label), to, count, line);
  }

  /**
   * Builds the graph, or throws an {@link IllegalArgumentException} if a node has too many edges.
   */
  public DataGraph build(int root) {
    return build(root, false, 0);
  }

  /** Builds a witness, or gives up on the question if a node has too many edges. */
  public DataGraph buildWitness(int root) {
    try {
      return build(root);
    } catch (IllegalArgumentException e) {
      throw new Undecided("the witness is too large: " + e.getMessage());
    }
  }

  /**
   * Builds a graph that the caller knows to be a tree of objects, arrays and values. If no part was
   * given a line, all are on the one given here.
   */
  public DataGraph buildDocument(int root, int line) {
    return build(root, true, line);
  }

  private DataGraph build(int root, boolean document, int line) {
    int[] firstEdge = new int[nodeCount + 1];
    boolean hasLines = false;
    boolean hasTimes = false;
    for (EdgeBlock block = edges; block != null; block = block.earlier) {
      for (int i = 0; i < block.size; i++) {
        firstEdge[block.sources[i]]++;
      }
      hasLines |= block.lines != null;
      hasTimes |= block.repeats != null;
    }
    for (int node = 0; node < nodeCount; node++) {
      firstEdge[node + 1] += firstEdge[node];
    }
    int[] targets = new int[edgeCount];
    Constant[] labels = new Constant[edgeCount];
    long[] times = hasTimes ? new long[edgeCount] : null;
    int[] lines = hasLines ? new int[edgeCount] : NO_LINES;
    int edgesToLeaf = 0;
    for (EdgeBlock block = edges; block != null; block = block.earlier) {
      for (int i = block.size - 1; i >= 0; i--) {
        int edge = --firstEdge[block.sources[i]];
        targets[edge] = block.targets[i];
        labels[edge] = block.labels[i];
        edgesToLeaf += block.targets[i] == leaf ? 1 : 0;
        if (times != null) {
          times[edge] = block.repeats == null ? 1 : block.repeats[i] + 1;
        }
        if (block.lines != null) {
          lines[edge] = block.lines[i];
        }
      }
    }
    if (times != null) {
      requireCountable(firstEdge, times);
    }
    return new DataGraph(
        root,
        firstEdge,
        targets,
        labels,
        times,
        nodeLines.isEmpty() ? NO_LINES : nodeLines.toIntArray(),
        lines,
        document,
        // In a document each node can be reached, so it is a tree if each has just one edge to it.
        document && edgeCount - edgesToLeaf == nodeCount - (leaf < 0 ? 1 : 2),
        leaf,
        line,
        names,
        attachment);
  }

  private static void requireCountable(int[] firstEdge, long[] times) {
    for (int node = 0; node + 1 < firstEdge.length; node++) {
      long total = 0;
      for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        total += times[edge];
        if (total < 0) {
          throw new IllegalArgumentException(
              "a node may have at most " + Long.MAX_VALUE + " edges");
        }
      }
    }
  }
}
