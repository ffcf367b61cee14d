package org.gsq.internal.data.label.regex;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The product of some automata, each of which must accept or must reject, explored as far as asked,
 * those states first that are nearest to a match. State 0 is the initial one. A high surrogate is
 * never followed by a low one, since the two would be a single code point.
 */
final class ProductAutomaton {
  private record Tuple(IntList parts, boolean afterHigh) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Tuple that && afterHigh == that.afterHigh && parts.equals(that.parts);
    }

    /** The hash of a list collides often for small numbers. */
    @Override
    public int hashCode() {
      int hash = 0;
      for (int i = 0; i < parts.size(); i++) {
        hash = HashCommon.mix(hash + parts.getInt(i));
      }
      return hash;
    }
  }

  /**
   * One automaton, with numbers for its states. Each of its moves is worked out once, and serves
   * many tuples.
   */
  private final class Factor {
    private static final int UNKNOWN = -2;
    private final Automaton automaton;
    private final boolean wanted;
    private final List<Automaton.State> own = new ArrayList<>();
    private final Map<Automaton.State, Integer> places = new HashMap<>();
    private final List<int[]> rows = new ArrayList<>();
    final IntList distances = new IntArrayList();

    Factor(Automaton automaton, boolean wanted) {
      this.automaton = automaton;
      this.wanted = wanted;
    }

    int place(Automaton.State state) {
      return places.computeIfAbsent(
          state,
          key -> {
            int[] row = new int[classes.size()];
            Arrays.fill(row, UNKNOWN);
            rows.add(row);
            distances.add(wanted ? automaton.distance(key) : 0);
            own.add(key);
            return own.size() - 1;
          });
    }

    boolean isContent(int state) {
      return automaton.accepts(own.get(state)) == wanted;
    }

    /** Returns the next state, or -1 if the automaton can then no longer do as wanted. */
    int next(int state, int characterClass) {
      int[] row = rows.get(state);
      if (row[characterClass] == UNKNOWN) {
        Automaton.State next = automaton.next(own.get(state), classes.get(characterClass).next(0));
        row[characterClass] = Automaton.isSettled(next, !wanted) ? -1 : place(next);
      }
      return row[characterClass];
    }
  }

  private final List<Factor> factors = new ArrayList<>();
  private final List<CodePoints> classes;
  private final List<Tuple> states = new ArrayList<>();
  private final Map<Tuple, Integer> numbers = new HashMap<>();

  /** By state, the moves; none for a state that has not been explored. */
  private final List<int[]> moves = new ArrayList<>();

  /** The unexplored states, each with its distance from a match in the high half. */
  private final PriorityQueue<Long> frontier = new PriorityQueue<>();

  private final BitSet accepting = new BitSet();

  ProductAutomaton(List<Automaton> automata, List<Boolean> wanted) {
    Set<CodePoints> sets = new LinkedHashSet<>();
    automata.forEach(automaton -> sets.addAll(automaton.sets()));
    classes = Alphabet.classes(sets);
    IntList initial = new IntArrayList();
    for (int i = 0; i < automata.size(); i++) {
      factors.add(new Factor(automata.get(i), wanted.get(i)));
      initial.add(factors.get(i).place(automata.get(i).initial()));
    }
    number(new Tuple(initial, false));
  }

  /** Explores up to the given number of states, and tells whether those are all. */
  boolean explore(int limit, Budget budget) {
    while (!frontier.isEmpty() && states.size() - frontier.size() < limit) {
      int number = frontier.remove().intValue();
      Tuple state = states.get(number);
      accepting.set(
          number,
          IntStream.range(0, factors.size())
              .allMatch(i -> factors.get(i).isContent(state.parts().getInt(i))));
      int[] row = new int[classes.size()];
      for (int k = 0; k < row.length; k++) {
        budget.tick();
        row[k] = successor(state, k);
      }
      moves.set(number, row);
    }
    return frontier.isEmpty();
  }

  private int successor(Tuple state, int characterClass) {
    int c = classes.get(characterClass).next(0);
    if (state.afterHigh() && Alphabet.LOW_SURROGATES.contains(c)) {
      return -1;
    }
    IntList parts = new IntArrayList(factors.size());
    for (int i = 0; i < factors.size(); i++) {
      int next = factors.get(i).next(state.parts().getInt(i), characterClass);
      if (next < 0) {
        return -1;
      }
      parts.add(next);
    }
    return number(new Tuple(parts, Alphabet.HIGH_SURROGATES.contains(c)));
  }

  private int number(Tuple state) {
    return numbers.computeIfAbsent(
        state,
        key -> {
          long distance =
              IntStream.range(0, factors.size())
                  .mapToLong(i -> factors.get(i).distances.getInt(key.parts().getInt(i)))
                  .sum();
          frontier.add((distance << 32) | states.size());
          moves.add(new int[0]);
          states.add(key);
          return states.size() - 1;
        });
  }

  List<CodePoints> classes() {
    return classes;
  }

  BitSet accepting() {
    return accepting;
  }

  /** Returns the state after a character of the class, or -1 if nothing can be accepted then. */
  int move(int state, int characterClass) {
    return moves.get(state)[characterClass];
  }

  /** Returns, for each state, the explored states with a move to it. */
  int[][] predecessors() {
    List<IntArrayList> lists = Stream.generate(IntArrayList::new).limit(moves.size()).toList();
    for (int from = 0; from < moves.size(); from++) {
      for (int to : moves.get(from)) {
        if (to >= 0 && (lists.get(to).isEmpty() || lists.get(to).topInt() != from)) {
          lists.get(to).add(from);
        }
      }
    }
    return lists.stream().map(IntArrayList::toIntArray).toArray(int[][]::new);
  }
}
