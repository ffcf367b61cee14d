package org.gsq.internal.check;

import java.util.List;
import org.gsq.internal.formula.Formula;
import org.gsq.internal.label.LabelIndex;
import org.gsq.internal.label.LabelSet;
import org.jspecify.annotations.Nullable;

/**
 * A formula prepared for evaluation. A compound one is a threshold: it takes its {@code decisive}
 * value once that value has been found with a total weight of {@code need}, and else the other one.
 */
final class Op {
  enum Kind {
    CONSTANT,
    /** Decisive on its labels; elsewhere its only child, if it has one. */
    TEST,
    /** Its only child, at the edge's target. */
    TO,
    /** A conjunction of counts that look at labels alone. */
    COUNTS,
    /** Decisive if the elements of a JSON array are distinct. */
    DISTINCT,
    /** A threshold over its children, all at the same place. */
    CONNECTIVE,
    /** A threshold over its only child, at each edge. */
    MODAL
  }

  final int id;
  Kind kind = Kind.CONSTANT;
  boolean decisive;
  long need = 1;
  List<Op> children = List.of();
  LabelSet labels = LabelSet.NONE;

  /** For a wide edge connective: the children that can be decisive, by label. */
  @Nullable LabelIndex<Op> index;

  @Nullable Counts counts;

  /** Whether values are remembered, because one place can be asked for them more than once. */
  boolean remembered;

  boolean onEdges;

  /** The formula, unless the op is only a piece of one. */
  @Nullable Formula formula;

  int stratum;
  int priority;

  Op(int id) {
    this.id = id;
  }
}
