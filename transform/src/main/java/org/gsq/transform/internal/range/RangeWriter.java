package org.gsq.transform.internal.range;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Components;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.service.algebra.LabelFilter;
import org.gsq.internal.service.algebra.Vertex;
import org.gsq.transform.internal.range.RangeNode.Slot;

/** Writes a range with its variables, a node to a line, as {@link RangeParser} reads it. */
final class RangeWriter {
  private final Scopes range;
  private final Printer printer;
  private final Flattening flattening = new Flattening();
  private final boolean withLimits;
  private final Map<RangeNode, String> nodes = new HashMap<>();
  private final Map<Slot, String> names = new HashMap<>();
  private final List<RangeNode> order = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();

  private RangeWriter(Scopes range, boolean withLimits) {
    this.range = range;
    this.withLimits = withLimits;
    Vertex plain = flattening.flatten(range.root);
    List<Pred> preds =
        Components.reach(
                List.of(plain), vertex -> vertex.arcs.stream().map(Vertex.Arc::target).toList())
            .stream()
            .flatMap(
                vertex ->
                    Stream.concat(
                        vertex.arcs.stream().map(Vertex.Arc::labels),
                        vertex.ranges.stream().map(Vertex.Range::labels)))
            .map(LabelFilter::pred)
            .toList();
    this.printer =
        new Printer(
            Stream.concat(preds.stream(), range.slots().map(slot -> slot.labels.pred())).toList());
    String unused = name(range.root);
    for (int i = 0; i < order.size(); i++) {
      lines.add(line(order.get(i)));
    }
  }

  /** Returns the nodes without their bounds, or nothing if no edges share a variable. */
  static List<String> outline(Scopes range) {
    RangeWriter writer = new RangeWriter(range, false);
    return writer.names.isEmpty() ? List.of() : writer.lines;
  }

  static String file(Scopes range) {
    RangeWriter writer = new RangeWriter(range, true);
    return writer.printer.definitions().stream()
            .map(label -> writer.printer.print(label) + "\n\n")
            .collect(Collectors.joining())
        + writer.lines.stream().collect(Collectors.joining("\n  ", "range {\n  ", "\n}\n"));
  }

  private String name(RangeNode node) {
    return nodes.computeIfAbsent(
        Flattening.resolve(node),
        key -> {
          order.add(key);
          return "n" + order.size();
        });
  }

  private String name(Slot slot) {
    return names.computeIfAbsent(slot, key -> "?x" + (names.size() + 1));
  }

  private String line(RangeNode node) {
    List<String> entries = new ArrayList<>();
    range.options(node).forEach(option -> entries.add(entry(node, option)));
    if (withLimits) {
      flattening.limits(node).stream()
          .flatMap(Vertex.Range::counts)
          .forEach(count -> entries.add("require " + printer.print(count)));
    }
    return name(node)
        + (entries.isEmpty()
            ? " {}"
            : entries.stream().distinct().collect(Collectors.joining(", ", " { ", " }")));
  }

  private String entry(RangeNode node, RangeNode.Option option) {
    RangeNode.Edge edge = option.edge();
    Set<Slot> below = range.free(edge.target());
    Set<Slot> anew = boundOnTheWay(node, option);
    StringBuilder text = new StringBuilder();
    anew.stream()
        .filter(below::contains)
        .forEach(
            slot ->
                text.append(
                    "for " + name(slot) + " in (" + printer.print(slot.labels.pred()) + "): "));
    boolean variable =
        below.contains(edge.label())
            || (range.free(node).contains(edge.label()) && !anew.contains(edge.label()));
    String label = variable ? name(edge.label()) : printer.print(edge.label().labels.pred());
    text.append(label.matches("(for|require)\\b.*") ? "(" + label + ")" : label);
    return text + (range.options(edge.target()).isEmpty() ? "" : " -> " + name(edge.target()));
  }

  /**
   * A variable that any way to the edge binds may have any label, which covers the label that it
   * had.
   */
  private Set<Slot> boundOnTheWay(RangeNode node, RangeNode.Option option) {
    Stream<RangeNode.Item> longer =
        range.free(node).isEmpty()
            ? Stream.empty()
            : node.closure().keySet().stream()
                .flatMap(inner -> inner.items.stream())
                .filter(
                    item ->
                        item instanceof RangeNode.Each
                            && range.options(item.target()).stream()
                                .anyMatch(other -> other.edge() == option.edge()));
    return Stream.concat(option.way().stream(), longer)
        .filter(RangeNode.Each.class::isInstance)
        .map(each -> ((RangeNode.Each) each).label())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
