package org.gsq.internal.logic.schema;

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
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Declarations.Branch;
import org.gsq.internal.logic.schema.Declarations.Step;

/**
 * The formula that data uses only the fields that its schema declares. A field is declared if any
 * of the schema nodes that apply to its object names it. An object for which they name none is
 * free-form, and may have any field.
 *
 * <p>So the formula follows the sets of schema nodes that apply, case by case. Where the cases are
 * too many, it asks less: each schema node that applies and names a field holds its object to the
 * fields of all that might apply. That admits more data, and never less.
 */
public final class Declared {
  private static final int MAX_CASES = 64;

  /** Some schema nodes that apply to one node, or might. */
  private final class Site {
    final LabelSet fields;
    final Formula listed;
    final LabelIndex<Step> steps;
    final List<LabelClass> classes;
    private final IdentityHashMap<LabelClass, Site> below = new IdentityHashMap<>();

    Site(Set<SchemaNode> schemaNodes) {
      List<Declarations> parts = schemaNodes.stream().map(Declared.this::declarations).toList();
      List<Step> all = parts.stream().flatMap(part -> part.steps().stream()).toList();
      List<LabelSet> labels = all.stream().map(Step::labels).toList();
      fields = LabelSet.union(parts.stream().map(Declarations::fields).toList());
      listed = formulas.or(parts.stream().flatMap(part -> part.listed().stream()));
      steps = new LabelIndex<>(all, Step::labels);
      classes = LabelClass.split(LabelSet.union(labels).and(LabelSet.KEYS), labels, budget);
    }

    Formula onlyDeclared() {
      return fields.isNone() ? always : formulas.some(LabelSet.SYMBOLS.minus(fields)).not();
    }

    Set<Branch> targets(LabelClass labels) {
      return steps.at(labels).stream()
          .filter(step -> labels.isIn(step.labels()))
          .map(step -> forwarded(step.target()))
          .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Returns all that might apply to the target of an edge. */
    Site below(LabelClass labels) {
      return below.computeIfAbsent(
          labels, key -> possible(targets(labels).stream().map(Branch::schemaNode)));
    }
  }

  private record Member(SchemaNode schemaNode, Site site) {}

  private final Formulas formulas;
  private final Formula always;

  private final Budget budget = Budget.current();
  private final Map<SchemaNode, Declarations> declarations = new HashMap<>();
  private final Map<SchemaNode, Boolean> relevant = new HashMap<>();
  private final Map<Set<SchemaNode>, Site> sites = new HashMap<>();

  /** The equations, by the branches or the member that each is for. */
  private final Map<Object, SchemaNode> equations = new HashMap<>();

  private Declared(Formulas formulas) {
    this.formulas = formulas;
    this.always = formulas.constant(true);
  }

  /**
   * Returns the formula for a solved schema node. It says nothing about data that does not conform.
   */
  public static Formula formula(SchemaNode root, Formulas formulas) {
    return CharacteristicQuery.of(
        new Declared(formulas).exact(Set.of(new Branch(formulas.constant(true), root))), formulas);
  }

  private Declarations declarations(SchemaNode schemaNode) {
    return declarations.computeIfAbsent(schemaNode, key -> Declarations.of(schemaNode, formulas));
  }

  /**
   * Skips the schema nodes that only refer to another, so that all its references share one
   * equation.
   */
  private Branch forwarded(Branch branch) {
    Declarations own = declarations(branch.schemaNode());
    List<Branch> inner = own.groups().size() == 1 ? own.groups().get(0) : List.of();
    return inner.size() == 1
            && inner.get(0).condition() == always
            && own.fields().isNone()
            && own.steps().isEmpty()
            && own.listed().isEmpty()
        ? forwarded(new Branch(branch.condition(), inner.get(0).schemaNode()))
        : branch;
  }

  /** Tells whether it makes any difference that the schema node applies. */
  private boolean isRelevant(SchemaNode schemaNode) {
    Boolean known = relevant.get(schemaNode);
    if (known == null) {
      Declarations own = declarations(schemaNode);
      known =
          !own.fields().isNone()
              || !own.steps().isEmpty()
              || own.listed().stream().anyMatch(listed -> !listed.isLocalCount())
              || own.groups().stream()
                  .flatMap(List::stream)
                  .anyMatch(branch -> isRelevant(branch.schemaNode()));
      relevant.put(schemaNode, known);
    }
    return known;
  }

  /** Returns an equation. Its body is given the meanings of the equations that it uses. */
  private SchemaNode equation(Object key, Function<Function<SchemaNode, Formula>, Formula> body) {
    Supplier<List<SchemaNode>> uses =
        () -> {
          budget.check();
          List<SchemaNode> next = new ArrayList<>();
          Formula unused = body.apply(schemaNode -> formulas.constant(next.add(schemaNode)));
          return next;
        };
    return equations.computeIfAbsent(
        key, absent -> SchemaNode.equation(uses, () -> body.apply(SchemaNode::formula), formulas));
  }

  private SchemaNode exact(Set<Branch> branches) {
    return equation(
        branches,
        meaning -> {
          Set<SchemaNode> applying = new LinkedHashSet<>();
          List<List<Branch>> groups = new ArrayList<>();
          branches.forEach(branch -> include(List.of(branch), applying, groups));
          return cases(applying, groups, MAX_CASES, meaning);
        });
  }

  /** Adds what surely applies to the schema nodes, and what may to the groups. */
  private void include(List<Branch> group, Set<SchemaNode> applying, List<List<Branch>> groups) {
    List<Branch> branches =
        group.stream().filter(branch -> isRelevant(branch.schemaNode())).toList();
    if (branches.size() == 1 && branches.get(0).condition() == always) {
      if (applying.add(branches.get(0).schemaNode())) {
        declarations(branches.get(0).schemaNode())
            .groups()
            .forEach(inner -> include(inner, applying, groups));
      }
    } else if (!branches.isEmpty()) {
      groups.add(branches);
    }
  }

  /** Splits on the next group of branches. */
  private Formula cases(
      Set<SchemaNode> applying,
      List<List<Branch>> groups,
      int allowance,
      Function<SchemaNode, Formula> meaning) {
    if (groups.isEmpty()) {
      return settled(site(applying), meaning);
    } else if (allowance <= 1) {
      return unsettled(applying, groups.stream().flatMap(List::stream).toList(), meaning);
    }
    List<Branch> group = groups.get(0);
    List<List<Branch>> later = groups.subList(1, groups.size());
    int each = allowance / (group.size() + 1);
    Formula none = formulas.or(group.stream().map(Branch::condition)).not();
    List<Formula> options =
        new ArrayList<>(List.of(formulas.and(none, cases(applying, later, each, meaning))));
    for (Branch branch : group) {
      Set<SchemaNode> more = new LinkedHashSet<>(applying);
      List<List<Branch>> open = new ArrayList<>(later);
      include(List.of(new Branch(always, branch.schemaNode())), more, open);
      options.add(formulas.and(branch.condition(), cases(more, open, each, meaning)));
    }
    return formulas.or(options);
  }

  private Site site(Set<SchemaNode> schemaNodes) {
    return sites.computeIfAbsent(schemaNodes, Site::new);
  }

  /** Returns the formula for a node to which just the site's schema nodes apply. */
  private Formula settled(Site site, Function<SchemaNode, Formula> meaning) {
    if (site.listed != always.not()) {
      return always;
    }
    List<Formula> parts = new ArrayList<>(List.of(site.onlyDeclared()));
    for (LabelClass labels : site.classes) {
      parts.add(formulas.every(labels.labels(), meaning.apply(exact(site.targets(labels)))));
    }
    return formulas.and(parts);
  }

  /**
   * Returns the weaker formula for a node to which some schema nodes apply, and some branches may.
   */
  private Formula unsettled(
      Set<SchemaNode> applying, List<Branch> open, Function<SchemaNode, Formula> meaning) {
    Set<SchemaNode> all = new LinkedHashSet<>(applying);
    all.addAll(reach(open.stream().map(Branch::schemaNode)));
    Site site = site(all);
    List<Formula> parts = new ArrayList<>();
    applying.forEach(schemaNode -> parts.add(demands(schemaNode, site, meaning)));
    open.forEach(branch -> parts.add(ifApplying(branch, site, meaning)));
    return formulas.and(parts);
  }

  private Site possible(Stream<SchemaNode> schemaNodes) {
    return site(reach(schemaNodes));
  }

  private Set<SchemaNode> reach(Stream<SchemaNode> schemaNodes) {
    return Components.reach(
            schemaNodes.toList(),
            schemaNode ->
                declarations(schemaNode).groups().stream()
                    .flatMap(List::stream)
                    .map(Branch::schemaNode)
                    .toList())
        .stream()
        .filter(this::isRelevant)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private Formula ifApplying(Branch branch, Site site, Function<SchemaNode, Formula> meaning) {
    SchemaNode schemaNode = branch.schemaNode();
    if (!isRelevant(schemaNode)) {
      return always;
    }
    SchemaNode member =
        equation(
            new Member(schemaNode, site),
            inner -> {
              List<Formula> parts = new ArrayList<>(List.of(demands(schemaNode, site, inner)));
              declarations(schemaNode).groups().stream()
                  .flatMap(List::stream)
                  .forEach(next -> parts.add(ifApplying(next, site, inner)));
              return formulas.and(parts);
            });
    return formulas.or(branch.condition().not(), meaning.apply(member));
  }

  /** Returns what follows from the mere fact that one of a site's schema nodes applies. */
  private Formula demands(SchemaNode schemaNode, Site site, Function<SchemaNode, Formula> meaning) {
    Declarations own = declarations(schemaNode);
    LabelIndex<Step> steps = new LabelIndex<>(own.steps(), Step::labels);
    List<Formula> parts =
        new ArrayList<>(List.of(own.fields().isNone() ? always : site.onlyDeclared()));
    for (LabelClass labels : own.steps().isEmpty() ? List.<LabelClass>of() : site.classes) {
      for (Step step : steps.at(labels)) {
        if (labels.isIn(step.labels())) {
          parts.add(
              formulas.every(
                  labels.labels(),
                  ifApplying(forwarded(step.target()), site.below(labels), meaning)));
        }
      }
    }
    return formulas.or(site.listed, formulas.and(parts));
  }
}
