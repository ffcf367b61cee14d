package org.gsq.internal.service.compat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.check.Explainer;
import org.gsq.internal.check.Fault;
import org.gsq.internal.check.Valuation;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.CharacteristicQuery;
import org.gsq.internal.logic.schema.Origin;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;

/**
 * A schema with the faults that are known so far excused.
 *
 * <p>An option with an excused fault accepts only what is meant for it. Otherwise it would take in
 * the values of the other options, and hide their faults. So a value that this rejects has a fault
 * that is not excused, and one whose faults are all excused is accepted.
 */
final class LenientSchema {
  private final SchemaNode root;
  private final Formulas formulas;
  private final Explainer explainer;
  private final Lazy<Map<SchemaNode, List<SchemaNode>>> users;

  /** The labels that a rule no longer applies to, or all labels if it is gone. */
  private final Map<Origin, LabelSet> waived = new HashMap<>();

  /** The values that need meet no option of a rule. */
  private final Map<Origin, Formula> excused = new HashMap<>();

  /** The lenient forms of the nodes that lead to an excused fault. */
  private final Map<SchemaNode, SchemaNode> copies = new HashMap<>();

  LenientSchema(SchemaNode root, Formulas formulas, Explainer explainer) {
    this(root, formulas, explainer, new Lazy<>(() -> users(root)));
  }

  private LenientSchema(
      SchemaNode root,
      Formulas formulas,
      Explainer explainer,
      Lazy<Map<SchemaNode, List<SchemaNode>>> users) {
    this.root = root;
    this.formulas = formulas;
    this.explainer = explainer;
    this.users = users;
  }

  private static Map<SchemaNode, List<SchemaNode>> users(SchemaNode root) {
    Map<SchemaNode, List<SchemaNode>> users = new HashMap<>();
    for (SchemaNode node : Components.reach(List.of(root), SchemaNode::successors)) {
      node.successors()
          .forEach(used -> users.computeIfAbsent(used, key -> new ArrayList<>()).add(node));
    }
    return users;
  }

  /** Returns the same schema with nothing excused. */
  LenientSchema afresh() {
    return new LenientSchema(root, formulas, explainer, users);
  }

  void waive(SchemaNode owner, Rule rule, LabelSet labels) {
    waived.merge(rule.origin(), labels, LabelSet::or);
    renew(owner);
  }

  void excuse(SchemaNode owner, Rule rule, Formula values) {
    excused.merge(rule.origin(), values, formulas::or);
    renew(owner);
  }

  private void renew(SchemaNode changed) {
    for (SchemaNode node :
        Components.reach(List.of(changed), used -> users.get().getOrDefault(used, List.of()))) {
      copies.put(
          node,
          new SchemaNode(
              () -> node.successors().stream().map(this::lenient).toList(),
              () -> rules(node),
              () -> 0));
    }
  }

  private SchemaNode lenient(SchemaNode node) {
    return copies.getOrDefault(node, node);
  }

  Formula formula() {
    return CharacteristicQuery.of(lenient(root), formulas);
  }

  /** Returns the faults of some data that are not excused. */
  List<Fault> faults(Valuation data) {
    return explainer
        .faults(
            root,
            data,
            descent -> !labels(descent.rule()).contains(data.graph().label(descent.edge())))
        .stream()
        .filter(
            fault ->
                !labels(fault.rule()).isAll() && !data.holds(values(fault.rule()), fault.node()))
        .toList();
  }

  private LabelSet labels(Rule rule) {
    return waived.getOrDefault(rule.origin(), LabelSet.NONE);
  }

  private Formula values(Rule rule) {
    return excused.getOrDefault(rule.origin(), formulas.constant(false));
  }

  private List<Rule> rules(SchemaNode node) {
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : node.rules()) {
      if (!labels(rule).isAll()) {
        Formula demand =
            rule instanceof Rule.Check check
                ? check.condition()
                : rule instanceof Rule.Each each
                    ? formulas.every(each.labels().minus(labels(rule)), choice(rule))
                    : choice(rule);
        Formula when =
            Explainer.dependsOnOptions(rule)
                ? formulas.and(rule.when(), explainer.optionsHold(node))
                : rule.when();
        rules.add(new Rule.Check(rule.origin(), when, demand));
      }
    }
    return rules;
  }

  private Formula choice(Rule rule) {
    List<SchemaNode> options = rule.options();
    List<Formula> ways = new ArrayList<>(List.of(values(rule)));
    for (int i = 0; i < options.size(); i++) {
      Formula option = lenient(options.get(i)).formula();
      boolean guarded = options.size() > 1 && copies.containsKey(options.get(i));
      ways.add(guarded ? formulas.and(option, explainer.alternatives().of(rule).meant(i)) : option);
    }
    return formulas.or(ways);
  }
}
