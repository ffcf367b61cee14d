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
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.service.algebra.LabelFilter;
import org.gsq.internal.service.algebra.Vertex;

/**
 * Turns range nodes into a schema without variables, whose counts are only what is certain. A cycle
 * of ε-edges proves no edge to be there, and bounds none.
 */
final class Flattening {
  private static final int MANY = 2;

  final Map<Vertex, Set<String>> outputs = new HashMap<>();
  private final Map<RangeNode, Vertex> vertices = new HashMap<>();
  private final Deque<RangeNode> work = new ArrayDeque<>();
  private final Map<RangeNode, List<LabelFilter>> required = new HashMap<>();

  Vertex flatten(RangeNode root) {
    Vertex result = vertex(root, "result");
    while (!work.isEmpty()) {
      fill(work.remove());
    }
    return result;
  }

  /** Returns the range node that one is only a certain way to. */
  static RangeNode resolve(RangeNode rangeNode) {
    RangeNode at = rangeNode;
    Set<RangeNode> seen = new HashSet<>();
    while (seen.add(at)
        && at.output == null
        && at.items.size() == 1
        && at.items.get(0) instanceof RangeNode.Link link
        && link.certain()) {
      at = link.target();
    }
    return at;
  }

  /** Returns the bounds of a node that has been flattened. */
  List<Vertex.Range> limits(RangeNode rangeNode) {
    return requireNonNull(vertices.get(resolve(rangeNode))).ranges;
  }

  private Vertex vertex(RangeNode rangeNode, String name) {
    return vertices.computeIfAbsent(
        resolve(rangeNode),
        key -> {
          work.add(key);
          return new Vertex(name);
        });
  }

  private void fill(RangeNode rangeNode) {
    Vertex vertex = requireNonNull(vertices.get(rangeNode));
    outputs.put(
        vertex,
        rangeNode.closure().keySet().stream()
            .flatMap(inner -> Stream.ofNullable(inner.output))
            .collect(Collectors.toCollection(TreeSet::new)));
    Map<LabelSet, LabelFilter> sets = new LinkedHashMap<>();
    for (RangeNode.Option option : rangeNode.options()) {
      RangeNode.Slot label = option.edge().label();
      Optional<Constant> field = label.constant().filter(own -> own.kind() == Constant.Kind.SYMBOL);
      String name = field.map(Constant::text).map(Quoting::asName).orElse("item");
      vertex.arcs.add(new Vertex.Arc(label.labels, vertex(option.edge().target(), name)));
      sets.putIfAbsent(label.labels.set(), label.labels);
    }
    if (rangeNode.limits != null) {
      rangeNode.limits.forEach(vertex::limit);
      return;
    }
    List<LabelFilter> needed = required(rangeNode);
    if (needed.stream().anyMatch(labels -> labels.isWithin(LabelFilter.SCALAR))
        && most(rangeNode, LabelFilter.SCALAR, new HashMap<>()) == 1) {
      vertex.limit(new Vertex.Range(LabelFilter.SCALAR, 1, 1));
      if (sets.values().stream()
              .allMatch(labels -> labels.isWithin(LabelFilter.SCALAR.or(LabelFilter.ANNOTATION)))
          && needed.stream().allMatch(labels -> labels.isWithin(LabelFilter.SCALAR))) {
        return;
      }
    }
    needed.forEach(labels -> vertex.limit(new Vertex.Range(labels, 1, Vertex.UNBOUNDED)));
    Stream.concat(sets.values().stream(), needed.stream())
        .filter(labels -> most(rangeNode, labels, new HashMap<>()) < MANY)
        .forEach(labels -> vertex.limit(new Vertex.Range(labels, 0, 1)));
  }

  /** Returns sets of labels of which every result has an edge here. */
  List<LabelFilter> required(RangeNode rangeNode) {
    List<LabelFilter> known = required.putIfAbsent(rangeNode, List.of());
    if (known != null) {
      return known;
    }
    Map<LabelSet, LabelFilter> found = new LinkedHashMap<>();
    Consumer<LabelFilter> add = labels -> found.putIfAbsent(labels.set(), labels);
    Stream.ofNullable(rangeNode.limits)
        .flatMap(List::stream)
        .filter(limit -> limit.min() > 0)
        .forEach(limit -> add.accept(limit.labels()));
    for (RangeNode.Item item : rangeNode.items) {
      if (item instanceof RangeNode.Edge edge) {
        add.accept(edge.label().labels);
      } else if (item instanceof RangeNode.Link link && link.certain()) {
        required(link.target()).forEach(add);
      }
    }
    for (Vertex.Range range :
        rangeNode.source == null ? List.<Vertex.Range>of() : rangeNode.source.ranges) {
      // The source has one of these edges, so the result has what each of their pieces has.
      List<List<LabelFilter>> pieces =
          rangeNode.items.stream()
              .filter(
                  item ->
                      range.min() > 0
                          && item instanceof RangeNode.Each each
                          && each.label().labels.meets(range.labels()))
              .map(item -> required(item.target()))
              .toList();
      if (!pieces.isEmpty() && !pieces.contains(List.of())) {
        for (LabelFilter labels : pieces.get(0)) {
          Stream<LabelFilter> each =
              pieces.stream()
                  .map(
                      piece ->
                          piece.stream().filter(labels::isSame).findFirst().orElse(piece.get(0)));
          add.accept(each.reduce(labels, LabelFilter::or));
        }
      }
    }
    required.put(rangeNode, List.copyOf(found.values()));
    return List.copyOf(found.values());
  }

  /** Returns the most edges with these labels that a result has here: 0, 1 or {@link #MANY}. */
  private static int most(RangeNode rangeNode, LabelFilter labels, Map<RangeNode, Integer> known) {
    Integer before = known.putIfAbsent(rangeNode, MANY);
    if (before != null) {
      return before;
    }
    Budget.current().tick();
    int total = 0;
    IdentityHashMap<Vertex.Range, Integer> singles = new IdentityHashMap<>();
    for (RangeNode.Item item : rangeNode.items) {
      int own =
          item instanceof RangeNode.Edge edge
              ? (edge.label().labels.meets(labels) ? 1 : 0)
              : most(item.target(), labels, known);
      if (own > 0 && item instanceof RangeNode.Each each) {
        Optional<Vertex.Range> single =
            requireNonNull(rangeNode.source).ranges.stream()
                .filter(range -> range.max() <= 1 && each.label().labels.isWithin(range.labels()))
                .findFirst();
        single.ifPresent(range -> singles.merge(range, own, Math::max));
        total += single.isPresent() ? 0 : MANY;
      } else {
        total += own;
      }
    }
    total = Math.min(MANY, total + singles.values().stream().mapToInt(count -> count).sum());
    known.put(rangeNode, total);
    return total;
  }
}
