package org.gsq.internal.data.label.regex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Sample;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a shortest word that some automata accept and others reject, without making any of them
 * deterministic as a whole. Each that must accept is followed strand by strand. Of two states that
 * agree in those, the one in which the others accept more is dropped.
 */
final class AntichainSearch {
  private record Place(List<Automaton.State> accepting, boolean afterHigh) {}

  private record Step(
      Place place, List<Automaton.State> rejecting, @Nullable Step before, int letter) {}

  private final List<Automaton> accepting = new ArrayList<>();
  private final List<Automaton> rejecting = new ArrayList<>();
  private final Map<Place, List<List<Automaton.State>>> antichains = new HashMap<>();
  private final Deque<Step> open = new ArrayDeque<>();
  private final Budget budget;

  AntichainSearch(List<Automaton> automata, List<Boolean> wanted, Budget budget) {
    this.budget = budget;
    for (int i = 0; i < automata.size(); i++) {
      (wanted.get(i) ? accepting : rejecting).add(automata.get(i));
    }
  }

  /**
   * Returns one word or none, after at most so many steps. The sample is exhaustive if there is no
   * word at all.
   */
  Sample<String> run(List<CodePoints> classes, int limit) {
    add(
        new Step(
            new Place(accepting.stream().map(Automaton::initial).toList(), false),
            rejecting.stream().map(Automaton::initial).toList(),
            null,
            -1));
    for (int steps = 0; steps < limit && !open.isEmpty(); steps++) {
      Step step = open.remove();
      if (IntStream.range(0, accepting.size())
              .allMatch(i -> accepting.get(i).accepts(step.place().accepting().get(i)))
          && IntStream.range(0, rejecting.size())
              .noneMatch(i -> rejecting.get(i).accepts(step.rejecting().get(i)))) {
        return new Sample<>(List.of(word(step)), false);
      }
      classes.forEach(letters -> follow(step, Alphabet.after(letters, -1)));
    }
    return new Sample<>(List.of(), open.isEmpty());
  }

  private static String word(Step last) {
    IntArrayList letters = new IntArrayList();
    for (Step step = last; step.before() != null; step = step.before()) {
      letters.add(step.letter());
    }
    Collections.reverse(letters);
    return new String(letters.elements(), 0, letters.size());
  }

  private void follow(Step step, int letter) {
    budget.tick();
    List<List<Automaton.State>> ways =
        step.place().afterHigh() && Alphabet.LOW_SURROGATES.contains(letter)
            ? List.of()
            : List.of(List.of());
    for (int i = 0; i < accepting.size() && !ways.isEmpty(); i++) {
      Automaton.State next = accepting.get(i).next(step.place().accepting().get(i), letter);
      List<Automaton.State> strands =
          Automaton.isSettled(next, false) ? List.of() : Automaton.split(next);
      budget.check();
      ways =
          ways.stream()
              .flatMap(
                  way ->
                      strands.stream()
                          .map(strand -> Stream.concat(way.stream(), Stream.of(strand)).toList()))
              .toList();
    }
    List<Automaton.State> others =
        IntStream.range(0, ways.isEmpty() ? 0 : rejecting.size())
            .mapToObj(i -> rejecting.get(i).next(step.rejecting().get(i), letter))
            .toList();
    if (others.stream().noneMatch(state -> Automaton.isSettled(state, true))) {
      ways.forEach(
          way ->
              add(
                  new Step(
                      new Place(way, Alphabet.HIGH_SURROGATES.contains(letter)),
                      others,
                      step,
                      letter)));
    }
  }

  private void add(Step step) {
    List<List<Automaton.State>> known =
        antichains.computeIfAbsent(step.place(), key -> new ArrayList<>(1));
    if (known.stream().noneMatch(earlier -> isWithin(earlier, step.rejecting()))) {
      known.removeIf(earlier -> isWithin(step.rejecting(), earlier));
      known.add(step.rejecting());
      open.add(step);
    }
  }

  private boolean isWithin(List<Automaton.State> states, List<Automaton.State> others) {
    budget.tick();
    return IntStream.range(0, states.size())
        .allMatch(i -> Automaton.isWithin(states.get(i), others.get(i)));
  }
}
