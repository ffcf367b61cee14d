package org.gsq.internal.outline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.formula.Formula;
import org.gsq.internal.formula.Formulas;
import org.gsq.internal.formula.JsonFormulas;
import org.gsq.internal.label.LabelClass;
import org.gsq.internal.label.LabelIndex;
import org.gsq.internal.label.LabelSet;
import org.gsq.internal.outline.Declarations.Branch;
import org.gsq.internal.outline.Declarations.Step;
import org.gsq.internal.util.Budget;
import org.gsq.internal.util.Components;

/**
 * The formula that data uses only the fields that its schema declares. A field is declared if any
 * of the schema nodes that apply to its object names it. An object for which they name none is
 * free-form, and may have any field.
 *
 * <p>So the formula follows the sets of outlines that apply, case by case. Where the cases are too
 * many, it asks less: each outline that applies and names a field holds its object to the fields of
 * all that might apply. That admits more data, and never less.
 */
public final class Declared {
  private static final int MAX_CASES = 64;

  /** Some outlines that apply to one node, or might. */
  private final class Site {
    final LabelSet fields;
    final Formula listed;
    final LabelIndex<Step> steps;
    final List<LabelClass> classes;
    private final IdentityHashMap<LabelClass, Site> below = new IdentityHashMap<>();

    Site(Set<Outline> outlines) {
      List<Declarations> parts = outlines.stream().map(Declared.this::declarations).toList();
      List<Step> all = parts.stream().flatMap(part -> part.steps().stream()).toList();
      List<LabelSet> labels = all.stream().map(Step::labels).toList();
      fields = LabelSet.union(parts.stream().map(Declarations::fields).toList());
      listed = formulas.or(parts.stream().flatMap(part -> part.listed().stream()).toList());
      steps = new LabelIndex<>(all, Step::labels);
      classes = LabelClass.split(LabelSet.union(labels).and(JsonFormulas.CHILDREN), labels, budget);
    }

    Formula onlyDeclared() {
      return fields.isNone() ? always : json.some(LabelSet.SYMBOLS.minus(fields)).not();
    }

    Set<Branch> targets(LabelClass labels) {
      return steps.at(labels).stream()
          .filter(step -> labels.isIn(step.labels()))
          .map(Step::target)
          .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Returns all that might apply to the target of an edge. */
    Site below(LabelClass labels) {
      return below.computeIfAbsent(
          labels, key -> possible(targets(labels).stream().map(Branch::outline)));
    }
  }

  private record Member(Outline outline, Site site) {}

  private final Formulas formulas;
  private final Formula always;
  private final JsonFormulas json;
  private final Budget budget = Budget.current();
  private final Map<Outline, Declarations> declarations = new HashMap<>();
  private final Map<Outline, Boolean> relevant = new HashMap<>();
  private final Map<Set<Outline>, Site> sites = new HashMap<>();

  /** The equations, by the branches or the member that each is for. */
  private final Map<Object, Outline> equations = new HashMap<>();

  private Declared(Formulas formulas) {
    this.formulas = formulas;
    this.always = formulas.constant(true);
    this.json = new JsonFormulas(formulas);
  }

  /** Returns the formula for a solved outline. It says nothing about data that does not conform. */
  public static Formula formula(Outline root, Formulas formulas) {
    return new Declared(formulas)
        .exact(Set.of(new Branch(formulas.constant(true), root)))
        .solve(formulas);
  }

  private Declarations declarations(Outline outline) {
    return declarations.computeIfAbsent(outline, key -> Declarations.of(outline, formulas));
  }

  /** Tells whether it makes any difference that the outline applies. */
  private boolean isRelevant(Outline outline) {
    Boolean known = relevant.get(outline);
    if (known == null) {
      Declarations own = declarations(outline);
      known =
          !own.fields().isNone()
              || !own.steps().isEmpty()
              || own.listed().stream().anyMatch(listed -> !listed.isLocalCount())
              || own.groups().stream()
                  .flatMap(List::stream)
                  .anyMatch(branch -> isRelevant(branch.outline()));
      relevant.put(outline, known);
    }
    return known;
  }

  /** Returns an equation. Its body is given the meanings of the equations that it uses. */
  private Outline equation(Object key, Function<Function<Outline, Formula>, Formula> body) {
    Supplier<List<Outline>> uses =
        () -> {
          budget.check();
          List<Outline> next = new ArrayList<>();
          Formula unused = body.apply(outline -> formulas.constant(next.add(outline)));
          return next;
        };
    Supplier<List<Rule>> rules =
        () ->
            List.of(
                new Rule.Check(
                    Origin.NONE,
                    always,
                    body.apply(Outline::formula),
                    Rule.Role.PLAIN,
                    LabelSet.NONE));
    return equations.computeIfAbsent(key, absent -> new Outline(uses, rules, () -> 0));
  }

  private Outline exact(Set<Branch> branches) {
    return equation(
        branches,
        meaning -> {
          Set<Outline> applying = new LinkedHashSet<>();
          List<List<Branch>> groups = new ArrayList<>();
          branches.forEach(branch -> include(List.of(branch), applying, groups));
          return cases(applying, groups, MAX_CASES, meaning);
        });
  }

  /** Adds what surely applies to the outlines, and what may to the groups. */
  private void include(List<Branch> group, Set<Outline> applying, List<List<Branch>> groups) {
    List<Branch> branches = group.stream().filter(branch -> isRelevant(branch.outline())).toList();
    if (branches.size() == 1 && branches.get(0).condition() == always) {
      if (applying.add(branches.get(0).outline())) {
        declarations(branches.get(0).outline())
            .groups()
            .forEach(inner -> include(inner, applying, groups));
      }
    } else if (!branches.isEmpty()) {
      groups.add(branches);
    }
  }

  /** Splits on the next group of branches. */
  private Formula cases(
      Set<Outline> applying,
      List<List<Branch>> groups,
      int allowance,
      Function<Outline, Formula> meaning) {
    if (groups.isEmpty()) {
      return settled(site(applying), meaning);
    } else if (allowance <= 1) {
      return unsettled(applying, groups.stream().flatMap(List::stream).toList(), meaning);
    }
    List<Branch> group = groups.get(0);
    List<List<Branch>> later = groups.subList(1, groups.size());
    int each = allowance / (group.size() + 1);
    Formula none = formulas.or(group.stream().map(Branch::condition).toList()).not();
    List<Formula> options =
        new ArrayList<>(List.of(formulas.and(none, cases(applying, later, each, meaning))));
    for (Branch branch : group) {
      Set<Outline> more = new LinkedHashSet<>(applying);
      List<List<Branch>> open = new ArrayList<>(later);
      include(List.of(new Branch(always, branch.outline())), more, open);
      options.add(formulas.and(branch.condition(), cases(more, open, each, meaning)));
    }
    return formulas.or(options);
  }

  private Site site(Set<Outline> outlines) {
    return sites.computeIfAbsent(outlines, Site::new);
  }

  /** Returns the formula for a node to which just the site's outlines apply. */
  private Formula settled(Site site, Function<Outline, Formula> meaning) {
    if (site.listed != always.not()) {
      return always;
    }
    List<Formula> parts = new ArrayList<>(List.of(site.onlyDeclared()));
    for (LabelClass labels : site.classes) {
      parts.add(json.every(labels.labels(), meaning.apply(exact(site.targets(labels)))));
    }
    return formulas.and(parts);
  }

  /** Returns the weaker formula for a node to which some outlines apply, and some branches may. */
  private Formula unsettled(
      Set<Outline> applying, List<Branch> open, Function<Outline, Formula> meaning) {
    Set<Outline> all = new LinkedHashSet<>(applying);
    all.addAll(reach(open.stream().map(Branch::outline)));
    Site site = site(all);
    List<Formula> parts = new ArrayList<>();
    applying.forEach(outline -> parts.add(demands(outline, site, meaning)));
    open.forEach(branch -> parts.add(ifApplying(branch, site, meaning)));
    return formulas.and(parts);
  }

  private Site possible(Stream<Outline> outlines) {
    return site(reach(outlines));
  }

  private Set<Outline> reach(Stream<Outline> outlines) {
    return Components.of(
            outlines.toList(),
            outline ->
                declarations(outline).groups().stream()
                    .flatMap(List::stream)
                    .map(Branch::outline)
                    .toList())
        .stream()
        .flatMap(List::stream)
        .filter(this::isRelevant)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private Formula ifApplying(Branch branch, Site site, Function<Outline, Formula> meaning) {
    Outline outline = branch.outline();
    if (!isRelevant(outline)) {
      return always;
    }
    Outline member =
        equation(
            new Member(outline, site),
            inner -> {
              List<Formula> parts = new ArrayList<>(List.of(demands(outline, site, inner)));
              declarations(outline).groups().stream()
                  .flatMap(List::stream)
                  .forEach(next -> parts.add(ifApplying(next, site, inner)));
              return formulas.and(parts);
            });
    return formulas.or(branch.condition().not(), meaning.apply(member));
  }

  /** Returns what follows from the mere fact that one of a site's outlines applies. */
  private Formula demands(Outline outline, Site site, Function<Outline, Formula> meaning) {
    Declarations own = declarations(outline);
    LabelIndex<Step> steps = new LabelIndex<>(own.steps(), Step::labels);
    List<Formula> parts =
        new ArrayList<>(List.of(own.fields().isNone() ? always : site.onlyDeclared()));
    for (LabelClass labels : own.steps().isEmpty() ? List.<LabelClass>of() : site.classes) {
      for (Step step : steps.at(labels)) {
        if (labels.isIn(step.labels())) {
          parts.add(
              json.every(labels.labels(), ifApplying(step.target(), site.below(labels), meaning)));
        }
      }
    }
    return formulas.or(site.listed, formulas.and(parts));
  }
}
