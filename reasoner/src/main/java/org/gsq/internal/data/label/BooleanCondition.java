package org.gsq.internal.data.label;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.gsq.internal.base.Budget;
import org.jspecify.annotations.Nullable;

/**
 * A Boolean combination of tests on a value, such as patterns or divisors, in negation normal form.
 * Building and evaluating one is linear; only {@link #anyCase} can take long.
 */
final class BooleanCondition<A> {
  /** With an atom: whether it must hold. Without: whether all the parts must hold, or just one. */
  private final boolean positive;

  private final @Nullable A atom;
  private final List<BooleanCondition<A>> parts;
  private final int hash;

  private BooleanCondition(boolean positive, @Nullable A atom, List<BooleanCondition<A>> parts) {
    this.positive = positive;
    this.atom = atom;
    this.parts = parts;
    this.hash = 31 * (31 * parts.hashCode() + Objects.hashCode(atom)) + Boolean.hashCode(positive);
  }

  static <A> BooleanCondition<A> constant(boolean value) {
    return new BooleanCondition<>(value, null, List.of());
  }

  static <A> BooleanCondition<A> of(A atom) {
    return new BooleanCondition<>(true, atom, List.of());
  }

  boolean is(boolean value) {
    return atom == null && parts.isEmpty() && positive == value;
  }

  BooleanCondition<A> not() {
    return new BooleanCondition<>(
        !positive, atom, parts.stream().map(BooleanCondition::not).toList());
  }

  /** Returns the conjunction of the operands, or their disjunction. */
  static <A> BooleanCondition<A> join(boolean all, List<BooleanCondition<A>> operands) {
    Set<BooleanCondition<A>> parts = new LinkedHashSet<>();
    for (BooleanCondition<A> operand : operands) {
      if (operand.is(!all)) {
        return operand;
      }
      parts.addAll(
          operand.atom == null && operand.positive == all ? operand.parts : List.of(operand));
    }
    for (BooleanCondition<A> part : parts) {
      if (part.atom != null && parts.contains(part.not())) {
        return constant(!all);
      }
    }
    return parts.size() == 1
        ? parts.iterator().next()
        : new BooleanCondition<>(all, null, List.copyOf(parts));
  }

  <V> boolean holds(BiPredicate<A, V> test, V value) {
    if (atom != null) {
      return test.test(atom, value) == positive;
    }
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i).holds(test, value) != positive) {
        return !positive;
      }
    }
    return positive;
  }

  /**
   * Splits the condition into disjoint cases, each a truth value for some atoms, and shows them to
   * the visitor until it returns true.
   */
  boolean anyCase(Map<A, Boolean> settled, Predicate<Map<A, Boolean>> visitor, Budget budget) {
    budget.tick();
    if (atom == null && parts.isEmpty()) {
      return positive && visitor.test(settled);
    }
    BooleanCondition<A> first = this;
    while (first.atom == null) {
      first = first.parts.get(0);
    }
    A next = first.atom;
    for (boolean value : new boolean[] {first.positive, !first.positive}) {
      settled.put(next, value);
      boolean done = given(next, value).anyCase(settled, visitor, budget);
      settled.remove(next);
      if (done) {
        return true;
      }
    }
    return false;
  }

  private BooleanCondition<A> given(A known, boolean value) {
    if (atom != null) {
      return atom.equals(known) ? constant(value == positive) : this;
    }
    return join(positive, parts.stream().map(part -> part.given(known, value)).toList());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BooleanCondition<?> that
        && hash == that.hash
        && positive == that.positive
        && Objects.equals(atom, that.atom)
        && parts.equals(that.parts);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
