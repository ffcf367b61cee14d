package org.gsq.internal.engine.simulation;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A conjunction of formulas read as a schema node: bounds on how many edges carry some labels, and
 * what the edges may lead to. Conjoining two shapes gives their product.
 */
final class Shape {
  final List<Formula> bounds = new ArrayList<>(0);

  /** Edge formulas that every edge satisfies. */
  final List<Formula> universals = new ArrayList<>(1);

  /** The conjuncts that are not local. They are compared by identity, and otherwise ignored. */
  final Set<Formula> others = new HashSet<>();

  /** The shapes that may have an edge to this one, some more than once. */
  final List<Shape> parents = new ArrayList<>(1);

  /** This shape's edges and, while it counts as consistent, a way to meet its bounds. */
  @Nullable EdgeCountConstraints edgeCounts;

  @Nullable LongList example;

  /** Whether one of the conjuncts is plain false. */
  boolean contradictory;

  Shape(Formula formula) {
    for (Formula part : Formula.reach(List.of(formula), Shape::isConjunction)) {
      if (part.kind() == Formula.Kind.ALL_BUT && part.count() == 0) {
        universals.add(part.operand());
      } else if (part.kind() == Formula.Kind.FALSE) {
        contradictory = true;
      } else if (part.isLocalCount()) {
        bounds.add(part);
      } else if (!isConjunction(part) && part.kind() != Formula.Kind.TRUE) {
        others.add(part);
      }
    }
  }

  private static boolean isConjunction(Formula formula) {
    return formula.kind() == Formula.Kind.AND || formula.kind() == Formula.Kind.NU;
  }

  boolean isConsistent() {
    return example != null;
  }
}
