package org.gsq.transform.internal.range;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.algebra.Filter;
import org.gsq.internal.algebra.Vertex;
import org.gsq.internal.syntax.Printer;
import org.gsq.internal.util.Budget;
import org.gsq.internal.util.Components;
import org.gsq.transform.internal.range.Zone.Slot;

/** A range, with the variables that each of its zones uses without binding them. */
final class Scopes {
  final Zone root;
  private final Map<Zone, Set<Slot>> free = new LinkedHashMap<>();
  private final Map<Zone, List<Zone.Option>> options = new HashMap<>();
  private final Map<Zone, Set<Slot>> binders = new HashMap<>();
  private final Flattening flattening = new Flattening();

  Scopes(Zone root) {
    this.root = root;
    List<Zone> zones =
        Components.of(List.of(root), zone -> zone.items.stream().map(Zone.Item::target).toList())
            .stream()
            .flatMap(List::stream)
            .toList();
    zones.forEach(zone -> free.put(zone, new LinkedHashSet<>()));
    for (boolean changed = true; changed; ) {
      Budget.current().check();
      changed = false;
      for (Zone zone : zones) {
        for (Zone.Item item : zone.items) {
          Stream<Slot> own =
              (item instanceof Zone.Edge edge
                      && edge.label().scoped
                      && edge.label().constant().isEmpty())
                  ? Stream.of(edge.label())
                  : Stream.empty();
          changed |=
              free(zone)
                  .addAll(
                      Stream.concat(own, free(item.target()).stream())
                          .filter(slot -> !(item instanceof Zone.Each each && each.label() == slot))
                          .toList());
        }
      }
    }
  }

  /** Returns, for each schema node, the kinds of edge that some recursion meets there. */
  Map<Vertex, List<Zone.Each>> arcs() {
    Map<Vertex, List<Zone.Each>> arcs = new HashMap<>();
    free.keySet()
        .forEach(
            zone ->
                zone.items.stream()
                    .filter(Zone.Each.class::isInstance)
                    .forEach(
                        each ->
                            arcs.computeIfAbsent(
                                    requireNonNull(zone.source), key -> new ArrayList<>())
                                .add((Zone.Each) each)));
    return arcs;
  }

  Set<Slot> free(Zone zone) {
    return requireNonNull(free.get(zone));
  }

  List<Zone.Option> options(Zone zone) {
    return options.computeIfAbsent(zone, Zone::options);
  }

  Set<Slot> binders(Zone zone) {
    return binders.computeIfAbsent(zone, Zone::binders);
  }

  List<Filter> required(Zone zone) {
    return flattening.required(zone);
  }

  /**
   * Describes the range with its variables, a node to a line; or returns nothing if no edges share
   * one.
   */
  List<String> describe() {
    Map<Zone, String> nodes = new HashMap<>();
    Map<Slot, String> names = new HashMap<>();
    List<Zone> order = new ArrayList<>();
    Function<Zone, String> node =
        zone ->
            nodes.computeIfAbsent(
                Flattening.resolve(zone),
                key -> {
                  order.add(key);
                  return "n" + order.size();
                });
    Function<Slot, String> name =
        slot -> names.computeIfAbsent(slot, key -> "?x" + (names.size() + 1));
    List<String> lines = new ArrayList<>();
    String unused = node.apply(root);
    for (int i = 0; i < order.size(); i++) {
      Zone zone = order.get(i);
      StringJoiner entries = new StringJoiner(", ", node.apply(zone) + " { ", " }");
      for (Zone.Option option : options(zone)) {
        Slot label = option.edge().label();
        Set<Slot> below = free(option.edge().target());
        String binders =
            option.way().stream()
                .filter(item -> item instanceof Zone.Each each && below.contains(each.label()))
                .map(item -> ((Zone.Each) item).label())
                .map(
                    slot ->
                        "for "
                            + name.apply(slot)
                            + " in ("
                            + Printer.text(slot.labels.pred())
                            + "): ")
                .collect(Collectors.joining());
        entries.add(
            binders
                + ((below.contains(label) || free(zone).contains(label))
                    ? name.apply(label)
                    : Printer.text(label.labels.pred()))
                + (options(option.edge().target()).isEmpty()
                    ? ""
                    : " -> " + node.apply(option.edge().target())));
      }
      lines.add(entries.toString());
    }
    return names.isEmpty() ? List.of() : lines;
  }
}
