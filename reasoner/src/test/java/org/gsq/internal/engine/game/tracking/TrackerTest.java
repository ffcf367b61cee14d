package org.gsq.internal.engine.game.tracking;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Components;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrackerTest {
  private record Move(int from, int to, boolean accepting) implements BuchiTransition {}

  /** A word that repeats its letters for ever; a letter is the arcs that it allows. */
  private static List<List<Move>> word(Generator random, int threads, boolean allAccept) {
    return Stream.generate(
            () ->
                Stream.generate(
                        () ->
                            new Move(
                                random.number(threads),
                                random.number(threads),
                                allAccept || random.number(4) == 0))
                    .limit(threads + random.number(threads))
                    .toList())
        .limit(1 + random.number(4))
        .toList();
  }

  /** Looks for an accepting arc on a cycle of pairs of a thread and a place in the word. */
  private static boolean someRunAccepts(List<List<Move>> word, int threads) {
    int length = word.size();
    Function<Integer, Stream<Move>> arcs =
        pair ->
            word.get(pair % length).stream()
                .filter(move -> move.from() == pair / length)
                .map(
                    move ->
                        new Move(pair, move.to() * length + (pair + 1) % length, move.accepting()));
    return Components.of(
            IntStream.range(0, threads * length).boxed().toList(),
            pair -> arcs.apply(pair).map(Move::to).toList())
        .stream()
        .anyMatch(
            component ->
                component.stream()
                    .flatMap(arcs)
                    .anyMatch(move -> move.accepting() && component.contains(move.to())));
  }

  private static boolean trackerNotices(List<List<Move>> word, int threads, boolean breakpoints) {
    IntList all = IntArrayList.toList(IntStream.range(0, threads));
    Map<Tracker, Integer> seen = new HashMap<>();
    List<Integer> priorities = new ArrayList<>();
    Tracker tracker = Tracker.EMPTY;
    while (seen.putIfAbsent(tracker, priorities.size()) == null) {
      for (List<Move> letter : word) {
        Tracker watching = breakpoints && !tracker.isEmpty() ? tracker : tracker.watch(all);
        Tracker.Step<Move> step = watching.advance(letter);
        assertEquals(step, watching.advance(step.used()));
        assertTrue(step.next().groups().size() <= (breakpoints ? 1 : threads));
        priorities.add(step.priority());
        tracker = step.next();
      }
    }
    return Collections.min(priorities.subList(seen.get(tracker), priorities.size())) % 2 == 1;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noticesExactlyTheWordsWithAnAcceptingRun(boolean breakpoints) {
    int[] outcomes = new int[2];
    Fixtures.forSeeds(
        2000,
        random -> {
          int threads = 2 + random.number(5);
          List<List<Move>> word = word(random, threads, breakpoints);
          boolean expected = someRunAccepts(word, threads);
          assertEquals(expected, trackerNotices(word, threads, breakpoints), word.toString());
          outcomes[expected ? 1 : 0]++;
        });
    assertTrue(outcomes[0] > 50 && outcomes[1] > 50);
  }
}
