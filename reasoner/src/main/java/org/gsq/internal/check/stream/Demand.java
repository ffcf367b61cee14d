package org.gsq.internal.check.stream;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * The formulas whose truth is wanted at a value. A scan keeps a <i>tally</i> for each open object
 * or array: a bit for each atom of the formulas, and then a counter for each that needs several
 * edges. Each member takes a {@link Step}, which adds to the tally. In the end the bits give an
 * <i>outcome</i>, which is a number for the formulas that hold.
 *
 * <p>What has been worked out is read without a lock. A thread that misses an entry takes the lock
 * and looks again.
 */
public final class Demand {
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Closing(long[] bits, int outcome) {}

  final DocumentAutomaton automaton;
  private final NodeCircuit circuit;
  private final StepTable steps;
  private final int words;

  /** By atom, where its counter is in a tally, or 0. */
  private final int[] counters;

  private final int tallySize;
  private final boolean comparesItems;
  private final boolean comparesKeys;
  private final List<BitSet> outcomes = new ArrayList<>();
  private final Map<BitSet, Integer> outcomeNumbers = new HashMap<>();
  private @Nullable Closing[] closings = new Closing[4];
  private int closingCount;

  /** Whether the first formula holds in outcome 0, once someone has asked. */
  private @Nullable Boolean firstHolds;

  Demand(DocumentAutomaton automaton, NodeCircuit circuit) {
    this.automaton = automaton;
    this.circuit = circuit;
    List<Formula> atoms = circuit.atoms();
    words = atoms.size() / Long.SIZE + 1;
    counters = new int[atoms.size()];
    int size = words;

    for (int i = 0; i < counters.length; i++) {
      counters[i] = atoms.get(i).count() > 1 ? size++ : 0;
    }
    tallySize = size;
    comparesItems = atoms.stream().anyMatch(Formula::isOpaque);
    comparesKeys = atoms.stream().anyMatch(atom -> atom.isOpaque() && !atom.labels().isAll());
    steps = new StepTable(this, atoms);
  }

  public StepTable steps() {
    return steps;
  }

  /** Returns the length of a tally, which starts as zeros. */
  public int tallySize() {
    return tallySize;
  }

  /** Tells whether it matters if two items of an array are equal. */
  public boolean comparesItems() {
    return comparesItems;
  }

  /** Tells whether items are also compared by some of their members alone. */
  public boolean comparesKeys() {
    return comparesKeys;
  }

  int counter(int atom) {
    return counters[atom];
  }

  Formula atom(int number) {
    return circuit.atoms().get(number);
  }

  /**
   * Returns the outcome for the tally that starts at a place in an array. No two items may be
   * equal.
   */
  public int close(long[] tally, int at) {
    @Nullable Closing[] table = closings;
    Closing known = table[slot(table, tally, at)];
    return known != null && has(known, tally, at)
        ? known.outcome()
        : addClosing(Arrays.copyOfRange(tally, at, at + words));
  }

  private int slot(@Nullable Closing[] table, long[] tally, int at) {
    long hash = tally[at];
    for (int i = 1; i < words; i++) {
      hash = HashCommon.mix(hash) + tally[at + i];
    }
    int slot = (int) HashCommon.mix(hash) & (table.length - 1);
    for (Closing entry = table[slot];
        entry != null && !has(entry, tally, at);
        entry = table[slot]) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private static boolean has(Closing entry, long[] tally, int at) {
    long[] bits = entry.bits();
    for (int i = 0; i < bits.length; i++) {
      if (bits[i] != tally[at + i]) {
        return false;
      }
    }
    return true;
  }

  private int addClosing(long[] bits) {
    if (!circuit.isComplete()) {
      throw new ScanAbandoned();
    }
    BitSet atoms = BitSet.valueOf(bits);
    IntStream.range(0, counters.length).filter(i -> atom(i).isOpaque()).forEach(atoms::set);
    BitSet holding = circuit.evaluate(atoms);
    synchronized (automaton) {
      automaton.use(words + holding.size() / Long.SIZE);
      int outcome = outcomeNumbers.computeIfAbsent(holding, key -> outcomes.size());
      if (outcome == outcomes.size()) {
        outcomes.add(holding);
      }
      @Nullable Closing[] table = closings;
      if (2 * ++closingCount > table.length) {
        table = new Closing[2 * table.length];
        for (Closing entry : closings) {
          if (entry != null) {
            table[slot(table, entry.bits(), 0)] = entry;
          }
        }
      }
      table[slot(table, bits, 0)] = new Closing(bits, outcome);
      closings = table;
      return outcome;
    }
  }

  /** Returns the numbers of the formulas that hold. The caller has the lock. */
  BitSet holding(int outcome) {
    return outcomes.get(outcome);
  }

  /** Tells whether the only formula holds. */
  boolean isMet(int outcome) {
    Boolean first = firstHolds;
    if (first == null) {
      synchronized (automaton) {
        first = holding(0).get(0);
      }
      firstHolds = first;
    }
    return (outcome == 0) == first;
  }
}
