package org.gsq.translator.internal.jsonschema;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.check.Valuation;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.Proposition;

/**
 * The claim that each property either is covered by an option that holds, or meets {@code
 * unevaluatedProperties}. It stands in for the cases where patterns overlap in too many ways to
 * list them.
 */
final class CoverageClaim implements Proposition {
  /** All the claims of one factory. */
  private record Made(List<CoverageClaim> claims) {}

  final Formula formula;
  private final Formulas formulas;
  private final Position position;

  /** The conditions under which labels are covered. They are closed formulas. */
  private final Map<LabelSet, Formula> covers;

  /** What the value of any other property must satisfy. */
  private final Formula rest;

  private final EvaluationPlan plan;

  /** A valuation costs as much as its graph has nodes, so it serves all of them. */
  @SuppressWarnings("ThreadLocalUsage") // It belongs to the plan, and holds its value weakly.
  private final ThreadLocal<WeakReference<Valuation>> last = new ThreadLocal<>();

  private final List<CoverageClaim> others;

  /**
   * Sets of covers for the consequences of the claim: unless another cover applies, the properties
   * outside them meet the keyword.
   */
  private final Set<Set<LabelSet>> ifTrue = new LinkedHashSet<>();

  /** For those of its denial: if all these apply, some property outside them fails the keyword. */
  private final Set<Set<LabelSet>> ifFalse = new LinkedHashSet<>();

  CoverageClaim(Formulas formulas, Position position, Map<LabelSet, Formula> covers, Formula rest) {
    this.formulas = formulas;
    this.position = position;
    this.covers = covers;
    this.rest = rest;
    others = formulas.shared(Made.class, Made.class, () -> new Made(new ArrayList<>())).claims();
    plan = new EvaluationPlan(Stream.concat(covers.values().stream(), Stream.of(rest)).toList());
    ifTrue.add(covers.keySet());
    ifFalse.add(chosen(condition -> condition == formulas.constant(true)));
    formula = formulas.claim(this);
    others.add(this);
  }

  /**
   * Returns the formula that an object has properties, and that those which nothing can cover meet
   * the keyword.
   */
  Formula matters() {
    return formulas.and(formulas.some(LabelSet.SYMBOLS), formulas.every(neverCovered(), rest));
  }

  /** Returns the keys that nothing can cover. */
  LabelSet neverCovered() {
    return outside(covers.keySet());
  }

  /** Returns the keys that may be left uncovered. */
  LabelSet maybeUncovered() {
    return outside(chosen(condition -> condition == formulas.constant(true)));
  }

  private static LabelSet outside(Set<LabelSet> chosen) {
    return LabelSet.SYMBOLS.minus(LabelSet.union(chosen));
  }

  private Set<LabelSet> chosen(Predicate<Formula> holds) {
    return covers.entrySet().stream()
        .filter(cover -> holds.test(cover.getValue()))
        .map(Map.Entry::getKey)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  @Override
  public String text() {
    return "which properties count as evaluated at " + position;
  }

  @Override
  public boolean holds(DataGraph graph, int node) {
    return offender(graph, node).isEmpty();
  }

  /** Returns the name of a property against the claim. */
  Optional<Constant> offender(DataGraph graph, int node) {
    return on(graph, data -> offender(data, node));
  }

  private Optional<Constant> offender(Valuation data, int node) {
    Set<LabelSet> chosen = chosen(condition -> data.holds(condition, node));
    return dependent(data, node)
        .filter(key -> chosen.stream().noneMatch(labels -> labels.contains(key)))
        .findFirst();
  }

  private <T> T on(DataGraph graph, Function<Valuation, T> work) {
    WeakReference<Valuation> kept = last.get();
    Valuation data = kept == null ? null : kept.get();
    if (data == null || data.graph() != graph) {
      data = new Valuation(plan, graph, Budget.unlimited());
    }
    data.budget().relayTo(Budget.current());
    // Work that is cut short spoils the valuation.
    last.remove();
    T result = work.apply(data);
    last.set(new WeakReference<>(data));
    return result;
  }

  /** Returns the keys whose values fail the keyword, and so need a cover. */
  private Stream<Constant> dependent(Valuation data, int node) {
    DataGraph graph = data.graph();
    return graph
        .edges(node)
        .filter(
            edge ->
                graph.label(edge).kind() == Constant.Kind.SYMBOL
                    && !data.holds(rest, graph.target(edge)))
        .mapToObj(graph::label);
  }

  @Override
  public boolean learn(DataGraph graph, int node) {
    return on(graph, data -> learn(data, node));
  }

  private boolean learn(Valuation data, int node) {
    Set<LabelSet> chosen = chosen(condition -> data.holds(condition, node));
    Set<LabelSet> used = new LinkedHashSet<>();
    for (Constant key : dependent(data, node).toList()) {
      Optional<LabelSet> cover =
          Stream.concat(used.stream(), chosen.stream())
              .filter(labels -> labels.contains(key))
              .findFirst();
      if (cover.isEmpty()) {
        return ifTrue.add(
            covers.keySet().stream()
                .filter(labels -> !labels.contains(key))
                .collect(Collectors.toCollection(LinkedHashSet::new)));
      }
      used.add(cover.get());
    }
    return !used.isEmpty() && ifFalse.add(used);
  }

  @Override
  public Formula consequence(boolean truth) {
    List<Formula> parts = new ArrayList<>();
    for (Set<LabelSet> chosen : truth ? ifTrue : ifFalse) {
      Formula met = formulas.every(outside(chosen), rest);
      Formula differs =
          formulas.or(
              covers.entrySet().stream()
                  .filter(cover -> chosen.contains(cover.getKey()) != truth)
                  .map(cover -> truth ? cover.getValue() : cover.getValue().not()));
      parts.add(formulas.or(differs, truth ? met : met.not()));
    }
    for (CoverageClaim other : others) {
      if (other != this) {
        parts.add(
            truth
                ? formulas.or(other.formula, admitsMoreThan(other))
                : formulas.or(other.formula.not(), other.admitsMoreThan(this)));
      }
    }
    return formulas.and(parts);
  }

  /**
   * Returns what follows where this claim holds and another does not: the property against that one
   * is accounted for here.
   */
  private Formula admitsMoreThan(CoverageClaim other) {
    List<Formula> ways = new ArrayList<>();
    ways.add(formulas.some(LabelSet.SYMBOLS, formulas.and(rest, other.rest.not())));
    covers.forEach(
        (labels, condition) -> {
          Optional<Constant> example = labels.example(Budget.current());
          Stream<Formula> wider =
              other.covers.entrySet().stream()
                  .filter(cover -> example.filter(cover.getKey()::contains).isPresent())
                  .filter(cover -> labels.minus(cover.getKey()).isEmpty(Budget.current()))
                  .map(Map.Entry::getValue);
          ways.add(
              formulas.and(
                  condition, formulas.or(wider).not(), formulas.some(labels, other.rest.not())));
        });
    return formulas.or(ways);
  }
}
