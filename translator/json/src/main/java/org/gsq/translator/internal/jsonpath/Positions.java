package org.gsq.translator.internal.jsonpath;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.PathSelection;
import org.jspecify.annotations.Nullable;

/** The array positions that an index or a slice selects, as far as the logic can tell them. */
final class Positions {
  private static final int MAX_LISTED = 10_000;

  private Positions() {}

  /** Returns the positions, if they are the same in every array that has them. */
  static Optional<LabelSet> fixed(Expression.Slice slice) {
    Long start = slice.start();
    Long end = slice.end();
    long step = slice.step();
    if (step == 0) {
      return Optional.of(LabelSet.NONE);
    } else if ((start != null && start < 0) || (end != null && end < 0) || step < -1) {
      return Optional.empty();
    }
    // Going backward by one selects the same positions as going forward between the same ends.
    long from = step > 0 ? Objects.requireNonNullElse(start, 0L) : end == null ? 0 : end + 1;
    Long until = step > 0 ? end : start == null ? null : Long.valueOf(start + 1);
    if (until == null) {
      return step > 1 ? Optional.empty() : listed(0, from, 1).map(LabelSet.INDEXES::minus);
    }
    return listed(from, until, Math.abs(step));
  }

  private static Optional<LabelSet> listed(long from, long until, long step) {
    if ((until - from) / step > MAX_LISTED) {
      return Optional.empty();
    }
    return Optional.of(
        LabelSet.of(
            Stream.iterate(from, i -> i < until, i -> i + step).map(Constant::index).toList()));
  }

  /** Returns the formula that an array is of a length at which the slice selects something. */
  static Formula selectsAny(Expression.Slice slice, Formulas formulas) {
    long start = Objects.requireNonNullElse(slice.start(), 0L);
    long end = Objects.requireNonNullElse(slice.end(), 0L);
    // The answer can change only near the lengths at which an end is clamped, or the ends cross.
    List<Long> lengths =
        Stream.of(0L, Math.abs(start), Math.abs(end), Math.abs(start) + Math.abs(end))
            .flatMap(length -> Stream.of(length - 1, length, length + 1, length + 2))
            .filter(length -> length >= 0)
            .distinct()
            .sorted(Comparator.reverseOrder())
            .toList();

    List<Formula> ranges = new ArrayList<>();
    Formula longer = formulas.constant(false);
    for (int i = 0; i < lengths.size(); i++) {
      boolean selects = selects(slice, lengths.get(i));
      if (i + 1 == lengths.size() || selects(slice, lengths.get(i + 1)) != selects) {
        Formula reached = formulas.atLeast(lengths.get(i), LabelSet.INDEXES);
        ranges.add(selects ? formulas.and(reached, longer.not()) : formulas.constant(false));
        longer = reached;
      }
    }
    return formulas.or(ranges);
  }

  private static boolean selects(Expression.Slice slice, long length) {
    long low = slice.step() > 0 ? 0 : -1;
    long start = clamp(slice.start(), slice.step() > 0 ? 0 : length - 1, low, length);
    long end = clamp(slice.end(), slice.step() > 0 ? length : -1, low, length);
    return slice.step() > 0 ? start < end : slice.step() < 0 && end < start;
  }

  /** Returns the choice that a negative index, or a slice without fixed positions, makes. */
  static PathSelection.ByLength byLength(Expression.Selector selector, Formula possible) {
    Expression.Slice slice =
        selector instanceof Expression.Index index
            ? new Expression.Slice(
                0,
                index.position(),
                index.position() == -1 ? null : Long.valueOf(index.position() + 1),
                1)
            : (Expression.Slice) selector;
    return new Choice(slice, slice.start() + ":" + slice.end() + ":" + slice.step(), possible);
  }

  private record Choice(Expression.Slice slice, String name, Formula possible)
      implements PathSelection.ByLength {
    @Override
    public boolean picks(long position, long length) {
      long step = slice.step();
      long low = step > 0 ? 0 : -1;
      long start = clamp(slice.start(), step > 0 ? 0 : length - 1, low, length);
      long end = clamp(slice.end(), step > 0 ? length : -1, low, length);
      return (step > 0 ? start <= position && position < end : end < position && position <= start)
          && (position - start) % step == 0;
    }
  }

  private static long clamp(@Nullable Long bound, long otherwise, long low, long length) {
    return bound == null
        ? otherwise
        : Math.min(Math.max(bound < 0 ? length + bound : bound, low), length + low);
  }
}
