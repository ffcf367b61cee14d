package org.gsq.internal.language.tree;

/** A comparison operator. */
public enum ComparisonOperator {
  LESS("<"),
  AT_MOST("<="),
  EQUAL("="),
  UNEQUAL("!="),
  AT_LEAST(">="),
  GREATER(">");

  private final String symbol;

  ComparisonOperator(String symbol) {
    this.symbol = symbol;
  }

  /** Tells whether the comparison holds of two things whose order is negative, zero or positive. */
  public boolean holds(int order) {
    return order == 0
        ? symbol.endsWith("=") && this != UNEQUAL
        : this == UNEQUAL || symbol.startsWith(order < 0 ? "<" : ">");
  }

  /** Returns the comparison that holds with its sides swapped. */
  public ComparisonOperator flipped() {
    return switch (this) {
      case LESS -> GREATER;
      case AT_MOST -> AT_LEAST;
      case AT_LEAST -> AT_MOST;
      case GREATER -> LESS;
      case EQUAL, UNEQUAL -> this;
    };
  }

  public String symbol() {
    return symbol;
  }
}
