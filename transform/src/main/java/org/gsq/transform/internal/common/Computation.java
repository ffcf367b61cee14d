package org.gsq.transform.internal.common;

import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.tree.ComparisonOperator;
import org.jspecify.annotations.Nullable;

/** A label that is computed from constants and variables. */
public sealed interface Computation {
  record Literal(Constant label) implements Computation {}

  record Name(String name, Position position) implements Computation {}

  record Operation(Computation left, char operator, Computation right) implements Computation {}

  /** Returns the label, or null if a variable has none or an operation does not apply. */
  default @Nullable Constant value(Function<String, @Nullable Constant> variables) {
    if (this instanceof Operation operation) {
      Constant left = operation.left().value(variables);
      Constant right = operation.right().value(variables);
      return (left == null || right == null) ? null : apply(left, operation.operator(), right);
    }
    return this instanceof Name name ? variables.apply(name.name()) : ((Literal) this).label();
  }

  /** Tells whether it is a number or a boolean as written. */
  default boolean isNumericLiteral() {
    return this instanceof Literal literal
        && (literal.label().kind() == Constant.Kind.NUMBER
            || literal.label().kind() == Constant.Kind.BOOLEAN);
  }

  /** Tells whether it takes the label of a variable for a number. */
  default boolean isArithmetic() {
    return this instanceof Operation operation
        && !names().isEmpty()
        && (operation.operator() != '+'
            || Stream.of(operation.left(), operation.right())
                .anyMatch(side -> side.isNumericLiteral() || side.isArithmetic()));
  }

  default List<Name> names() {
    if (this instanceof Operation operation) {
      return Stream.concat(operation.left().names().stream(), operation.right().names().stream())
          .toList();
    }
    return this instanceof Name name ? List.of(name) : List.of();
  }

  /**
   * Tells whether two labels are in an order. Numbers are ordered among themselves, and so are
   * strings.
   */
  static boolean areOrdered(Constant left, ComparisonOperator comparison, Constant right) {
    if (left.kind() == Constant.Kind.NUMBER && right.kind() == Constant.Kind.NUMBER) {
      return comparison.holds(left.decimal().compareTo(right.decimal()));
    }
    return left.kind() == Constant.Kind.STRING
        && right.kind() == Constant.Kind.STRING
        && comparison.holds(
            Arrays.compare(
                left.text().codePoints().toArray(), right.text().codePoints().toArray()));
  }

  /**
   * Anything but two numbers is joined by {@code +}: to a string if either is one, and else to a
   * symbol.
   */
  static @Nullable Constant apply(Constant left, char operator, Constant right) {
    if (left.kind() != Constant.Kind.NUMBER || right.kind() != Constant.Kind.NUMBER) {
      String joined = textOf(left) + textOf(right);
      return operator != '+'
          ? null
          : (left.kind() == Constant.Kind.STRING || right.kind() == Constant.Kind.STRING)
              ? Constant.string(joined)
              : Constant.symbol(joined);
    } else if (operator == '/' && right.decimal().signum() == 0) {
      return null;
    }
    try {
      return Constant.number(
          switch (operator) {
            case '+' -> left.decimal().add(right.decimal());
            case '-' -> left.decimal().subtract(right.decimal());
            case '*' -> left.decimal().multiply(right.decimal());
            default -> left.decimal().divide(right.decimal(), MathContext.DECIMAL128);
          });
    } catch (IllegalArgumentException e) {
      throw new Undecided("a computed number is out of range: " + e.getMessage());
    }
  }

  private static String textOf(Constant label) {
    return (label.kind() == Constant.Kind.STRING || label.kind() == Constant.Kind.SYMBOL)
        ? label.text()
        : label.toString();
  }
}
