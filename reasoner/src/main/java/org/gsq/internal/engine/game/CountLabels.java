package org.gsq.internal.engine.game;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.Residuals;
import org.jspecify.annotations.Nullable;

/** What the solver needs to know about the labels of counts, worked out once for each count. */
final class CountLabels {
  private static final int EAGER_TESTS = 6;

  private record Question(Set<LabelSet> wanted, Set<LabelSet> tests, boolean whole) {}

  private static final class Facts {
    final LabelSet counted;

    /**
     * The one label that the count cares about, if it is just one, and the residual for that label.
     */
    @Nullable LabelClass only;

    @Nullable Formula residual;

    /** Residuals for other labels. */
    final Map<Constant, Formula> residuals = new HashMap<>(0);

    Facts(LabelSet counted) {
      this.counted = counted;
    }
  }

  private final Residuals residuals;
  private final Budget budget;
  private final boolean examplesOnly;

  /** Whether no two edges of a node may share a symbol or an index. */
  final boolean uniqueKeys;

  private @Nullable Facts[] facts = new Facts[0];
  private final Map<Constant, LabelClass> singles = new HashMap<>();
  private final Map<List<LabelSet>, Boolean> overlaps = new HashMap<>();
  private final Map<List<Formula>, Boolean> inclusions = new HashMap<>();
  private final Map<Question, LabelClass.Split> splits = new HashMap<>();

  /** With {@code examplesOnly}, labels of which no example is known are taken not to exist. */
  CountLabels(Formulas formulas, boolean examplesOnly, boolean uniqueKeys, Budget budget) {
    this.uniqueKeys = uniqueKeys;
    this.residuals = new Residuals(formulas);
    this.examplesOnly = examplesOnly;
    this.budget = budget;
  }

  private Facts facts(Formula count) {
    if (count.id() >= facts.length) {
      facts = Arrays.copyOf(facts, 2 * count.id() + 1);
    }
    Facts known = facts[count.id()];
    if (known == null) {
      known = new Facts(count.counted());
      if (known.counted.isEnumeration() && known.counted.exceptions().size() == 1) {
        known.only =
            singles.computeIfAbsent(known.counted.exceptions().iterator().next(), LabelClass::of);
        known.residual = residuals.of(count.operand(), known.only);
      }
      facts[count.id()] = known;
    }
    return known;
  }

  /**
   * Returns the one label that the count cares about, as the same object for the same label, or
   * null.
   */
  @Nullable LabelClass only(Formula count) {
    return facts(count).only;
  }

  /**
   * Returns how many edges with these labels one node may have, or the limit if that is no more.
   */
  long capacity(LabelClass labels, long limit) {
    Constant example = labels.example();
    return uniqueKeys && limit > 1 && example != null && !example.isScalar()
        ? labels.labels().size(limit, budget)
        : limit;
  }

  /** Tells whether all the labels that matter to the first count plainly matter to the second. */
  boolean isWithin(Formula a, Formula b) {
    return inclusions.computeIfAbsent(
        List.of(a, b), key -> facts(a).counted.minus(facts(b).counted).isNone());
  }

  /** Tells whether some label may matter to both counts. */
  boolean overlap(Formula a, Formula b) {
    LabelSet first = facts(a).counted;
    LabelSet second = facts(b).counted;
    if (first.isEnumeration() || second.isEnumeration()) {
      return first.meets(second, budget);
    }
    return overlaps.computeIfAbsent(
        List.of(first, second),
        key ->
            first.example(budget).filter(second::contains).isPresent()
                || first.meets(second, budget));
  }

  /**
   * Returns the classes of labels that could serve the lower bounds, as the others tell them apart.
   * Unless {@code whole} is set, labels that very many patterns apply to are left unsplit.
   */
  LabelClass.Split classes(List<Formula> lowers, List<Formula> others, boolean whole) {
    LabelClass only = only(lowers.get(0));
    if (only != null && lowers.stream().allMatch(lower -> only(lower) == only)) {
      return new LabelClass.Split(List.of(only), LabelSet.NONE);
    }
    Set<LabelSet> wanted = new LinkedHashSet<>();
    lowers.forEach(lower -> wanted.add(facts(lower).counted));
    Set<LabelSet> tests = tests(Stream.concat(lowers.stream(), others.stream()).toList());
    return splits.computeIfAbsent(
        new Question(wanted, tests, whole),
        key ->
            usable(
                LabelClass.split(
                    LabelSet.union(wanted),
                    tests,
                    whole ? Integer.MAX_VALUE : EAGER_TESTS,
                    budget)));
  }

  /**
   * Returns the named classes and, from the rest, a few labels that each serve as many lower bounds
   * as they can.
   */
  List<LabelClass> promising(
      LabelClass.Split split,
      List<Formula> lowers,
      List<Formula> universals,
      List<Formula> others) {
    LabelSet allowed =
        split
            .rest()
            .minus(
                LabelSet.union(
                    universals.stream()
                        .filter(Formula::isLocalCount)
                        .map(Formula::counted)
                        .toList()));
    Set<Constant> picked = new LinkedHashSet<>();
    for (Formula seed : lowers) {
      LabelSet common =
          picked.stream().anyMatch(seed.counted()::contains)
              ? LabelSet.NONE
              : allowed.and(seed.counted());
      for (Formula other : lowers) {
        LabelSet narrower = common.and(other.counted());
        common = narrower.example(budget).isPresent() ? narrower : common;
      }
      common.example(budget).ifPresent(picked::add);
    }
    Function<Constant, LabelClass> classOf = LabelClass::of;
    // A bound that wants several edges needs as many keys.
    if (lowers.stream().anyMatch(lower -> lower.count() > 1)) {
      Set<LabelSet> tests = tests(Stream.concat(lowers.stream(), others.stream()).toList());
      classOf = label -> LabelClass.around(label, split.rest(), tests);
    }
    return Stream.concat(split.classes().stream(), picked.stream().map(classOf)).toList();
  }

  /** Returns the classes of some labels, as the counts tell them apart. */
  List<LabelClass> classes(LabelSet within, List<Formula> counts) {
    return usable(LabelClass.split(within, tests(counts), Integer.MAX_VALUE, budget)).classes();
  }

  private LabelClass.Split usable(LabelClass.Split split) {
    return !examplesOnly
        ? split
        : new LabelClass.Split(
            split.classes().stream().filter(labels -> labels.example() != null).toList(),
            split.rest());
  }

  Set<LabelSet> tests(Collection<Formula> counts) {
    Set<LabelSet> tests = new LinkedHashSet<>();
    counts.forEach(count -> tests.addAll(residuals.tests(count.operand())));
    return tests;
  }

  /** Returns what the target of an edge must satisfy for the edge to serve the count. */
  Formula residual(Formula count, LabelClass labels) {
    Facts known = facts(count);
    Constant example = labels.example();
    if (labels == known.only && known.residual != null) {
      return known.residual;
    } else if (example == null || count.isLocalCount()) {
      return residuals.of(count.operand(), labels);
    }
    return known.residuals.computeIfAbsent(example, key -> residuals.of(count.operand(), labels));
  }
}
