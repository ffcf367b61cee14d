package org.gsq.internal.data.label;

import java.math.BigDecimal;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.NameHashes;
import org.gsq.internal.base.text.Quoting;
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
    ARRAY;

    @SuppressWarnings("EnumOrdinal") // The bits are never stored.
    int bit() {
      return 1 << ordinal();
    }
  }

  public static final Constant TRUE = new Constant(Kind.BOOLEAN, true);
  public static final Constant FALSE = new Constant(Kind.BOOLEAN, false);
  public static final Constant NULL = new Constant(Kind.NULL, "null");
  public static final Constant ARRAY = new Constant(Kind.ARRAY, "[]");

  private static final int PLAIN_ZEROS = 20;

  private static final Constant[] FIRST_INDEXES = new Constant[1024];

  static {
    for (int i = 0; i < FIRST_INDEXES.length; i++) {
      FIRST_INDEXES[i] = new Constant(Kind.INDEX, (long) i);
    }
  }

  private final Kind kind;
  private final Object value;

  /** Computed on first use, since most values in data are never hashed. */
  private int hash;

  private Constant(Kind kind, Object value) {
    this.kind = kind;
    this.value = value;
  }

  public static Constant symbol(String name) {
    return RecentSymbols.share(new Constant(Kind.SYMBOL, name));
  }

  /** Returns the symbol that some characters spell, mostly without making a string of them. */
  public static Constant symbol(char[] text, int from, int to) {
    Constant recent = RecentSymbols.find(text, from, to);
    return recent != null ? recent : symbol(new String(text, from, to - from));
  }

  public static Constant string(String text) {
    return new Constant(Kind.STRING, text);
  }

  public static Constant number(BigDecimal number) {
    return new Constant(Kind.NUMBER, Decimals.stripped(number));
  }

  /** Returns the number with these digits, so many of which stand after the point. */
  public static Constant number(long digits, int decimals) {
    long unscaled = digits;
    int scale = digits == 0 ? 0 : decimals;
    for (; unscaled != 0 && unscaled % 10 == 0; scale--) {
      unscaled /= 10;
    }
    return new Constant(Kind.NUMBER, BigDecimal.valueOf(unscaled, scale));
  }

  /** Reads a decimal, or throws an {@link IllegalArgumentException} if it is past the limits. */
  public static Constant number(String decimal) {
    int end = Math.max(decimal.indexOf('e'), decimal.indexOf('E'));
    end = end < 0 ? decimal.length() : end;
    // Reading digits and stripping zeros both take quadratic time, so the zeros go as text.
    int point = decimal.indexOf('.') < 0 ? end : decimal.indexOf('.');
    int cut = end;
    while (cut > 0 && (decimal.charAt(cut - 1) == '0' || cut - 1 == point)) {
      cut--;
    }
    if (cut == 0 || !Character.isDigit(decimal.charAt(cut - 1))) {
      return number(0, 0);
    }
    checkDigits(cut);
    try {
      BigDecimal number = new BigDecimal(decimal.substring(0, cut) + decimal.substring(end));
      return number(checked(number.scaleByPowerOfTen(Math.max(0, point - cut))));
    } catch (NumberFormatException | ArithmeticException e) {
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

  /** Throws an {@link IllegalArgumentException} if a number may not have so many digits. */
  public static void checkDigits(int count) {
    if (count > Limits.DIGITS) {
      throw new IllegalArgumentException("a number may have at most " + Limits.DIGITS + " digits");
    }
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
    return position < FIRST_INDEXES.length
        ? FIRST_INDEXES[(int) position]
        : new Constant(Kind.INDEX, position);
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
        || (other instanceof Constant that && kind == that.kind && value.equals(that.value));
  }

  @Override
  public int hashCode() {
    int known = hash;
    if (known == 0) {
      known =
          31 * (value instanceof String text ? NameHashes.hash(text) : value.hashCode())
              + kind.name().hashCode();
      hash = known;
    }
    return known;
  }

  /** Returns the label in GSQ syntax. */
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

  /** Returns the label as one step of a pointer, as in RFC 6901. */
  public String pointerStep() {
    return kind == Kind.SYMBOL || kind == Kind.STRING
        ? Quoting.pointerStep(text())
        : kind == Kind.INDEX ? value.toString() : toString();
  }

  private static String spell(BigDecimal number) {
    boolean plain =
        -number.scale() <= PLAIN_ZEROS && number.scale() - number.precision() <= PLAIN_ZEROS;
    return plain ? number.toPlainString() : number.toString().replace("E+", "e").replace('E', 'e');
  }
}
