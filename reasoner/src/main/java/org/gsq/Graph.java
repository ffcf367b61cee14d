package org.gsq;

import java.util.List;
import java.util.Objects;
import org.gsq.internal.base.Limits;
import org.gsq.internal.bridge.Handle;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.language.syntax.GraphPrinter;

/** Data: a finite, rooted graph with labelled edges. Its nodes are the numbers from 0. */
public final class Graph extends Handle<DataGraph> {
  /**
   * One or more parallel edges.
   *
   * @param from the node that the edges leave
   * @param label what each carries
   * @param to the node that they lead to
   * @param times how many there are
   */
  public record Edge(int from, Label label, int to, long times) {}

  Graph(DataGraph graph) {
    super(graph);
  }

  /** Starts a graph that has only its root. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the root. */
  public int root() {
    return Handles.open(this).root();
  }

  /** Returns the number of nodes. */
  public int nodeCount() {
    return Handles.open(this).nodeCount();
  }

  /** Returns the edges that leave a node. */
  public List<Edge> edges(int node) {
    DataGraph graph = Handles.open(this);
    Objects.checkIndex(node, graph.nodeCount());
    return graph
        .edges(node)
        .mapToObj(
            edge ->
                new Edge(node, new Label(graph.label(edge)), graph.target(edge), graph.times(edge)))
        .toList();
  }

  /** Returns the graph in GSQ syntax, as it would follow {@code graph NAME}. */
  @Override
  public String toString() {
    return GraphPrinter.text(Handles.open(this));
  }

  /** Builds a graph node by node. */
  public static final class Builder {
    private final GraphBuilder builder = new GraphBuilder();
    private final int root = builder.node();

    private Builder() {}

    /** Returns the root. */
    public int root() {
      return root;
    }

    /** Adds a node without edges, and returns it. */
    public int node() {
      return builder.node();
    }

    /** Adds a value node, whose one edge carries the scalar to a leaf, and returns it. */
    public int value(Label scalar) {
      if (!Handles.open(scalar).isScalar()) {
        throw new IllegalArgumentException(scalar + " is not a string, number, boolean or null");
      }
      int node = node();
      edge(node, scalar, node());
      return node;
    }

    /** Adds an edge. */
    public Builder edge(int from, Label label, int to) {
      return edge(from, label, to, 1);
    }

    /** Adds a number of parallel edges, at the cost of one. */
    public Builder edge(int from, Label label, int to, long times) {
      builder.edge(
          Objects.checkIndex(from, builder.nodeCount()),
          Handles.open(label),
          Objects.checkIndex(to, builder.nodeCount()),
          Limits.count(times),
          0);
      return this;
    }

    /** Returns the graph as it is now. */
    public Graph build() {
      return new Graph(builder.build(root));
    }
  }
}
