package org.gsq.internal.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Map;
import java.util.TreeMap;
import org.gsq.internal.util.Budget;

/**
 * Threshold gates that feed one another in cycles. A gate turns true once inputs of a certain total
 * weight are true, and false likewise. On a cycle, the highest priority decides: even means true.
 *
 * <p>Strata are solved from the bottom up by Zielonka's algorithm, with propagation by counters as
 * its attractor. A stratum without alternation takes one pass over its wires.
 */
final class Circuit {
  private static final int OPEN = 0;
  private static final int FALSE = 1;
  private static final int TRUE = 2;

  private final IntArrayList values = new IntArrayList();
  private final IntArrayList strata = new IntArrayList();
  private final IntArrayList priorities = new IntArrayList();

  /** At 2g, the weight that gate g still needs to turn false; at 2g + 1, to turn true. */
  private final LongArrayList needs = new LongArrayList();

  private final IntArrayList firstWire = new IntArrayList();
  private final IntArrayList nextWire = new IntArrayList();
  private final IntArrayList wireTargets = new IntArrayList();
  private final LongArrayList wireWeights = new LongArrayList();

  /**
   * The gates that have a value, in order; those before {@code propagated} have told their outputs.
   */
  private final IntArrayList trail = new IntArrayList();

  private int propagated;
  private int solved;

  int gate(int stratum, int priority) {
    values.add(OPEN);
    strata.add(stratum);
    priorities.add(priority);
    needs.add(Long.MAX_VALUE);
    needs.add(Long.MAX_VALUE);
    firstWire.add(-1);
    return values.size() - 1;
  }

  void setThresholds(int gate, long forTrue, long forFalse) {
    needs.set(2 * gate, forFalse);
    needs.set(2 * gate + 1, forTrue);
  }

  void wire(int from, int to, long weight) {
    nextWire.add(firstWire.set(from, wireTargets.size()));
    wireTargets.add(to);
    wireWeights.add(weight);
  }

  void settle(int gate, boolean value) {
    if (!isSettled(gate)) {
      values.set(gate, value ? TRUE : FALSE);
      trail.add(gate);
    }
  }

  boolean isSettled(int gate) {
    return values.getInt(gate) != OPEN;
  }

  boolean value(int gate) {
    return values.getInt(gate) == TRUE;
  }

  /** Gives every gate its value. */
  void solve(Budget budget) {
    if (solved == values.size()) {
      return;
    }
    propagate(budget);
    Map<Integer, IntArrayList> byStratum = new TreeMap<>();
    for (; solved < values.size(); solved++) {
      byStratum.computeIfAbsent(strata.getInt(solved), key -> new IntArrayList()).add(solved);
    }
    // Stratum 0 is on no cycle of formulas, so propagation alone settles it.
    byStratum.remove(0);
    byStratum.values().forEach(gates -> solve(gates, budget));
  }

  private void solve(IntArrayList candidates, Budget budget) {
    for (IntArrayList gates = open(candidates); !gates.isEmpty(); gates = open(gates)) {
      int top = gates.intStream().map(priorities::getInt).max().orElseThrow();
      boolean assumed = top % 2 == 0;
      int mark = trail.size();
      gates
          .intStream()
          .filter(gate -> priorities.getInt(gate) == top)
          .forEach(gate -> settle(gate, assumed));
      propagate(budget);
      solve(gates, budget);
      int[] refuted = gates.intStream().filter(gate -> value(gate) != assumed).toArray();
      if (refuted.length == 0) {
        return;
      }
      undo(mark);
      for (int gate : refuted) {
        settle(gate, !assumed);
      }
      propagate(budget);
    }
  }

  private IntArrayList open(IntArrayList gates) {
    return IntArrayList.toList(gates.intStream().filter(gate -> !isSettled(gate)));
  }

  private void propagate(Budget budget) {
    while (propagated < trail.size()) {
      budget.tick();
      tell(trail.getInt(propagated++), -1);
    }
  }

  private void undo(int mark) {
    while (trail.size() > mark) {
      int gate = trail.popInt();
      tell(gate, 1);
      values.set(gate, OPEN);
    }
    propagated = mark;
  }

  /** Takes the gate's weight off the needs of its outputs, or with a positive sign puts it back. */
  private void tell(int gate, int sign) {
    boolean value = value(gate);
    for (int wire = firstWire.getInt(gate); wire >= 0; wire = nextWire.getInt(wire)) {
      int target = wireTargets.getInt(wire);
      int slot = 2 * target + (value ? 1 : 0);
      long need = needs.getLong(slot) + sign * wireWeights.getLong(wire);
      needs.set(slot, need);
      if (need <= 0 && sign < 0) {
        settle(target, value);
      }
    }
  }
}
