package org.gsq.internal.logic.schema;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gsq.internal.base.Components;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;

/**
 * The formula that holds of just the graphs that conform to a schema: one equation for each node,
 * with cycles as greatest fixpoints. The equations are shared and not substituted into one another,
 * so the formula is linear in the schema.
 *
 * <p>See Calvanese, De Giacomo and Lenzerini, section 5 and theorem 23, in docs/bibliography.md.
 */
public final class CharacteristicQuery {
  private CharacteristicQuery() {}

  /** Gives a node, and all that it uses, their formulas, and returns its own. */
  public static Formula of(SchemaNode root, Formulas formulas) {
    if (root.formula == null) {
      for (List<SchemaNode> component :
          Components.of(List.of(root), CharacteristicQuery::unsolvedUses)) {
        // A rule of an earlier component may have asked for this one already.
        if (component.get(0).formula == null) {
          solve(component, formulas);
        }
      }
    }
    return root.formula();
  }

  private static List<SchemaNode> unsolvedUses(SchemaNode node) {
    List<SchemaNode> uses = new ArrayList<>(node.uses());
    uses.removeIf(used -> used.formula != null);
    return uses;
  }

  private static void solve(List<SchemaNode> component, Formulas formulas) {
    SchemaNode first = component.get(0);
    if (component.size() == 1 && !first.uses().contains(first)) {
      first.formula = equation(first, formulas);
      return;
    }
    List<SchemaNode> cycle = ordered(component);
    Set<SchemaNode> heads = heads(cycle);
    List<SchemaNode> others = new ArrayList<>(cycle);
    others.removeAll(heads);
    Collections.reverse(others);
    List<SchemaNode> named = cycle.stream().filter(heads::contains).toList();
    List<SchemaNode> all = Stream.concat(named.stream(), others.stream()).toList();
    bind(
        all,
        formulas.greatest(
            named.size(),
            variables -> {
              bind(named, variables);
              others.forEach(node -> node.formula = equation(node, formulas));
              return all.stream()
                  .map(node -> heads.contains(node) ? equation(node, formulas) : node.formula())
                  .toList();
            }));
  }

  /**
   * Returns the nodes that get a variable: those that a node uses against the order, and those of
   * GSQ schemas. The others are plain formulas, so that equal ones, such as the many references to
   * one definition, are one formula.
   */
  private static Set<SchemaNode> heads(List<SchemaNode> cycle) {
    Set<SchemaNode> heads = new HashSet<>();
    Set<SchemaNode> earlier = new HashSet<>();
    for (SchemaNode node : cycle) {
      earlier.add(node);
      node.uses().stream().filter(earlier::contains).forEach(heads::add);
      if (node.hasAdmissions()) {
        heads.add(node);
      }
    }
    return heads;
  }

  private static List<SchemaNode> ordered(List<SchemaNode> component) {
    Set<SchemaNode> unplaced = new HashSet<>(component);
    List<SchemaNode> order =
        new ArrayList<>(
            List.of(
                Collections.min(component, Comparator.comparingInt(node -> node.rank.getAsInt()))));
    unplaced.remove(order.get(0));
    for (int i = 0; i < order.size(); i++) {
      for (SchemaNode used : order.get(i).uses()) {
        if (unplaced.remove(used)) {
          order.add(used);
        }
      }
    }
    return order;
  }

  private static void bind(List<SchemaNode> nodes, List<Formula> meanings) {
    for (int i = 0; i < nodes.size(); i++) {
      nodes.get(i).formula = meanings.get(i);
    }
  }

  /** Rules with one guard share it, and those that only forbid labels become one count. */
  private static Formula equation(SchemaNode node, Formulas formulas) {
    Map<Formula, List<Formula>> byGuard = new LinkedHashMap<>();
    for (Rule rule : node.draftRules()) {
      byGuard.computeIfAbsent(rule.when(), key -> new ArrayList<>()).add(demand(rule, formulas));
    }
    List<Formula> parts = new ArrayList<>();
    byGuard.forEach(
        (guard, demands) -> {
          List<Formula> allowed = new ArrayList<>();
          demands.removeIf(demand -> forbidsLabels(demand) && allowed.add(demand.operand()));
          if (!allowed.isEmpty()) {
            demands.add(formulas.only(formulas.and(allowed)));
          }
          if (guard == formulas.constant(true)) {
            parts.addAll(demands);
          } else {
            parts.add(formulas.or(guard.not(), formulas.and(demands)));
          }
        });
    node.draftAdmissions().ifPresent(admissions -> parts.add(formulas.only(admissions.admitted())));
    return formulas.and(parts);
  }

  private static boolean forbidsLabels(Formula demand) {
    return demand.kind() == Formula.Kind.ALL_BUT && demand.count() == 0 && demand.isLocalCount();
  }

  /** Returns what a rule asks of the nodes that meet its guard. */
  public static Formula demand(Rule rule, Formulas formulas) {
    if (rule instanceof Rule.Check check) {
      return check.condition();
    }
    Formula any = formulas.or(rule.options().stream().map(SchemaNode::formula));
    return rule instanceof Rule.Each each ? formulas.every(each.labels(), any) : any;
  }

  /** Returns what a rule asks of every node. */
  public static Formula of(Rule rule, Formulas formulas) {
    return formulas.or(rule.when().not(), demand(rule, formulas));
  }
}
