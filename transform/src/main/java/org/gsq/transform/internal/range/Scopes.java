package org.gsq.transform.internal.range;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.service.algebra.LabelFilter;
import org.gsq.internal.service.algebra.SchemaAlgebra;
import org.gsq.internal.service.algebra.Vertex;
import org.gsq.transform.internal.range.RangeNode.Slot;

/** A range, with the variables that each of its range nodes uses without binding them. */
final class Scopes {
  final RangeNode root;
  private final Map<RangeNode, Set<Slot>> free = new LinkedHashMap<>();
  private final Map<RangeNode, List<RangeNode.Option>> options = new HashMap<>();
  private final Map<RangeNode, Set<Slot>> binders = new HashMap<>();
  private final Flattening flattening = new Flattening();

  Scopes(RangeNode root) {
    this.root = root;
    List<RangeNode> rangeNodes =
        Components.reach(
            List.of(root),
            rangeNode -> rangeNode.items.stream().map(RangeNode.Item::target).toList());
    rangeNodes.forEach(rangeNode -> free.put(rangeNode, new LinkedHashSet<>()));
    for (boolean changed = true; changed; ) {
      Budget.current().check();
      changed = false;
      for (RangeNode rangeNode : rangeNodes) {
        for (RangeNode.Item item : rangeNode.items) {
          Stream<Slot> own =
              (item instanceof RangeNode.Edge edge
                      && edge.label().scoped
                      && edge.label().constant().isEmpty())
                  ? Stream.of(edge.label())
                  : Stream.empty();
          changed |=
              free(rangeNode)
                  .addAll(
                      Stream.concat(own, free(item.target()).stream())
                          .filter(
                              slot ->
                                  !(item instanceof RangeNode.Each each && each.label() == slot))
                          .toList());
        }
      }
    }
  }

  /** Returns, for each schema node, the kinds of edge that some recursion meets there. */
  Map<Vertex, List<RangeNode.Each>> arcs() {
    Map<Vertex, List<RangeNode.Each>> arcs = new HashMap<>();
    free.keySet()
        .forEach(
            rangeNode ->
                rangeNode.items.stream()
                    .filter(RangeNode.Each.class::isInstance)
                    .forEach(
                        each ->
                            arcs.computeIfAbsent(
                                    requireNonNull(rangeNode.source), key -> new ArrayList<>())
                                .add((RangeNode.Each) each)));
    return arcs;
  }

  /** Returns the slots that are bound somewhere. */
  Stream<Slot> slots() {
    return free.keySet().stream()
        .flatMap(node -> node.items.stream())
        .filter(RangeNode.Each.class::isInstance)
        .map(each -> ((RangeNode.Each) each).label());
  }

  Set<Slot> free(RangeNode rangeNode) {
    return requireNonNull(free.get(rangeNode));
  }

  List<RangeNode.Option> options(RangeNode rangeNode) {
    return options.computeIfAbsent(rangeNode, RangeNode::options);
  }

  Set<Slot> binders(RangeNode rangeNode) {
    return binders.computeIfAbsent(rangeNode, RangeNode::binders);
  }

  /** Returns the range as a schema without variables. */
  Node plain() {
    return new Node.Use(
        Reference.to(SchemaAlgebra.schema("Range", new Flattening().flatten(root)), null));
  }

  List<LabelFilter> required(RangeNode rangeNode) {
    return flattening.required(rangeNode);
  }
}
