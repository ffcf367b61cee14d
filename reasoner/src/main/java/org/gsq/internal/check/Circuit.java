package org.gsq.internal.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Map;
import java.util.TreeMap;
import org.gsq.internal.base.Budget;

/**
 * Threshold gates that feed one another in cycles. A gate turns true once inputs of a certain total
 * weight are true, and false likewise. On a cycle, the highest priority decides: even means true.
 *
 * <p>Strata are solved from the bottom up by Zielonka's algorithm, with propagation by counters as
 * its attractor. A stratum without alternation takes one pass over its wires.
 */
final class Circuit {
  // The cells of a gate: the weight that it still needs to turn false, and true; its stratum,
  // priority and value, from the high bits down; and its last wire.
  private static final int NEED_FALSE = 0;
  private static final int NEED_TRUE = 1;
  private static final int STATE = 2;
  private static final int LAST_WIRE = 3;
  private static final int GATE_CELLS = 4;

  private static final int OPEN = 0;
  private static final int FALSE = 1;
  private static final int TRUE = 2;
  private static final int VALUE_BITS = 2;
  private static final int VALUE_MASK = (1 << VALUE_BITS) - 1;
  private static final int PRIORITY_BITS = 18;

  private final PagedLongArray gates = new PagedLongArray();

  /**
   * A wire is the wire before it from the same gate, or 0, and then its target. A target that is
   * complemented has the wire's weight after it; other wires weigh 1.
   */
  private final PagedLongArray wires = new PagedLongArray();

  /**
   * The gates that have a value, in order; those before {@code propagated} have told their outputs.
   */
  private final IntArrayList trail = new IntArrayList();

  private int size;
  private int endOfWires = 1;
  private int propagated;
  private int solved;

  int gate(int stratum, int priority) {
    gates.set(
        GATE_CELLS * size + STATE, (((long) stratum << PRIORITY_BITS) | priority) << VALUE_BITS);
    return size++;
  }

  void setThresholds(int gate, long forTrue, long forFalse) {
    gates.set(GATE_CELLS * gate + NEED_FALSE, forFalse);
    gates.set(GATE_CELLS * gate + NEED_TRUE, forTrue);
  }

  /** Adds a wire from a gate that has not yet told its outputs. */
  void wire(int from, int to, long weight) {
    int wire = endOfWires;
    wires.set(endOfWires++, gates.getInt(GATE_CELLS * from + LAST_WIRE));
    wires.set(endOfWires++, weight == 1 ? to : ~to);
    if (weight != 1) {
      wires.set(endOfWires++, weight);
    }
    gates.set(GATE_CELLS * from + LAST_WIRE, wire);
  }

  void settle(int gate, boolean value) {
    if (!isSettled(gate)) {
      setValue(gate, value ? TRUE : FALSE);
      trail.add(gate);
    }
  }

  private void setValue(int gate, int value) {
    gates.set(GATE_CELLS * gate + STATE, (state(gate) & ~VALUE_MASK) | value);
  }

  private long state(int gate) {
    return gates.get(GATE_CELLS * gate + STATE);
  }

  boolean isSettled(int gate) {
    return (gates.getInt(GATE_CELLS * gate + STATE) & VALUE_MASK) != OPEN;
  }

  boolean value(int gate) {
    return (gates.getInt(GATE_CELLS * gate + STATE) & VALUE_MASK) == TRUE;
  }

  private int priority(int gate) {
    return (int) (state(gate) >> VALUE_BITS) & ((1 << PRIORITY_BITS) - 1);
  }

  /** Gives every gate its value. All must have their inputs. */
  void solve(Budget budget) {
    propagate(budget);
    Map<Long, IntArrayList> byStratum = new TreeMap<>();
    for (; solved < size; solved++) {
      if (!isSettled(solved)) {
        byStratum
            .computeIfAbsent(
                state(solved) >> (PRIORITY_BITS + VALUE_BITS), key -> new IntArrayList())
            .add(solved);
      }
    }
    // Stratum 0 is on no cycle of formulas, so propagation alone settles it.
    byStratum.remove(0L);
    byStratum.values().forEach(stratum -> solve(stratum, budget));
  }

  private void solve(IntArrayList candidates, Budget budget) {
    for (IntArrayList open = open(candidates); !open.isEmpty(); open = open(open)) {
      int top = open.intStream().map(this::priority).max().orElseThrow();
      boolean assumed = top % 2 == 0;
      int mark = trail.size();
      open.intStream().filter(gate -> priority(gate) == top).forEach(gate -> settle(gate, assumed));
      propagate(budget);
      solve(open, budget);
      int[] refuted = open.intStream().filter(gate -> value(gate) != assumed).toArray();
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

  private IntArrayList open(IntArrayList candidates) {
    return IntArrayList.toList(candidates.intStream().filter(gate -> !isSettled(gate)));
  }

  /** Settles what follows from the values so far. */
  void propagate(Budget budget) {
    while (propagated < trail.size()) {
      budget.tick();
      tell(trail.getInt(propagated++), -1);
    }
  }

  private void undo(int mark) {
    while (trail.size() > mark) {
      int gate = trail.popInt();
      tell(gate, 1);
      setValue(gate, OPEN);
    }
    propagated = mark;
  }

  /** Takes the gate's weight off the needs of its outputs, or with a positive sign puts it back. */
  private void tell(int gate, int sign) {
    boolean value = value(gate);
    for (int wire = gates.getInt(GATE_CELLS * gate + LAST_WIRE);
        wire > 0;
        wire = wires.getInt(wire)) {
      int to = wires.getInt(wire + 1);
      int target = to < 0 ? ~to : to;
      int slot = GATE_CELLS * target + (value ? NEED_TRUE : NEED_FALSE);
      long need = gates.get(slot) + sign * (to < 0 ? wires.get(wire + 2) : 1);
      gates.set(slot, need);
      if (need <= 0 && sign < 0) {
        settle(target, value);
      }
    }
  }
}
