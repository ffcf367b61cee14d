package org.gsq.internal.simulation;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gsq.internal.formula.Formula;

/**
 * <i>rin</i>: finds the shapes that some graph has. All count as consistent at first; one is
 * removed when its bounds cannot be met with edges to consistent shapes, and then those that relied
 * on it are looked at again. A shape that is removed is surely inconsistent. One that stays is
 * surely consistent if all constraints are local.
 */
final class Consistency {
  private static final LongList ASSUMED = LongList.of();

  private final Shapes shapes;

  Consistency(Shapes shapes) {
    this.shapes = shapes;
  }

  /** Returns the consistent ones among the formula's shapes, having settled all that they reach. */
  List<Shape> consistent(Formula formula) {
    return consistent(shapes.of(formula));
  }

  List<Shape> consistent(List<Shape> roots) {
    List<Shape> fresh = new ArrayList<>();
    roots.forEach(root -> discover(root, fresh));
    for (int i = 0; i < fresh.size(); i++) {
      Shape shape = fresh.get(i);
      for (Fan.Kind kind : requireNonNull(shape.fan).kinds()) {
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
      shape.example = shape.contradictory ? null : requireNonNull(shape.fan).fill();
      if (shape.example == null) {
        shape.parents.stream().filter(Shape::isConsistent).forEach(work::add);
      }
    }
    return roots.stream().filter(Shape::isConsistent).toList();
  }

  private void discover(Shape shape, List<Shape> fresh) {
    if (shape.fan == null) {
      shape.fan = shapes.fan(shape, List.of());
      shape.example = ASSUMED;
      fresh.add(shape);
    }
  }
}
