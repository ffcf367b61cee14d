package org.gsq.transform.internal.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.mutable.MutableInt;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.text.Remark;
import org.gsq.transform.internal.common.Computation;
import org.gsq.transform.internal.pattern.Conjunction.Arc;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes that a pattern compares although they have no value, so that the condition cannot
 * hold.
 */
public final class ValuelessNodes {
  private static final int SAMPLE = 1_000;

  private ValuelessNodes() {}

  /** Matches the pattern without its tests of values, and looks at the first matches. */
  public static List<Remark> find(Conjunction pattern, IndexedGraph store, Budget budget) {
    List<Computation.Name> suspects = new ArrayList<>(pattern.compared());
    MutableInt matches = new MutableInt();
    if (!suspects.isEmpty()) {
      new Matching(store, null)
          .forEach(
              untested(pattern),
              budget,
              match -> {
                suspects.removeIf(name -> match.value(name.name()) != null);
                return matches.incrementAndGet() < SAMPLE && !suspects.isEmpty();
              });
    }
    String message =
        "'%s' stands for nodes that have no value, so this comparison cannot hold; compare a value below it";
    return matches.intValue() == 0
        ? List.of()
        : suspects.stream()
            .map(name -> new Remark(name.position(), "no-value", message.formatted(name.name())))
            .toList();
  }

  private static Conjunction untested(Conjunction pattern) {
    List<Variable> copies = new ArrayList<>();
    for (Variable variable : pattern.variables()) {
      copies.add(new Variable(variable.name, variable.kind, variable.slot));
    }
    UnaryOperator<@Nullable Variable> copy =
        variable -> variable == null ? null : copies.get(variable.slot);
    for (Variable variable : pattern.variables()) {
      copies.get(variable.slot).formulas.addAll(variable.formulas);
      variable.valueNames.forEach(
          name -> copies.get(variable.slot).valueNames.add(copies.get(name.slot)));
    }
    List<Arc> arcs =
        pattern.arcs().stream()
            .map(
                arc ->
                    new Arc(
                        copies.get(arc.from().slot),
                        arc.path(),
                        copies.get(arc.to().slot),
                        copy.apply(arc.label()),
                        copy.apply(arc.trail()),
                        arc.start(),
                        arc.end()))
            .toList();
    Conjunction.Table table =
        new Conjunction.Table(
            pattern.compared().stream()
                .map(name -> new Conjunction.Column(name.name(), name))
                .toList());
    return new Conjunction(
        copies, arcs, List.of(), List.of(), pattern.injective(), table, pattern.position());
  }
}
