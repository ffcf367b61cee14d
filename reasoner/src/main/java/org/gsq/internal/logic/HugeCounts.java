package org.gsq.internal.logic;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.data.label.LabelSet;

/**
 * Stand-ins for the thresholds that are past {@link Limits#COUNT}, such as 2^63. They keep the
 * order of the true numbers, lie far apart, and are no greater than those. No data is as large as
 * any of them, so validation is exact.
 *
 * <p>A proof is exact as long as it only compares them: what lies between two true thresholds can
 * be shrunk to lie between their stand-ins. It is not if it adds large counts of different edges.
 */
public final class HugeCounts {
  private static final long FIRST = Limits.COUNT + 1;
  private static final long LAST = 2 * Limits.COUNT - 1;

  /** Wider than any period in the lengths of a pattern's strings. */
  private static final long GAP = 1L << 24;

  /** Counts below this do not add up to the limit. */
  private static final long MODEST = 1_000_000_000_000L;

  private final TreeMap<BigDecimal, Long> standIns = new TreeMap<>();
  private boolean crowded;

  /** Returns the number to use for "at least so many", which is a whole number. */
  public long threshold(BigDecimal least) {
    if (least.compareTo(BigDecimal.valueOf(FIRST)) <= 0) {
      return least.longValueExact();
    }
    Long known = standIns.get(least);
    if (known == null) {
      long below =
          Optional.ofNullable(standIns.lowerEntry(least)).map(Map.Entry::getValue).orElse(FIRST);
      long above =
          Optional.ofNullable(standIns.higherEntry(least)).map(Map.Entry::getValue).orElse(LAST);
      crowded |= above - below < 2 * GAP;
      known = least.min(BigDecimal.valueOf(below + (above - below) / 2)).longValueExact();
      standIns.put(least, known);
    }
    return known;
  }

  /** Returns the true number for a threshold, which may be a stand-in. */
  public BigDecimal trueValue(long threshold) {
    return standIns.entrySet().stream()
        .filter(standIn -> standIn.getValue() == threshold)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(BigDecimal.valueOf(threshold));
  }

  /**
   * Throws {@link Undecided} unless a proof that the formula is unsatisfiable holds for the true
   * numbers too.
   */
  public void requireExact(Formula formula) {
    if (standIns.isEmpty()) {
      return;
    }
    List<Formula> large =
        formula.closure().stream().filter(part -> part.isModal() && part.count() > MODEST).toList();
    Set<Formula> edges =
        large.stream()
            .map(
                count ->
                    count.kind() == Formula.Kind.AT_LEAST ? count.operand() : count.operand().not())
            .collect(Collectors.toSet());
    boolean added =
        edges.size() > 1
            && !edges.stream().allMatch(HugeCounts::isTotal)
            && large.stream().anyMatch(count -> count.count() >= FIRST);
    if (crowded || added) {
      throw new Undecided("the answer may depend on the exact value of a count past 10^18");
    }
  }

  /** A node has items or properties, never both, so their totals are only compared. */
  private static boolean isTotal(Formula edge) {
    return edge.kind() == Formula.Kind.TEST
        && List.of(LabelSet.INDEXES, LabelSet.SYMBOLS, LabelSet.KEYS).contains(edge.labels());
  }
}
