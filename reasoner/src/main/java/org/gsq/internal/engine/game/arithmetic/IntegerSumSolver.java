package org.gsq.internal.engine.game.arithmetic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.UnionFind;
import org.jspecify.annotations.Nullable;

/**
 * Finds natural numbers that meet bounds on their sums. Bounds that share no variable are solved
 * apart. A greedy pass settles the usual case, where the sums are disjoint or nested; the rest goes
 * to the simplex method with cuts and branching. Earlier variables are preferred.
 */
public final class IntegerSumSolver {
  private static final int CUTS_PER_BRANCH = 2;
  private static final int MAX_TRIMMED = 200;

  private final List<Bound> bounds;
  private final Budget budget;
  private final long[] values;
  private final long[] sums;

  /** For each variable, the numbers of the bounds that it occurs in. */
  private final IntArrayList[] uses;

  private IntegerSumSolver(int variables, List<Bound> bounds, Budget budget) {
    this.bounds = bounds;
    this.budget = budget;
    this.values = new long[variables];
    this.sums = new long[bounds.size()];
    this.uses = new IntArrayList[variables];
    Arrays.setAll(uses, i -> new IntArrayList(2));
    for (int i = 0; i < bounds.size(); i++) {
      for (int variable : bounds.get(i).variables()) {
        uses[variable].add(i);
      }
    }
  }

  /** Solves the bounds, whose values are below twice {@link Limits#COUNT}. */
  public static Solution solve(int variables, List<Bound> bounds, Budget budget) {
    return new IntegerSumSolver(variables, bounds, budget).solve();
  }

  /**
   * Drops from a core what it does not need, later bounds first. A large core is returned as it is,
   * since each bound takes a run of the solver.
   */
  public static BitSet trim(int variables, List<Bound> bounds, BitSet core, Budget budget) {
    BitSet needed = (BitSet) core.clone();
    for (int i = core.cardinality() > MAX_TRIMMED ? -1 : core.length() - 1;
        i >= 0;
        i = needed.previousSetBit(i - 1)) {
      needed.clear(i);
      needed.set(
          i,
          solve(variables, needed.stream().mapToObj(bounds::get).toList(), budget)
              instanceof Solution.Found);
    }
    return needed;
  }

  private Solution solve() {
    UnionFind groups = new UnionFind(bounds.size());
    for (IntArrayList together : uses) {
      together.forEach((int bound) -> groups.union(bound, together.getInt(0)));
    }
    Map<Integer, IntArrayList> byGroup = new LinkedHashMap<>();
    for (int i = 0; i < bounds.size(); i++) {
      byGroup.computeIfAbsent(groups.find(i), key -> new IntArrayList()).add(i);
    }
    for (IntArrayList group : byGroup.values()) {
      BitSet core = fillGreedily(group) ? null : solveExactly(group);
      if (core != null) {
        return new Solution.Impossible(core);
      }
    }
    for (int variable = values.length - 1; variable >= 0; variable--) {
      long spare = values[variable];
      for (int bound : uses[variable]) {
        spare =
            bounds.get(bound).lower()
                ? Math.min(spare, sums[bound] - bounds.get(bound).value())
                : spare;
      }
      add(variable, -spare);
    }
    return new Solution.Found(LongArrayList.wrap(values));
  }

  private void add(int variable, long amount) {
    values[variable] += amount;
    for (int bound : uses[variable]) {
      sums[bound] += amount;
      if (sums[bound] < 0) {
        throw new Undecided("the counts at one node add up to more than " + Long.MAX_VALUE);
      }
    }
  }

  /** Meets the lower bounds, narrowest first, and tells whether the upper ones allowed that. */
  private boolean fillGreedily(IntArrayList group) {
    group.sort((a, b) -> bounds.get(a).variables().size() - bounds.get(b).variables().size());
    for (int number : group) {
      Bound bound = bounds.get(number);
      if (bound.lower() && sums[number] < bound.value()) {
        IntArrayList order = new IntArrayList(bound.variables());
        order.sort((a, b) -> wantedBy(b) - wantedBy(a));
        for (int variable : order) {
          budget.tick();
          long room = bound.value() - sums[number];
          for (int other : uses[variable]) {
            room =
                bounds.get(other).lower()
                    ? room
                    : Math.min(room, bounds.get(other).value() - sums[other]);
          }
          add(variable, room);
        }
        if (sums[number] < bound.value()) {
          return false;
        }
      }
    }
    return true;
  }

  private int wantedBy(int variable) {
    return (int)
        uses[variable]
            .intStream()
            .filter(bound -> bounds.get(bound).lower() && sums[bound] < bounds.get(bound).value())
            .count();
  }

  private @Nullable BitSet solveExactly(IntArrayList group) {
    // A variable in no lower bound may as well be 0, and none need exceed the largest lower bound.
    List<Bound> lowers = group.intStream().mapToObj(bounds::get).filter(Bound::lower).toList();
    int[] columns =
        lowers.stream()
            .flatMapToInt(bound -> bound.variables().intStream())
            .distinct()
            .sorted()
            .toArray();
    Fraction most = Fraction.of(lowers.stream().mapToLong(Bound::value).max().orElse(0));
    Simplex simplex = new Simplex(columns.length);
    Map<Map<Integer, Fraction>, Integer> rows = new HashMap<>();
    for (int number : group) {
      Map<Integer, Fraction> row = new TreeMap<>();
      bounds
          .get(number)
          .variables()
          .intStream()
          .map(variable -> Arrays.binarySearch(columns, variable))
          .filter(column -> column >= 0)
          .forEach(column -> row.put(column, Fraction.ONE));
      int variable =
          row.size() == 1
              ? row.keySet().iterator().next()
              : rows.computeIfAbsent(row, simplex::define);
      BitSet reason = new BitSet();
      reason.set(number);
      simplex.limit(
          variable, bounds.get(number).lower(), Fraction.of(bounds.get(number).value()), reason);
    }
    for (int column = 0; column < columns.length; column++) {
      simplex.limit(column, false, most, new BitSet());
      add(columns[column], -values[columns[column]]);
    }
    return search(simplex, columns);
  }

  /** Stores whole values and returns null, or returns a core. */
  private @Nullable BitSet search(Simplex simplex, int[] columns) {
    for (int cuts = 0; ; cuts++) {
      BitSet core = simplex.solve(budget);
      if (core != null) {
        return core;
      }
      OptionalInt broken =
          IntStream.range(0, columns.length)
              .filter(column -> !simplex.value(column).isWhole())
              .findFirst();
      if (broken.isEmpty()) {
        for (int column = 0; column < columns.length; column++) {
          add(columns[column], simplex.value(column).numerator().longValueExact());
        }
        return null;
      } else if (cuts == CUTS_PER_BRANCH) {
        return branch(simplex, broken.getAsInt(), columns);
      }
      simplex.cut(broken.getAsInt());
    }
  }

  private @Nullable BitSet branch(Simplex simplex, int column, int[] columns) {
    Fraction floor = simplex.value(column).minus(simplex.value(column).fractionalPart());
    Simplex below = simplex.copy();
    below.limit(column, false, floor, new BitSet());
    BitSet first = search(below, columns);
    if (first == null) {
      return null;
    }
    simplex.limit(column, true, floor.plus(Fraction.ONE), new BitSet());
    BitSet second = search(simplex, columns);
    if (second != null) {
      second.or(first);
    }
    return second;
  }
}
