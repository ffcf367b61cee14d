package org.gsq.internal.check.stream;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * What an edge with some label means to a {@link Demand}: what is wanted of its target, and what
 * each outcome there adds to the tally.
 */
public final class Step {
  /** Sets some bits in the first word, and then has more atoms to count. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Effect(long firstWord, int[] others) {}

  private final Demand source;
  private final Constant label;
  private final List<Integer> atoms;
  private final List<Formula> goals;
  private final Demand target;

  private @Nullable Effect[] effects = new Effect[2];

  /** One more than the outcome of a scalar with the label, once that is known. */
  private int alone;

  /** The same for a leaf as the target. */
  private int leaf;

  /**
   * Makes the step for all labels that pass the same tests as this one. They can add to these atoms
   * alone.
   */
  Step(Demand source, Constant label, List<Integer> atoms) {
    this.source = source;
    this.label = label;
    this.atoms = atoms;
    List<Formula> wanted = new ArrayList<>();
    for (int atom : atoms) {
      Boolean unused = collect(source.atom(atom).operand(), wanted);
    }
    this.goals = wanted.stream().distinct().sorted(Comparator.comparingInt(Formula::id)).toList();
    this.target = source.automaton.demand(goals);
    source.automaton.use(atoms.size() + label.toString().length() / Long.BYTES);
  }

  public Demand target() {
    return target;
  }

  /** Adds an edge whose target has this outcome to the tally that starts at a place in an array. */
  public void count(int outcome, long[] tally, int at) {
    @Nullable Effect[] known = effects;
    Effect effect = outcome < known.length ? known[outcome] : null;
    if (effect == null) {
      effect = addEffect(outcome);
    }
    tally[at] |= effect.firstWord();
    for (int atom : effect.others()) {
      int counter = source.counter(atom);
      if (counter == 0 || ++tally[at + counter] == source.atom(atom).count()) {
        tally[at + atom / Long.SIZE] |= 1L << atom;
      }
    }
  }

  /** Like {@link #count}, for an edge to a leaf. */
  public void countLeaf(long[] tally, int at) {
    int known = leaf;
    if (known == 0) {
      known = target.close(new long[target.tallySize()], 0) + 1;
      leaf = known;
    }
    count(known - 1, tally, at);
  }

  /** Returns the outcome of a value that is this scalar. */
  public int outcomeAlone() {
    int known = alone;
    return known > 0 ? known - 1 : closeAlone();
  }

  private int closeAlone() {
    long[] tally = new long[source.tallySize()];
    countLeaf(tally, 0);
    int outcome = source.close(tally, 0);
    alone = outcome + 1;
    return outcome;
  }

  private Effect addEffect(int outcome) {
    synchronized (source.automaton) {
      source.automaton.use(atoms.size());
      Set<Formula> holding =
          target.holding(outcome).stream().mapToObj(goals::get).collect(Collectors.toSet());
      long firstWord = 0;
      IntArrayList others = new IntArrayList();
      for (int atom : atoms) {
        boolean counts = holds(source.atom(atom).operand(), holding);
        if (counts && atom < Long.SIZE && source.counter(atom) == 0) {
          firstWord |= 1L << atom;
        } else if (counts) {
          others.add(atom);
        }
      }
      Effect effect = new Effect(firstWord, others.toIntArray());
      @Nullable Effect[] table =
          outcome < effects.length ? effects : Arrays.copyOf(effects, 2 * outcome);
      table[outcome] = effect;
      effects = table;
      return effect;
    }
  }

  /**
   * Adds the formulas about the target on which an edge formula depends. Returns its value if there
   * are none.
   */
  private @Nullable Boolean collect(Formula edge, List<Formula> wanted) {
    if (edge.kind() == Formula.Kind.TO) {
      wanted.add(edge.operand().positive());
      return null;
    } else if (!edge.isConnective()) {
      return holds(edge, Set.of());
    }
    boolean decisive = edge.kind() == Formula.Kind.OR;
    int before = wanted.size();
    for (Formula operand : edge.operands()) {
      if (Objects.equals(collect(operand, wanted), decisive)) {
        wanted.subList(before, wanted.size()).clear();
        return decisive;
      }
    }
    return wanted.size() > before ? null : !decisive;
  }

  /**
   * Evaluates an edge formula. A formula about the target that was not wanted may have any value.
   */
  private boolean holds(Formula edge, Set<Formula> holding) {
    return switch (edge.kind()) {
      case TEST -> edge.labels().contains(label);
      case TO -> holding.contains(edge.operand().positive()) == edge.operand().isPositive();
      case AND -> edge.operands().stream().allMatch(operand -> holds(operand, holding));
      case OR -> edge.operands().stream().anyMatch(operand -> holds(operand, holding));
      default -> edge.kind() == Formula.Kind.TRUE;
    };
  }
}
