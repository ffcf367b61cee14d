package org.gsq.internal.engine.game;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.gsq.internal.base.Budget;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * Looks for conflicts that stand for many, at a node where the prover keeps failing. The planner
 * sees the counts of one whole move, so its conflicts may rest on choices that do not matter.
 */
final class Lookahead {
  private final NodeEncoding encoding;
  private final Formulas formulas;
  private final CountLabels labels;
  private final Function<EdgeKind, @Nullable Conflict> objection;
  private final Budget budget;

  /** The objection must not depend on the assignment. */
  Lookahead(
      NodeEncoding encoding,
      Formulas formulas,
      CountLabels labels,
      Function<EdgeKind, @Nullable Conflict> objection,
      Budget budget) {
    this.encoding = encoding;
    this.formulas = formulas;
    this.labels = labels;
    this.objection = objection;
    this.budget = budget;
  }

  private List<Conflict> conflicts(List<Formula> counts) {
    return EdgePlanner.plan(counts, count -> false, labels, objection, budget).conflicts();
  }

  /**
   * Plans the disjunctions that the goals force as if they were counts. One whose options all ask
   * for edges asks for an edge of any of their kinds, whichever is chosen.
   */
  List<Conflict> ofDisjunctions() {
    List<Formula> counts = new ArrayList<>(encoding.forced(Formula::isModal));
    if (counts.stream()
        .noneMatch(count -> count.kind() == Formula.Kind.ALL_BUT && count.count() > 0)) {
      return List.of();
    }
    Map<Formula, List<Formula>> causes = new HashMap<>();
    for (Formula choice : encoding.forced(formula -> formula.kind() == Formula.Kind.OR)) {
      List<Formula> cause = new ArrayList<>(List.of(choice));
      Formula hull = hull(choice, cause);
      if (hull != null
          && hull.kind() == Formula.Kind.AT_LEAST
          && !counts.contains(hull)
          && causes.putIfAbsent(hull, cause) == null) {
        counts.add(hull);
      }
    }
    List<Conflict> conflicts = causes.isEmpty() ? List.of() : conflicts(counts);
    for (Conflict conflict : conflicts) {
      List<Formula> blamed =
          conflict.counts.stream()
              .flatMap(count -> causes.getOrDefault(count, List.of(count)).stream())
              .toList();
      conflict.counts.clear();
      conflict.counts.addAll(blamed);
    }
    return conflicts;
  }

  /**
   * Returns a lower bound that follows from a formula, or false if that cannot hold, or null. What
   * that rests on joins the cause.
   */
  private @Nullable Formula hull(Formula formula, List<Formula> cause) {
    budget.tick();
    if (encoding.isForced(formula.not())) {
      cause.add(formula.not());
      return formulas.constant(false);
    } else if (formula.kind() == Formula.Kind.AND) {
      return formula.operands().stream()
          .map(part -> hull(part, cause))
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(null);
    } else if (formula.kind() != Formula.Kind.OR) {
      return formula.kind() == Formula.Kind.AT_LEAST ? formula : null;
    }
    List<Formula> bounds = new ArrayList<>();
    for (Formula option : formula.operands()) {
      Formula own = hull(option, cause);
      if (own == null) {
        return null;
      } else if (own.isModal()) {
        bounds.add(own);
      }
    }
    return formulas.atLeast(
        bounds.stream().mapToLong(Formula::count).min().orElse(1),
        formulas.or(bounds.stream().map(Formula::operand)));
  }

  /**
   * Plans, for each option that is left of the wide disjunctions, just the counts that it forces
   * together with the goals. This ends the assignment.
   */
  List<Conflict> ofOptions() {
    List<Conflict> found = new ArrayList<>();
    for (Formula option : encoding.wideOptions(formula -> formula.kind() == Formula.Kind.AND)) {
      found.addAll(conflicts(encoding.countsForcedBy(option)));
    }
    return found;
  }
}
