package org.gsq.internal.engine.game;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.UnionFind;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * Finds a multiset of edges that meets some counts, using no kind of edge that is known to be bad.
 *
 * <p>A lower bound needs edges. A universal ("all but 0") binds each edge alone. Only a true upper
 * bound ties edges together, and only if the lower bounds that share labels with it could exceed
 * it. Where keys are unique, so does a key that two of them may want. The lower bounds tied in that
 * way go to {@link CompetingBounds}; the others go to {@link SingleEdges}.
 */
final class EdgePlanner {
  /** The edges, or else some reasons why there are none. */
  record Plan(List<EdgeKind> children, List<Conflict> conflicts) {}

  private final CountLabels labels;
  private final Function<EdgeKind, @Nullable Conflict> objection;
  private final Budget budget;
  private final Plan plan = new Plan(new ArrayList<>(), new ArrayList<>(0));
  private final IdentityHashMap<LabelClass, List<Formula>> narrowUppers = new IdentityHashMap<>();
  private final List<Formula> wideUppers = new ArrayList<>();
  private final List<Formula> uppers = new ArrayList<>();
  private final SingleEdges singles;

  private EdgePlanner(
      CountLabels labels, Function<EdgeKind, @Nullable Conflict> objection, Budget budget) {
    this.labels = labels;
    this.objection = objection;
    this.budget = budget;
    this.singles = new SingleEdges(plan, labels, objection, budget);
  }

  /**
   * Plans the edges. {@code traced} tells which counts can carry a trace, and {@code objection}
   * tells why a kind of edge is bad, or returns null.
   */
  static Plan plan(
      List<Formula> counts,
      Predicate<Formula> traced,
      CountLabels labels,
      Function<EdgeKind, @Nullable Conflict> objection,
      Budget budget) {
    return new EdgePlanner(labels, objection, budget).plan(counts, traced);
  }

  /**
   * Plans each of some lower bounds by itself, under the universals among the counts. A conflict
   * holds in general, but the edges do not make a move.
   */
  static Plan probe(
      List<Formula> lowers,
      List<Formula> counts,
      CountLabels labels,
      Function<EdgeKind, @Nullable Conflict> objection,
      Budget budget) {
    EdgePlanner planner = new EdgePlanner(labels, objection, budget);
    counts.stream()
        .filter(count -> count.kind() == Formula.Kind.ALL_BUT && count.count() == 0)
        .forEach(planner::addUpper);
    lowers.forEach(lower -> planner.singles.planAlone(lower, planner.uppersOf(lower)));
    return planner.plan;
  }

  private void addUpper(Formula count) {
    LabelClass only = labels.only(count);
    (only == null ? wideUppers : narrowUppers.computeIfAbsent(only, key -> new ArrayList<>()))
        .add(count);
    uppers.add(count);
  }

  private Plan plan(List<Formula> counts, Predicate<Formula> traced) {
    List<Formula> lowers = new ArrayList<>();
    List<Formula> limits = new ArrayList<>(0);
    for (Formula count : counts) {
      if (count.kind() == Formula.Kind.AT_LEAST) {
        lowers.add(count);
      } else if (count.count() > 0) {
        limits.add(count);
      } else {
        addUpper(count);
      }
    }
    if (!limits.isEmpty() || labels.uniqueKeys) {
      withoutImplied(limits, traced).forEach(this::addUpper);
      planGroups(withoutImplied(withoutMet(lowers), traced));
    } else {
      lowers.forEach(lower -> singles.planAlone(lower, uppersOf(lower)));
    }
    return plan;
  }

  /** Returns the upper bounds, universals included, that may share a label with a lower bound. */
  private List<Formula> uppersOf(Formula lower) {
    LabelClass only = labels.only(lower);
    List<Formula> found = only == null ? List.of() : narrowUppers.getOrDefault(only, List.of());
    List<Formula> candidates = only == null ? uppers : wideUppers;
    return candidates.isEmpty()
        ? found
        : Stream.concat(
                found.stream(), candidates.stream().filter(upper -> labels.overlap(lower, upper)))
            .toList();
  }

  /**
   * Of several bounds on the same edges, the strongest implies the rest. One that can carry a trace
   * stays all the same, because the game sees a least fixpoint put off for ever only along the
   * counts that an edge serves.
   */
  private static List<Formula> withoutImplied(List<Formula> bounds, Predicate<Formula> traced) {
    Map<Formula, Formula> byEdges = new LinkedHashMap<>();
    bounds.forEach(
        bound ->
            byEdges.merge(
                bound.operand(),
                bound,
                (a, b) -> (a.count() > b.count()) == (a.kind() == Formula.Kind.AT_LEAST) ? a : b));
    return bounds.stream()
        .filter(bound -> byEdges.get(bound.operand()) == bound || traced.test(bound))
        .toList();
  }

  /**
   * A bound that only asks for some label of a set is met by any edge that another one asks for in
   * that set.
   */
  private List<Formula> withoutMet(List<Formula> lowers) {
    List<Constant> keys =
        lowers.stream()
            .map(labels::only)
            .filter(Objects::nonNull)
            .map(LabelClass::requireExample)
            .toList();
    return lowers.stream()
        .filter(
            lower ->
                lower.count() > 1
                    || !lower.isLocalCount()
                    || labels.only(lower) != null
                    || keys.stream().noneMatch(lower.counted()::contains))
        .toList();
  }

  private void planGroups(List<Formula> lowers) {
    List<List<Formula>> related = lowers.stream().map(this::uppersOf).toList();
    Map<Formula, Long> demand = new HashMap<>();
    for (int i = 0; i < lowers.size(); i++) {
      for (Formula upper : related.get(i)) {
        demand.merge(upper, lowers.get(i).count(), (a, b) -> Math.min(a + b, 2 * Limits.COUNT));
      }
    }
    Predicate<Formula> ties =
        upper -> upper.count() > 0 && demand.getOrDefault(upper, 0L) > upper.count();
    UnionFind tied = new UnionFind(lowers.size());
    if (labels.uniqueKeys) {
      tieByKeys(lowers, tied);
    }
    Map<Formula, Integer> firstLower = new HashMap<>();
    for (int i = 0; i < lowers.size(); i++) {
      for (Formula upper : related.get(i)) {
        if (ties.test(upper)) {
          tied.union(i, Objects.requireNonNullElse(firstLower.putIfAbsent(upper, i), i));
        }
      }
    }
    IntStream.range(0, lowers.size())
        .boxed()
        .collect(Collectors.groupingBy(tied::find, TreeMap::new, Collectors.toList()))
        .values()
        .forEach(
            group -> {
              List<Formula> around =
                  group.stream().flatMap(i -> related.get(i).stream()).distinct().toList();
              List<Formula> universals =
                  around.stream().filter(upper -> upper.count() == 0).toList();
              List<Formula> bounds = around.stream().filter(ties).toList();
              List<Formula> members = group.stream().map(lowers::get).toList();
              Formula first = members.get(0);
              if (bounds.isEmpty()
                  && group.size() == 1
                  && (first.count() == 1 || !labels.uniqueKeys)) {
                singles.planAlone(first, universals);
              } else if (bounds.isEmpty() && shareOneKey(members)) {
                singles.planShared(members, universals);
              } else if (!singles.planSingle(members, bounds, universals)) {
                pack(members, bounds, universals);
              }
            });
  }

  private boolean shareOneKey(List<Formula> lowers) {
    LabelClass key = labels.only(lowers.get(0));
    return key != null
        && labels.capacity(key, 2) == 1
        && lowers.stream().allMatch(lower -> lower.count() == 1 && labels.only(lower) == key);
  }

  /**
   * If there are too many patterns to split by, a few promising labels are tried before all of them
   * are.
   */
  private void pack(List<Formula> lowers, List<Formula> bounds, List<Formula> universals) {
    List<Formula> others = Stream.concat(bounds.stream(), universals.stream()).toList();
    Function<List<LabelClass>, CompetingBounds> packing =
        classes ->
            new CompetingBounds(lowers, bounds, universals, classes, labels, objection, budget);
    LabelClass.Split split = labels.classes(lowers, others, false);
    if (split.rest().isNone()) {
      packing.apply(split.classes()).addTo(plan);
    } else if (!packing.apply(labels.promising(split, lowers, universals, others)).tryAddTo(plan)) {
      List<Conflict> alone = probe(lowers, universals, labels, objection, budget).conflicts();
      plan.conflicts().addAll(alone);
      if (alone.isEmpty() && !(bounds.isEmpty() && singles.planApart(lowers, universals))) {
        packing.apply(labels.classes(lowers, others, true).classes()).addTo(plan);
      }
    }
  }

  /** Lower bounds that may want the same key have to share its one edge. */
  private void tieByKeys(List<Formula> lowers, UnionFind tied) {
    IdentityHashMap<LabelClass, Integer> firstWith = new IdentityHashMap<>();
    for (int i = 0; i < lowers.size(); i++) {
      LabelClass only = labels.only(lowers.get(i));
      if (only != null) {
        tied.union(i, Objects.requireNonNullElse(firstWith.putIfAbsent(only, i), i));
      }
      for (int j = 0; only == null && j < lowers.size(); j++) {
        if (tied.find(i) != tied.find(j) && labels.overlap(lowers.get(i), lowers.get(j))) {
          tied.union(i, j);
        }
      }
    }
  }
}
