package org.gsq.transform.internal.range;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.service.algebra.LabelFilter;
import org.gsq.internal.service.algebra.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * A node of a range: what it may have as edges, and which other range nodes it may take in. Range
 * nodes compare by identity.
 */
final class RangeNode {
  /**
   * A label of a range: one of a set. Where it is {@code scoped}, the same object stands for the
   * same label, from the {@link Each} that binds it onwards. These too compare by identity.
   */
  static final class Slot {
    final LabelFilter labels;
    final boolean scoped;

    Slot(LabelFilter labels, boolean scoped) {
      this.labels = labels;
      this.scoped = scoped;
    }

    Optional<Constant> constant() {
      LabelSet set = labels.set();
      return (set.isEnumeration() && set.exceptions().size() == 1)
          ? set.exceptions().stream().findFirst()
          : Optional.empty();
    }
  }

  sealed interface Item {
    RangeNode target();
  }

  record Edge(Slot label, RangeNode target) implements Item {}

  /** An ε-edge, which is there in every result or only in some. */
  record Link(RangeNode target, boolean certain) implements Item {}

  /** The target is taken in once for each edge of the source that the slot can be the label of. */
  record Each(Slot label, Vertex below, RangeNode target) implements Item {}

  /**
   * Where a node of the source is: at a recursion's current place, or at the end of a slot's edge.
   */
  record Move(Object recursion, Object place) {}

  /** The place of the source's root. */
  static final Object SOURCE = new Object();

  final List<Item> items = new ArrayList<>();

  /**
   * The schema node whose edges the {@link Each} items stand for, and the recursion that is at it.
   */
  @Nullable Vertex source;

  @Nullable Object recursion;

  /** Entering the range node moves a recursion to another place in the source. */
  @Nullable Move move;

  /** For a node that was read from a file: its place, and the bounds on its edges. */
  Position position = Position.NOWHERE;

  @Nullable List<Vertex.Range> limits;

  /** The output marker, in the argument of a recursion. */
  @Nullable String output;

  /**
   * An edge that the range node may have, and the way to it: the items that are passed, the edge
   * last.
   */
  record Option(Edge edge, List<Item> way) {}

  /**
   * Returns the range nodes that this one may take in, itself first, each with a shortest way to
   * it.
   */
  Map<RangeNode, List<Item>> closure() {
    Map<RangeNode, List<Item>> ways = new LinkedHashMap<>(Map.of(this, List.of()));
    Deque<RangeNode> work = new ArrayDeque<>(List.of(this));
    while (!work.isEmpty()) {
      RangeNode rangeNode = work.remove();
      Budget.current().tick();
      for (Item item : rangeNode.items) {
        if (!(item instanceof Edge) && !ways.containsKey(item.target())) {
          ways.put(item.target(), then(requireNonNull(ways.get(rangeNode)), item));
          work.add(item.target());
        }
      }
    }
    return ways;
  }

  List<Option> options() {
    return closure().entrySet().stream()
        .flatMap(
            entry ->
                entry.getKey().items.stream()
                    .filter(Edge.class::isInstance)
                    .map(edge -> new Option((Edge) edge, then(entry.getValue(), edge))))
        .toList();
  }

  /** Returns the slots that some way through the closure binds anew. */
  Set<Slot> binders() {
    return closure().keySet().stream()
        .flatMap(rangeNode -> rangeNode.items.stream())
        .filter(Each.class::isInstance)
        .map(each -> ((Each) each).label())
        .collect(Collectors.toSet());
  }

  private static List<Item> then(List<Item> way, Item item) {
    return Stream.concat(way.stream(), Stream.of(item)).toList();
  }
}
