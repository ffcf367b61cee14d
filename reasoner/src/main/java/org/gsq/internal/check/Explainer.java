package org.gsq.internal.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;
import org.jspecify.annotations.Nullable;

/**
 * Explains why a graph fails a schema. It is safe to share once built.
 *
 * <p>Conformance is a greatest fixpoint, so a pair of a node and a schema node that fails leads,
 * through failing pairs, to one that breaks a rule on the spot. The explanation is the nearest such
 * pair.
 */
public final class Explainer {
  /**
   * A failing pair, with the pair that it was reached from and the edge taken, or -1 if none was.
   */
  private record Visit(int node, SchemaNode schemaNode, int edge, @Nullable Visit parent) {}

  private record Pair(int node, SchemaNode schemaNode) {}

  private final SchemaNode root;
  private final Map<SchemaNode, LabelIndex<Rule.Each>> descents = new HashMap<>();
  private final EvaluationPlan plan;

  /** Prepares a solved schema node; the caller runs this on a {@link DeepStack}. */
  public Explainer(SchemaNode root) {
    this.root = root;
    Set<Formula> parts = new LinkedHashSet<>();
    for (List<SchemaNode> component : Components.of(List.of(root), SchemaNode::successors)) {
      for (SchemaNode schemaNode : component) {
        parts.add(schemaNode.formula());
        List<Rule.Each> each = new ArrayList<>();
        for (Rule rule : schemaNode.rules()) {
          parts.add(rule.when());
          if (rule instanceof Rule.Check check) {
            parts.add(check.condition());
          } else if (rule instanceof Rule.Each descent) {
            each.add(descent);
          }
        }
        descents.put(schemaNode, new LabelIndex<>(each, Rule.Each::labels));
      }
    }
    this.plan = new EvaluationPlan(parts);
  }

  /** Returns why the graph does not conform, which it must not. */
  public BrokenRule explain(DataGraph graph, Budget budget) {
    return DeepStack.call(() -> new Search(graph, budget).run());
  }

  /** Tells which schema nodes the graph's nodes meet. */
  public List<Typing.Entry> types(DataGraph graph, Budget budget) {
    return Typing.of(graph, root, new Evaluation(plan, graph, budget));
  }

  private final class Search {
    private final DataGraph graph;
    private final Evaluation evaluation;
    private final Deque<Visit> queue = new ArrayDeque<>();
    private final Set<Pair> seen = new HashSet<>();

    Search(DataGraph graph, Budget budget) {
      this.graph = graph;
      this.evaluation = new Evaluation(plan, graph, budget);
    }

    BrokenRule run() {
      queue.add(new Visit(graph.root(), root, -1, null));
      while (true) {
        BrokenRule breach = inspect(queue.remove());
        if (breach != null) {
          return breach;
        }
      }
    }

    private @Nullable BrokenRule inspect(Visit visit) {
      int node = visit.node();
      // A misspelt field is both unknown and missing; naming the unknown one helps more.
      for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
        for (Rule.Each rule : descents(visit.schemaNode(), node, edge)) {
          if (rule.options().isEmpty()) {
            return new BrokenRule(
                path(visit),
                graph.edgeLine(edge),
                rule.origin().complaint().about(graph, node, edge),
                rule.origin(),
                graph.label(edge));
          }
        }
      }
      BrokenRule breach = null;
      for (Rule rule : visit.schemaNode().rules()) {
        if (breach == null && !(rule instanceof Rule.Each) && evaluation.holds(rule.when(), node)) {
          breach =
              rule instanceof Rule.Check check
                  ? (evaluation.holds(check.condition(), node) ? null : blame(visit, rule))
                  : follow(new Visit(node, visit.schemaNode(), -1, visit), rule);
        }
      }
      for (int edge = graph.firstEdge(node); breach == null && edge < graph.endEdge(node); edge++) {
        for (Rule.Each rule : descents(visit.schemaNode(), node, edge)) {
          breach =
              breach != null
                  ? breach
                  : follow(new Visit(graph.target(edge), visit.schemaNode(), edge, visit), rule);
        }
      }
      return breach;
    }

    private List<Rule.Each> descents(SchemaNode schemaNode, int node, int edge) {
      return requireNonNull(descents.get(schemaNode)).at(graph.label(edge)).stream()
          .filter(rule -> evaluation.holds(rule.when(), node))
          .toList();
    }

    /**
     * If the place meets no option, queues the one that was surely meant, or else blames the rule.
     */
    private @Nullable BrokenRule follow(Visit place, Rule rule) {
      if (rule.options().stream()
          .anyMatch(option -> evaluation.holds(option.formula(), place.node()))) {
        return null;
      }
      List<SchemaNode> meant = rule.options();
      for (int depth = 0; depth < 2 && meant.size() > 1; depth++) {
        int reach = depth;
        meant = meant.stream().filter(option -> isPlausible(option, place.node(), reach)).toList();
      }
      if (meant.size() != 1) {
        return blame(place, rule);
      }
      if (seen.add(new Pair(place.node(), meant.get(0)))) {
        Visit next = new Visit(place.node(), meant.get(0), place.edge(), place.parent());
        if (place.edge() < 0) {
          queue.addFirst(next);
        } else {
          queue.addLast(next);
        }
      }
      return null;
    }

    /** Tells whether the node has the right type and, so many edges down, the right tags. */
    private boolean isPlausible(SchemaNode schemaNode, int node, int reach) {
      for (Rule rule : schemaNode.rules()) {
        boolean selects =
            rule instanceof Rule.Check check
                && check.role() != Rule.Role.PLAIN
                && !evaluation.holds(check.condition(), node);
        boolean nested =
            rule instanceof Rule.Here
                && rule.options().stream().noneMatch(option -> isPlausible(option, node, reach));
        if ((selects || nested) && evaluation.holds(rule.when(), node)) {
          return false;
        }
      }
      return reach == 0
          || graph
              .edges(node)
              .allMatch(
                  edge ->
                      descents(schemaNode, node, edge).stream()
                          .allMatch(rule -> fitsTag(rule, graph.target(edge))));
    }

    private boolean fitsTag(Rule rule, int node) {
      return rule.options().stream()
          .anyMatch(option -> !isTag(option) || evaluation.holds(option.formula(), node));
    }

    private static boolean isTag(SchemaNode schemaNode) {
      return schemaNode.rules().stream()
          .anyMatch(
              rule -> rule instanceof Rule.Check check && check.role() == Rule.Role.ENUMERATES);
    }

    private BrokenRule blame(Visit place, Rule rule) {
      int line =
          graph.nodeLine(place.node()) > 0 || place.edge() < 0
              ? graph.nodeLine(place.node())
              : graph.edgeLine(place.edge());
      return new BrokenRule(
          path(place),
          line,
          rule.origin().complaint().about(graph, place.node(), -1),
          rule.origin(),
          null);
    }

    private List<Constant> path(Visit end) {
      List<Constant> labels = new ArrayList<>();
      for (Visit visit = end; visit != null; visit = visit.parent()) {
        if (visit.edge() >= 0) {
          labels.add(graph.label(visit.edge()));
        }
      }
      Collections.reverse(labels);
      return labels;
    }
  }
}
