package org.gsq.internal.engine.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.Residuals;

/**
 * Reads formulas as schema nodes without non-existence constraints. "No edge is p" becomes a
 * condition on the labels of all edges, so that only bounds remain. It makes each such {@link
 * Shape} once, and tells where its edges may lead.
 *
 * <p>See Calvanese, De Giacomo and Lenzerini, the function <i>rnec</i> before figure 2, in
 * docs/bibliography.md.
 */
final class Rnec {
  /** Past this many combinations, the disjunctions within a conjunction are left as they are. */
  private static final int MAX_COMBINATIONS = 4096;

  private final Formulas formulas;
  private final Residuals residuals;
  private final Map<Formula, Shape> shapes = new HashMap<>();
  private final Map<Formula, List<Formula>> cases = new HashMap<>();

  /** The nodes of a schema often test the same labels. */
  private final Map<List<LabelSet>, List<LabelClass>> splits = new HashMap<>();

  private final Budget budget;

  Rnec(Formulas formulas, Budget budget) {
    this.formulas = formulas;
    this.residuals = new Residuals(formulas);
    this.budget = budget;
  }

  /** Returns shapes of which a node has one exactly if it satisfies the formula. */
  List<Shape> of(Formula formula) {
    return cases(formula).stream().map(part -> shapes.computeIfAbsent(part, Shape::new)).toList();
  }

  private List<Formula> cases(Formula formula) {
    List<Formula> result = cases.get(formula);
    if (result == null) {
      budget.tick();
      result =
          switch (formula.kind()) {
            case FALSE -> List.of();
            case OR ->
                formula.operands().stream()
                    .flatMap(operand -> cases(operand).stream())
                    .distinct()
                    .toList();
            case AND -> combinations(formula);
            default -> List.of(formula);
          };
      cases.put(formula, result);
    }
    return result;
  }

  private List<Formula> combinations(Formula conjunction) {
    List<Formula> fixed = new ArrayList<>();
    List<List<Formula>> choices = new ArrayList<>();
    long count = 1;
    for (Formula operand : conjunction.operands()) {
      List<Formula> options = cases(operand);
      count *= options.size();
      if (count > MAX_COMBINATIONS) {
        return List.of(conjunction);
      } else if (options.size() == 1) {
        fixed.addAll(options);
      } else {
        choices.add(options);
      }
    }
    List<Formula> result = List.of(formulas.and(fixed));
    for (List<Formula> options : choices) {
      result =
          result.stream()
              .flatMap(partial -> options.stream().map(option -> formulas.and(partial, option)))
              .toList();
    }
    return result.stream()
        .filter(formula -> formula.kind() != Formula.Kind.FALSE)
        .distinct()
        .toList();
  }

  /** Returns the shapes that the target of an edge with such a label may have. */
  List<Shape> targets(Shape shape, LabelClass labels) {
    budget.tick();
    return of(formulas.and(shape.universals.stream().map(edge -> residuals.of(edge, labels))));
  }

  /** Returns the edges that a shape allows, split finely enough to compare it with another. */
  EdgeCountConstraints edgeCounts(Shape shape, Shape other) {
    return edgeCounts(shape, tests(other), other.bounds);
  }

  /** Returns the edges that a shape allows, split by some further tests too. */
  EdgeCountConstraints edgeCounts(Shape shape, Collection<LabelSet> further) {
    return edgeCounts(shape, further, List.of());
  }

  private EdgeCountConstraints edgeCounts(
      Shape shape, Collection<LabelSet> further, List<Formula> otherBounds) {
    List<LabelSet> tests = tests(shape);
    tests.addAll(further);
    List<EdgeCountConstraints.Kind> kinds = new ArrayList<>();
    for (LabelClass labels :
        splits.computeIfAbsent(
            tests.stream().distinct().toList(),
            key -> LabelClass.split(LabelSet.ALL, key, budget))) {
      List<Shape> targets = targets(shape, labels);
      if (!targets.isEmpty()) {
        kinds.add(new EdgeCountConstraints.Kind(labels, targets));
      }
    }
    kinds.sort(Comparator.comparing(kind -> kind.labels().example() == null));
    return new EdgeCountConstraints(kinds, shape.bounds, otherBounds, budget);
  }

  private List<LabelSet> tests(Shape shape) {
    List<LabelSet> tests = new ArrayList<>();
    shape.universals.forEach(edge -> tests.addAll(residuals.tests(edge)));
    shape.bounds.forEach(bound -> tests.add(bound.counted()));
    return tests;
  }
}
