package org.gsq.internal.check;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Alternatives;
import org.gsq.internal.logic.schema.CharacteristicQuery;
import org.gsq.internal.logic.schema.Origin;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;
import org.jspecify.annotations.Nullable;

/**
 * Explains why graphs fail the schemas of one factory. Like the factory, it belongs to one thread,
 * which is that of a {@link DeepStack}.
 *
 * <p>Conformance is a greatest fixpoint, so a pair of a node and a schema node that fails leads,
 * through failing pairs, to one that breaks a rule on the spot. Such pairs are listed nearest
 * first. Where a value meets none of several options, the search goes on in the one that it was
 * meant for.
 */
public final class Explainer {
  private static final int SHOWN_TAGS = 20;

  /** A failing pair, with the last edge on the way to it. */
  private record Visit(int node, SchemaNode schemaNode, @Nullable Way way) {}

  private record Way(Fault.Descent last, @Nullable Way before) {}

  private record Seen(int edge, SchemaNode schemaNode) {}

  final Formulas formulas;
  final Alternatives.Index alternatives;
  private final Map<SchemaNode, LabelIndex<Rule.Each>> descents = new HashMap<>();

  public Explainer(Formulas formulas) {
    this.formulas = formulas;
    this.alternatives = new Alternatives.Index(formulas);
  }

  public Alternatives.Index alternatives() {
    return alternatives;
  }

  /** Returns up to so many rules that the data breaks, as a person should be told them. */
  public List<BrokenRule> explain(SchemaNode root, Valuation data, int limit) {
    Set<List<Object>> told = new HashSet<>();
    return new Search(data, false, descent -> true)
        .run(root, limit).stream()
            .map(Fault::shown)
            .filter(broken -> told.add(List.of(broken.path(), broken.line(), broken.problem())))
            .toList();
  }

  /**
   * Returns the faults of the data, as deep in the options as they can be traced, behind the edges
   * that are followed.
   */
  public List<Fault> faults(SchemaNode root, Valuation data, Predicate<Fault.Descent> followed) {
    return new Search(data, true, followed).run(root, Integer.MAX_VALUE);
  }

  /** Returns the rules of a schema node that apply to an edge. */
  List<Rule.Each> descents(SchemaNode schemaNode, Valuation data, int node, int edge) {
    return descents
        .computeIfAbsent(
            schemaNode,
            key ->
                new LabelIndex<>(
                    key.rules().stream()
                        .filter(Rule.Each.class::isInstance)
                        .map(Rule.Each.class::cast)
                        .toList(),
                    Rule.Each::labels))
        .at(data.graph().label(edge))
        .stream()
        .filter(rule -> data.holds(rule.when(), node))
        .toList();
  }

  /**
   * Returns the formula that a schema node's options hold, without which it is unclear what they
   * leave over.
   */
  public Formula optionsHold(SchemaNode schemaNode) {
    return formulas.and(
        schemaNode.rules().stream()
            .filter(Rule.Here.class::isInstance)
            .map(rule -> CharacteristicQuery.of(rule, formulas)));
  }

  /** Tells whether a rule counts only where {@link #optionsHold}. */
  public static boolean dependsOnOptions(Rule rule) {
    return rule.origin().isResidual() && rule.when().kind() != Formula.Kind.TRUE;
  }

  private final class Search {
    private final Valuation data;
    private final DataGraph graph;
    private final boolean thorough;
    private final Predicate<Fault.Descent> followed;
    private final OptionPicker picker;
    private final Deque<Visit> queue = new ArrayDeque<>();
    private final Set<Seen> seen = new HashSet<>();
    private final List<Fault> faults = new ArrayList<>();

    Search(Valuation data, boolean thorough, Predicate<Fault.Descent> followed) {
      this.data = data;
      this.graph = data.graph();
      this.thorough = thorough;
      this.followed = followed;
      this.picker = new OptionPicker(Explainer.this, data);
    }

    List<Fault> run(SchemaNode root, int limit) {
      return run(new Visit(graph.root(), root, null), limit);
    }

    private List<Fault> run(Visit start, int limit) {
      queue.add(start);
      while (!queue.isEmpty() && faults.size() < limit) {
        data.budget().tick();
        inspect(queue.remove());
      }
      return faults.subList(0, Math.min(limit, faults.size()));
    }

    private void inspect(Visit visit) {
      int node = visit.node();
      SchemaNode owner = visit.schemaNode();
      // A misspelt field is both unknown and missing; naming the unknown one helps more.
      forEachDescent(
          visit,
          descent -> {
            if (descent.rule().options().isEmpty()) {
              addStray(visit, descent);
            }
          });
      for (Rule rule : owner.rules()) {
        if (rule instanceof Rule.Here && data.holds(rule.when(), node)) {
          follow(visit, rule);
        } else if (rule instanceof Rule.Check check
            && counts(visit, rule)
            && data.holds(rule.when(), node)
            && !data.holds(check.condition(), node)) {
          blame(Fault.Kind.CONDITION, visit, rule);
        }
      }
      forEachDescent(
          visit,
          descent -> {
            if (!descent.rule().options().isEmpty()) {
              follow(
                  new Visit(graph.target(descent.edge()), owner, new Way(descent, visit.way())),
                  descent.rule());
            }
          });
    }

    private boolean counts(Visit visit, Rule rule) {
      return !dependsOnOptions(rule) || data.holds(optionsHold(visit.schemaNode()), visit.node());
    }

    private void forEachDescent(Visit visit, Consumer<Fault.Descent> action) {
      for (int edge = graph.firstEdge(visit.node()); edge < graph.endEdge(visit.node()); edge++) {
        for (Rule.Each rule : descents(visit.schemaNode(), data, visit.node(), edge)) {
          Fault.Descent descent = new Fault.Descent(visit.schemaNode(), rule, edge);
          if (counts(visit, rule) && followed.test(descent)) {
            action.accept(descent);
          }
        }
      }
    }

    private void addStray(Visit visit, Fault.Descent descent) {
      int edge = descent.edge();
      Origin origin = descent.rule().origin();
      List<Fault.Descent> trail = trail(visit.way());
      BrokenRule shown =
          (dependsOnOptions(descent.rule())
                  ? inFailedOption(visit, edge)
                  : Optional.<BrokenRule>empty())
              .orElseGet(
                  () ->
                      new BrokenRule(
                          labels(trail),
                          graph.edgeLine(edge),
                          origin.complaint().about(graph, visit.node(), edge),
                          origin,
                          graph.label(edge),
                          origin.facts(graph, visit.node(), edge)));
      faults.add(
          new Fault(
              Fault.Kind.STRAY,
              shown,
              trail,
              visit.schemaNode(),
              descent.rule(),
              visit.node(),
              edge));
    }

    /**
     * An edge may be left over only because the option that declares it rejects its target. That is
     * the fault to tell.
     */
    private Optional<BrokenRule> inFailedOption(Visit visit, int edge) {
      for (SchemaNode part :
          Components.reach(
              List.of(visit.schemaNode()),
              outer ->
                  outer.rules().stream()
                      .filter(
                          rule ->
                              rule instanceof Rule.Here && data.holds(rule.when(), visit.node()))
                      .flatMap(rule -> picker.candidates(rule, visit.node()).stream())
                      .toList())) {
        for (Rule.Each rule : descents(part, data, visit.node(), edge)) {
          if (rule.options().size() == 1
              && !data.holds(rule.options().get(0).formula(), graph.target(edge))) {
            Way way = new Way(new Fault.Descent(part, rule, edge), visit.way());
            return new Search(data, thorough, descent -> true)
                .run(new Visit(graph.target(edge), rule.options().get(0), way), 1).stream()
                    .findFirst()
                    .map(Fault::shown);
          }
        }
      }
      return Optional.empty();
    }

    /** If the place meets no option, queues the one that was meant, or else blames the rule. */
    private void follow(Visit place, Rule rule) {
      int node = place.node();
      if (rule.options().stream().anyMatch(option -> data.holds(option.formula(), node))) {
        return;
      }
      List<SchemaNode> candidates = picker.candidates(rule, node);
      SchemaNode meant = picker.closest(rule, candidates, node, thorough).orElse(null);
      Way way = place.way();
      if (meant == null) {
        Fault.Kind kind =
            !candidates.isEmpty()
                ? Fault.Kind.UNCLEAR
                : data.holds(alternatives.of(rule).unknownTag(), node)
                    ? Fault.Kind.UNKNOWN_TAG
                    : Fault.Kind.STRANGER;
        blame(kind, place, rule);
      } else if (seen.add(new Seen(way == null ? -1 : way.last().edge(), meant))) {
        Consumer<Visit> end = rule instanceof Rule.Here ? queue::addFirst : queue::addLast;
        end.accept(new Visit(node, meant, way));
      }
    }

    private void blame(Fault.Kind kind, Visit place, Rule rule) {
      List<Fault.Descent> trail = trail(place.way());
      List<Constant> path = labels(trail);
      int node = place.node();
      int tagEdge = -1;
      String problem;
      if (kind == Fault.Kind.UNKNOWN_TAG) {
        Alternatives tests = alternatives.of(rule);
        tagEdge =
            graph
                .edges(node)
                .filter(edge -> tests.tagField().equals(Optional.of(graph.label(edge))))
                .findFirst()
                .orElse(-1);
        node = tagEdge < 0 ? node : graph.target(tagEdge);
        tests.tagField().ifPresent(path::add);
        problem = unknownTag(graph.value(node), tests.tagValues());
      } else {
        problem = rule.origin().complaint().about(graph, node, -1);
      }
      int line =
          graph.nodeLine(node) > 0 || trail.isEmpty()
              ? graph.nodeLine(node)
              : graph.edgeLine(trail.get(trail.size() - 1).edge());
      faults.add(
          new Fault(
              kind,
              new BrokenRule(
                  path, line, problem, rule.origin(), null, rule.origin().facts(graph, node, -1)),
              trail,
              place.schemaNode(),
              rule,
              place.node(),
              tagEdge));
    }

    private List<Constant> labels(List<Fault.Descent> trail) {
      return trail.stream()
          .map(descent -> graph.label(descent.edge()))
          .collect(Collectors.toCollection(ArrayList::new));
    }
  }

  private static List<Fault.Descent> trail(@Nullable Way end) {
    List<Fault.Descent> trail = new ArrayList<>();
    for (Way way = end; way != null; way = way.before()) {
      trail.add(way.last());
    }
    Collections.reverse(trail);
    return trail;
  }

  private static String unknownTag(@Nullable Constant found, List<Constant> allowed) {
    List<String> texts =
        allowed.stream()
            .filter(value -> value.kind() == Constant.Kind.STRING)
            .map(Constant::text)
            .toList();
    String hint =
        found == null || found.kind() != Constant.Kind.STRING
            ? ""
            : Spelling.valueHint(found.text(), texts);
    return (found == null ? "this" : Quoting.brief(found.toString()))
        + " is not one of "
        + allowed.stream()
            .limit(SHOWN_TAGS)
            .map(value -> Quoting.brief(value.toString()))
            .collect(joining(", ", "[", allowed.size() > SHOWN_TAGS ? ", ...]" : "]"))
        + hint;
  }
}
