package org.gsq.internal.check;

import java.util.List;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.ValueNumbers;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a formula on a shallow tree by plain recursion, which is the usual case and takes half
 * the time of an {@link Evaluation}. It gives up at a certain depth, and so at any cycle of
 * formulas. One way leads to each node, so only what a formula shares needs remembering.
 */
final class TreeEvaluation {
  private static final int MAX_DEPTH = 200;
  private static final int GAVE_UP = 0;
  private static final int FALSE = 1;
  private static final int TRUE = 2;

  private final DataGraph tree;
  private final Budget budget;
  private @Nullable MemoTable memo;
  private @Nullable ValueNumbers values;

  private TreeEvaluation(DataGraph tree, Budget budget) {
    this.tree = tree;
    this.budget = budget;
  }

  /** Tells whether the root satisfies the op, or returns null if the work goes too deep. */
  static @Nullable Boolean holds(Operation op, DataGraph tree, Budget budget) {
    int result = new TreeEvaluation(tree, budget).value(op, tree.root(), 0);
    return result == GAVE_UP ? null : result == TRUE;
  }

  private int value(Operation first, int firstPlace, int depth) {
    Operation op = first;
    int place = firstPlace;
    boolean again = op.shared;
    while (true) {
      Operation.Kind kind = op.kind;
      if (op.localSize > 0 && (!again || tree.degree(place) <= Operation.FEW_EDGES)) {
        return truth(op.holdsLocally(tree, place));
      } else if (kind == Operation.Kind.TO) {
        place = tree.target(place);
        op = op.children.get(0);
      } else if (kind == Operation.Kind.TEST) {
        boolean passes = op.labels.contains(tree.label(place));
        if (passes || op.children.isEmpty()) {
          return truth(passes == op.decisive);
        }
        op = op.children.get(0);
      } else if (kind == Operation.Kind.CONSTANT) {
        return truth(op.decisive);
      } else {
        List<Operation> children = op.childrenAt(tree, place);
        if (op.index == null || children.size() > 1) {
          return again ? recall(op, children, place, depth) : compound(op, children, place, depth);
        } else if (children.isEmpty()) {
          return truth(!op.decisive);
        }
        again |= children.get(0).shared;
        op = op.behindGuard(children.get(0));
      }
      again |= op.shared;
    }
  }

  private int recall(Operation op, List<Operation> children, int place, int depth) {
    MemoTable known = memo == null ? new MemoTable(tree.nodeCount()) : memo;
    memo = known;
    int result = known.get(op, place);
    if (result == 0) {
      result = compound(op, children, place, depth);
      known.put(op, place, result);
    }
    return result;
  }

  private int compound(Operation op, List<Operation> children, int place, int depth) {
    budget.tick();
    int decisive = truth(op.decisive);
    if (depth == MAX_DEPTH) {
      return GAVE_UP;
    } else if (op.localSize > 0) {
      return truth(op.holdsLocally(tree, place));
    } else if (op.kind == Operation.Kind.CLAIM) {
      return truth(op.claimHolds(tree, place));
    } else if (op.kind == Operation.Kind.DISTINCT) {
      values = values == null ? new ValueNumbers(tree) : values;
      return truth(values.hasDistinctItems(place, op.labels) == op.decisive);
    } else if (op.kind == Operation.Kind.MODAL) {
      Operation each = children.get(0);
      long need = op.need;
      for (int edge = tree.firstEdge(place), end = tree.endEdge(place); edge < end; edge++) {
        budget.tick();
        int result = value(each, edge, depth + 1);
        if (result == GAVE_UP || (result == decisive && --need == 0)) {
          return result;
        }
      }
    } else {
      for (int i = 0; i < children.size(); i++) {
        int result = value(children.get(i), place, depth + 1);
        if (result == GAVE_UP || result == decisive) {
          return result;
        }
      }
    }
    return truth(!op.decisive);
  }

  private static int truth(boolean value) {
    return value ? TRUE : FALSE;
  }
}
