package org.gsq.transform;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.gsq.Label;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.service.PublicApi;
import org.gsq.transform.internal.common.Computation;
import org.gsq.transform.internal.pattern.Assignment;
import org.gsq.transform.internal.pattern.IndexedGraph;
import org.gsq.transform.internal.pattern.Variable;
import org.jspecify.annotations.Nullable;

/** One entry in a row of matches: a node, a trail, or a label that was bound or computed. */
public final class Cell {
  private final IndexedGraph store;
  private final int node;
  private final @Nullable Constant label;
  private final List<Constant> trail;

  Cell(IndexedGraph store, Computation content, Assignment match) {
    Variable variable = match.variable(content);
    this.store = store;
    this.node =
        (variable != null && variable.kind == Variable.Kind.NODE) ? match.node(variable) : -1;
    this.trail =
        (variable != null && variable.kind == Variable.Kind.TRAIL)
            ? match.labels(variable)
            : List.of();
    this.label = (node >= 0 || !trail.isEmpty()) ? null : content.value(match::value);
  }

  /**
   * Returns the node of the graph, if this is one. Leaves that the data does not name may all be
   * one node.
   */
  public OptionalInt node() {
    return node < 0 ? OptionalInt.empty() : OptionalInt.of(store.original(node));
  }

  /** Returns the labels of a shortest path from the root to a node, or those along a trail. */
  public List<Label> path() {
    return (node < 0 ? trail : store.path(node)).stream().map(PublicApi.make()::label).toList();
  }

  /** Returns a node's value or the label, if there is one. */
  public Optional<Label> value() {
    return Optional.ofNullable(node < 0 ? label : store.value(node)).map(PublicApi.make()::label);
  }

  /** Returns the line on which a node starts, or 0. */
  public int line() {
    return node < 0 ? 0 : store.line(node);
  }

  /** Returns a node's identifier in its file, such as {@code &4}, or its IRI, if it has either. */
  public Optional<String> id() {
    return node < 0 ? Optional.empty() : store.identifier(node);
  }

  /**
   * Returns a path that leads to this node alone, if it is a node. In {@code /paper#2/title}, it
   * takes the second edge {@code paper}.
   */
  public Optional<String> position() {
    return node < 0 ? Optional.empty() : Optional.of(store.position(node));
  }
}
