package org.gsq.internal.solver;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.gsq.internal.formula.Formula;
import org.gsq.internal.formula.Formulas;
import org.gsq.internal.sat.SatSolver;
import org.gsq.internal.tracking.Tracker;
import org.gsq.internal.util.Budget;

/**
 * What must hold at one node, as a circuit in a SAT solver. A formula and its negation are one
 * variable; counts are the inputs. Formulas are added when a node first needs them.
 *
 * <p>Where a disjunction can put off a least fixpoint, it matters which operand the prover relies
 * on, and not only which are true. Such an operand gets a <i>choice</i> literal of its own.
 */
final class Encoding {
  static final int NO_CHOICE = -1;

  final SatSolver sat;
  private final Formulas formulas;
  private final Threads threads;

  /** By formula id halved: the positive literal plus one, or 0. */
  private int[] literals = new int[0];

  /**
   * By SAT variable: the id of its positive formula, or the complement of the id that it chooses.
   */
  private final IntArrayList meanings = new IntArrayList();

  private final BitSet encoded = new BitSet();
  private final Deque<Formula> work = new ArrayDeque<>();

  Encoding(Formulas formulas, Threads threads, Budget budget) {
    this.sat = new SatSolver(budget);
    this.formulas = formulas;
    this.threads = threads;
  }

  int literal(Formula formula) {
    int pair = formula.id() >> 1;
    if (pair >= literals.length) {
      literals = Arrays.copyOf(literals, formulas.size());
    }
    if (literals[pair] == 0) {
      literals[pair] = newLiteral(2 * pair) + 1;
    }
    return (literals[pair] - 1) ^ (formula.id() & 1);
  }

  private int newLiteral(int meaning) {
    int literal = sat.newLiteral();
    meanings.size(literal / 2 + 1);
    meanings.set(literal / 2, meaning);
    return literal;
  }

  /**
   * Looks for a way to settle the disjunctions among the goals. Tracked goals get the first say.
   */
  boolean solve(Goals goals, Tracker tracker) {
    IntList urgent =
        tracker.isEmpty()
            ? IntList.of()
            : IntArrayList.toList(tracker.groups().stream().flatMapToInt(IntList::intStream));
    int[] assumptions = new int[urgent.size() + goals.ids.length];
    Arrays.setAll(
        assumptions,
        i ->
            request(
                i < urgent.size()
                    ? threads.formula(urgent.getInt(i))
                    : formulas.get(goals.ids[i - urgent.size()])));
    while (!work.isEmpty()) {
      encode(work.remove());
    }
    return sat.solve(assumptions);
  }

  private int request(Formula formula) {
    if (!encoded.get(formula.id())) {
      encoded.set(formula.id());
      work.add(formula);
    }
    return literal(formula);
  }

  private void encode(Formula formula) {
    List<Formula> operands = formula.operands();
    int[] inputs = new int[operands.size()];
    switch (formula.kind()) {
      case TRUE, AND, MU, NU -> {
        Arrays.setAll(inputs, i -> request(operands.get(i)));
        sat.needsAll(literal(formula), inputs);
      }
      case FALSE, OR -> {
        List<Formula> ordered = new ArrayList<>(operands);
        ordered.sort(Comparator.comparingInt(this::reluctance));
        Arrays.setAll(inputs, i -> option(ordered.get(i)));
        sat.needsAny(literal(formula), inputs);
      }
      default -> {}
    }
  }

  /** Operands that end an eventuality, or ask for no further node, are tried first. */
  private int reluctance(Formula operand) {
    int traps = 4 * threads.trapsOf(operand).size();
    if (operand.kind() == Formula.Kind.ALL_BUT) {
      return traps + (operand.isLocalCount() ? 0 : 1);
    }
    return traps + (operand.isLocalCount() ? 1 : operand.isModal() ? 3 : 2);
  }

  private int option(Formula operand) {
    int input = request(operand);
    if (threads.trapsOf(operand).isEmpty()) {
      return input;
    }
    int choice = newLiteral(~operand.id());
    sat.needsAll(choice, input);
    return choice;
  }

  /** Returns the counts that the current justification relies on. */
  List<Formula> counts() {
    IntList needed = sat.justification();
    List<Formula> counts = new ArrayList<>();
    for (int i = 0; i < needed.size(); i++) {
      int meaning = meanings.getInt(needed.getInt(i) >> 1);
      if (meaning >= 0 && formulas.get(meaning).isModal()) {
        counts.add(formulas.get(meaning ^ (needed.getInt(i) & 1)));
      }
    }
    return counts;
  }

  /**
   * Returns the choice that justifies a disjunction, or {@link #NO_CHOICE} if it leaves all traps.
   */
  int choice(Formula disjunction) {
    int input = sat.chosen(literal(disjunction));
    return meanings.getInt(input >> 1) < 0 ? input : NO_CHOICE;
  }

  Formula chosenBy(int choice) {
    return formulas.get(~meanings.getInt(choice >> 1));
  }

  /** Returns, after a failure, goals that are unsatisfiable together. */
  Goals core() {
    return Goals.of(
        sat.core()
            .intStream()
            .map(literal -> meanings.getInt(literal >> 1) ^ (literal & 1))
            .toArray());
  }
}
