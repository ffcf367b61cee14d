package org.gsq.internal.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A formula prepared for evaluation. A compound one is a threshold: it takes its {@code decisive}
 * value once that value has been found with a total weight of {@code need}, and else the other one.
 */
final class Operation {
  enum Kind {
    CONSTANT,
    /** Decisive on its labels; elsewhere its only child, if it has one. */
    TEST,
    /** Its only child, at the edge's target. */
    TO,
    /** A conjunction of counts that look at labels alone. */
    COUNTS,
    /** Decisive if the items of an array are distinct. */
    DISTINCT,
    /** Decisive if the proposition of its formula holds. */
    CLAIM,
    /** A threshold over its children, all at the same place. */
    CONNECTIVE,
    /** A threshold over its only child, at each edge. */
    MODAL
  }

  /** Counting this few edges again is cheaper than remembering the result. */
  static final int FEW_EDGES = 8;

  final int id;
  Kind kind = Kind.CONSTANT;
  boolean decisive;
  long need = 1;
  final List<Operation> children = new ArrayList<>(0);
  LabelSet labels = LabelSet.NONE;

  /** For a wide edge connective: the children that can be decisive, by label. */
  @Nullable LabelIndex<Operation> index;

  @Nullable LabelCountCheck counts;

  /** Whether values are remembered, because one place can be asked for them more than once. */
  boolean remembered;

  /** Whether that is so even in a tree, because the op has several uses. */
  boolean shared;

  boolean onEdges;

  /**
   * If the op looks at one node's labels alone, and is small: how many ops it stands for. Else 0.
   */
  int localSize;

  /** The formula, unless the op is only a piece of one. */
  @Nullable Formula formula;

  int stratum;
  int priority;

  Operation(int id) {
    this.id = id;
  }

  /** Returns the children of a threshold that can be decisive at a place. */
  List<Operation> childrenAt(DataGraph graph, int place) {
    return index == null ? children : index.at(graph.label(place));
  }

  /** Returns what is left of a child that the index has picked, since that has done its test. */
  Operation behindGuard(Operation child) {
    boolean guard = child.kind == Kind.TEST && child.decisive != decisive;
    return guard && !child.children.isEmpty() ? child.children.get(0) : child;
  }

  /** Evaluates an op that has a {@link #localSize}. */
  boolean holdsLocally(DataGraph graph, int node) {
    if (counts != null) {
      return counts.hold(graph, node);
    }
    for (int i = 0; i < children.size(); i++) {
      if (children.get(i).holdsLocally(graph, node) == decisive) {
        return decisive;
      }
    }
    return !decisive;
  }

  boolean claimHolds(DataGraph graph, int node) {
    return requireNonNull(formula).proposition().holds(graph, node) == decisive;
  }
}
