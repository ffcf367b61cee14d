package org.gsq.transform.internal.range;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.service.algebra.Vertex;
import org.gsq.transform.internal.range.RangeNode.Slot;

/**
 * The choices that a proof leaves open in a source. One question always gets one answer, so that
 * the parts of a large view are treated alike. The first two policies make the likeliest choices,
 * and the others random ones.
 */
final class SourcePolicy {
  private static final int LABELS = 4;

  private final int number;
  private final Random random;
  private final boolean document;
  private final Map<Vertex, List<RangeNode.Each>> arcs;
  private final Map<Object, Integer> choices = new HashMap<>();
  private final Map<List<Object>, Optional<SourceDraft.Offer>> fillers = new HashMap<>();

  /** Takes, for each schema node, the kinds of edge that some recursion meets there. */
  SourcePolicy(int number, boolean document, Map<Vertex, List<RangeNode.Each>> arcs) {
    this.number = number;
    this.random = new Random(number * 0x9E3779B97F4A7C15L);
    this.document = document;
    this.arcs = arcs;
  }

  /** Tells whether edges with one label are one edge, wherever they are. */
  boolean mergesAll() {
    return document || number % 2 == 1;
  }

  <T> T pick(List<T> options, Object question) {
    return options.get(
        number < 2 ? 0 : choices.computeIfAbsent(question, key -> random.nextInt(options.size())));
  }

  /**
   * Returns a label for an edge that the view does not show. In a document, each of a node's keys
   * is another.
   */
  Optional<Constant> label(Slot slot, Vertex parent, int earlier) {
    LabelSet labels = slot.labels.set();
    LabelSet keys = labels.and(pick(List.of(LabelSet.INDEXES, LabelSet.SYMBOLS), List.of(slot)));
    if (document && !keys.isEnumeration()) {
      return keys.sample(earlier + 1, Budget.current()).members().stream()
          .skip(earlier)
          .findFirst();
    }
    // A label that meets more lower bounds leaves less to be added.
    List<Constant> some =
        labels.sample(LABELS, Budget.current()).members().stream()
            .sorted(
                Comparator.comparingLong(
                    label ->
                        -parent.ranges.stream()
                            .filter(
                                range -> range.min() > 0 && range.labels().set().contains(label))
                            .count()))
            .toList();
    return some.isEmpty()
        ? Optional.empty()
        : Optional.of(
            document && !some.get(0).isScalar()
                ? some.get(earlier % some.size())
                : pick(some, slot));
  }

  /**
   * Returns the kinds of edge that a schema node admits, first those that leave no trace in the
   * result.
   */
  List<SourceDraft.Offer> offers(Vertex type) {
    Stream<SourceDraft.Offer> met =
        arcs.getOrDefault(type, List.of()).stream()
            .sorted(Comparator.comparing(each -> !each.target().options().isEmpty()))
            .map(each -> new SourceDraft.Offer(each.label().labels.set(), each.below()));
    return Stream.concat(
            met,
            type.arcs.stream().map(arc -> new SourceDraft.Offer(arc.labels().set(), arc.target())))
        .distinct()
        .toList();
  }

  DataGraph finish(SourceDraft draft) {
    return draft.finish(
        (type, range) -> fillers.computeIfAbsent(List.of(type, range), key -> filler(type, range)),
        document);
  }

  private Optional<SourceDraft.Offer> filler(Vertex type, Vertex.Range range) {
    LabelSet wanted = range.labels().set();
    List<SourceDraft.Offer> fitting =
        offers(type).stream()
            .filter(offer -> offer.labels().meets(wanted, Budget.current()))
            .map(offer -> new SourceDraft.Offer(offer.labels().and(wanted), offer.target()))
            .toList();
    return fitting.isEmpty() ? Optional.empty() : Optional.of(pick(fitting, range));
  }
}
