package org.gsq.transform.internal.range;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.service.algebra.LabelFilter;
import org.gsq.transform.internal.range.RangeNode.Slot;

/** Makes random trees from a range. The seed is fixed. */
final class RangeSampler {
  private static final int SAMPLE_EDGES = 30;
  private static final int SAMPLE_LABELS = 3;

  private final Random random = new Random(0);
  private final List<Constant> favoured;

  /** Takes labels that are worth trying, beside the first few of each set. */
  RangeSampler(List<Constant> favoured) {
    this.favoured = favoured;
  }

  /**
   * Returns a small tree that has the edges that are required and some more, and mostly conforms.
   */
  DataGraph sample(Scopes range) {
    GraphBuilder builder = new GraphBuilder();
    grow(range, range.root, Map.of(), builder, 1 + random.nextInt(SAMPLE_EDGES));
    return builder.build(0);
  }

  private int grow(
      Scopes range, RangeNode at, Map<Slot, Constant> values, GraphBuilder builder, int room) {
    int node = builder.node();
    List<RangeNode.Option> options = range.options(at);
    List<LabelSet> wanted =
        new ArrayList<>(range.required(at).stream().map(LabelFilter::set).toList());
    int required = wanted.size();
    wanted.addAll(Collections.nCopies(node < room ? random.nextInt(3) : 0, LabelSet.ALL));
    List<Constant> made = new ArrayList<>();
    for (int i = 0; i < wanted.size() && builder.nodeCount() < 10 * SAMPLE_EDGES; i++) {
      LabelSet labels = wanted.get(i);
      List<RangeNode.Option> fitting =
          options.stream()
              .filter(option -> option.edge().label().labels.set().meets(labels, Budget.current()))
              .toList();
      if (fitting.isEmpty() || (i < required && made.stream().anyMatch(labels::contains))) {
        continue;
      }
      RangeNode.Option option = fitting.get(random.nextInt(fitting.size()));
      Map<Slot, Constant> bound = new HashMap<>(values);
      Slot slot = option.edge().label();
      option.way().stream()
          .filter(RangeNode.Each.class::isInstance)
          .map(each -> ((RangeNode.Each) each).label())
          .forEach(
              variable ->
                  bound.put(
                      variable,
                      pick(
                          variable == slot
                              ? variable.labels.set().and(labels)
                              : variable.labels.set())));
      made.add(bound.containsKey(slot) ? bound.get(slot) : pick(slot.labels.set().and(labels)));
      builder.edge(
          node,
          made.get(made.size() - 1),
          grow(range, option.edge().target(), bound, builder, room),
          1,
          0);
    }
    return node;
  }

  private Constant pick(LabelSet labels) {
    List<Constant> some =
        Stream.concat(
                favoured.stream().filter(labels::contains),
                labels.sample(SAMPLE_LABELS, Budget.current()).members().stream())
            .toList();
    return some.isEmpty() ? Constant.NULL : some.get(random.nextInt(some.size()));
  }
}
