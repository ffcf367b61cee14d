package org.gsq.internal.engine.simulation;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;

/**
 * Tells which parts of schemas some data can use, sharing one run of <i>rin</i> among all
 * questions.
 */
public final class Liveness {
  private final Rnec rnec;
  private final Rin rin;
  private final Map<Shape, Boolean> local = new HashMap<>();

  public Liveness(Formulas formulas, Budget budget) {
    rnec = new Rnec(formulas, budget);
    rin = new Rin(rnec);
  }

  /** Tells whether surely no node satisfies the formula. */
  public boolean isDead(Formula node) {
    return rin.consistent(node).isEmpty();
  }

  /**
   * Returns the sets of labels, among those given, that surely no edge of a node that satisfies the
   * formula carries.
   */
  public Set<LabelSet> deadLabels(Formula node, Collection<LabelSet> sets) {
    Set<LabelSet> dead = new HashSet<>(sets);
    LabelIndex<LabelSet> index = new LabelIndex<>(dead, set -> set);
    for (Shape shape : rin.consistent(node)) {
      EdgeCountConstraints edgeCounts = rnec.edgeCounts(shape, sets);
      IntPredicate hasRoom = edgeCounts.roomIn(requireNonNull(edgeCounts.fill()));
      for (int i = 0; i < edgeCounts.kinds().size(); i++) {
        LabelClass labels = edgeCounts.kinds().get(i).labels();
        if (hasRoom.test(i) || (edgeCounts.isUsable(i) && edgeCounts.fillWith(i) != null)) {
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
    List<Shape> roots = rin.consistent(node);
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
    return requireNonNull(shape.edgeCounts).kinds().stream()
        .flatMap(kind -> kind.consistentTargets().stream())
        .toList();
  }
}
