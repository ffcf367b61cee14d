package org.gsq.internal.logic.schema;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.text.Position;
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

  /** Returns a solved schema node that lets its nodes have the fields that they do not declare. */
  public static SchemaNode tolerant(SchemaNode root, Formulas formulas) {
    Waivers waivers = new Waivers();
    Components.reach(List.of(root), SchemaNode::successors).stream()
        .flatMap(node -> node.rules().stream())
        .filter(rule -> rule.origin().isClosing())
        .forEach(
            rule ->
                waivers.add(
                    rule.origin(),
                    rule instanceof Rule.Check check && check.condition().isClaim()
                        ? LabelSet.ALL
                        : LabelSet.SYMBOLS));
    return waivers.apply(root, formulas);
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
          copies.put(
              schemaNode,
              SchemaNode.of(() -> relax(schemaNode, copies))
                  .titled(
                      schemaNode::title,
                      schemaNode.position().orElse(Position.NOWHERE),
                      schemaNode.display()));
        }
      }
    }
    SchemaNode relaxed = copies.getOrDefault(root, root);
    Formula unused = CharacteristicQuery.of(relaxed, formulas);
    return relaxed;
  }

  private List<Rule> relax(SchemaNode node, Map<SchemaNode, SchemaNode> copies) {
    List<Rule> rules = new ArrayList<>();
    for (Rule original : node.rules()) {
      LabelSet labels = waived.getOrDefault(original.origin(), LabelSet.NONE);
      Rule rule = original.withOptions(option -> copies.getOrDefault(option, option));
      if (!labels.isAll()) {
        rules.add(
            rule instanceof Rule.Each each
                ? new Rule.Each(
                    each.origin(),
                    each.when(),
                    each.labels().minus(labels),
                    each.options(),
                    each.declares())
                : rule);
      }
    }
    return rules;
  }
}
