package org.gsq.internal.simulation;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.gsq.internal.formula.Formula;
import org.gsq.internal.formula.Formulas;
import org.gsq.internal.label.LabelClass;
import org.gsq.internal.label.LabelIndex;
import org.gsq.internal.label.LabelSet;
import org.gsq.internal.util.Budget;
import org.gsq.internal.util.Components;

/**
 * Tells which parts of schemas some data can use, sharing one run of <i>rin</i> among all
 * questions.
 */
public final class Liveness {
  private final Shapes shapes;
  private final Consistency consistency;
  private final Map<Shape, Boolean> local = new HashMap<>();

  public Liveness(Formulas formulas, Budget budget) {
    shapes = new Shapes(formulas, budget);
    consistency = new Consistency(shapes);
  }

  /** Tells whether surely no node satisfies the formula. */
  public boolean isDead(Formula node) {
    return consistency.consistent(node).isEmpty();
  }

  /**
   * Returns the sets of labels, among those given, that surely no edge of a node that satisfies the
   * formula carries.
   */
  public Set<LabelSet> deadLabels(Formula node, Collection<LabelSet> sets) {
    Set<LabelSet> dead = new HashSet<>(sets);
    LabelIndex<LabelSet> index = new LabelIndex<>(dead, set -> set);
    for (Shape shape : consistency.consistent(node)) {
      Fan fan = shapes.fan(shape, sets);
      IntPredicate hasRoom = fan.roomIn(requireNonNull(fan.fill()));
      for (int i = 0; i < fan.kinds().size(); i++) {
        LabelClass labels = fan.kinds().get(i).labels();
        if (hasRoom.test(i) || (fan.isUsable(i) && fan.fillWith(i) != null)) {
          index.at(labels).stream().filter(labels::isIn).forEach(dead::remove);
        }
      }
    }
    return dead;
  }

  /**
   * Tells whether all constraints that the formula reaches are local, which makes the answers
   * exact.
   */
  public boolean isExact(Formula node) {
    List<Shape> roots = consistency.consistent(node);
    for (List<Shape> component :
        Components.of(roots, shape -> local.containsKey(shape) ? List.of() : successors(shape))) {
      if (!local.containsKey(component.get(0))) {
        boolean exact =
            component.stream()
                .allMatch(
                    shape ->
                        shape.others.isEmpty()
                            && successors(shape).stream()
                                .allMatch(next -> local.getOrDefault(next, true)));
        component.forEach(shape -> local.put(shape, exact));
      }
    }
    return roots.stream().allMatch(root -> local.getOrDefault(root, false));
  }

  private static List<Shape> successors(Shape shape) {
    return requireNonNull(shape.fan).kinds().stream()
        .flatMap(kind -> kind.consistentTargets().stream())
        .toList();
  }
}
