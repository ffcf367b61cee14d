package org.gsq.internal.data.label;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** A place on the number line just before or just after a number. */
public record IntervalBound(BigDecimal at, boolean after) implements Comparable<IntervalBound> {
  public IntervalBound {
    at = Decimals.stripped(at);
  }

  @Override
  public int compareTo(IntervalBound other) {
    int order = at.compareTo(other.at);
    return order != 0 ? order : Boolean.compare(after, other.after);
  }

  /** Returns the least k such that k times the step lies above this cut. */
  BigInteger firstMultipleAbove(BigDecimal step) {
    return after
        ? at.divide(step, 0, RoundingMode.FLOOR).toBigInteger().add(BigInteger.ONE)
        : at.divide(step, 0, RoundingMode.CEILING).toBigInteger();
  }
}
