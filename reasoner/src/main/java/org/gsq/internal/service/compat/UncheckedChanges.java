package org.gsq.internal.service.compat;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.logic.schema.Unchecked;
import org.gsq.internal.service.oracle.Oracle;

/**
 * Finds the changes between two versions of a schema that no verdict covers: unenforced constraints
 * that differ, and fields that are no longer declared.
 *
 * <p>The versions are walked together by place in the data, so it makes no difference how each is
 * cut into definitions and files. Options are compared with their counterparts; one that has none
 * is compared as if it applied.
 */
public final class UncheckedChanges {
  /** What the two versions apply at one place, on top of a context that the options there share. */
  private record Visit(
      Set<SchemaNode> oldContext,
      Set<SchemaNode> old,
      Set<SchemaNode> newContext,
      Set<SchemaNode> current) {}

  private record Exclusion(Formula condition, LabelSet labels) {}

  /**
   * The changes between two schemas, nearest the root first, and the constraints that only the new
   * or only the old one has.
   */
  record Differences(
      List<Remark> remarks, List<Unchecked> added, List<Unchecked> gone, boolean complete) {}

  private final Formula always;
  private final boolean declaredOnly;
  private final Compiler compiler;
  private Budget budget = Budget.unlimited();
  private final Oracle oracle;
  private final OptionMatcher matcher;
  private final Map<Exclusion, Boolean> exclusions = new HashMap<>();
  private final Map<SchemaNode, List<Rule>> bans = new HashMap<>();
  private final Map<Visit, String> pointers = new HashMap<>();
  private final Deque<Visit> open = new ArrayDeque<>();
  private final Set<Unchecked> onlyNew = new LinkedHashSet<>();
  private final Set<Unchecked> onlyOld = new LinkedHashSet<>();

  /** By place in a file and keyword or field, the one remark about it. */
  private final Map<List<Object>, Remark> remarks = new LinkedHashMap<>();

  UncheckedChanges(Compiler compiler, Domain domain, boolean declaredOnly) {
    Formulas formulas = compiler.formulas();
    this.compiler = compiler;
    this.always = formulas.constant(true);
    this.declaredOnly = declaredOnly;

    this.oracle = new Oracle(formulas, always, domain, () -> budget);
    this.matcher = new OptionMatcher(always);
  }

  /** Returns the changes, nearest the root first. The caller runs this on a {@link DeepStack}. */
  public static List<Remark> between(
      Reference old, Reference current, boolean declaredOnly, Budget budget) {
    return new UncheckedChanges(new Compiler(), Walk.domain(List.of(old, current)), declaredOnly)
        .between(old, current, budget)
        .remarks();
  }

  /** Returns the changes that earlier calls have not met. */
  Differences between(Reference old, Reference current, Budget time) {
    budget = time;
    remarks.clear();
    onlyNew.clear();
    onlyOld.clear();
    List<Remark> found;
    boolean complete = true;
    try {
      found = time.during(() -> walk(compiler.schemaNode(old), compiler.schemaNode(current)));
    } catch (Undecided e) {
      complete = false;
      Remark rest =
          new Remark(
              Position.NOWHERE, "incomplete", "more may have changed unchecked: " + e.getMessage());
      found = Stream.concat(remarks.values().stream(), Stream.of(rest)).toList();
    }
    return new Differences(found, List.copyOf(onlyNew), List.copyOf(onlyOld), complete);
  }

  private List<Remark> walk(SchemaNode old, SchemaNode current) {
    queue(new Visit(Set.of(), Set.of(old), Set.of(), Set.of(current)), "");
    while (!open.isEmpty()) {
      budget.check();
      Visit visit = open.remove();
      compare(visit, requireNonNull(pointers.get(visit)));
    }
    return List.copyOf(remarks.values());
  }

  private void queue(Visit visit, String pointer) {
    if (pointers.putIfAbsent(visit, pointer) == null) {
      open.add(visit);
    }
  }

  private void compare(Visit visit, String pointer) {
    SchemaView old = new SchemaView(visit.oldContext(), visit.old(), always);
    SchemaView current = new SchemaView(visit.newContext(), visit.current(), always);
    Set<SchemaNode> oldContext = old.substance();
    Set<SchemaNode> newContext = current.substance();
    for (OptionMatcher.Match match : matchOptions(old, current)) {
      queue(
          new Visit(oldContext, Set.of(match.old()), newContext, Set.of(match.current())), pointer);
    }
    compareConstraints(old.unchecked(), current.unchecked(), pointer);
    Set<Constant> named = new LinkedHashSet<>();
    Set<LabelSet> wide = new LinkedHashSet<>();
    for (Rule.Each rule :
        Stream.concat(old.edgeRules().stream(), current.edgeRules().stream()).toList()) {
      if (rule.labels().isEnumeration()) {
        named.addAll(rule.labels().exceptions());
      } else {
        wide.add(rule.labels());
      }
    }
    boolean undeclaredCounts = !declaredOnly || !old.declaresAnyField(budget);
    for (Constant label : named) {
      String step = Quoting.escaped(label.pointerStep());
      compareEdges(
          visit,
          LabelSet.of(label),
          old.rulesFor(label),
          current.rulesFor(label),
          undeclaredCounts,
          pointer + "/" + step);
    }
    for (LabelSet labels : wide) {
      compareEdges(
          visit,
          labels,
          old.rulesFor(labels, budget),
          current.rulesFor(labels, budget),
          undeclaredCounts,
          pointer + "/*");
    }
  }

  /**
   * Returns the pairs of options. Those that are left over join their views, and may bring more
   * options.
   */
  private List<OptionMatcher.Match> matchOptions(SchemaView old, SchemaView current) {
    List<OptionMatcher.Match> matches = new ArrayList<>();
    while (true) {
      List<SchemaNode> oldOptions = old.takeOptions();
      List<SchemaNode> newOptions = current.takeOptions();
      if (oldOptions.isEmpty() && newOptions.isEmpty()) {
        return matches;
      }
      matches.addAll(matcher.match(oldOptions, newOptions));
      oldOptions.forEach(old::add);
      newOptions.forEach(current::add);
    }
  }

  private void compareConstraints(List<Unchecked> old, List<Unchecked> current, String pointer) {
    List<Unchecked> gone = without(old, current);
    onlyOld.addAll(gone);
    String place = " at " + (pointer.isEmpty() ? "the root" : pointer);
    for (Unchecked added : without(current, old)) {
      onlyNew.add(added);
      Optional<Unchecked> before =
          gone.stream().filter(other -> other.keyword().equals(added.keyword())).findFirst();
      before.ifPresent(gone::remove);
      report(
          added,
          before
              .map(
                  other ->
                      other.text().equals(added.text())
                          ? " has changed" + place
                          : place + " replaces " + other.text())
              .orElse(" is new" + place));
    }
    gone.forEach(removed -> report(removed, " is gone" + place));
  }

  private static List<Unchecked> without(List<Unchecked> constraints, List<Unchecked> others) {
    Set<String> known =
        constraints.isEmpty()
            ? Set.of()
            : others.stream().map(other -> other.content().get()).collect(Collectors.toSet());
    return constraints.stream()
        .filter(constraint -> !known.contains(constraint.content().get()))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private void report(Unchecked constraint, String change) {
    remarks.putIfAbsent(
        List.of(constraint.position(), constraint.keyword()),
        new Remark(
            constraint.position(),
            constraint.kind(),
            constraint.text() + change + ", and was not checked: " + constraint.reason()));
  }

  /** What lies behind edges that one version forbids is covered by the verdict. */
  private void compareEdges(
      Visit visit,
      LabelSet labels,
      List<Rule.Each> old,
      List<Rule.Each> current,
      boolean undeclaredCounts,
      String pointer) {
    budget.tick();
    if (forbids(visit.oldContext(), visit.old(), labels)
        || forbids(visit.newContext(), visit.current(), labels)) {
      return;
    }
    boolean fields = labels.meets(LabelSet.SYMBOLS, budget);
    Optional<Rule.Each> declaration =
        old.stream()
            .filter(Rule.Each::declares)
            .max(Comparator.comparingInt(rule -> rule.options().size()));
    if (fields && declaration.isPresent() && current.stream().noneMatch(Rule.Each::declares)) {
      Rule.Each rule = declaration.get();
      Position position =
          rule.options().stream()
              .findFirst()
              .flatMap(SchemaNode::position)
              .orElse(rule.origin().position());
      remarks.putIfAbsent(
          List.of(position, labels),
          new Remark(
              position,
              "dropped-property",
              labels.isEnumeration()
                  ? "the property " + pointer + " is no longer declared, so any value passes"
                  : "the properties "
                      + pointer
                      + " of '"
                      + rule.origin().keyword()
                      + "' are no longer declared, so any value passes"));
    } else if (!fields || declaration.isPresent() || undeclaredCounts) {
      queue(new Visit(Set.of(), targets(old), Set.of(), targets(current)), pointer);
    }
  }

  private static Set<SchemaNode> targets(List<Rule.Each> rules) {
    return rules.stream()
        .flatMap(rule -> rule.options().stream())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The schema nodes of a visit may come from different options, so each of them has to forbid. */
  private boolean forbids(Set<SchemaNode> context, Set<SchemaNode> schemaNodes, LabelSet labels) {
    Map<SchemaNode, Boolean> known = new HashMap<>();
    Predicate<SchemaNode> forbids = schemaNode -> forbids(schemaNode, labels, known);
    return context.stream().anyMatch(forbids)
        || (!schemaNodes.isEmpty() && schemaNodes.stream().allMatch(forbids));
  }

  /** Tells whether a schema node plainly allows no edge with these labels. */
  private boolean forbids(SchemaNode schemaNode, LabelSet labels, Map<SchemaNode, Boolean> known) {
    Boolean result = known.get(schemaNode);
    if (result == null) {
      result =
          bans.computeIfAbsent(schemaNode, this::bans).stream()
              .anyMatch(rule -> forbids(rule, labels, known));
      known.put(schemaNode, result);
    }
    return result;
  }

  /** Returns the rules of a node that may forbid edges. */
  private List<Rule> bans(SchemaNode node) {
    return node.rules().stream()
        .filter(
            rule ->
                rule.when() == always && !(rule instanceof Rule.Each && !rule.options().isEmpty()))
        .toList();
  }

  private boolean forbids(Rule rule, LabelSet labels, Map<SchemaNode, Boolean> known) {
    if (rule instanceof Rule.Check check) {
      LabelSet kind = labels.meets(LabelSet.SYMBOLS, budget) ? LabelSet.SYMBOLS : LabelSet.INDEXES;
      return check.role() != Rule.Role.PLAIN
          && exclusions.computeIfAbsent(
              new Exclusion(check.condition(), kind),
              key -> oracle.implies(check.condition(), oracle.formulas().some(kind).not()));
    } else if (rule instanceof Rule.Each each) {
      return each.options().isEmpty() && labels.minus(each.labels()).isEmpty(budget);
    }
    return rule.options().stream().allMatch(option -> forbids(option, labels, known));
  }
}
