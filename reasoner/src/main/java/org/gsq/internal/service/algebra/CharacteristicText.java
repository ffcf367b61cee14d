package org.gsq.internal.service.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.logic.schema.CharacteristicQuery;

/**
 * Writes the {@link CharacteristicQuery} of a schema in GSQ. The language has no systems of
 * equations, so those of one cycle are substituted into one another. All else is shared, as named
 * queries.
 */
final class CharacteristicText {
  private static final int MAX_ARCS = 100_000;

  private final String name;
  private final Vertex root;
  private final Map<Vertex, List<Vertex>> components = new HashMap<>();
  private final Map<Vertex, Node> named = new HashMap<>();
  private final Map<Vertex, Node.Binder> open = new HashMap<>();
  private final Set<Node.Binder> used = new HashSet<>();
  private int arcs;

  private CharacteristicText(String name, Vertex root) {
    this.name = name;
    this.root = root;
    Components.of(List.of(root), vertex -> vertex.arcs.stream().map(Vertex.Arc::target).toList())
        .forEach(component -> component.forEach(vertex -> components.put(vertex, component)));
  }

  static Node of(String name, Vertex root) {
    return new CharacteristicText(name, root).named(root);
  }

  private Node named(Vertex vertex) {
    Node use = named.get(vertex);
    if (use == null) {
      use =
          new Node.Use(
              Reference.to(
                  new Definition.OfQuery(
                      name + (vertex == root ? "Query" : "_" + vertex.name),
                      Position.NOWHERE,
                      equation(vertex)),
                  null));
      named.put(vertex, use);
    }
    return use;
  }

  private Node equation(Vertex vertex) {
    Node.Binder binder = new Node.Binder(StringUtils.capitalize(vertex.name));
    open.put(vertex, binder);
    arcs += vertex.arcs.size();
    Budget.current().check();
    if (arcs > MAX_ARCS) {
      throw new Undecided("written out, the query would have more than " + MAX_ARCS + " entries");
    }
    List<Pred> edges = new ArrayList<>();
    for (Vertex.Arc arc : vertex.arcs) {
      edges.add(
          arc.target() == Vertex.ANY
              ? arc.labels().pred()
              : new Pred.And(
                  List.of(arc.labels().pred(), new Pred.To(target(vertex, arc.target())))));
    }
    List<Node> parts = new ArrayList<>(List.of(new Node.Only(Pred.any(edges), Position.NOWHERE)));
    vertex.ranges.stream().flatMap(Vertex.Range::counts).forEach(parts::add);
    parts.addAll(vertex.conditions);
    open.remove(vertex);
    return used.remove(binder)
        ? new Node.Fixpoint(false, binder, Node.all(parts))
        : Node.all(parts);
  }

  private Node target(Vertex source, Vertex target) {
    Node.Binder binder = open.get(target);
    if (binder != null) {
      used.add(binder);
      return new Node.Variable(binder, Position.NOWHERE);
    }
    return target == Vertex.LEAF
        ? new Node.No(new Route.Step(Pred.Builtin.ANY), Node.TRUE)
        : components.get(target) == components.get(source) ? equation(target) : named(target);
  }
}
