package org.gsq.internal.engine.game.arithmetic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gsq.internal.base.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The simplex method with bounded variables over exact fractions, by Bland's rule. Every limit
 * carries the original bounds that it rests on, so infeasibility comes with a core. A variable that
 * is not basic always sits on one of its limits.
 */
final class Simplex {
  private record Limit(Fraction value, BitSet reasons) {}

  private static final class Variable {
    Fraction value = Fraction.ZERO;
    @Nullable Limit lower;
    @Nullable Limit upper;

    /** For a basic variable, its coefficients over the others. */
    @Nullable Map<Integer, Fraction> row;

    @Nullable Limit limit(boolean isLower) {
      return isLower ? lower : upper;
    }

    boolean sitsOn(boolean isLower) {
      Limit limit = limit(isLower);
      return limit != null && limit.value().equals(value);
    }

    boolean breaks(boolean isLower) {
      Limit limit = limit(isLower);
      return limit != null && value.compareTo(limit.value()) * (isLower ? 1 : -1) < 0;
    }
  }

  private final List<Variable> variables = new ArrayList<>();
  private @Nullable BitSet conflict;

  /** Starts with so many variables, each at least 0. */
  Simplex(int size) {
    for (int i = 0; i < size; i++) {
      variables.add(new Variable());
      limit(i, true, Fraction.ZERO, new BitSet());
    }
  }

  Simplex copy() {
    Simplex copy = new Simplex(0);
    for (Variable variable : variables) {
      Variable twin = new Variable();
      twin.value = variable.value;
      twin.lower = variable.lower;
      twin.upper = variable.upper;
      twin.row = variable.row == null ? null : new TreeMap<>(variable.row);
      copy.variables.add(twin);
    }
    return copy;
  }

  Fraction value(int variable) {
    return variables.get(variable).value;
  }

  /** Adds a variable that equals a combination of variables that are not basic. */
  int define(Map<Integer, Fraction> row) {
    Variable variable = new Variable();
    variable.row = new TreeMap<>(row);
    row.forEach(
        (other, factor) -> variable.value = variable.value.plus(factor.times(value(other))));
    variables.add(variable);
    return variables.size() - 1;
  }

  void limit(int number, boolean lower, Fraction value, BitSet reasons) {
    Variable variable = variables.get(number);
    int sign = lower ? 1 : -1;
    Limit old = variable.limit(lower);
    Limit opposite = variable.limit(!lower);
    if (opposite != null && value.compareTo(opposite.value()) * sign > 0) {
      conflict = (BitSet) reasons.clone();
      conflict.or(opposite.reasons());
    } else if (old == null || value.compareTo(old.value()) * sign > 0) {
      variable.lower = lower ? new Limit(value, reasons) : variable.lower;
      variable.upper = lower ? variable.upper : new Limit(value, reasons);
      if (variable.row == null && variable.breaks(lower)) {
        move(number, value.minus(variable.value));
      }
    }
  }

  /** Brings all variables within their limits and returns null, or returns a core. */
  @Nullable BitSet solve(Budget budget) {
    for (int i = 0; conflict == null && i < variables.size(); i++) {
      Variable variable = variables.get(i);
      if (variable.row != null && (variable.breaks(true) || variable.breaks(false))) {
        budget.check();
        repair(i, variable.row, variable.breaks(true));
        i = -1;
      }
    }
    return conflict;
  }

  private void repair(int basic, Map<Integer, Fraction> row, boolean raise) {
    Limit goal = requireNonNull(variables.get(basic).limit(raise));
    BitSet reasons = (BitSet) goal.reasons().clone();
    for (Map.Entry<Integer, Fraction> term : row.entrySet()) {
      Variable other = variables.get(term.getKey());
      boolean mustFall = (term.getValue().signum() > 0) != raise;
      if (!other.sitsOn(mustFall)) {
        move(term.getKey(), goal.value().minus(value(basic)).over(term.getValue()));
        pivot(basic, row, term.getKey());
        return;
      }
      reasons.or(requireNonNull(other.limit(mustFall)).reasons());
    }
    conflict = reasons;
  }

  private void move(int number, Fraction by) {
    variables.get(number).value = value(number).plus(by);
    for (Variable variable : variables) {
      Fraction factor = variable.row == null ? null : variable.row.get(number);
      if (factor != null) {
        variable.value = variable.value.plus(factor.times(by));
      }
    }
  }

  private void pivot(int leaving, Map<Integer, Fraction> row, int entering) {
    Fraction factor = requireNonNull(row.remove(entering));
    row.replaceAll((other, coefficient) -> coefficient.over(factor).negated());
    row.put(leaving, Fraction.ONE.over(factor));
    variables.get(leaving).row = null;
    for (Variable variable : variables) {
      Map<Integer, Fraction> target = variable.row;
      Fraction scale = target == null ? null : target.remove(entering);
      if (target != null && scale != null) {
        row.forEach(
            (other, coefficient) ->
                target.merge(
                    other,
                    coefficient.times(scale),
                    (a, b) -> a.equals(b.negated()) ? null : a.plus(b)));
      }
    }
    variables.get(entering).row = row;
  }

  /**
   * Adds Gomory's fractional cut for a basic variable that must be whole but is not. It rests on
   * every variable being a whole distance from the limit that it sits on.
   */
  void cut(int basic) {
    Map<Integer, Fraction> cut = new TreeMap<>();
    BitSet reasons = new BitSet();
    requireNonNull(variables.get(basic).row)
        .forEach(
            (number, coefficient) -> {
              Variable other = variables.get(number);
              boolean atLower = other.sitsOn(true);
              Fraction part = (atLower ? coefficient.negated() : coefficient).fractionalPart();
              if (part.signum() != 0) {
                cut.put(number, atLower ? part : part.negated());
                reasons.or(requireNonNull(other.limit(atLower)).reasons());
              }
            });
    int slack = define(cut);
    limit(slack, true, value(slack).plus(value(basic).fractionalPart()), reasons);
  }
}
