package org.gsq.translator.internal.rdf.graph;

import java.math.BigDecimal;
import java.util.Arrays;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/** The comparisons of SPARQL, on which the ranges of SHACL rest. */
public enum TermOrder {
  LESS("<"),
  AT_MOST("<="),
  EQUAL("="),
  AT_LEAST(">="),
  GREATER(">");

  public final String symbol;

  TermOrder(String symbol) {
    this.symbol = symbol;
  }

  /** Returns the comparison with its operands swapped. */
  public TermOrder mirrored() {
    return switch (this) {
      case LESS -> GREATER;
      case AT_MOST -> AT_LEAST;
      case EQUAL -> EQUAL;
      case AT_LEAST -> AT_MOST;
      case GREATER -> LESS;
    };
  }

  public boolean accepts(int sign) {
    return switch (this) {
      case LESS -> sign < 0;
      case AT_MOST -> sign <= 0;
      case EQUAL -> sign == 0;
      case AT_LEAST -> sign >= 0;
      case GREATER -> sign > 0;
    };
  }

  /** Tells whether two terms can be compared, and compare like this. */
  public boolean holds(RdfTerm a, RdfTerm b) {
    Integer sign = compare(a, b);
    return sign != null && accepts(sign);
  }

  /** Tells whether a term is a valid number, string, truth value, date or time. */
  public static boolean isOrdered(RdfTerm term) {
    return compare(term, term) != null;
  }

  /** Returns the sign of a minus b, or null if the two have no order. */
  public static @Nullable Integer compare(RdfTerm a, RdfTerm b) {
    if (!a.isLiteral() || !b.isLiteral()) {
      return null;
    } else if (a.isString() && b.isString()) {
      return Arrays.compare(a.text().codePoints().toArray(), b.text().codePoints().toArray());
    }
    Constant x = Xsd.number(a);
    Constant y = Xsd.number(b);
    if (x != null && y != null) {
      return x.decimal().compareTo(y.decimal());
    } else if ((x != null || infinity(a) != 0) && (y != null || infinity(b) != 0)) {
      return infinity(a) - infinity(b);
    }
    Boolean p = Xsd.truth(a);
    Boolean q = Xsd.truth(b);
    if (p != null && q != null) {
      return p.compareTo(q);
    }
    BigDecimal s = Timeline.seconds(a);
    BigDecimal t = Timeline.seconds(b);
    if (s == null || t == null || !Timeline.family(a.datatype()).contains(b.datatype())) {
      return null;
    }
    return Timeline.hasZone(a) == Timeline.hasZone(b)
            || s.subtract(t).abs().compareTo(Timeline.LEEWAY) > 0
        ? s.compareTo(t)
        : null;
  }

  /** Returns 1 or -1 for an infinity, and else 0. */
  public static int infinity(RdfTerm term) {
    return !Xsd.isNoNumber(term) || term.text().equals("NaN")
        ? 0
        : term.text().startsWith("-") ? -1 : 1;
  }
}
