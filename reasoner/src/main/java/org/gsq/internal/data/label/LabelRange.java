package org.gsq.internal.data.label;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.regex.Regex;
import org.jspecify.annotations.Nullable;

/**
 * The labels of one kind that lie between two bounds, and pass some tests but not others. Texts are
 * measured by their length, and have patterns as tests; numbers have divisors.
 *
 * @param from the lower bound, if any
 * @param to the upper bound, if any
 * @param tests each {@link Regex} or {@link BigDecimal}, with whether a label must pass it
 */
public record LabelRange(
    Constant.Kind kind,
    @Nullable IntervalBound from,
    @Nullable IntervalBound to,
    Map<?, Boolean> tests) {
  /**
   * Returns disjoint ranges that make up a set, apart from the {@link #listed} and {@link
   * #excluded} labels.
   */
  public static List<LabelRange> of(LabelSet set, Budget budget) {
    List<LabelRange> ranges = new ArrayList<>();
    add(Constant.Kind.SYMBOL, set.base().symbols(), ranges, budget);
    add(Constant.Kind.STRING, set.base().strings(), ranges, budget);
    add(Constant.Kind.NUMBER, set.base().numbers(), ranges, budget);
    if (set.base().indexes()) {
      ranges.add(new LabelRange(Constant.Kind.INDEX, null, null, Map.of()));
    }
    return ranges;
  }

  /** Returns the members of a set that lie in none of its ranges. */
  public static List<Constant> listed(LabelSet set) {
    return Stream.concat(
            set.exceptions().stream(),
            Stream.of(Constant.TRUE, Constant.FALSE, Constant.NULL, Constant.ARRAY))
        .filter(set::contains)
        .distinct()
        .toList();
  }

  /** Returns the labels of this range that the set leaves out. */
  public List<Constant> excluded(LabelSet set) {
    return set.exceptions().stream().filter(labels()::contains).toList();
  }

  private static <A> void add(
      Constant.Kind kind, IntervalPartition<A> partition, List<LabelRange> ranges, Budget budget) {
    partition.anyPart(
        (from, to, tests) -> {
          LabelRange range = new LabelRange(kind, from, to, new LinkedHashMap<>(tests));
          if (!range.labels().isEmpty(budget)) {
            ranges.add(range.withoutIdleTests(budget));
          }
          return false;
        },
        budget);
  }

  private LabelRange withoutIdleTests(Budget budget) {
    Map<?, Boolean> needed = new LinkedHashMap<>(tests);
    for (Object test : tests.keySet()) {
      Map<?, Boolean> others = new LinkedHashMap<>(needed);
      others.remove(test);
      if (new LabelRange(kind, from, to, others).labels().minus(labels()).isEmpty(budget)) {
        needed = others;
      }
    }
    return new LabelRange(kind, from, to, needed);
  }

  public LabelSet labels() {
    boolean numbers = kind == Constant.Kind.NUMBER;
    LabelSet set = numbers ? LabelSet.NUMBERS : LabelSet.STRINGS;
    set = from == null ? set : set.and(above(from));
    set = to == null ? set : set.minus(above(to));
    for (Map.Entry<?, Boolean> test : tests.entrySet()) {
      LabelSet passing =
          numbers
              ? LabelSet.multiplesOf((BigDecimal) test.getKey())
              : LabelSet.matching((Regex) test.getKey());
      set = test.getValue() ? set.and(passing) : set.minus(passing);
    }
    return kind == Constant.Kind.INDEX
        ? LabelSet.INDEXES
        : kind == Constant.Kind.SYMBOL ? set.stringsAsSymbols() : set;
  }

  private LabelSet above(IntervalBound bound) {
    return kind == Constant.Kind.NUMBER
        ? LabelSet.above(bound.at(), !bound.after())
        : LabelSet.minLength(bound.at().longValueExact());
  }

  /** Returns the least length of the texts. */
  public long minLength() {
    return from == null ? 0 : from.at().longValueExact();
  }

  /** Returns the greatest length of the texts, or -1 if there is none. */
  public long maxLength() {
    return to == null ? -1 : to.at().longValueExact() - 1;
  }

  /** Returns a pattern for the lengths of the texts. */
  public String lengthPattern() {
    return "^[\\s\\S]{" + minLength() + "," + (to == null ? "" : maxLength()) + "}$";
  }
}
