package org.gsq.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gsq.internal.label.Constant;
import org.gsq.internal.util.Undecided;
import org.jspecify.annotations.Nullable;

/** Collects nodes and edges, in any order, for a {@link DataGraph}. A line of 0 means unknown. */
public final class GraphBuilder {
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();
  private final List<Constant> labels = new ArrayList<>();
  private final IntArrayList nodeLines = new IntArrayList();
  private final IntArrayList edgeLines = new IntArrayList();
  private final Map<Constant, Constant> symbols = new HashMap<>();
  private @Nullable LongArrayList times;
  private int nodeCount;
  private int leaf = -1;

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
    put(nodeLines, node, line);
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
    } else if (count != 1 && times == null) {
      times = new LongArrayList(Collections.nCopies(sources.size(), 1L));
    }
    if (times != null) {
      times.add(count);
    }
    put(edgeLines, sources.size(), line);
    sources.add(from);
    targets.add(to);
    labels.add(label.isScalar() ? label : symbols.computeIfAbsent(label, key -> key));
  }

  private static void put(IntArrayList lines, int index, int line) {
    if (line > 0) {
      while (lines.size() <= index) {
        lines.add(0);
      }
      lines.set(index, line);
    }
  }

  /**
   * Builds the graph, or throws an {@link IllegalArgumentException} if a node has too many edges.
   */
  public DataGraph build(int root) {
    return build(root, false);
  }

  /** Builds a witness, or gives up on the question if a node has too many edges. */
  public DataGraph buildWitness(int root) {
    try {
      return build(root);
    } catch (IllegalArgumentException e) {
      throw new Undecided("the witness is too large: " + e.getMessage());
    }
  }

  /** Builds a graph that the caller knows to be a JSON document. */
  public DataGraph buildDocument(int root) {
    return build(root, true);
  }

  private DataGraph build(int root, boolean document) {
    int count = sources.size();
    int[] firstEdge = new int[nodeCount + 1];
    for (int i = 0; i < count; i++) {
      firstEdge[sources.getInt(i)]++;
    }
    for (int node = 0; node < nodeCount; node++) {
      firstEdge[node + 1] += firstEdge[node];
    }
    int[] sortedTargets = new int[count];
    Constant[] sortedLabels = new Constant[count];
    long[] sortedTimes = times == null ? null : new long[count];
    int[] sortedLines = new int[edgeLines.isEmpty() ? 0 : count];
    for (int i = count - 1; i >= 0; i--) {
      int edge = --firstEdge[sources.getInt(i)];
      sortedTargets[edge] = targets.getInt(i);
      sortedLabels[edge] = labels.get(i);
      if (sortedTimes != null && times != null) {
        sortedTimes[edge] = times.getLong(i);
      }
      if (i < edgeLines.size()) {
        sortedLines[edge] = edgeLines.getInt(i);
      }
    }
    for (int node = 0; sortedTimes != null && node < nodeCount; node++) {
      long total = 0;
      for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        total += sortedTimes[edge];
        if (total < 0) {
          throw new IllegalArgumentException(
              "a node may have at most " + Long.MAX_VALUE + " edges");
        }
      }
    }
    return new DataGraph(
        root,
        firstEdge,
        sortedTargets,
        sortedLabels,
        sortedTimes,
        nodeLines.toIntArray(),
        sortedLines,
        document,
        leaf);
  }
}
