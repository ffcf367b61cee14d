package org.gsq.internal.check;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.gsq.internal.base.Components;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.schema.Alternatives;
import org.gsq.internal.logic.schema.Declarations;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;

/** Picks, among the options that a value may be meant for, the one that it comes closest to. */
final class OptionPicker {
  /** What a fault counts for each edge that it lies below the value. */
  private static final double DEEPER = 0.3;

  private static final int MAX_DEPTH = 50;

  private record Pair(int node, SchemaNode schemaNode) {}

  /** The faults of a value: their weight, and what is wrong with the value itself. */
  private record Distance(double weight, Set<Object> own) {
    static final Distance ZERO = new Distance(0, Set.of());
  }

  private final Explainer explainer;
  private final Valuation data;
  private final DataGraph graph;
  private final Map<Pair, Distance> distances = new HashMap<>();

  OptionPicker(Explainer explainer, Valuation data) {
    this.explainer = explainer;
    this.data = data;
    this.graph = data.graph();
  }

  List<SchemaNode> candidates(Rule rule, int node) {
    if (rule.options().size() < 2) {
      return rule.options();
    }
    Alternatives tests = explainer.alternatives.of(rule);
    return IntStream.range(0, rule.options().size())
        .filter(i -> data.holds(tests.meant(i), node))
        .mapToObj(rule.options()::get)
        .toList();
  }

  /**
   * Returns the candidate that was plainly meant, if one was.
   *
   * @param anyThatFits whether one will do that is no closer than another, as long as it fits
   */
  Optional<SchemaNode> closest(
      Rule rule, List<SchemaNode> candidates, int node, boolean anyThatFits) {
    if (candidates.size() < 2) {
      return candidates.stream().findFirst();
    }
    List<SchemaNode> sorted =
        candidates.stream()
            .sorted(Comparator.comparingDouble(option -> distance(option, node, 0).weight()))
            .toList();
    Distance best = distance(sorted.get(0), node, 0);
    List<Distance> rivals =
        sorted.stream()
            .skip(1)
            .map(option -> distance(option, node, 0))
            .filter(other -> other.weight() == best.weight())
            .toList();
    boolean plain;
    if (data.holds(explainer.alternatives.of(rule).someFits(), node)) {
      plain = anyThatFits || rivals.isEmpty();
    } else {
      // An option that knows none of the value's fields is close by chance alone.
      boolean bare =
          graph.edges(node).noneMatch(edge -> graph.label(edge).kind() == Constant.Kind.SYMBOL);
      plain =
          rivals.stream().allMatch(other -> other.own().equals(best.own()))
              && best.own().size() <= (bare ? 1 : knownFields(sorted.get(0), node));
    }
    return plain ? Optional.of(sorted.get(0)) : Optional.empty();
  }

  private long knownFields(SchemaNode option, int node) {
    List<SchemaNode> parts =
        Components.reach(
            List.of(option),
            part ->
                part.rules().stream()
                    .filter(Rule.Here.class::isInstance)
                    .flatMap(rule -> rule.options().stream())
                    .toList());
    LabelSet known =
        LabelSet.union(
            parts.stream()
                .map(part -> Declarations.of(part, explainer.formulas).fields())
                .toList());
    return graph.edges(node).filter(edge -> known.contains(graph.label(edge))).count();
  }

  private Distance distance(SchemaNode schemaNode, int node, int depth) {
    Pair pair = new Pair(node, schemaNode);
    Distance known = distances.putIfAbsent(pair, Distance.ZERO);
    if (known != null) {
      return known;
    }
    if (depth > MAX_DEPTH || data.holds(schemaNode.formula(), node)) {
      return Distance.ZERO;
    }
    double weight = 0;
    Set<Object> own = new HashSet<>();
    for (Rule rule : schemaNode.rules()) {
      if (rule instanceof Rule.Each || !data.holds(rule.when(), node)) {
        continue;
      }
      Distance part =
          rule instanceof Rule.Check check
              ? (data.holds(check.condition(), node)
                  ? Distance.ZERO
                  : new Distance(1, Set.of(check.condition())))
              : nearest(rule, node, depth);
      weight += part.weight();
      own.addAll(part.own());
    }
    for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
      for (Rule.Each rule : explainer.descents(schemaNode, data, node, edge)) {
        if (!rule.options().isEmpty()) {
          weight +=
              DEEPER
                  * Math.min(1 / DEEPER - 1, nearest(rule, graph.target(edge), depth + 1).weight());
        } else if (own.add(graph.label(edge))) {
          weight++;
        }
      }
    }
    distances.put(pair, new Distance(weight, own));
    return new Distance(weight, own);
  }

  private Distance nearest(Rule rule, int node, int depth) {
    return candidates(rule, node).stream()
        .map(option -> distance(option, node, depth))
        .min(Comparator.comparingDouble(Distance::weight))
        .orElse(new Distance(1, Set.of(rule.origin())));
  }
}
