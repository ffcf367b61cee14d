package org.gsq.internal.engine.simulation;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gsq.internal.logic.Formula;

/**
 * <i>rin</i>: finds the shapes that some graph has. All count as consistent at first; one is
 * removed when its bounds cannot be met with edges to consistent shapes, and then those that relied
 * on it are looked at again. A shape that is removed is surely inconsistent. One that stays is
 * surely consistent if all constraints are local.
 *
 * <p>See Calvanese, De Giacomo and Lenzerini, figure 2 and theorem 13, in docs/bibliography.md.
 */
final class Rin {
  private static final LongList ASSUMED = LongList.of();

  private final Rnec rnec;

  Rin(Rnec rnec) {
    this.rnec = rnec;
  }

  /** Returns the consistent ones among the formula's shapes, having settled all that they reach. */
  List<Shape> consistent(Formula formula) {
    return consistent(rnec.of(formula));
  }

  List<Shape> consistent(List<Shape> roots) {
    List<Shape> fresh = new ArrayList<>();
    roots.forEach(root -> discover(root, fresh));
    for (int i = 0; i < fresh.size(); i++) {
      Shape shape = fresh.get(i);
      for (EdgeCountConstraints.Kind kind : requireNonNull(shape.edgeCounts).kinds()) {
        for (Shape target : kind.targets()) {
          target.parents.add(shape);
          discover(target, fresh);
        }
      }
    }
    Collections.reverse(fresh);
    Set<Shape> work = new LinkedHashSet<>(fresh);
    while (!work.isEmpty()) {
      Shape shape = work.iterator().next();
      work.remove(shape);
      shape.example = shape.contradictory ? null : requireNonNull(shape.edgeCounts).fill();
      if (shape.example == null) {
        shape.parents.stream().filter(Shape::isConsistent).forEach(work::add);
      }
    }
    return roots.stream().filter(Shape::isConsistent).toList();
  }

  private void discover(Shape shape, List<Shape> fresh) {
    if (shape.edgeCounts == null) {
      shape.edgeCounts = rnec.edgeCounts(shape, List.of());
      shape.example = ASSUMED;
      fresh.add(shape);
    }
  }
}
