package org.gsq.transform.internal.range;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.algebra.Filter;
import org.gsq.internal.algebra.Vertex;
import org.gsq.internal.label.Constant;
import org.gsq.internal.label.LabelSet;
import org.gsq.internal.text.Quoting;
import org.gsq.internal.util.Budget;

/**
 * Turns zones into a schema without variables, whose counts are only what is certain. A cycle of
 * ε-edges proves no edge to be there, and bounds none.
 */
final class Flattening {
  private static final int MANY = 2;

  final Map<Vertex, Set<String>> outputs = new HashMap<>();
  private final Map<Zone, Vertex> vertices = new HashMap<>();
  private final Deque<Zone> work = new ArrayDeque<>();
  private final Map<Zone, List<Filter>> required = new HashMap<>();

  Vertex flatten(Zone root) {
    Vertex result = vertex(root, "result");
    while (!work.isEmpty()) {
      fill(work.remove());
    }
    return result;
  }

  /** Returns the zone that one is only a certain way to. */
  static Zone resolve(Zone zone) {
    Zone at = zone;
    Set<Zone> seen = new HashSet<>();
    while (seen.add(at)
        && at.output == null
        && at.items.size() == 1
        && at.items.get(0) instanceof Zone.Link link
        && link.certain()) {
      at = link.target();
    }
    return at;
  }

  private Vertex vertex(Zone zone, String name) {
    return vertices.computeIfAbsent(
        resolve(zone),
        key -> {
          work.add(key);
          return new Vertex(name);
        });
  }

  private void fill(Zone zone) {
    Vertex vertex = requireNonNull(vertices.get(zone));
    outputs.put(
        vertex,
        zone.closure().keySet().stream()
            .flatMap(inner -> Stream.ofNullable(inner.output))
            .collect(Collectors.toCollection(TreeSet::new)));
    Map<LabelSet, Filter> sets = new LinkedHashMap<>();
    for (Zone.Option option : zone.options()) {
      Zone.Slot label = option.edge().label();
      vertex.arcs.add(
          new Vertex.Arc(
              label.labels,
              vertex(
                  option.edge().target(),
                  label
                      .constant()
                      .filter(name -> name.kind() == Constant.Kind.SYMBOL)
                      .map(name -> Quoting.asName(name.text()))
                      .orElse("item"))));
      sets.putIfAbsent(label.labels.set(), label.labels);
    }
    List<Filter> needed = required(zone);
    if (needed.stream().anyMatch(labels -> labels.isWithin(Filter.SCALAR))
        && most(zone, Filter.SCALAR, new HashMap<>()) == 1) {
      vertex.limit(new Vertex.Range(Filter.SCALAR, 1, 1));
      if (sets.values().stream()
              .allMatch(labels -> labels.isWithin(Filter.SCALAR.or(Filter.ANNOTATION)))
          && needed.stream().allMatch(labels -> labels.isWithin(Filter.SCALAR))) {
        return;
      }
    }
    needed.forEach(labels -> vertex.limit(new Vertex.Range(labels, 1, Vertex.UNBOUNDED)));
    Stream.concat(sets.values().stream(), needed.stream())
        .filter(labels -> most(zone, labels, new HashMap<>()) < MANY)
        .forEach(labels -> vertex.limit(new Vertex.Range(labels, 0, 1)));
  }

  /** Returns sets of labels of which every result has an edge here. */
  List<Filter> required(Zone zone) {
    List<Filter> known = required.putIfAbsent(zone, List.of());
    if (known != null) {
      return known;
    }
    Map<LabelSet, Filter> found = new LinkedHashMap<>();
    Consumer<Filter> add = labels -> found.putIfAbsent(labels.set(), labels);
    for (Zone.Item item : zone.items) {
      if (item instanceof Zone.Edge edge) {
        add.accept(edge.label().labels);
      } else if (item instanceof Zone.Link link && link.certain()) {
        required(link.target()).forEach(add);
      }
    }
    for (Vertex.Range range : zone.source == null ? List.<Vertex.Range>of() : zone.source.ranges) {
      // The source has one of these edges, so the result has what each of their pieces has.
      List<List<Filter>> pieces =
          zone.items.stream()
              .filter(
                  item ->
                      range.min() > 0
                          && item instanceof Zone.Each each
                          && each.label().labels.meets(range.labels()))
              .map(item -> required(item.target()))
              .toList();
      if (!pieces.isEmpty() && !pieces.contains(List.of())) {
        pieces
            .get(0)
            .forEach(
                labels ->
                    add.accept(
                        pieces.stream()
                            .map(
                                piece ->
                                    piece.stream()
                                        .filter(labels::isSame)
                                        .findFirst()
                                        .orElse(piece.get(0)))
                            .reduce(labels, Filter::or)));
      }
    }
    required.put(zone, List.copyOf(found.values()));
    return List.copyOf(found.values());
  }

  /** Returns the most edges with these labels that a result has here: 0, 1 or {@link #MANY}. */
  private static int most(Zone zone, Filter labels, Map<Zone, Integer> known) {
    Integer before = known.putIfAbsent(zone, MANY);
    if (before != null) {
      return before;
    }
    Budget.current().tick();
    int total = 0;
    IdentityHashMap<Vertex.Range, Integer> singles = new IdentityHashMap<>();
    for (Zone.Item item : zone.items) {
      int own =
          item instanceof Zone.Edge edge
              ? (edge.label().labels.meets(labels) ? 1 : 0)
              : most(item.target(), labels, known);
      if (own > 0 && item instanceof Zone.Each each) {
        Optional<Vertex.Range> single =
            requireNonNull(zone.source).ranges.stream()
                .filter(range -> range.max() <= 1 && each.label().labels.isWithin(range.labels()))
                .findFirst();
        single.ifPresent(range -> singles.merge(range, own, Math::max));
        total += single.isPresent() ? 0 : MANY;
      } else {
        total += own;
      }
    }
    total = Math.min(MANY, total + singles.values().stream().mapToInt(count -> count).sum());
    known.put(zone, total);
    return total;
  }
}
