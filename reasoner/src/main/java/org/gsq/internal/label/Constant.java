package org.gsq.internal.label;

import java.math.BigDecimal;
import org.gsq.internal.text.Quoting;
import org.gsq.internal.util.Limits;
import org.jspecify.annotations.Nullable;

/** One label. Numbers are kept without trailing zeros, so equal values are equal constants. */
public final class Constant {
  /** The kinds of label. */
  public enum Kind {
    SYMBOL,
    STRING,
    NUMBER,
    BOOLEAN,
    NULL,
    INDEX,
    ARRAY
  }

  public static final Constant TRUE = new Constant(Kind.BOOLEAN, true);
  public static final Constant FALSE = new Constant(Kind.BOOLEAN, false);
  public static final Constant NULL = new Constant(Kind.NULL, "null");
  public static final Constant ARRAY = new Constant(Kind.ARRAY, "[]");

  private static final int PLAIN_ZEROS = 20;

  private final Kind kind;
  private final Object value;
  private final int hash;

  private Constant(Kind kind, Object value) {
    this.kind = kind;
    this.value = value;
    this.hash = 31 * value.hashCode() + kind.name().hashCode();
  }

  public static Constant symbol(String name) {
    return new Constant(Kind.SYMBOL, name);
  }

  public static Constant string(String text) {
    return new Constant(Kind.STRING, text);
  }

  public static Constant number(BigDecimal number) {
    return new Constant(Kind.NUMBER, number.stripTrailingZeros());
  }

  /**
   * Reads a decimal, or throws an {@link IllegalArgumentException} if its exponent is too large.
   */
  public static Constant number(String decimal) {
    try {
      return number(checked(new BigDecimal(decimal)));
    } catch (NumberFormatException e) {
      throw exponentTooLarge(e);
    }
  }

  /**
   * Returns the number, or throws an {@link IllegalArgumentException} if its exponent is too large.
   */
  public static BigDecimal checked(BigDecimal number) {
    if (number.signum() != 0
        && Math.abs((long) number.precision() - number.scale() - 1) > Limits.EXPONENT) {
      throw exponentTooLarge(null);
    }
    return number;
  }

  private static IllegalArgumentException exponentTooLarge(@Nullable Exception cause) {
    return new IllegalArgumentException(
        "the exponent of a number must lie between -" + Limits.EXPONENT + " and " + Limits.EXPONENT,
        cause);
  }

  public static Constant bool(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static Constant index(long position) {
    return new Constant(Kind.INDEX, position);
  }

  public Kind kind() {
    return kind;
  }

  public boolean isScalar() {
    return kind != Kind.SYMBOL && kind != Kind.INDEX && kind != Kind.ARRAY;
  }

  /** Returns the name of a symbol or the text of a string. */
  public String text() {
    return (String) value;
  }

  public BigDecimal decimal() {
    return (BigDecimal) value;
  }

  public long position() {
    return (Long) value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Constant that
            && hash == that.hash
            && kind == that.kind
            && value.equals(that.value));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Returns the label in GSQ syntax, which for a scalar is JSON too. */
  @Override
  public String toString() {
    return switch (kind) {
      case SYMBOL -> Quoting.symbol(text());
      case STRING -> Quoting.string(text());
      case NUMBER -> spell(decimal());
      case INDEX -> "[" + value + "]";
      case BOOLEAN, NULL, ARRAY -> value.toString();
    };
  }

  private static String spell(BigDecimal number) {
    boolean plain =
        -number.scale() <= PLAIN_ZEROS && number.scale() - number.precision() <= PLAIN_ZEROS;
    return plain ? number.toPlainString() : number.toString().replace("E+", "e").replace('E', 'e');
  }
}
