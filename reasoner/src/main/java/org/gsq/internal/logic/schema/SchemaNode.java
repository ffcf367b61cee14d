package org.gsq.internal.logic.schema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.JsonFormulas;
import org.jspecify.annotations.Nullable;

/**
 * A schema node as the rules whose conjunction it is. Schema nodes form a graph, and are a system
 * of equations: the rules of one read the {@link #formula formulas} of those that it uses.
 */
public final class SchemaNode {
  private final Supplier<List<SchemaNode>> uses;
  private final Supplier<List<Rule>> source;
  private final IntSupplier rank;
  private Supplier<String> title = () -> "";
  private @Nullable Position position;
  private List<Unchecked> unchecked = List.of();
  private @Nullable Formula formula;
  private @Nullable List<Rule> rules;

  /**
   * Creates a schema node that is yet to be solved. The rank should depend on its content alone, so
   * that equal cycles become one formula wherever they are entered.
   */
  public SchemaNode(Supplier<List<SchemaNode>> uses, Supplier<List<Rule>> rules, IntSupplier rank) {
    this.uses = new Lazy<>(uses)::get;
    this.source = rules;
    this.rank = rank;
  }

  /** Returns a schema node whose formula is known. */
  public static SchemaNode of(Formula formula, Supplier<List<Rule>> rules) {
    SchemaNode schemaNode = new SchemaNode(List::of, rules, () -> 0);
    schemaNode.formula = formula;
    return schemaNode;
  }

  /** Gives the schema node a name and a place by which a person knows it, and returns it. */
  public SchemaNode titled(Supplier<String> name, Position place) {
    title = name;
    position = place;
    return this;
  }

  /** Records the constraints of this node that no rule enforces, and returns the schema node. */
  public SchemaNode lacking(List<Unchecked> constraints) {
    unchecked = constraints;
    return this;
  }

  public List<Unchecked> unchecked() {
    return unchecked;
  }

  /** Returns the name, which is empty unless the schema node is a schema node in its own right. */
  public String title() {
    return title.get();
  }

  public Optional<Position> position() {
    return Optional.ofNullable(position);
  }

  /** Returns the meaning, or while its cycle is being solved, the variable for it. */
  public Formula formula() {
    return requireNonNull(formula, "unsolved outline");
  }

  /** Returns the rules of a solved schema node. */
  public List<Rule> rules() {
    if (rules == null) {
      rules = source.get();
    }
    return rules;
  }

  /** Returns the schema nodes that the rules have as options. */
  public List<SchemaNode> successors() {
    return rules().stream().flatMap(rule -> rule.options().stream()).toList();
  }

  /**
   * Gives this schema node, and all that it uses, their formulas. Cycles are greatest fixpoints.
   */
  public Formula solve(Formulas formulas) {
    if (formula == null) {
      for (List<SchemaNode> component :
          Components.of(
              List.of(this),
              schemaNode ->
                  schemaNode.uses.get().stream().filter(used -> used.formula == null).toList())) {
        SchemaNode first = component.get(0);
        if (component.size() == 1 && !first.uses.get().contains(first)) {
          first.formula = conjunction(first.source.get(), formulas);
        } else {
          List<SchemaNode> cycle = ordered(component);
          bind(
              cycle,
              formulas.greatest(
                  cycle.size(),
                  variables -> {
                    bind(cycle, variables);
                    return cycle.stream()
                        .map(schemaNode -> conjunction(schemaNode.source.get(), formulas))
                        .toList();
                  }));
        }
      }
    }
    return formula();
  }

  private static List<SchemaNode> ordered(List<SchemaNode> component) {
    Set<SchemaNode> unplaced = new HashSet<>(component);
    List<SchemaNode> order =
        new ArrayList<>(
            List.of(
                Collections.min(
                    component, Comparator.comparingInt(schemaNode -> schemaNode.rank.getAsInt()))));
    unplaced.remove(order.get(0));
    for (int i = 0; i < order.size(); i++) {
      order.get(i).uses.get().stream().filter(unplaced::remove).forEachOrdered(order::add);
    }
    return order;
  }

  private static void bind(List<SchemaNode> schemaNodes, List<Formula> meanings) {
    for (int i = 0; i < schemaNodes.size(); i++) {
      schemaNodes.get(i).formula = meanings.get(i);
    }
  }

  /** Rules with one guard share it, and those that only forbid labels become one count. */
  private static Formula conjunction(List<Rule> rules, Formulas formulas) {
    Map<Formula, List<Formula>> byGuard = new LinkedHashMap<>();
    rules.forEach(
        rule ->
            byGuard
                .computeIfAbsent(rule.when(), key -> new ArrayList<>())
                .add(demand(rule, formulas)));
    List<Formula> parts = new ArrayList<>();
    byGuard.forEach(
        (guard, demands) -> {
          Predicate<Formula> forbids =
              demand ->
                  demand.kind() == Formula.Kind.ALL_BUT
                      && demand.count() == 0
                      && demand.isLocalCount();
          List<Formula> allowed = demands.stream().filter(forbids).map(Formula::operand).toList();
          demands.removeIf(forbids);
          demands.add(formulas.only(formulas.and(allowed)));
          parts.add(formulas.or(guard.not(), formulas.and(demands)));
        });
    return formulas.and(parts);
  }

  private static Formula demand(Rule rule, Formulas formulas) {
    if (rule instanceof Rule.Check check) {
      return check.condition();
    }
    Formula any = formulas.or(rule.options().stream().map(SchemaNode::formula).toList());
    return rule instanceof Rule.Each each
        ? new JsonFormulas(formulas).every(each.labels(), any)
        : any;
  }
}
