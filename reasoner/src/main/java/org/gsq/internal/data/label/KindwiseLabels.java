package org.gsq.internal.data.label;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.lang3.mutable.MutableBoolean;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Sample;
import org.gsq.internal.data.label.Constant.Kind;
import org.gsq.internal.data.label.regex.Regex;
import org.gsq.internal.data.label.regex.WordSampler;

/**
 * A set of labels described kind by kind, without naming any single label. {@code marks} covers the
 * four labels of the finite kinds: true, false, null and the array mark.
 */
record KindwiseLabels(
    IntervalPartition<Regex> symbols,
    IntervalPartition<Regex> strings,
    IntervalPartition<BigDecimal> numbers,
    boolean indexes,
    boolean marks) {
  static final KindwiseLabels NONE =
      new KindwiseLabels(
          IntervalPartition.constant(false),
          IntervalPartition.constant(false),
          IntervalPartition.constant(false),
          false,
          false);

  static final KindwiseLabels ALL = NONE.not();

  boolean is(boolean full) {
    return indexes == full
        && marks == full
        && symbols.is(full)
        && strings.is(full)
        && numbers.is(full);
  }

  /** Returns a bit for each kind of which the set holds all labels, or none. */
  int kinds(boolean full) {
    return (symbols.is(full) ? Kind.SYMBOL.bit() : 0)
        | (strings.is(full) ? Kind.STRING.bit() : 0)
        | (numbers.is(full) ? Kind.NUMBER.bit() : 0)
        | (indexes == full ? Kind.INDEX.bit() : 0)
        | (marks == full ? Kind.BOOLEAN.bit() | Kind.NULL.bit() | Kind.ARRAY.bit() : 0);
  }

  KindwiseLabels not() {
    return new KindwiseLabels(symbols.not(), strings.not(), numbers.not(), !indexes, !marks);
  }

  KindwiseLabels and(KindwiseLabels other) {
    return new KindwiseLabels(
        symbols.and(other.symbols),
        strings.and(other.strings),
        numbers.and(other.numbers),
        indexes && other.indexes,
        marks && other.marks);
  }

  boolean contains(Constant label) {
    return switch (label.kind()) {
      case SYMBOL -> contains(symbols, label.text());
      case STRING -> contains(strings, label.text());
      case NUMBER ->
          numbers
              .at(label.decimal())
              .holds((divisor, number) -> Decimals.isMultiple(number, divisor), label.decimal());
      case INDEX -> indexes;
      case BOOLEAN, NULL, ARRAY -> marks;
    };
  }

  private static boolean contains(IntervalPartition<Regex> region, String text) {
    BooleanCondition<Regex> condition =
        region.cuts().isEmpty()
            ? region.pieces().get(0)
            : region.at(BigDecimal.valueOf(text.codePointCount(0, text.length())));
    return condition.holds(Regex::find, text);
  }

  /** Tells, without any search, whether a whole infinite kind is in the set. */
  boolean hasWholeKind() {
    return indexes || symbols.is(true) || strings.is(true) || numbers.is(true);
  }

  /** Tells, without any search, whether the set has more members than any text could name. */
  boolean isVast() {
    return hasWholeKind() || hasWholeLength(strings) || hasWholeLength(symbols);
  }

  private static boolean hasWholeLength(IntervalPartition<Regex> texts) {
    return IntStream.range(0, texts.pieces().size())
        .anyMatch(
            i ->
                texts.pieces().get(i).is(true)
                    && (i == texts.cuts().size()
                        || texts.cuts().get(i).at().compareTo(BigDecimal.TEN) > 0));
  }

  /** Returns up to {@code limit} members, readable ones first. */
  Sample<Constant> sample(int limit, Budget budget) {
    List<Constant> found = new ArrayList<>();
    if (symbols.is(true)) {
      found.add(Constant.symbol("other"));
    }
    boolean exhaustive = sampleTexts(symbols, Constant::symbol, found, limit, budget);
    exhaustive &= sampleTexts(strings, Constant::string, found, limit, budget);
    numbers.anyPart(
        (from, to, divisors) -> {
          Decimals.sample(from, to, divisors, limit - found.size(), budget)
              .forEach(number -> found.add(Constant.number(number)));
          return found.size() >= limit;
        },
        budget);
    if (marks) {
      found.addAll(List.of(Constant.NULL, Constant.TRUE, Constant.FALSE, Constant.ARRAY));
    }
    for (int i = 0; indexes && found.size() < limit; i++) {
      found.add(Constant.index(i));
    }
    return new Sample<>(
        found.subList(0, Math.min(limit, found.size())), exhaustive && found.size() < limit);
  }

  /** Adds texts until the list is full, and tells whether it surely added all that there are. */
  private static boolean sampleTexts(
      IntervalPartition<Regex> region,
      Function<String, Constant> label,
      List<Constant> found,
      int limit,
      Budget budget) {
    MutableBoolean exhaustive = new MutableBoolean(true);
    Set<Constant> already = Set.copyOf(found);
    region.anyPart(
        (from, to, patterns) -> {
          if (found.size() < limit) {
            long min = from == null ? 0 : from.firstMultipleAbove(BigDecimal.ONE).longValue();
            long end =
                to == null ? Long.MAX_VALUE : to.firstMultipleAbove(BigDecimal.ONE).longValue();
            Sample<String> words =
                WordSampler.sample(
                    patterns, min, end - 1, limit - found.size() + already.size(), budget);
            words.members().stream()
                .map(label)
                .filter(word -> !already.contains(word))
                .forEach(found::add);
            exhaustive.setValue(exhaustive.isTrue() && words.exhaustive());
          }
          return found.size() >= limit;
        },
        budget);
    return exhaustive.isTrue();
  }
}
