package org.gsq.internal.engine.game;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Limits;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.engine.game.arithmetic.Bound;
import org.gsq.internal.engine.game.arithmetic.IntegerSumSolver;
import org.gsq.internal.engine.game.arithmetic.Solution;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * Meets lower and upper bounds that compete for the same edges, by integer arithmetic over kinds of
 * edge. A kind is a class of labels and the set of bounds that it <i>serves</i>: it adds to a lower
 * bound that it serves, and to an upper bound that it does not.
 *
 * <p>Serving more always helps the arithmetic and only burdens the target, so only maximal kinds
 * matter. A few are grown greedily, which usually suffices. If not, the search starts from the
 * kinds that serve everything, and replaces a kind that proves bad by those just below it, until
 * the arithmetic succeeds with good kinds or fails even with the doubtful ones.
 */
final class CompetingBounds {
  /** A class of labels, with the bounds (by number) that its edges may serve, and at what price. */
  private static final class Slot {
    final LabelClass labels;
    final List<Formula> universals = new ArrayList<>();

    /** How many edges these labels allow, if that can matter. */
    long capacity = Long.MAX_VALUE;

    final Map<Integer, Formula> residuals = new TreeMap<>();

    /** The bounds that care about these labels. An upper bound that does not is served for free. */
    final IntArrayList relevant = new IntArrayList();

    /** Why some sets of bounds cannot be served together. */
    final Map<IntSet, Conflict> objections = new LinkedHashMap<>();

    /** Those sets, by their greatest member or -1. */
    final Int2ObjectMap<List<IntSet>> flaws = new Int2ObjectOpenHashMap<>();

    Slot(LabelClass labels) {
      this.labels = labels;
    }
  }

  private static final int GREEDY_ROUNDS = 6;

  /** The arithmetic is quick enough for so many lower bounds. */
  private static final int FEW = 6;

  private record Kind(Slot slot, IntSet served) {}

  /** The lower bounds, then the upper ones. */
  private final List<Formula> bounds = new ArrayList<>();

  private final int lowers;
  private final List<Slot> slots = new ArrayList<>();

  /** The classes that have no slot, by the universal that forbids them. */
  private final Map<Formula, List<LabelClass>> banned = new LinkedHashMap<>();

  private final CountLabels labels;
  private final Function<EdgeKind, @Nullable Conflict> objection;
  private final Budget budget;

  CompetingBounds(
      List<Formula> lowers,
      List<Formula> uppers,
      List<Formula> universals,
      List<LabelClass> classes,
      CountLabels labels,
      Function<EdgeKind, @Nullable Conflict> objection,
      Budget budget) {
    this.lowers = lowers.size();
    this.labels = labels;
    this.objection = objection;
    this.budget = budget;
    bounds.addAll(lowers);
    bounds.addAll(uppers);
    LabelIndex<Integer> boundIndex =
        new LabelIndex<>(
            IntStream.range(0, bounds.size()).boxed().toList(),
            number -> bounds.get(number).counted());
    LabelIndex<Formula> universalIndex = new LabelIndex<>(universals, Formula::counted);
    for (LabelClass option : classes) {
      Slot slot = new Slot(option);
      slot.universals.addAll(universalIndex.at(option));
      Optional<Formula> ban =
          slot.universals.stream()
              .filter(universal -> labels.residual(universal, option).kind() == Formula.Kind.FALSE)
              .findFirst();
      if (ban.isPresent()) {
        banned.computeIfAbsent(ban.get(), key -> new ArrayList<>()).add(option);
        continue;
      }
      for (int number : boundIndex.at(option)) {
        Formula residual = labels.residual(bounds.get(number), option);
        slot.relevant.add(number);
        if (residual.kind() != Formula.Kind.FALSE) {
          slot.residuals.put(number, residual);
        }
      }
      long demand =
          slot.residuals.keySet().stream()
              .filter(number -> number < this.lowers)
              .mapToLong(number -> bounds.get(number).count())
              .reduce(0, (a, b) -> Math.min(a + b, 2 * Limits.COUNT));
      long capacity = labels.capacity(option, demand);
      slot.capacity = capacity < demand ? capacity : Long.MAX_VALUE;
      slots.add(slot);
    }
    slots.sort(Comparator.comparing(slot -> slot.labels.example() == null));
  }

  /** Adds the edges to the plan if they are easily found, and tells whether they were. */
  boolean tryAddTo(EdgePlanner.Plan plan) {
    List<Kind> kinds = covers();
    if (solveGreedily(kinds) instanceof Solution.Found found) {
      offer(kinds, found.values(), plan);
      return true;
    }
    return false;
  }

  /**
   * Adds the edges to the plan, or else a conflict. The classes of labels must be all that there
   * are.
   */
  void addTo(EdgePlanner.Plan plan) {
    BitSet crowd = lowers > FEW ? crowd() : new BitSet();
    if (!crowd.isEmpty()) {
      plan.conflicts().add(explain(crowd));
      return;
    }
    List<Kind> kinds = covers();
    BitSet unserved = new BitSet();
    unserved.set(0, lowers);
    kinds.forEach(kind -> kind.served().forEach(unserved::clear));
    if (!unserved.isEmpty()) {
      unserved.stream()
          .forEach(
              lower -> {
                BitSet alone = new BitSet();
                alone.set(lower);
                plan.conflicts().add(explain(alone));
              });
      return;
    }
    Solution solution = solveGreedily(kinds);
    if (solution instanceof Solution.Impossible
        && slots.stream().anyMatch(slot -> !slot.objections.isEmpty())) {
      kinds =
          slots.stream()
              .map(slot -> new Kind(slot, new IntOpenHashSet(slot.residuals.keySet())))
              .toList();
      for (solution = solve(kinds);
          solution instanceof Solution.Found found;
          solution = solve(kinds)) {
        List<Kind> refined = refine(kinds, found.values());
        if (refined == null) {
          break;
        }
        kinds = refined;
      }
    }
    if (solution instanceof Solution.Impossible impossible) {
      plan.conflicts()
          .add(
              explain(IntegerSumSolver.trim(kinds.size(), sums(kinds), impossible.core(), budget)));
    } else {
      offer(kinds, ((Solution.Found) solution).values(), plan);
    }
  }

  /**
   * Returns some lower bounds of which no two can share an edge, with an upper one that has no room
   * for them all; or none.
   */
  private BitSet crowd() {
    BitSet crowd = new BitSet();
    Map<Integer, List<Slot>> places = new HashMap<>();
    for (Slot slot : slots) {
      slot.residuals
          .keySet()
          .forEach(number -> places.computeIfAbsent(number, key -> new ArrayList<>()).add(slot));
    }
    for (int upper = lowers; upper < bounds.size(); upper++) {
      Formula limit = bounds.get(upper);
      long wanted = 0;
      for (int lower = 0; lower < lowers && limit.isLocalCount(); lower++) {
        int next = lower;
        if (labels.isWithin(bounds.get(lower), limit)
            && crowd.stream().allMatch(other -> areApart(next, other, places))) {
          crowd.set(lower);
          wanted += bounds.get(lower).count();
          if (wanted > limit.count()) {
            crowd.set(upper);
            return crowd;
          }
        }
      }
      crowd.clear();
    }
    return crowd;
  }

  private boolean areApart(int first, int second, Map<Integer, List<Slot>> places) {
    List<Slot> own = places.getOrDefault(first, List.of());
    List<Slot> others = places.getOrDefault(second, List.of());
    return (own.size() < others.size() ? own : others)
        .stream()
            .allMatch(
                slot ->
                    !slot.residuals.containsKey(first)
                        || !slot.residuals.containsKey(second)
                        || flaw(new Kind(slot, IntSet.of(first, second))) != null);
  }

  /** Tries good kinds alone, growing more for the bounds that the arithmetic finds wanting. */
  private Solution solveGreedily(List<Kind> kinds) {
    Solution solution = solve(kinds);
    for (int round = 0;
        round < GREEDY_ROUNDS && solution instanceof Solution.Impossible impossible;
        round++) {
      int known = kinds.size();
      for (Slot slot : slots) {
        List<Integer> wanting =
            slot.objections.isEmpty()
                ? List.of()
                : slot.residuals.keySet().stream().filter(impossible.core()::get).toList();
        for (int start = 0; start < wanting.size(); start += 1 + wanting.size() / GREEDY_ROUNDS) {
          List<Integer> order = new ArrayList<>(wanting);
          Collections.rotate(order, -start);
          order.addAll(slot.residuals.keySet());
          grow(slot, order).filter(kind -> !kinds.contains(kind)).ifPresent(kinds::add);
        }
      }
      if (kinds.size() == known) {
        break;
      }
      solution = solve(kinds);
    }
    return solution;
  }

  private List<Kind> covers() {
    return slots.stream()
        .flatMap(slot -> cover(slot).stream())
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Returns good kinds that between them serve each lower bound that can be served at all. */
  private List<Kind> cover(Slot slot) {
    Kind whole = new Kind(slot, new IntOpenHashSet(slot.residuals.keySet()));
    if (flaw(whole) == null) {
      return List.of(whole);
    }
    List<Kind> kinds = new ArrayList<>();
    IntSet covered = new IntOpenHashSet();
    for (int seed : slot.residuals.keySet()) {
      if (seed < lowers
          && !covered.contains(seed)
          && flaw(new Kind(slot, IntSet.of(seed))) == null) {
        List<Integer> order = new ArrayList<>(slot.residuals.keySet());
        order.sort(
            Comparator.comparingInt(
                number ->
                    number == seed
                        ? 0
                        : number >= lowers ? 1 : covered.contains((int) number) ? 3 : 2));
        // A second look at the seed may still refute it.
        grow(slot, order)
            .ifPresent(
                kind -> {
                  kinds.add(kind);
                  covered.addAll(kind.served());
                });
      }
    }
    return kinds;
  }

  /** Returns the good kind that takes on each bound, in this order, if it can. */
  private Optional<Kind> grow(Slot slot, List<Integer> order) {
    Kind kind = new Kind(slot, new IntOpenHashSet());
    for (int number : order) {
      if (kind.served().add(number) && flaw(kind) != null) {
        kind.served().remove(number);
      }
    }
    return kind.served().isEmpty() ? Optional.empty() : Optional.of(kind);
  }

  /** Replaces the bad kinds that a solution uses by those just below them; null if it uses none. */
  private @Nullable List<Kind> refine(List<Kind> kinds, LongList counts) {
    List<Kind> kept = new ArrayList<>();
    Set<Kind> lowered = new LinkedHashSet<>();
    for (int i = 0; i < kinds.size(); i++) {
      Kind kind = kinds.get(i);
      IntSet flaw = counts.getLong(i) > 0 ? flaw(kind) : knownFlaw(kind);
      if (flaw == null) {
        kept.add(kind);
        continue;
      }
      for (int number : flaw) {
        IntSet served = new IntOpenHashSet(kind.served());
        served.remove(number);
        lowered.add(new Kind(kind.slot(), served));
      }
    }
    if (IntStream.range(0, kinds.size())
        .noneMatch(i -> counts.getLong(i) > 0 && knownFlaw(kinds.get(i)) != null)) {
      return null;
    }
    for (Kind kind :
        lowered.stream().sorted(Comparator.comparingInt(kind -> -kind.served().size())).toList()) {
      budget.check();
      if (kept.stream()
          .noneMatch(
              other -> other.slot() == kind.slot() && other.served().containsAll(kind.served()))) {
        kept.add(kind);
      }
    }
    return kept;
  }

  private static @Nullable IntSet knownFlaw(Kind kind) {
    Slot slot = kind.slot();
    if (kind.served().size() == 2 && slot.objections.containsKey(kind.served())) {
      return new IntOpenHashSet(kind.served());
    }
    for (int number :
        IntArrayList.toList(IntStream.concat(IntStream.of(-1), kind.served().intStream()))) {
      for (IntSet flaw : slot.flaws.getOrDefault(number, List.of())) {
        if (kind.served().containsAll(flaw)) {
          return flaw;
        }
      }
    }
    return null;
  }

  /**
   * Returns some of the bounds that the kind serves and no good kind does, or null if it is good.
   */
  private @Nullable IntSet flaw(Kind kind) {
    budget.tick();
    IntSet flaw = knownFlaw(kind);
    Conflict conflict = flaw == null ? objection.apply(child(kind)) : null;
    if (conflict != null) {
      flaw =
          IntOpenHashSet.toSet(
              kind.served()
                  .intStream()
                  .filter(number -> conflict.counts.contains(bounds.get(number))));
      kind.slot().objections.put(flaw, conflict);
      kind.slot()
          .flaws
          .computeIfAbsent(flaw.intStream().max().orElse(-1), key -> new ArrayList<>())
          .add(flaw);
    }
    return flaw;
  }

  private EdgeKind child(Kind kind) {
    Slot slot = kind.slot();
    EdgeKind child = new EdgeKind(slot.labels);
    slot.universals.forEach(
        universal -> child.add(universal, labels.residual(universal, slot.labels)));
    slot.residuals.forEach(
        (number, residual) -> {
          if (kind.served().contains((int) number)) {
            child.add(bounds.get(number), residual);
          }
        });
    return child;
  }

  private Solution solve(List<Kind> kinds) {
    return IntegerSumSolver.solve(kinds.size(), sums(kinds), budget);
  }

  private List<Bound> sums(List<Kind> kinds) {
    List<Bound> sums = new ArrayList<>();
    bounds.forEach(
        bound -> sums.add(new Bound(new IntArrayList(), sums.size() < lowers, bound.count())));
    Map<Slot, Bound> capacities = new LinkedHashMap<>();
    for (int i = 0; i < kinds.size(); i++) {
      Slot slot = kinds.get(i).slot();
      for (int number : slot.relevant) {
        if (kinds.get(i).served().contains(number) == (number < lowers)) {
          sums.get(number).variables().add(i);
        }
      }
      if (slot.capacity < Long.MAX_VALUE) {
        capacities
            .computeIfAbsent(slot, key -> new Bound(new IntArrayList(), false, slot.capacity))
            .variables()
            .add(i);
      }
    }
    sums.addAll(capacities.values());
    return sums;
  }

  /** The bounds of a core conflict, given the objections to serving some of those same bounds. */
  private Conflict explain(BitSet core) {
    Conflict conflict = new Conflict();
    core.stream()
        .filter(number -> number < bounds.size())
        .forEach(number -> conflict.counts.add(bounds.get(number)));
    List<Formula> wanting =
        core.stream().filter(number -> number < lowers).mapToObj(bounds::get).toList();
    banned.forEach(
        (universal, classes) -> {
          if (classes.stream()
              .anyMatch(
                  option ->
                      wanting.stream()
                          .anyMatch(
                              lower ->
                                  labels.residual(lower, option).kind() != Formula.Kind.FALSE))) {
            conflict.counts.add(universal);
          }
        });
    for (Slot slot : slots) {
      if (slot.residuals.keySet().stream()
          .anyMatch(number -> number < lowers && core.get(number))) {
        slot.objections.forEach(
            (flaw, reason) -> {
              if (flaw.intStream().allMatch(core::get)) {
                conflict.addAll(reason);
              }
            });
      }
    }
    return conflict;
  }

  /** Offers the edges, each relieved of the bounds that hold without it. */
  private void offer(List<Kind> kinds, LongList counts, EdgePlanner.Plan plan) {
    long[] spare = new long[bounds.size()];
    Arrays.setAll(
        spare,
        number -> number < lowers ? -bounds.get(number).count() : bounds.get(number).count());
    for (int i = 0; i < kinds.size(); i++) {
      for (int number : kinds.get(i).slot().relevant) {
        if (kinds.get(i).served().contains(number) == (number < lowers)) {
          spare[number] += number < lowers ? counts.getLong(i) : -counts.getLong(i);
        }
      }
    }
    for (int i = 0; i < kinds.size(); i++) {
      long times = counts.getLong(i);
      if (times > 0) {
        Kind lighter = new Kind(kinds.get(i).slot(), new IntOpenHashSet(kinds.get(i).served()));
        lighter
            .slot()
            .residuals
            .forEach(
                (number, residual) -> {
                  if (residual.kind() != Formula.Kind.TRUE
                      && spare[number] >= times
                      && lighter.served().remove((int) number)) {
                    spare[number] -= times;
                  }
                });
        EdgeKind child = child(lighter);
        child.times = times;
        plan.children().add(child);
      }
    }
  }
}
