package org.gsq.benchmarks;

import java.util.Random;
import java.util.stream.IntStream;
import org.gsq.Graph;
import org.gsq.Label;

/**
 * Random edges with eight labels, four to a node. A tree of them keeps every node within reach of
 * node 0.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record RandomEdges(int nodes, int[] sources, int[] labels, int[] targets) {
  static final String LABELS = "abcdefgh";

  static RandomEdges of(int count) {
    Random random = new Random(1);
    int nodes = count / 4;
    return new RandomEdges(
        nodes,
        IntStream.range(0, count)
            .map(edge -> edge < nodes - 1 ? edge / 2 : random.nextInt(nodes))
            .toArray(),
        random.ints(count, 0, LABELS.length()).toArray(),
        IntStream.range(0, count)
            .map(edge -> edge < nodes - 1 ? edge + 1 : random.nextInt(nodes))
            .toArray());
  }

  /**
   * Returns edges that each lead to a node with a number close to their source's, as in most real
   * data.
   */
  static RandomEdges mesh(int count) {
    Random random = new Random(1);
    int nodes = count / 4;
    return new RandomEdges(
        nodes,
        IntStream.range(0, count).map(edge -> edge / 4).toArray(),
        random.ints(count, 0, LABELS.length()).toArray(),
        IntStream.range(0, count)
            .map(
                edge ->
                    Math.floorMod(
                        edge / 4 + (edge % 4 == 0 ? 1 : random.nextInt(201) - 100), nodes))
            .toArray());
  }

  String label(int edge) {
    return String.valueOf(LABELS.charAt(labels[edge]));
  }

  Graph graph() {
    Graph.Builder builder = Graph.builder();
    IntStream.range(1, nodes).forEach(node -> builder.node());
    IntStream.range(0, sources.length)
        .forEach(edge -> builder.edge(sources[edge], Label.symbol(label(edge)), targets[edge]));
    return builder.build();
  }
}
