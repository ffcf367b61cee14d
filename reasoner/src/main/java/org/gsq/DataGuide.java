package org.gsq;

import java.util.List;
import java.util.Optional;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.NodePlaces;
import org.gsq.internal.service.inference.DataGuideBuilder;

/**
 * A graph that has each path of labels in some data exactly once, and no other. Each of its nodes
 * stands for the data nodes that its paths lead to. In data that was read from a file, all leaves
 * may be one node.
 */
public final class DataGuide {
  /**
   * A data node.
   *
   * @param graph the place of its graph in the list that the guide was made from
   * @param node the node
   * @param line the line on which the node starts, or 0
   */
  public record Target(int graph, int node, int line) {}

  private final DataGuideBuilder guide;
  private final List<DataGraph> data;
  private final List<NodePlaces> places;

  DataGuide(DataGuideBuilder guide, List<DataGraph> data) {
    this.guide = guide;
    this.data = data;
    this.places = data.stream().map(NodePlaces::new).toList();
  }

  /** Returns the guide itself. */
  public Graph graph() {
    return new Graph(guide.graph());
  }

  /** Returns the target set of a node of the guide. */
  public List<Target> targets(int node) {
    return guide
        .targets()
        .get(node)
        .longStream()
        .mapToObj(
            target ->
                new Target(
                    (int) (target >> 32),
                    (int) target,
                    data.get((int) (target >> 32)).nodeLine((int) target)))
        .toList();
  }

  /** Returns a node's identifier in its file, such as {@code &4}, or its IRI, if it has either. */
  public Optional<String> id(Target target) {
    return places.get(target.graph()).id(target.node());
  }

  /**
   * Returns a path that leads to this node alone, such as {@code /paper#2/title}; or nothing for
   * the one node that stands for all leaves.
   */
  public Optional<String> position(Target target) {
    return target.node() == data.get(target.graph()).commonLeaf()
        ? Optional.empty()
        : Optional.of(places.get(target.graph()).position(target.node()));
  }
}
