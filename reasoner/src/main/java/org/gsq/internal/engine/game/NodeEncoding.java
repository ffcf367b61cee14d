package org.gsq.internal.engine.game;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.NodeAxioms;
import org.gsq.internal.domain.Strategy;
import org.gsq.internal.engine.game.sat.SatSolver;
import org.gsq.internal.engine.game.tracking.Tracker;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;

/**
 * What must hold at one node, as a circuit in a SAT solver. A formula and its negation are one
 * variable; counts are the inputs. Formulas are added when a node first needs them.
 *
 * <p>Where a disjunction can put off a least fixpoint, it matters which operand the prover relies
 * on, and not only which are true. Such an operand gets a <i>choice</i> literal of its own.
 */
final class NodeEncoding {
  static final int NO_CHOICE = -1;
  private static final int WIDE = 32;

  final SatSolver sat;
  private final Formulas formulas;
  private final TraceStates traceStates;
  private final NodeAxioms axioms;
  private final Formula everyNode;
  private final List<Formula> distinctions = new ArrayList<>();
  private final Budget budget;

  /** By formula id halved: the positive literal plus one, or 0. */
  private int[] literals = new int[0];

  /**
   * By SAT variable: the id of its positive formula, or the complement of the id that it chooses.
   */
  private final IntArrayList meanings = new IntArrayList();

  private final Map<Formula, TreeMap<Long, Formula>> scales = new HashMap<>();
  private final BitSet encoded = new BitSet();
  private boolean hasClaims;
  private final List<Formula> wideChoices = new ArrayList<>();
  private final Deque<Formula> work = new ArrayDeque<>();

  NodeEncoding(Formulas formulas, TraceStates traceStates, NodeAxioms axioms, Budget budget) {
    this.axioms = axioms;
    this.budget = budget;
    this.everyNode = axioms.everyNode();

    this.sat = new SatSolver(budget);
    this.formulas = formulas;
    this.traceStates = traceStates;
    sat.forbid(request(everyNode) ^ 1);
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
    int[] assumptions = new int[urgent.size() + goals.ids.length + 1];
    for (int i = 0; i < assumptions.length - 1; i++) {
      assumptions[i] =
          request(
              i < urgent.size()
                  ? traceStates.formula(urgent.getInt(i))
                  : formulas.get(goals.ids[i - urgent.size()]));
    }
    assumptions[assumptions.length - 1] = literal(everyNode);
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
    hasClaims |= formula.isClaim();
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
        if (operands.size() >= WIDE) {
          wideChoices.add(formula);
        }
      }
      case DISTINCT, REPEATED -> {
        distinctions.add(formula);
        sat.needsAll(literal(formula), request(axioms.consequence(formula)));
      }
      case CLAIM, DENIAL -> sat.needsAll(literal(formula), request(formula.consequence()));
      case ALL_BUT -> order(formula.not());
      case AT_LEAST -> {
        order(formula);
        axioms
            .against(formula, budget)
            .forEach(shape -> sat.implies(literal(formula), literal(shape.not())));
      }
      default -> {}
    }
  }

  /**
   * Says that a lower bound follows from the next higher one on the same edges, and implies the
   * next lower.
   */
  private void order(Formula lower) {
    if (lower.count() > 1 || lower.isLocalCount()) {
      TreeMap<Long, Formula> scale =
          scales.computeIfAbsent(lower.operand(), key -> new TreeMap<>());
      if (scale.put(lower.count(), lower) == null) {
        Optional.ofNullable(scale.lowerEntry(lower.count()))
            .ifPresent(less -> sat.forbid(literal(lower), literal(less.getValue().not())));
        Optional.ofNullable(scale.higherEntry(lower.count()))
            .ifPresent(more -> sat.forbid(literal(more.getValue()), literal(lower.not())));
      }
    }
  }

  /** Operands that end an eventuality, or ask for no further node, are tried first. */
  private int reluctance(Formula operand) {
    int traps = traceStates.isTrapped(operand) ? 8 : traceStates.trapsOf(operand).isEmpty() ? 0 : 4;
    if (operand.kind() == Formula.Kind.ALL_BUT) {
      return traps + (operand.isLocalCount() ? 0 : 1);
    }
    return traps + (operand.isLocalCount() ? 1 : operand.isModal() ? 3 : 2);
  }

  private int option(Formula operand) {
    int input = request(operand);
    if (traceStates.trapsOf(operand).isEmpty()) {
      return input;
    }
    int choice = newLiteral(~operand.id());
    sat.needsAll(choice, input);
    return choice;
  }

  /** Returns the counts that the current justification relies on. */
  List<Formula> counts() {
    return needed(Formula::isModal);
  }

  /** Likewise for claims and denials. */
  List<Formula> claims() {
    return hasClaims ? needed(Formula::isClaim) : List.of();
  }

  /** Returns the ids of all the formulas that the current justification makes true. */
  int[] justified() {
    return needed(formula -> true).stream().mapToInt(Formula::id).toArray();
  }

  private List<Formula> needed(Predicate<Formula> wanted) {
    IntList needed = sat.justification();
    List<Formula> found = new ArrayList<>();
    for (int i = 0; i < needed.size(); i++) {
      int meaning = meanings.getInt(needed.getInt(i) >> 1);
      Formula formula = meaning < 0 ? null : formulas.get(meaning ^ (needed.getInt(i) & 1));
      if (formula != null && wanted.test(formula)) {
        found.add(formula);
      }
    }
    return found;
  }

  /**
   * Returns the choice that justifies a disjunction, or {@link #NO_CHOICE} if it leaves all traps.
   */
  int choice(Formula disjunction) {
    int input = sat.chosen(literal(disjunction));
    return meanings.getInt(input >> 1) < 0 ? input : NO_CHOICE;
  }

  /** Returns the lower bounds that could take the place of the chosen one in a wide disjunction. */
  List<Formula> alternatives() {
    return wideOptions(operand -> operand.kind() == Formula.Kind.AT_LEAST);
  }

  /** Tells whether the goals alone make a formula true. */
  boolean isForced(Formula formula) {
    return sat.isForced(literal(formula));
  }

  /** Returns the formulas of the justification that the goals alone make true. */
  List<Formula> forced(Predicate<Formula> wanted) {
    return needed(wanted.and(this::isForced));
  }

  /** Returns the counts that an option makes true beside those of the goals, with those. */
  List<Formula> countsForcedBy(Formula option) {
    return sat.consequences(literal(option))
        .intStream()
        .filter(literal -> literal >> 1 < meanings.size() && meanings.getInt(literal >> 1) >= 0)
        .mapToObj(literal -> formulas.get(meanings.getInt(literal >> 1) ^ (literal & 1)))
        .filter(formula -> formula.isModal() && encoded.get(formula.id()))
        .toList();
  }

  /** Returns the options of the wide disjunctions that are still open. */
  List<Formula> wideOptions(Predicate<Formula> wanted) {
    List<Formula> alternatives = new ArrayList<>(0);
    for (Formula choice : wideChoices) {
      if (sat.isNeeded(literal(choice))) {
        choice.operands().stream()
            .filter(
                operand ->
                    wanted.test(operand)
                        && !(operand.isModal()
                            ? sat.isTrue(literal(operand.not()))
                            : isForced(operand.not())))
            .forEach(alternatives::add);
      }
    }
    return alternatives;
  }

  Strategy.Items items() {
    LabelSet distinct = LabelSet.NONE;
    LabelSet repeated = LabelSet.NONE;
    for (Formula claim : distinctions) {
      if (sat.isNeeded(literal(claim))) {
        LabelSet keys = claim.labels();
        if (claim.kind() == Formula.Kind.REPEATED) {
          repeated = repeated.or(keys);
        } else if (distinct.isNone() || keys.minus(distinct).isNone()) {
          distinct = keys;
        }
      }
    }
    return distinct.isNone() && repeated.isNone()
        ? Strategy.Items.ANY
        : new Strategy.Items(distinct, repeated);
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
