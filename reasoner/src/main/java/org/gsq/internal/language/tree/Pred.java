package org.gsq.internal.language.tree;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.regex.Regex;

/** A label predicate or, if it contains {@link To}, an edge formula. */
public sealed interface Pred {
  Pred NONE = new Not(Builtin.ANY);

  static Pred all(List<Pred> parts) {
    return parts.isEmpty() ? Builtin.ANY : parts.size() == 1 ? parts.get(0) : new And(parts);
  }

  static Pred any(List<Pred> parts) {
    return parts.isEmpty() ? NONE : parts.size() == 1 ? parts.get(0) : new Or(parts);
  }

  record Is(Constant label) implements Pred {}

  /** {@code _}, or a built-in set such as {@code $string}. */
  enum Builtin implements Pred {
    ANY,
    SYMBOL,
    STRING,
    NUMBER,
    INTEGER,
    BOOLEAN,
    SCALAR,
    INDEX;

    public String spelling() {
      return this == ANY ? "_" : "$" + name().toLowerCase(Locale.ROOT);
    }
  }

  /** A use of a {@code label} definition. */
  record Use(Reference reference) implements Pred {}

  record Compare(ComparisonOperator comparison, BigDecimal bound) implements Pred {}

  record Matches(Regex pattern) implements Pred {}

  record Named(Regex pattern) implements Pred {}

  record MultipleOf(BigDecimal divisor) implements Pred {}

  /** Strings by length; a negative {@code max} means no upper bound. */
  record Length(long min, long max) implements Pred {}

  record Not(Pred operand) implements Pred {}

  record And(List<Pred> operands) implements Pred {}

  record Or(List<Pred> operands) implements Pred {}

  record To(Node target) implements Pred {}
}
