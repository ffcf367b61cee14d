package org.gsq.internal.check.stream;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gsq.internal.logic.Formula;

/**
 * Some node formulas as Boolean functions of their <i>atoms</i>: the lower bounds on edges, and the
 * tests for distinct items, that they have at the node itself.
 */
final class NodeCircuit {
  private static final int MAX_DEPTH = 200;
  private static final int OPEN = -1;

  /** An atom, by its number, or else the conjunction of some wires. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Gate(int atom, int[] inputs) {}

  private final List<Gate> gates = new ArrayList<>();
  private final List<Formula> atoms = new ArrayList<>();
  private final int[] outputs;
  private boolean complete = true;

  NodeCircuit(List<Formula> goals) {
    Map<Formula, Integer> numbers = new HashMap<>();
    outputs = goals.stream().mapToInt(goal -> wire(goal, numbers, 0)).toArray();
  }

  /** Returns the number of a formula's gate, doubled, and one more if it is the gate's negation. */
  private int wire(Formula formula, Map<Formula, Integer> numbers, int depth) {
    Formula positive = formula.positive();
    Integer number = numbers.putIfAbsent(positive, OPEN);
    if (number == null && depth < MAX_DEPTH && !formula.isClaim()) {
      gates.add(gate(positive, numbers, depth));
      number = gates.size() - 1;
      numbers.put(positive, number);
    } else if (number == null || number == OPEN) {
      complete = false;
      return 0;
    }
    return 2 * number + (formula.isPositive() ? 0 : 1);
  }

  private Gate gate(Formula formula, Map<Formula, Integer> numbers, int depth) {
    if (formula.kind() == Formula.Kind.AT_LEAST || formula.kind() == Formula.Kind.DISTINCT) {
      atoms.add(formula);
      return new Gate(atoms.size() - 1, new int[0]);
    }
    // A fixpoint is its body: on a finite tree, recursion through edges has only one solution.
    int[] inputs = new int[formula.operands().size()];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = wire(formula.operands().get(i), numbers, depth + 1);
    }
    return new Gate(-1, inputs);
  }

  /**
   * Tells whether the circuit stands for its formulas. It does not for a claim, or a cycle that
   * takes no edge.
   */
  boolean isComplete() {
    return complete;
  }

  List<Formula> atoms() {
    return atoms;
  }

  int size() {
    return gates.size();
  }

  /** Returns the numbers of the goals that hold when just these atoms do. */
  BitSet evaluate(BitSet trueAtoms) {
    boolean[] wires = new boolean[2 * gates.size()];
    for (int i = 0; i < gates.size(); i++) {
      Gate gate = gates.get(i);
      boolean value = gate.atom() < 0 || trueAtoms.get(gate.atom());
      for (int input : gate.inputs()) {
        value &= wires[input];
      }
      wires[2 * i] = value;
      wires[2 * i + 1] = !value;
    }
    BitSet holding = new BitSet();
    for (int i = 0; i < outputs.length; i++) {
      holding.set(i, wires[outputs[i]]);
    }
    return holding;
  }
}
