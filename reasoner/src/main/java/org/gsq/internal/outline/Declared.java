package org.gsq.internal.outline;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.gsq.internal.formula.Formula;
import org.gsq.internal.formula.Formulas;
import org.gsq.internal.formula.JsonFormulas;
import org.gsq.internal.label.LabelClass;
import org.gsq.internal.label.LabelIndex;
import org.gsq.internal.label.LabelSet;
import org.gsq.internal.util.Budget;

/**
 * The formula that data uses only the fields that its schema declares. A field is declared if any
 * of the schema nodes that apply to its object names it, so the formula follows sets of outlines.
 */
public final class Declared {
  /**
   * Past this many cases at one node, every option counts as applying, which only admits more data.
   */
  private static final int MAX_CASES = 64;

  /** An outline that applies when a condition holds. */
  private record Branch(Formula condition, Outline outline) {}

  private final Formulas formulas;
  private final JsonFormulas json;
  private final Map<Set<Outline>, Outline> states = new HashMap<>();
  private final Budget budget = Budget.current();

  private Declared(Formulas formulas) {
    this.formulas = formulas;
    this.json = new JsonFormulas(formulas);
  }

  /** Returns the formula for a solved outline. It says nothing about data that does not conform. */
  public static Formula formula(Outline root, Formulas formulas) {
    return new Declared(formulas).state(Set.of(root)).solve(formulas);
  }

  private Outline state(Set<Outline> applying) {
    Supplier<List<Outline>> uses =
        () -> {
          List<Outline> next = new ArrayList<>();
          cases(
              new LinkedHashSet<>(),
              applying,
              List.of(),
              MAX_CASES,
              outline -> formulas.constant(next.add(outline)));
          return next;
        };
    Supplier<List<Rule>> rules =
        () ->
            List.of(
                new Rule.Check(
                    Origin.NONE,
                    formulas.constant(true),
                    cases(new LinkedHashSet<>(), applying, List.of(), MAX_CASES, Outline::formula),
                    Rule.Role.PLAIN,
                    LabelSet.NONE));
    return states.computeIfAbsent(applying, key -> new Outline(uses, rules, () -> 0));
  }

  /** Adds outlines to those that apply, and splits on the next group of exclusive branches. */
  private Formula cases(
      Set<Outline> before,
      Collection<Outline> added,
      List<List<Branch>> undecided,
      int allowance,
      Function<Outline, Formula> meaning) {
    Set<Outline> applying = new LinkedHashSet<>(before);
    List<List<Branch>> groups = new ArrayList<>(undecided);
    added.forEach(outline -> include(outline, applying, groups));
    if (groups.isEmpty()) {
      return fields(applying, meaning);
    }
    List<Branch> group = groups.remove(0);
    if (allowance <= 1) {
      return cases(
          applying, group.stream().map(Branch::outline).toList(), groups, allowance, meaning);
    }
    int each = allowance / (group.size() + 1);
    List<Formula> options =
        new ArrayList<>(List.of(cases(applying, List.of(), groups, each, meaning)));
    group.forEach(
        branch ->
            options.add(
                formulas.and(
                    branch.condition(),
                    cases(applying, List.of(branch.outline()), groups, each, meaning))));
    return formulas.or(options);
  }

  private void include(Outline outline, Set<Outline> applying, List<List<Branch>> groups) {
    for (Rule rule : applying.add(outline) ? outline.rules() : List.<Rule>of()) {
      if (rule instanceof Rule.Here here) {
        List<Branch> branches =
            here.options().stream()
                .map(option -> new Branch(formulas.and(here.when(), option.formula()), option))
                .toList();
        if (branches.size() == 1 && here.when() == formulas.constant(true)) {
          include(here.options().get(0), applying, groups);
        } else {
          groups.addAll(
              here.exclusive() ? List.of(branches) : branches.stream().map(List::of).toList());
        }
      }
    }
  }

  private Formula fields(Set<Outline> applying, Function<Outline, Formula> meaning) {
    List<Rule.Each> descents = new ArrayList<>();
    List<LabelSet> declared = new ArrayList<>(List.of(LabelSet.INDEXES));
    for (Rule rule : applying.stream().flatMap(outline -> outline.rules().stream()).toList()) {
      if (rule instanceof Rule.Check check && check.role() == Rule.Role.ENUMERATES) {
        return formulas.constant(true);
      } else if (rule instanceof Rule.Check check) {
        declared.add(check.declares());
      } else if (rule instanceof Rule.Each each && !each.options().isEmpty()) {
        descents.add(each);
        declared.add(each.declares() ? each.labels() : LabelSet.NONE);
      }
    }
    LabelIndex<Rule.Each> index = new LabelIndex<>(descents, Rule.Each::labels);
    List<Formula> edges = new ArrayList<>(List.of(formulas.test(JsonFormulas.CHILDREN.not())));
    for (LabelClass labels :
        LabelClass.split(
            LabelSet.union(declared), descents.stream().map(Rule.Each::labels).toList(), budget)) {
      Set<Outline> next =
          index.at(labels).stream()
              .filter(each -> labels.isIn(each.labels()))
              .flatMap(each -> each.options().stream())
              .collect(Collectors.toCollection(LinkedHashSet::new));
      edges.add(json.edge(labels.labels(), meaning.apply(state(next))));
    }
    return formulas.only(formulas.or(edges));
  }
}
