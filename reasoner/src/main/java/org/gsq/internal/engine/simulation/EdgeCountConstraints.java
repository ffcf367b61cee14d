package org.gsq.internal.engine.simulation;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.engine.game.arithmetic.Bound;
import org.gsq.internal.engine.game.arithmetic.IntegerSumSolver;
import org.gsq.internal.engine.game.arithmetic.Solution;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of edge that a shape allows, and the arithmetic of how many of each a node may have.
 */
final class EdgeCountConstraints {
  /** Edges whose labels no test tells apart, with the shapes that their targets may have. */
  record Kind(LabelClass labels, List<Shape> targets) {
    List<Shape> consistentTargets() {
      return targets.stream().filter(Shape::isConsistent).toList();
    }
  }

  private final List<Kind> kinds;
  private final List<Formula> own;
  private final Budget budget;

  /** For each bound, of this shape or the other, the kinds that it counts. */
  private final Map<Formula, IntList> counted = new LinkedHashMap<>();

  /** For each kind, the shape's own bounds that count it. */
  private final List<List<Formula>> countedBy = new ArrayList<>();

  EdgeCountConstraints(List<Kind> kinds, List<Formula> own, List<Formula> others, Budget budget) {
    this.kinds = kinds;
    this.own = own;
    this.budget = budget;
    Stream.concat(own.stream(), others.stream())
        .forEach(bound -> counted.put(bound, new IntArrayList(1)));
    LabelIndex<Formula> index = new LabelIndex<>(counted.keySet(), Formula::counted);
    Set<Formula> isOwn = new HashSet<>(own);
    for (Kind kind : kinds) {
      List<Formula> bounds =
          index.at(kind.labels()).stream()
              .filter(bound -> kind.labels().isIn(bound.counted()))
              .toList();
      bounds.forEach(bound -> counted(bound).add(countedBy.size()));
      countedBy.add(bounds.stream().filter(isOwn::contains).toList());
    }
  }

  List<Kind> kinds() {
    return kinds;
  }

  private IntList counted(Formula bound) {
    return requireNonNull(counted.get(bound));
  }

  /** Returns how many edges of each kind meet the shape's bounds, or null if no numbers do. */
  @Nullable LongList fill() {
    return solve(List.of());
  }

  /** Like {@link #fill}, with at least one edge of the given kind. */
  @Nullable LongList fillWith(int kind) {
    return solve(List.of(new Bound(IntList.of(kind), true, 1)));
  }

  /** Returns a quick test for the kinds that the counts use, or of which they can take one more. */
  IntPredicate roomIn(LongList counts) {
    Set<Formula> full =
        own.stream()
            .filter(
                bound ->
                    bound.kind() == Formula.Kind.ALL_BUT
                        && counted(bound).intStream().mapToLong(counts::getLong).sum()
                            >= bound.count())
            .collect(Collectors.toSet());
    return kind ->
        counts.getLong(kind) > 0
            || (isUsable(kind) && countedBy.get(kind).stream().noneMatch(full::contains));
  }

  boolean isUsable(int kind) {
    return kinds.get(kind).targets().stream().anyMatch(Shape::isConsistent);
  }

  /** Like {@link #fill}, breaking one of the other shape's bounds. */
  @Nullable LongList fillAgainst(Formula bound) {
    IntList variables = counted(bound);
    boolean lower = bound.kind() == Formula.Kind.AT_LEAST;
    for (Formula mine :
        variables.isEmpty() ? List.<Formula>of() : countedBy.get(variables.getInt(0))) {
      if (mine.kind() == bound.kind()
          && (lower ? mine.count() >= bound.count() : mine.count() <= bound.count())
          && counted(mine).equals(variables)) {
        return null;
      }
    }
    return variables.isEmpty() && !lower
        ? null
        : solve(List.of(new Bound(variables, !lower, bound.not().count())));
  }

  private @Nullable LongList solve(List<Bound> extra) {
    List<Bound> bounds = new ArrayList<>(extra);
    own.forEach(
        bound ->
            bounds.add(
                new Bound(counted(bound), bound.kind() == Formula.Kind.AT_LEAST, bound.count())));

    bounds.replaceAll(
        bound ->
            new Bound(
                IntArrayList.toList(bound.variables().intStream().filter(this::isUsable)),
                bound.lower(),
                bound.value()));
    return IntegerSumSolver.solve(kinds.size(), bounds, budget) instanceof Solution.Found found
        ? found.values()
        : null;
  }
}
