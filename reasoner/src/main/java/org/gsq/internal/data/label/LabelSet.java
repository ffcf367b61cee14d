package org.gsq.internal.data.label;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Sample;
import org.gsq.internal.data.label.regex.Regex;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of labels: a {@link KindwiseLabels} and the finitely many labels on which the
 * set differs from it. Enumerations therefore never meet an automaton, and membership never builds
 * one.
 *
 * <p>Equal sets that were described differently may compare unequal. Emptiness is exact, except
 * that a set which depends on a back-reference or on a huge automaton may count as inhabited
 * although no example is known.
 */
public final class LabelSet {
  public static final LabelSet NONE = new LabelSet(KindwiseLabels.NONE, Set.of());
  public static final LabelSet ALL = NONE.not();
  public static final LabelSet SYMBOLS = symbols(IntervalPartition.constant(true));
  public static final LabelSet STRINGS = strings(IntervalPartition.constant(true));
  public static final LabelSet NUMBERS = numbers(IntervalPartition.constant(true));
  public static final LabelSet INTEGERS = multiplesOf(BigDecimal.ONE);
  public static final LabelSet BOOLEANS = of(List.of(Constant.TRUE, Constant.FALSE));
  public static final LabelSet SCALARS =
      union(List.of(STRINGS, NUMBERS, BOOLEANS, of(Constant.NULL)));
  public static final LabelSet INDEXES =
      new LabelSet(
          new KindwiseLabels(
              KindwiseLabels.NONE.symbols(),
              KindwiseLabels.NONE.strings(),
              KindwiseLabels.NONE.numbers(),
              true,
              false),
          Set.of());

  /** The labels that lead to the parts of a document: fields and items. */
  public static final LabelSet KEYS = SYMBOLS.or(INDEXES);

  private static final int MAX_COUNTED = 2_000_000;

  private final KindwiseLabels base;
  private final Set<Constant> exceptions;
  private final boolean finite;
  private final boolean cofinite;
  private final int hash;

  /** A bit for each kind of label: those of which the set names some, and those its base holds. */
  private final int namedKinds;

  private final int wholeKinds;

  /** The kinds of which the base holds some labels and not others. */
  private final int partKinds;

  private volatile @Nullable Sample<Constant> first;

  private LabelSet(KindwiseLabels base, Set<Constant> exceptions) {
    this.base = base;
    this.exceptions = exceptions;
    this.finite = base.is(false);
    this.cofinite = base.is(true);
    int sum = 0;
    int named = 0;
    for (Constant label : exceptions) {
      sum += label.hashCode();
      named |= label.kind().bit();
    }
    this.hash = 31 * (finite ? 0 : cofinite ? 1 : base.hashCode()) + sum;
    this.namedKinds = named;
    this.wholeKinds = base.kinds(true);
    this.partKinds = ~(wholeKinds | base.kinds(false));
  }

  public static LabelSet of(Constant label) {
    return new LabelSet(KindwiseLabels.NONE, Set.of(label));
  }

  public static LabelSet of(Collection<Constant> labels) {
    return labels.size() == 1
        ? of(labels.iterator().next())
        : new LabelSet(KindwiseLabels.NONE, new LinkedHashSet<>(labels));
  }

  /** Returns the strings in which the pattern finds a match. */
  public static LabelSet matching(Regex pattern) {
    return strings(IntervalPartition.where(BooleanCondition.of(pattern)));
  }

  /** Returns the symbols in whose name the pattern finds a match. */
  public static LabelSet named(Regex pattern) {
    return symbols(IntervalPartition.where(BooleanCondition.of(pattern)));
  }

  /** Returns the strings of at least so many code points. */
  public static LabelSet minLength(long length) {
    return length == 0
        ? STRINGS
        : strings(IntervalPartition.above(new IntervalBound(BigDecimal.valueOf(length), false)));
  }

  public static LabelSet above(BigDecimal bound, boolean inclusive) {
    return numbers(IntervalPartition.above(new IntervalBound(bound, !inclusive)));
  }

  public static LabelSet below(BigDecimal bound, boolean inclusive) {
    return NUMBERS.minus(above(bound, !inclusive));
  }

  public static LabelSet multiplesOf(BigDecimal divisor) {
    return divisor.signum() == 0
        ? of(Constant.number(divisor))
        : numbers(IntervalPartition.where(BooleanCondition.of(Decimals.stripped(divisor.abs()))));
  }

  private static LabelSet symbols(IntervalPartition<Regex> region) {
    return new LabelSet(
        new KindwiseLabels(
            region, KindwiseLabels.NONE.strings(), KindwiseLabels.NONE.numbers(), false, false),
        Set.of());
  }

  private static LabelSet strings(IntervalPartition<Regex> region) {
    return new LabelSet(
        new KindwiseLabels(
            KindwiseLabels.NONE.symbols(), region, KindwiseLabels.NONE.numbers(), false, false),
        Set.of());
  }

  private static LabelSet numbers(IntervalPartition<BigDecimal> region) {
    return new LabelSet(
        new KindwiseLabels(
            KindwiseLabels.NONE.symbols(), KindwiseLabels.NONE.strings(), region, false, false),
        Set.of());
  }

  static LabelSet of(KindwiseLabels base) {
    return new LabelSet(base, Set.of());
  }

  /** Returns the union, in time linear in the labels that the sets name. */
  public static LabelSet union(Collection<LabelSet> sets) {
    if (sets.size() == 1) {
      return sets.iterator().next();
    }
    List<Constant> named = new ArrayList<>();
    List<LabelSet> parts = new ArrayList<>();
    for (LabelSet set : sets) {
      if (set.finite) {
        named.addAll(set.exceptions);
      } else {
        parts.add(set);
      }
    }
    parts.add(of(named));
    for (int i = 0; i + 1 < parts.size(); i += 2) {
      parts.add(parts.get(i).or(parts.get(i + 1)));
    }
    return parts.get(parts.size() - 1);
  }

  public static LabelSet intersection(Collection<LabelSet> sets) {
    return sets.size() == 2
        ? sets.stream().reduce(LabelSet::and).orElseThrow()
        : union(sets.stream().map(LabelSet::not).toList()).not();
  }

  /** Returns the symbols whose names are the strings of this set. */
  public LabelSet stringsAsSymbols() {
    Set<Constant> names =
        exceptions.stream()
            .filter(label -> label.kind() == Constant.Kind.STRING)
            .map(label -> Constant.symbol(label.text()))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    return new LabelSet(symbols(base.strings()).base, names);
  }

  /**
   * Returns the number of members, or the limit if there are at least that many or it is not known.
   */
  public long size(long limit, Budget budget) {
    if (finite || base.isVast()) {
      return finite ? Math.min(limit, exceptions.size()) : limit;
    }
    Sample<Constant> sample = sample((int) Math.min(limit, MAX_COUNTED), budget);
    return sample.exhaustive() ? sample.members().size() : limit;
  }

  public LabelSet not() {
    return new LabelSet(
        finite ? KindwiseLabels.ALL : cofinite ? KindwiseLabels.NONE : base.not(), exceptions);
  }

  public LabelSet and(LabelSet other) {
    if (isAll() || other.isAll()) {
      return isAll() ? other : this;
    } else if (other.finite && (!finite || other.exceptions.size() < exceptions.size())) {
      return other.and(this);
    }
    KindwiseLabels both = finite ? base : base.and(other.base);
    Set<Constant> differing = new LinkedHashSet<>();
    for (Set<Constant> named :
        finite ? List.of(exceptions) : List.of(exceptions, other.exceptions)) {
      for (Constant label : named) {
        if ((contains(label) && other.contains(label)) != (!finite && both.contains(label))) {
          differing.add(label);
        }
      }
    }
    return new LabelSet(both, differing);
  }

  public LabelSet or(LabelSet other) {
    return not().and(other.not()).not();
  }

  public LabelSet minus(LabelSet other) {
    return and(other.not());
  }

  public boolean contains(Constant label) {
    int kind = label.kind().bit();
    return ((wholeKinds & kind) != 0 || ((partKinds & kind) != 0 && base.contains(label)))
        != ((namedKinds & kind) != 0 && exceptions.contains(label));
  }

  /** Tells whether the set is a plain enumeration, whose members are then {@link #exceptions}. */
  public boolean isEnumeration() {
    return finite;
  }

  /** Returns the labels that the set's description names, to take them in or to leave them out. */
  public Set<Constant> exceptions() {
    return Collections.unmodifiableSet(exceptions);
  }

  /** Returns the numbers at which the description of the set changes. */
  public List<BigDecimal> numericBounds() {
    return Stream.concat(
            base().numbers().cuts().stream().map(IntervalBound::at),
            exceptions().stream()
                .filter(label -> label.kind() == Constant.Kind.NUMBER)
                .map(Constant::decimal))
        .toList();
  }

  /** Tells whether the set on its face holds no label of a kind. */
  public boolean hasNone(Constant.Kind kind) {
    return ((namedKinds | partKinds | wholeKinds) & kind.bit()) == 0;
  }

  /**
   * Tells whether, apart from the labels that it names, the set may hold some labels of a kind and
   * not others.
   */
  public boolean splits(Constant.Kind kind) {
    return (partKinds & kind.bit()) != 0;
  }

  int namedKinds() {
    return namedKinds;
  }

  KindwiseLabels base() {
    return base;
  }

  /** Tells whether the set is empty on its face. {@link #isEmpty} also searches. */
  public boolean isNone() {
    return finite && exceptions.isEmpty();
  }

  /** Tells whether the set holds every label on its face. */
  public boolean isAll() {
    return cofinite && exceptions.isEmpty();
  }

  /** Tells whether the set is surely empty. */
  public boolean isEmpty(Budget budget) {
    if (finite || base.isVast()) {
      return isNone();
    }
    Sample<Constant> sample = first(budget);
    return sample.exhaustive() && sample.members().isEmpty();
  }

  /** Tells whether the sets may share a label. */
  public boolean meets(LabelSet other, Budget budget) {
    if (finite && (!other.finite || exceptions.size() <= other.exceptions.size())) {
      for (Constant label : exceptions) {
        if (other.contains(label)) {
          return true;
        }
      }
      return false;
    }
    return other.finite
        ? other.meets(this, budget)
        : base.and(other.base).isVast() || !and(other).isEmpty(budget);
  }

  /** Returns a readable member, if one is known. */
  public Optional<Constant> example(Budget budget) {
    return first(budget).members().stream().findFirst();
  }

  private Sample<Constant> first(Budget budget) {
    Sample<Constant> known = first;
    if (known == null) {
      known = sample(1, budget);
      first = known;
    }
    return known;
  }

  /** Returns up to {@code limit} members, those that the description names first. */
  public Sample<Constant> sample(int limit, Budget budget) {
    List<Constant> found = new ArrayList<>();
    for (Constant label : exceptions) {
      if (contains(label) && found.add(label) && found.size() >= limit) {
        return new Sample<>(found, false);
      }
    }
    if (finite) {
      return new Sample<>(found, true);
    }
    // Few of the base's first members are likely to be exceptions, so ask for more only as needed.
    for (int asked = limit; ; asked *= 4) {
      Sample<Constant> more = base.sample(asked, budget);
      List<Constant> all = new ArrayList<>(found);
      more.members().stream()
          .filter(label -> !exceptions.contains(label))
          .limit((long) limit - found.size())
          .forEach(all::add);
      if (all.size() >= limit || more.members().size() < asked) {
        return new Sample<>(all, more.exhaustive() && all.size() < limit);
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof LabelSet that
            && hash == that.hash
            && exceptions.equals(that.exceptions)
            && base.equals(that.base));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
