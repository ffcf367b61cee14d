package org.gsq.internal.logic.schema;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;

/** Rules that are not to be enforced, wholly or for some labels. Waiving only ever accepts more. */
public final class Waivers {
  private final Map<Origin, LabelSet> waived = new HashMap<>();

  /** Waives a rule about edges for some labels; any rule is waived wholly for all labels. */
  public Waivers add(Origin origin, LabelSet labels) {
    waived.merge(origin, labels, LabelSet::or);
    return this;
  }

  /**
   * Returns the solved schema node without the waived rules. What they do not touch stays as it is.
   */
  public SchemaNode apply(SchemaNode root, Formulas formulas) {
    Map<SchemaNode, SchemaNode> copies = new HashMap<>();
    for (List<SchemaNode> component : Components.of(List.of(root), SchemaNode::successors)) {
      if (component.stream()
          .flatMap(schemaNode -> schemaNode.rules().stream())
          .anyMatch(
              rule ->
                  waived.containsKey(rule.origin())
                      || rule.options().stream().anyMatch(copies::containsKey))) {
        for (SchemaNode schemaNode : component) {
          copies.put(schemaNode, copy(schemaNode, copies));
        }
      }
    }
    SchemaNode relaxed = copies.getOrDefault(root, root);
    Formula unused = CharacteristicQuery.of(relaxed, formulas);
    return relaxed;
  }

  private SchemaNode copy(SchemaNode original, Map<SchemaNode, SchemaNode> copies) {
    Lazy<List<Rule>> rules =
        new Lazy<>(
            () -> original.rules().stream().flatMap(rule -> relax(rule, copies).stream()).toList());
    return new SchemaNode(
        () -> rules.get().stream().flatMap(rule -> rule.options().stream()).toList(),
        rules::get,
        () -> 0);
  }

  private Optional<Rule> relax(Rule rule, Map<SchemaNode, SchemaNode> copies) {
    LabelSet labels = waived.getOrDefault(rule.origin(), LabelSet.NONE);
    List<SchemaNode> options =
        rule.options().stream().map(option -> copies.getOrDefault(option, option)).toList();
    if (labels.isAll()) {
      return Optional.empty();
    } else if (rule instanceof Rule.Each each) {
      return Optional.of(
          new Rule.Each(
              each.origin(), each.when(), each.labels().minus(labels), options, each.declares()));
    }
    return Optional.of(
        rule instanceof Rule.Here here
            ? new Rule.Here(here.origin(), here.when(), options, here.exclusive())
            : rule);
  }
}
