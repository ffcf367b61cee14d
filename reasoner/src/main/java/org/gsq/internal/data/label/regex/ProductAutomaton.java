package org.gsq.internal.data.label.regex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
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

/**
 * The product of some automata, each of which must accept or must reject, explored as far as asked,
 * those states first that are nearest to a match. State 0 is the initial one. A high surrogate is
 * never followed by a low one, since the two would be a single code point.
 */
final class ProductAutomaton {
  private record Tuple(List<Automaton.State> parts, boolean afterHigh) {}

  private final List<Automaton> automata;
  private final List<Boolean> wanted;
  private final List<CodePoints> classes;
  private final List<Tuple> states = new ArrayList<>();
  private final Map<Tuple, Integer> numbers = new HashMap<>();

  /** By state, the moves; none for a state that has not been explored. */
  private final List<int[]> moves = new ArrayList<>();

  /** The unexplored states, each with its distance from a match in the high half. */
  private final PriorityQueue<Long> frontier = new PriorityQueue<>();

  private final BitSet accepting = new BitSet();

  ProductAutomaton(List<Automaton> automata, List<Boolean> wanted) {
    this.automata = automata;
    this.wanted = wanted;
    Set<CodePoints> sets = new LinkedHashSet<>();
    automata.forEach(automaton -> sets.addAll(automaton.sets()));
    classes = Alphabet.classes(sets);
    number(new Tuple(automata.stream().map(Automaton::initial).toList(), false));
  }

  /** Explores up to the given number of states, and tells whether those are all. */
  boolean explore(int limit, Budget budget) {
    while (!frontier.isEmpty() && states.size() - frontier.size() < limit) {
      int number = frontier.remove().intValue();
      Tuple state = states.get(number);
      accepting.set(
          number,
          IntStream.range(0, automata.size())
              .allMatch(i -> automata.get(i).accepts(state.parts().get(i)) == wanted.get(i)));
      int[] row = new int[classes.size()];
      for (int k = 0; k < row.length; k++) {
        budget.tick();
        row[k] = successor(state, classes.get(k).next(0));
      }
      moves.set(number, row);
    }
    return frontier.isEmpty();
  }

  private int successor(Tuple state, int c) {
    if (state.afterHigh() && Alphabet.LOW_SURROGATES.contains(c)) {
      return -1;
    }
    List<Automaton.State> parts = new ArrayList<>(automata.size());
    for (int i = 0; i < automata.size(); i++) {
      Automaton.State next = automata.get(i).next(state.parts().get(i), c);
      if (Automaton.isSettled(next, !wanted.get(i))) {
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
              IntStream.range(0, automata.size())
                  .filter(wanted::get)
                  .mapToLong(i -> automata.get(i).distance(key.parts().get(i)))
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
