package org.gsq.internal.engine.game.sat;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;

/**
 * Counts what clauses cannot. The pigeons are disjunctions without a common option, and a hole is a
 * set of options of which at most one can hold. If there is no matching of the first into the
 * second, there is no model.
 */
final class Pigeonholes {
  private static final int MAX_OPTIONS = 4_000;

  private final List<int[]> disjunctions = new ArrayList<>();

  /** Adds a disjunction that has to hold. Those of two options are what makes the holes. */
  void add(int[] options) {
    if (options.length > 2) {
      disjunctions.add(options);
    }
  }

  /** Tells whether the pigeons cannot all be placed, given what follows from each option. */
  boolean overflow(IntFunction<IntList> consequences, Budget budget) {
    disjunctions.sort(Comparator.comparingInt(options -> -options.length));
    Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
    IntArrayList literals = new IntArrayList();
    IntArrayList owners = new IntArrayList();
    List<int[]> pigeons = new ArrayList<>();
    for (int[] options : disjunctions) {
      if (literals.size() + options.length <= MAX_OPTIONS
          && Arrays.stream(options).noneMatch(numbers::containsKey)) {
        pigeons.add(IntStream.range(literals.size(), literals.size() + options.length).toArray());
        for (int option : options) {
          numbers.put(option, literals.size());
          literals.add(option);
          owners.add(pigeons.size() - 1);
        }
      }
    }
    BitSet[] excluded = Stream.generate(BitSet::new).limit(literals.size()).toArray(BitSet[]::new);
    for (int i = 0; i < literals.size(); i++) {
      budget.tick();
      for (int follows : consequences.apply(literals.getInt(i))) {
        int other = numbers.getOrDefault(follows ^ 1, -1);
        if (other >= 0 && owners.getInt(other) != owners.getInt(i)) {
          excluded[i].set(other);
          excluded[other].set(i);
        }
      }
    }
    int[] holes = holes(excluded);
    int[] tenants = new int[holes.length];
    Arrays.fill(tenants, -1);
    return !IntStream.range(0, pigeons.size())
        .allMatch(pigeon -> place(pigeon, pigeons, holes, tenants, new BitSet()));
  }

  /**
   * Covers the options greedily by sets whose members exclude one another, and names each set by
   * its first member.
   */
  private static int[] holes(BitSet[] excluded) {
    int[] holes = new int[excluded.length];
    BitSet left = new BitSet();
    left.set(0, holes.length);
    for (int first = left.nextSetBit(0); first >= 0; first = left.nextSetBit(0)) {
      BitSet candidates = (BitSet) left.clone();
      for (int next = first; next >= 0; next = candidates.nextSetBit(0)) {
        holes[next] = first;
        left.clear(next);
        candidates.and(excluded[next]);
      }
    }
    return holes;
  }

  /** Looks for an augmenting path. */
  private static boolean place(
      int pigeon, List<int[]> pigeons, int[] holes, int[] tenants, BitSet tried) {
    for (int option : pigeons.get(pigeon)) {
      int hole = holes[option];
      if (!tried.get(hole)) {
        tried.set(hole);
        if (tenants[hole] < 0 || place(tenants[hole], pigeons, holes, tenants, tried)) {
          tenants[hole] = pigeon;
          return true;
        }
      }
    }
    return false;
  }
}
