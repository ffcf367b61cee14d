package org.gsq.internal.outline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gsq.internal.formula.Formulas;
import org.gsq.internal.label.LabelSet;
import org.gsq.internal.util.Components;
import org.gsq.internal.util.Lazy;

/** Rules that are not to be enforced, wholly or for some labels. Waiving only ever accepts more. */
public final class Waivers {
  private final Map<Origin, LabelSet> waived = new HashMap<>();

  /** Waives a rule about edges for some labels; any rule is waived wholly for all labels. */
  public Waivers add(Origin origin, LabelSet labels) {
    waived.merge(origin, labels, LabelSet::or);
    return this;
  }

  /** Returns the solved outline without the waived rules. What they do not touch stays as it is. */
  public Outline apply(Outline root, Formulas formulas) {
    Map<Outline, Outline> copies = new HashMap<>();
    for (List<Outline> component : Components.of(List.of(root), Outline::successors)) {
      if (component.stream()
          .flatMap(outline -> outline.rules().stream())
          .anyMatch(
              rule ->
                  waived.containsKey(rule.origin())
                      || rule.options().stream().anyMatch(copies::containsKey))) {
        for (Outline outline : component) {
          Lazy<List<Rule>> rules =
              new Lazy<>(
                  () ->
                      outline.rules().stream()
                          .flatMap(rule -> relax(rule, copies).stream())
                          .toList());
          copies.put(
              outline,
              new Outline(
                  () -> rules.get().stream().flatMap(rule -> rule.options().stream()).toList(),
                  rules::get,
                  () -> 0));
        }
      }
    }
    Outline relaxed = copies.getOrDefault(root, root);
    relaxed.solve(formulas);
    return relaxed;
  }

  private Optional<Rule> relax(Rule rule, Map<Outline, Outline> copies) {
    LabelSet labels = waived.getOrDefault(rule.origin(), LabelSet.NONE);
    List<Outline> options =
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
