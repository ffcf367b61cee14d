package org.gsq.internal.label;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.gsq.internal.util.Budget;
import org.jspecify.annotations.Nullable;

/**
 * A Boolean combination of tests on a value, such as patterns or divisors, in negation normal form.
 * Building and evaluating one is linear; only {@link #anyCase} can take long.
 */
final class Condition<A> {
  /** With an atom: whether it must hold. Without: whether all the parts must hold, or just one. */
  private final boolean positive;

  private final @Nullable A atom;
  private final List<Condition<A>> parts;
  private final int hash;

  private Condition(boolean positive, @Nullable A atom, List<Condition<A>> parts) {
    this.positive = positive;
    this.atom = atom;
    this.parts = parts;
    this.hash = 31 * (31 * parts.hashCode() + Objects.hashCode(atom)) + Boolean.hashCode(positive);
  }

  static <A> Condition<A> constant(boolean value) {
    return new Condition<>(value, null, List.of());
  }

  static <A> Condition<A> of(A atom) {
    return new Condition<>(true, atom, List.of());
  }

  boolean is(boolean value) {
    return atom == null && parts.isEmpty() && positive == value;
  }

  Condition<A> not() {
    return new Condition<>(!positive, atom, parts.stream().map(Condition::not).toList());
  }

  /** Returns the conjunction of the operands, or their disjunction. */
  static <A> Condition<A> join(boolean all, List<Condition<A>> operands) {
    Set<Condition<A>> parts = new LinkedHashSet<>();
    for (Condition<A> operand : operands) {
      if (operand.is(!all)) {
        return operand;
      }
      parts.addAll(
          operand.atom == null && operand.positive == all ? operand.parts : List.of(operand));
    }
    for (Condition<A> part : parts) {
      if (part.atom != null && parts.contains(part.not())) {
        return constant(!all);
      }
    }
    return parts.size() == 1
        ? parts.iterator().next()
        : new Condition<>(all, null, List.copyOf(parts));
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
    Condition<A> first = this;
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

  private Condition<A> given(A known, boolean value) {
    if (atom != null) {
      return atom.equals(known) ? constant(value == positive) : this;
    }
    return join(positive, parts.stream().map(part -> part.given(known, value)).toList());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Condition<?> that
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
