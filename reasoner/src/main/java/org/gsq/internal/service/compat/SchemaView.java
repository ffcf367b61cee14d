package org.gsq.internal.service.compat;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.logic.schema.Unchecked;

/**
 * The schema nodes that one version of a schema applies at one place in the data: those that surely
 * apply, and the options that they offer.
 */
final class SchemaView {

  private final Formula always;
  private final Set<SchemaNode> sure = new LinkedHashSet<>();
  private final List<SchemaNode> options = new ArrayList<>();
  private final Lazy<LabelIndex<Rule.Each>> sureRules = new Lazy<>(() -> index(sure));
  private final Lazy<Set<SchemaNode>> possible = new Lazy<>(this::findPossible);
  private final Lazy<LabelIndex<Rule.Each>> possibleRules = new Lazy<>(() -> index(possible.get()));

  /** The options of the schema nodes in {@code context} have been dealt with. */
  SchemaView(Collection<SchemaNode> context, Collection<SchemaNode> schemaNodes, Formula always) {
    this.always = always;
    sure.addAll(context);
    schemaNodes.forEach(this::add);
  }

  /**
   * Takes a schema node to apply. Nothing may be added once the view has been asked about edges.
   */
  void add(SchemaNode schemaNode) {
    for (Rule rule : sure.add(schemaNode) ? schemaNode.rules() : List.<Rule>of()) {
      if (rule.isInclusion()) {
        add(rule.options().get(0));
      } else {
        options.addAll(inPlace(rule));
      }
    }
  }

  private static List<SchemaNode> inPlace(Rule rule) {
    return rule instanceof Rule.Check check
        ? check.operands().stream()
            .filter(operand -> operand.labels().isNone())
            .map(Rule.Operand::schemaNode)
            .toList()
        : rule instanceof Rule.Here ? rule.options() : List.of();
  }

  /**
   * Returns the options that have come in since the last call. One that only offers more options is
   * replaced by those, so that it makes no difference how they are nested.
   */
  List<SchemaNode> takeOptions() {
    Set<SchemaNode> taken = new LinkedHashSet<>();
    for (SchemaNode option : new LinkedHashSet<>(options)) {
      SchemaView inner = new SchemaView(List.of(), List.of(option), always);
      taken.addAll(
          inner.substance().isEmpty() && !inner.options.isEmpty()
              ? inner.takeOptions()
              : List.of(option));
    }
    options.clear();
    return new ArrayList<>(taken);
  }

  /**
   * Returns the schema nodes that surely apply and say something of their own, beyond offering
   * options.
   */
  Set<SchemaNode> substance() {
    return sure.stream()
        .filter(
            schemaNode ->
                !schemaNode.unchecked().isEmpty()
                    || schemaNode.rules().stream().anyMatch(rule -> !(rule instanceof Rule.Here)))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  List<Unchecked> unchecked() {
    return sure.stream().flatMap(schemaNode -> schemaNode.unchecked().stream()).toList();
  }

  /**
   * Returns the rules about edges, with one for each schema that a condition applies to targets.
   */
  List<Rule.Each> edgeRules() {
    return edgeRules(sure);
  }

  private static List<Rule.Each> edgeRules(Set<SchemaNode> schemaNodes) {
    List<Rule.Each> found = new ArrayList<>();
    for (Rule rule :
        schemaNodes.stream().flatMap(schemaNode -> schemaNode.rules().stream()).toList()) {
      if (rule instanceof Rule.Each each && !each.options().isEmpty()) {
        found.add(each);
      } else if (rule instanceof Rule.Check check) {
        for (Rule.Operand operand : check.operands()) {
          if (!operand.labels().isNone()) {
            List<SchemaNode> target = List.of(operand.schemaNode());
            found.add(new Rule.Each(check.origin(), check.when(), operand.labels(), target, false));
          }
        }
        if (!check.declares().isNone()) {
          found.add(new Rule.Each(check.origin(), check.when(), check.declares(), List.of(), true));
        }
      }
    }
    return found;
  }

  private static LabelIndex<Rule.Each> index(Set<SchemaNode> schemaNodes) {
    return new LabelIndex<>(edgeRules(schemaNodes), Rule.Each::labels);
  }

  private Set<SchemaNode> findPossible() {
    return Components.reach(
            sure,
            schemaNode ->
                schemaNode.rules().stream().flatMap(rule -> inPlace(rule).stream()).toList())
        .stream()
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /**
   * Returns the rules for a label: those that surely apply or, if none of them declares it, all
   * that may.
   */
  List<Rule.Each> rulesFor(Constant label) {
    List<Rule.Each> own = sureRules.get().at(label);
    return own.stream().anyMatch(rule -> rule.declares() && !rule.options().isEmpty())
        ? own
        : possibleRules.get().at(label);
  }

  /** Returns the rules that may apply, about more than a few labels, and to some of these. */
  List<Rule.Each> rulesFor(LabelSet labels, Budget budget) {
    for (Set<SchemaNode> schemaNodes : List.of(sure, possible.get())) {
      List<Rule.Each> wide =
          edgeRules(schemaNodes).stream().filter(rule -> !rule.labels().isEnumeration()).toList();
      List<Rule.Each> equal = wide.stream().filter(rule -> rule.labels().equals(labels)).toList();
      List<Rule.Each> found =
          equal.isEmpty()
              ? wide.stream().filter(rule -> rule.labels().meets(labels, budget)).toList()
              : equal;
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** Tells whether the schema nodes that surely apply declare some field. */
  boolean declaresAnyField(Budget budget) {
    return edgeRules().stream()
        .anyMatch(rule -> rule.declares() && rule.labels().meets(LabelSet.SYMBOLS, budget));
  }
}
