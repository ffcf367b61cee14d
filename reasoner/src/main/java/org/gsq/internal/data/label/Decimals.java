package org.gsq.internal.data.label;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.gsq.internal.base.Budget;
import org.jspecify.annotations.Nullable;

/** Finds the decimals in an interval that are multiples of some divisors and not of others. */
final class Decimals {
  private static final int SHORT = 40;

  private Decimals() {}

  /**
   * Returns the number without trailing zeros. The JDK takes them off one by one, in quadratic
   * time.
   */
  static BigDecimal stripped(BigDecimal number) {
    if (number.precision() <= SHORT) {
      return number.stripTrailingZeros();
    }
    BigInteger digits = number.unscaledValue();
    int scale = number.scale();
    for (int zeros = Integer.highestOneBit(digits.getLowestSetBit()); zeros > 0; zeros /= 2) {
      BigInteger[] parts = digits.divideAndRemainder(BigInteger.TEN.pow(zeros));
      if (parts[1].signum() == 0) {
        digits = parts[0];
        scale = Math.subtractExact(scale, zeros);
      }
    }
    return new BigDecimal(digits, scale);
  }

  /** Tells whether the number is a whole multiple of the positive divisor. */
  static boolean isMultiple(BigDecimal number, BigDecimal divisor) {
    if (divisor.compareTo(BigDecimal.ONE) == 0) {
      return number.scale() <= 0 || stripped(number).scale() <= 0;
    }
    int scale = Math.max(number.scale(), divisor.scale());
    return scaled(number, scale).mod(scaled(divisor, scale)).signum() == 0;
  }

  /**
   * Returns up to {@code limit} such decimals, simple ones first; fewer only if there are no more.
   */
  static List<BigDecimal> sample(
      @Nullable IntervalBound from,
      @Nullable IntervalBound to,
      Map<BigDecimal, Boolean> divisors,
      int limit,
      Budget budget) {
    Predicate<BigDecimal> fits =
        number ->
            divisors.entrySet().stream()
                .allMatch(e -> isMultiple(number, e.getKey()) == e.getValue());
    if (from != null && to != null && from.at().compareTo(to.at()) == 0) {
      return fits.test(from.at()) ? List.of(from.at()) : List.of();
    }
    Optional<BigDecimal> step =
        divisors.keySet().stream().filter(divisors::get).reduce(Decimals::leastCommonMultiple);
    Set<BigDecimal> found = new LinkedHashSet<>();
    // With no divisor to respect, the interval is dense: enough digits escape every other divisor.
    for (int digits = 0;
        found.size() < limit && (digits == 0 || step.isEmpty());
        digits += 1 + digits / 4) {
      BigDecimal unit = step.orElse(BigDecimal.ONE.movePointLeft(digits));
      if (divisors.entrySet().stream()
          .noneMatch(e -> !e.getValue() && isMultiple(unit, e.getKey()))) {
        multiples(
            from,
            to,
            unit,
            number -> {
              if (number.precision() > SHORT) {
                budget.check();
              }
              budget.tick();
              if (fits.test(number)) {
                found.add(stripped(number));
              }
              return found.size() < limit;
            });
      }
    }
    return List.copyOf(found);
  }

  /**
   * Visits the multiples in the interval, upward from zero and then downward, while the visitor
   * returns true.
   */
  private static void multiples(
      @Nullable IntervalBound from,
      @Nullable IntervalBound to,
      BigDecimal step,
      Predicate<BigDecimal> visitor) {
    BigInteger first = from == null ? null : from.firstMultipleAbove(step);
    BigInteger end = to == null ? null : to.firstMultipleAbove(step);
    BigInteger up = first == null ? BigInteger.ZERO : first.max(BigInteger.ZERO);
    BigInteger down =
        (end == null ? BigInteger.ZERO : end.min(BigInteger.ZERO)).subtract(BigInteger.ONE);
    for (; end == null || up.compareTo(end) < 0; up = up.add(BigInteger.ONE)) {
      if (!visitor.test(step.multiply(new BigDecimal(up)))) {
        return;
      }
    }
    while ((first == null || down.compareTo(first) >= 0)
        && visitor.test(step.multiply(new BigDecimal(down)))) {
      down = down.subtract(BigInteger.ONE);
    }
  }

  private static BigDecimal leastCommonMultiple(BigDecimal a, BigDecimal b) {
    int scale = Math.max(a.scale(), b.scale());
    BigInteger x = scaled(a, scale);
    BigInteger y = scaled(b, scale);
    return new BigDecimal(x.divide(x.gcd(y)).multiply(y), scale);
  }

  private static BigInteger scaled(BigDecimal number, int scale) {
    return number.setScale(scale).unscaledValue();
  }
}
