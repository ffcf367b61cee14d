package org.gsq.transform.internal.pattern;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.gsq.transform.internal.pattern.Conjunction.Arc;
import org.jspecify.annotations.Nullable;

/**
 * The order of a search. Arcs whose ends are known go first, as they only test; then the arc to the
 * smallest domain; and where no arc leads on, a node whose value is known, or else the one with the
 * smallest domain.
 */
final class JoinOrder {
  /**
   * An arc to follow or a node to choose, the conditions that can then be tested, and all that is
   * then bound.
   */
  record Stage(
      @Nullable Arc arc,
      @Nullable Variable node,
      List<Conjunction.Condition> conditions,
      Set<Variable> bound) {}

  private JoinOrder() {}

  static List<Stage> of(Conjunction pattern, CandidateSets domains) {
    int[] sizes = pattern.variables().stream().mapToInt(domains::size).toArray();
    List<Stage> stages = new ArrayList<>();
    List<Arc> arcs = new ArrayList<>(pattern.arcs());
    List<Conjunction.Condition> waiting = new ArrayList<>(pattern.conditions());
    Set<Variable> bound = new HashSet<>();
    ToIntFunction<Variable> cost =
        variable ->
            bound.contains(variable)
                ? -2
                : variable.valueNames.stream().anyMatch(bound::contains)
                    ? -1
                    : sizes[variable.slot];
    while (bound.size() < pattern.variables().size() || !arcs.isEmpty()) {
      Arc arc =
          arcs.stream()
              .filter(next -> bound.contains(next.from()) || bound.contains(next.to()))
              .min(
                  Comparator.comparingInt(
                      next -> Math.max(cost.applyAsInt(next.from()), cost.applyAsInt(next.to()))))
              .orElse(null);
      Variable node =
          arc != null
              ? null
              : pattern.variables().stream()
                  .filter(
                      variable -> variable.kind == Variable.Kind.NODE && !bound.contains(variable))
                  .min(Comparator.comparingInt(cost))
                  .orElseThrow();
      arcs.removeIf(next -> next == arc);
      (arc == null ? Stream.of(node) : Stream.of(arc.from(), arc.to(), arc.label(), arc.trail()))
          .filter(Objects::nonNull)
          .forEach(
              variable -> {
                bound.add(variable);
                bound.addAll(variable.valueNames);
              });
      List<Conjunction.Condition> ready =
          waiting.stream()
              .filter(
                  condition ->
                      bound.containsAll(
                          pattern.usedBy(Stream.of(condition.left(), condition.right()))))
              .toList();
      waiting.removeAll(ready);
      stages.add(new Stage(arc, node, ready, Set.copyOf(bound)));
    }
    return stages;
  }
}
