package org.gsq.internal.data.label;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.jspecify.annotations.Nullable;

/**
 * Labels that some tests do not tell apart. It has an example, unless the labels depend on a
 * pattern that reasoning cannot follow; such a class may in truth be empty.
 */
public final class LabelClass {
  private final LabelSet labels;
  private final @Nullable Constant example;

  /** For a class that has no example: the bases of the tests that it passes. */
  private final Set<KindwiseLabels> passed;

  private LabelClass(LabelSet labels, @Nullable Constant example, Set<KindwiseLabels> passed) {
    this.labels = labels;
    this.example = example;
    this.passed = passed;
  }

  public static LabelClass of(Constant label) {
    return new LabelClass(LabelSet.of(label), label, Set.of());
  }

  /** Returns the class of a label among some others, none of which the tests name. */
  public static LabelClass around(Constant label, LabelSet within, Collection<LabelSet> tests) {
    return new LabelClass(within.and(alike(label, tests)), label, Set.of());
  }

  /**
   * Splits a set of labels into classes, each wholly inside or outside each test. Named labels are
   * sorted by hashing, so tests that are enumerations cost no more than their size.
   */
  public static List<LabelClass> split(LabelSet within, Collection<LabelSet> tests, Budget budget) {
    return split(within, tests, Integer.MAX_VALUE, budget).classes();
  }

  /** Some classes, and the labels that are in none of them. No test names any of those. */
  public record Split(List<LabelClass> classes, LabelSet rest) {}

  /**
   * Like the plain split, which can give a class for every subset of the tests that are no
   * enumerations. If those are more than {@code maxOpenTests}, only the named labels are split.
   */
  public static Split split(
      LabelSet within, Collection<LabelSet> tests, int maxOpenTests, Budget budget) {
    return split(within, tests, maxOpenTests, Integer.MAX_VALUE, budget);
  }

  /** Tells whether the labels that no test names fall into more than so many classes. */
  public static boolean outnumber(
      LabelSet within, Collection<LabelSet> tests, int maxClasses, Budget budget) {
    return !split(within, tests, Integer.MAX_VALUE, maxClasses, budget).rest().isNone();
  }

  private static Split split(
      LabelSet within,
      Collection<LabelSet> tests,
      int maxOpenTests,
      int maxClasses,
      Budget budget) {
    Set<KindwiseLabels> bases = new LinkedHashSet<>();
    Map<Constant, IntArrayList> signatures = new LinkedHashMap<>();
    within.exceptions().stream()
        .filter(within::contains)
        .forEach(label -> signatures.put(label, new IntArrayList()));
    int number = 0;
    for (LabelSet test : new LinkedHashSet<>(tests)) {
      if (!test.isEnumeration() && !bases.contains(test.base().not())) {
        bases.add(test.base());
      }
      for (Constant label : test.exceptions()) {
        budget.tick();
        if (within.contains(label)) {
          signatures.computeIfAbsent(label, key -> new IntArrayList()).add(number);
        }
      }
      number++;
    }
    bases.removeIf(base -> base.is(true));
    Map<IntArrayList, List<Constant>> alike = new LinkedHashMap<>();
    signatures.forEach(
        (label, signature) -> {
          bases.forEach(base -> signature.add(base.contains(label) ? -1 : -2));
          alike.computeIfAbsent(signature, key -> new ArrayList<>()).add(label);
        });
    List<LabelClass> classes = new ArrayList<>();
    alike
        .values()
        .forEach(
            labels -> classes.add(new LabelClass(LabelSet.of(labels), labels.get(0), Set.of())));
    LabelSet unnamed = within.minus(LabelSet.of(signatures.keySet()));
    if (bases.size() > maxOpenTests) {
      return new Split(classes, unnamed);
    }
    List<LabelClass> open = new ArrayList<>();
    if (!splitByBases(
        unnamed,
        List.copyOf(bases),
        new HashSet<>(Set.of(KindwiseLabels.ALL)),
        found -> open.add(found) && open.size() <= maxClasses,
        budget)) {
      return new Split(classes, unnamed);
    }
    classes.addAll(open);
    return new Split(classes, LabelSet.NONE);
  }

  /**
   * Returns the labels that these tests, leaving aside what they name, treat like the given one.
   */
  public static LabelSet alike(Constant label, Collection<LabelSet> tests) {
    return LabelSet.intersection(
        tests.stream()
            .map(LabelSet::base)
            .distinct()
            .map(base -> LabelSet.of(base.contains(label) ? base : base.not()))
            .toList());
  }

  /** Hands on the classes until one is refused, and tells whether none was. */
  private static boolean splitByBases(
      LabelSet labels,
      List<KindwiseLabels> bases,
      Set<KindwiseLabels> passed,
      Predicate<LabelClass> taker,
      Budget budget) {
    budget.tick();
    if (labels.isEmpty(budget)) {
      return true;
    } else if (bases.isEmpty()) {
      Constant example = labels.example(budget).orElse(null);
      return taker.test(
          new LabelClass(labels, example, example == null ? Set.copyOf(passed) : Set.of()));
    }
    LabelSet test = LabelSet.of(bases.get(0));
    for (LabelSet side : List.of(test.not(), test)) {
      passed.add(side.base());
      if (!splitByBases(labels.and(side), bases.subList(1, bases.size()), passed, taker, budget)) {
        return false;
      }
      passed.remove(side.base());
    }
    return true;
  }

  public LabelSet labels() {
    return labels;
  }

  public @Nullable Constant example() {
    return example;
  }

  /** Returns the example, or gives up on the question if there is none. */
  public Constant requireExample() {
    if (example == null) {
      throw Undecided.onPattern();
    }
    return example;
  }

  /**
   * Tells whether the class passes a test, which must be one that it was split by, or its
   * complement.
   */
  public boolean isIn(LabelSet test) {
    if (example != null) {
      return test.contains(example);
    }
    return passed.contains(test.base());
  }
}
