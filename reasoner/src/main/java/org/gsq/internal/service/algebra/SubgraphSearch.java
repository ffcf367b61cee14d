package org.gsq.internal.service.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * Finds a subgraph that satisfies a formula, if there is one. Each edge is a choice, and earlier
 * edges are kept where they can be. A subgraph that fails is traced to a few choices that no
 * subgraph can make together, and those are never made again. This can take exponential time.
 */
final class SubgraphSearch {
  /** The choice whether to keep so many of the parallel edges that one edge stands for. */
  private record Choice(int edge, long times) {}

  private final DataGraph graph;
  private final Formula goal;
  private final boolean document;
  private final boolean closesUp;
  private final List<Choice> choices = new ArrayList<>();

  /**
   * Sets of choices that lead to nothing, by the last of them. Choice c is 2c + 1 if its edges are
   * kept, and else 2c.
   */
  private final Map<Integer, List<BitSet>> failures = new HashMap<>();

  private SubgraphSearch(DataGraph graph, Formula goal, boolean document, boolean closesUp) {
    this.graph = graph;
    this.goal = goal;
    this.document = document;
    this.closesUp = closesUp;
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      for (long left = isFixed(edge) ? 0 : graph.times(edge); left > 0; left /= 2) {
        choices.add(new Choice(edge, left - left / 2));
      }
    }
  }

  /**
   * Takes a graph whose root is node 0.
   *
   * @param document whether values and arrays must stay what they are
   * @param closesUp whether the items of an array move up into the gaps
   */
  static Optional<DataGraph> find(
      DataGraph graph, Formula goal, boolean document, boolean closesUp) {
    return new SubgraphSearch(graph, goal, document, closesUp).find();
  }

  private boolean isFixed(int edge) {
    return document && !LabelSet.KEYS.contains(graph.label(edge));
  }

  private Optional<DataGraph> find() {
    EvaluationPlan plan = new EvaluationPlan(List.of(goal));
    for (BitSet made; (made = choose()) != null; ) {
      Budget.current().check();
      DataGraph part = bounds(made).build();
      if (plan.holds(goal, part, Budget.current())) {
        return Optional.of(part);
      }
      if (!bounds(made).maySatisfy(goal)) {
        shrink(made, made.stream().toArray(), 0, made.cardinality());
      }
      if (!learn(made)) {
        break;
      }
    }
    return Optional.empty();
  }

  /** Takes out of some failing choices those that make no difference, by halves. */
  private void shrink(BitSet failing, int[] all, int from, int to) {
    Arrays.stream(all, from, to).forEach(failing::clear);
    if (bounds(failing).maySatisfy(goal)) {
      Arrays.stream(all, from, to).forEach(failing::set);
      if (to - from > 1) {
        shrink(failing, all, (from + to) / 2, to);
        shrink(failing, all, from, (from + to) / 2);
      }
    }
  }

  private boolean learn(BitSet failing) {
    failures.computeIfAbsent(failing.length() - 1, key -> new ArrayList<>()).add(failing);
    return !failing.isEmpty();
  }

  /**
   * Returns the first choices that avoid all known failures, or null. Where both ways fail, their
   * causes together are a failure.
   */
  private @Nullable BitSet choose() {
    BitSet made = new BitSet();
    for (int choice = 0; choice < choices.size(); choice++) {
      Budget.current().tick();
      BitSet ifKept = failure(made, 2 * choice + 1);
      BitSet ifDropped = ifKept == null ? null : failure(made, 2 * choice);
      if (ifKept == null || ifDropped == null) {
        made.set(2 * choice + (ifKept == null ? 1 : 0));
        continue;
      }
      BitSet both = ifKept.get(0, 2 * choice);
      both.or(ifDropped.get(0, 2 * choice));
      if (!learn(both)) {
        return null;
      }
      int back = (both.length() - 1) / 2;
      made.clear(2 * back, 2 * choice);
      choice = back - 1;
    }
    return made;
  }

  private @Nullable BitSet failure(BitSet made, int next) {
    return failures.getOrDefault(next, List.of()).stream()
        .filter(failing -> failing.stream().allMatch(one -> one == next || made.get(one)))
        .findFirst()
        .orElse(null);
  }

  private PartialSubgraph bounds(BitSet made) {
    long[] most = IntStream.range(0, graph.edgeCount()).mapToLong(graph::times).toArray();
    long[] least =
        IntStream.range(0, most.length).mapToLong(edge -> isFixed(edge) ? most[edge] : 0).toArray();
    made.stream()
        .forEach(
            one -> {
              Choice choice = choices.get(one / 2);
              (one % 2 == 1 ? least : most)[choice.edge()] +=
                  one % 2 == 1 ? choice.times() : -choice.times();
            });
    return new PartialSubgraph(graph, least, most, document, closesUp);
  }
}
