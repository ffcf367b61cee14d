package org.gsq.internal.engine.game;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.MinimalSubset;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/** Plans the lower bounds that need no arithmetic: each has an edge to itself, or all share one. */
final class SingleEdges {
  private static final int FEW_TESTS = 4;

  private final EdgePlanner.Plan plan;
  private final CountLabels labels;
  private final Function<EdgeKind, @Nullable Conflict> objection;
  private final Budget budget;

  /** The edges and the conflicts go to the plan. */
  SingleEdges(
      EdgePlanner.Plan plan,
      CountLabels labels,
      Function<EdgeKind, @Nullable Conflict> objection,
      Budget budget) {
    this.plan = plan;
    this.labels = labels;
    this.objection = objection;
    this.budget = budget;
  }

  void planAlone(Formula lower, List<Formula> universals) {
    LabelClass only = labels.only(lower);
    Conflict conflict =
        only != null ? offer(child(lower, universals, only)) : choose(lower, universals);
    if (conflict != null) {
      conflict.counts.add(lower);
      plan.conflicts().add(conflict);
    }
  }

  /** The one edge that a key can have must serve all who want it. */
  void planShared(List<Formula> lowers, List<Formula> universals) {
    LabelClass key = requireNonNull(labels.only(lowers.get(0)));
    EdgeKind child = child(lowers.get(0), universals, key);
    lowers
        .subList(1, lowers.size())
        .forEach(lower -> child.add(lower, labels.residual(lower, key)));
    Conflict conflict = offer(child);
    if (conflict != null) {
      reject(lowers, conflict);
    }
  }

  /**
   * Records a conflict on an edge, which is there only because one of the lower bounds wants it.
   */
  private void reject(List<Formula> lowers, Conflict conflict) {
    if (lowers.stream().noneMatch(conflict.counts::contains)) {
      conflict.counts.add(lowers.get(0));
    }
    plan.conflicts().add(conflict);
  }

  /**
   * Where one edge has to serve all, its labels are an intersection, which takes no splitting into
   * cases. Tells whether that settles it.
   */
  boolean planSingle(List<Formula> lowers, List<Formula> bounds, List<Formula> universals) {
    if (!lowers.stream().allMatch(lower -> lower.count() == 1 && lower.isLocalCount())) {
      return false;
    }
    for (Formula bound : bounds) {
      if (bound.count() == 1 && bound.isLocalCount()) {
        Map<Boolean, List<Formula>> inside =
            lowers.stream()
                .collect(Collectors.partitioningBy(lower -> labels.isWithin(lower, bound)));
        List<Formula> confined = requireNonNull(inside.get(true));
        // One that would take other labels too is met if it takes all those of a confined one.
        if (requireNonNull(inside.get(false)).stream()
            .allMatch(wide -> confined.stream().anyMatch(lower -> labels.isWithin(lower, wide)))) {
          return planOneEdge(confined, bound, universals);
        }
      }
    }
    return false;
  }

  private boolean planOneEdge(List<Formula> lowers, Formula single, List<Formula> universals) {
    Function<List<Formula>, LabelSet> common =
        some ->
            LabelSet.intersection(some.stream().map(count -> count.operand().support()).toList());
    List<Formula> tests =
        Stream.concat(lowers.stream(), universals.stream().filter(Formula::isLocalCount)).toList();
    List<Formula> suspects = tests.size() > FEW_TESTS ? clashing(tests) : tests;
    LabelSet within = common.apply(suspects);
    Conflict conflict = new Conflict();
    conflict.counts.add(single);
    if (within.isEmpty(budget)) {
      conflict.counts.addAll(
          MinimalSubset.of(suspects, some -> common.apply(some).isEmpty(budget)));
      reject(lowers, conflict);
      return true;
    }
    return within.example(budget).isPresent()
        && offer(
                child(
                    lowers.get(0),
                    universals,
                    labels
                        .classes(
                            within,
                            universals.stream()
                                .filter(universal -> !universal.isLocalCount())
                                .toList())
                        .stream()
                        .filter(option -> option.example() != null)
                        .findFirst()
                        .orElseGet(() -> LabelClass.of(within.example(budget).orElseThrow()))))
            == null;
  }

  /**
   * Returns tests that rule out one example after another until no label is left, or else all of
   * them.
   */
  private List<Formula> clashing(List<Formula> tests) {
    List<Formula> used = new ArrayList<>();
    for (LabelSet left = LabelSet.ALL; !left.isEmpty(budget); ) {
      Optional<Formula> next =
          left.example(budget)
              .flatMap(
                  example ->
                      tests.stream()
                          .filter(test -> !test.operand().support().contains(example))
                          .findFirst());
      if (next.isEmpty() || used.contains(next.get())) {
        return tests;
      }
      used.add(next.get());
      left = left.and(next.get().operand().support());
    }
    return used;
  }

  /** Tries to give each lower bound a key of its own, and tells whether that worked. */
  boolean planApart(List<Formula> lowers, List<Formula> universals) {
    int planned = plan.children().size();
    Set<Constant> taken = new HashSet<>();
    for (Formula lower : lowers) {
      if (lower.count() > 1
          || offerExample(
                  lower.counted().minus(LabelSet.of(taken)), lower, universals, new Conflict())
              .isPresent()) {
        plan.children().subList(planned, plan.children().size()).clear();
        return false;
      }
      taken.add(plan.children().get(plan.children().size() - 1).labels.requireExample());
    }
    return true;
  }

  /** Adds an edge with some label that will do, or returns why none will. */
  private @Nullable Conflict choose(Formula lower, List<Formula> universals) {
    Conflict conflict = new Conflict();
    conflict.counts.add(lower);
    LabelClass.Split split = labels.classes(List.of(lower), universals, false);
    if (offerAny(split.classes(), lower, universals, conflict)) {
      return null;
    }
    // The labels that were too many to split are tried by example.
    Optional<LabelSet> rest = offerExample(split.rest(), lower, universals, conflict);
    List<Formula> all = Stream.concat(Stream.of(lower), universals.stream()).toList();
    return rest.isEmpty()
            || (!rest.get().isEmpty(budget)
                && offerAny(labels.classes(rest.get(), all), lower, universals, conflict))
        ? null
        : conflict;
  }

  /**
   * Offers an edge with one of some labels, or else returns those of them of which no example is
   * known. Each failure joins the conflict, and rules out all labels that the counts to blame treat
   * alike.
   */
  private Optional<LabelSet> offerExample(
      LabelSet options, Formula lower, List<Formula> universals, Conflict conflict) {
    LabelSet rest = options;
    for (Optional<Constant> example = rest.example(budget);
        example.isPresent();
        example = rest.example(budget)) {
      Conflict reason = offer(child(lower, universals, LabelClass.of(example.get())));
      if (reason == null) {
        return Optional.empty();
      }
      conflict.addAll(reason);
      rest = rest.minus(LabelClass.alike(example.get(), labels.tests(reason.counts)));
    }
    return Optional.of(rest);
  }

  /**
   * Offers the least burdened edge that will do; the reasons against the others join the conflict.
   */
  private boolean offerAny(
      List<LabelClass> options, Formula lower, List<Formula> universals, Conflict conflict) {
    List<EdgeKind> children = new ArrayList<>();
    options.forEach(option -> children.add(child(lower, universals, option)));
    children.sort(
        Comparator.comparingInt(
            child -> child.labels.example() == null ? Integer.MAX_VALUE : child.residuals.size()));
    for (EdgeKind child : children) {
      Conflict reason = offer(child);
      if (reason == null) {
        return true;
      }
      conflict.addAll(reason);
    }
    return false;
  }

  private @Nullable Conflict offer(EdgeKind child) {
    Conflict reason = objection.apply(child);
    if (reason == null) {
      plan.children().add(child);
    }
    return reason;
  }

  private EdgeKind child(Formula lower, List<Formula> universals, LabelClass option) {
    budget.tick();
    EdgeKind child = new EdgeKind(option);
    child.times = lower.count();
    child.add(lower, labels.residual(lower, option));
    for (int i = 0; i < universals.size(); i++) {
      child.add(universals.get(i), labels.residual(universals.get(i), option));
    }
    return child;
  }
}
