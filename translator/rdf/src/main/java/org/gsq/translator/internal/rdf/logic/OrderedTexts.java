package org.gsq.translator.internal.rdf.logic;

import java.math.BigDecimal;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.data.label.regex.Regex;
import org.gsq.translator.internal.rdf.graph.TermOrder;
import org.gsq.translator.internal.rdf.graph.XpathRegex;
import org.gsq.translator.internal.rdf.graph.Xsd;

/** Comparisons with a constant, as sets of texts. */
final class OrderedTexts {
  private OrderedTexts() {}

  /** Returns the strings that compare like this with one, by code points. */
  static LabelSet strings(TermOrder order, String bound) {
    StringJoiner below = new StringJoiner("|", "^(?:", ")").add("[]");
    for (int at = 0; at < bound.length(); at = bound.offsetByCodePoints(at, 1)) {
      below.add(
          XpathRegex.quoted(bound.substring(0, at))
              + String.format("(?:$|[^\\u{%X}-\\u{10FFFF}])", bound.codePointAt(at)));
    }
    LabelSet less = LabelSet.matching(Regex.of(below.toString()));
    LabelSet equal = LabelSet.of(Constant.string(bound));
    return LabelSet.union(
        List.of(
            order.accepts(-1) ? less : LabelSet.NONE,
            order.accepts(0) ? equal : LabelSet.NONE,
            order.accepts(1) ? LabelSet.STRINGS.minus(less).minus(equal) : LabelSet.NONE));
  }

  /**
   * Returns the numerals without an exponent whose values are at least a bound or, unless {@code
   * inclusive}, above it.
   */
  static LabelSet numerals(BigDecimal bound, boolean inclusive) {
    LabelSet negative = Xsd.texts("-[\\d.]*[1-9][\\d.]*");
    LabelSet all = Xsd.texts("[+-]?[\\d.]+");
    return bound.signum() >= 0
        ? magnitudes(bound, inclusive).minus(negative)
        : all.minus(negative.and(magnitudes(bound.negate(), !inclusive)));
  }

  private static LabelSet magnitudes(BigDecimal bound, boolean inclusive) {
    String plain = bound.stripTrailingZeros().toPlainString();
    String whole = StringUtils.stripStart(StringUtils.substringBefore(plain, '.'), "0");
    String fraction = StringUtils.substringAfter(plain, '.');
    StringJoiner ways =
        new StringJoiner("|", "[+-]?0*(?:", ")")
            .add("[1-9]\\d{" + whole.length() + ",}(?:\\.\\d*)?");
    for (int i = 0; i < whole.length(); i++) {
      ways.add(
          whole.substring(0, i)
              + above(whole.charAt(i))
              + "\\d{"
              + (whole.length() - i - 1)
              + "}(?:\\.\\d*)?");
    }
    for (int i = 0; i < fraction.length(); i++) {
      ways.add(whole + "\\." + fraction.substring(0, i) + above(fraction.charAt(i)) + "\\d*");
    }
    ways.add(whole + "\\." + fraction + (inclusive ? "\\d*" : "0*[1-9]\\d*"));
    return Xsd.texts((inclusive && fraction.isEmpty() ? ways.add(whole) : ways).toString());
  }

  private static String above(char digit) {
    return digit == '9' ? "[]" : "[" + (char) (digit + 1) + "-9]";
  }
}
