package org.gsq.internal.engine.game.parity;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.testing.Fixtures;
import org.junit.jupiter.api.Test;

class ParityGameTest {
  /** Both strategies being winning proves the regions right, so no second algorithm is needed. */
  @Test
  void eachPlayerWinsWithTheStrategyGiven() {
    Fixtures.forSeeds(
        2000,
        random -> {
          int size = 1 + random.number(20);
          ParityGame game = new ParityGame();
          List<List<Integer>> edges = new ArrayList<>();
          for (int vertex = 0; vertex < size; vertex++) {
            game.addVertex(random.number(2) == 0, random.number(7));
            edges.add(
                Stream.generate(() -> random.number(size)).limit(1 + random.number(3)).toList());
            for (int target : edges.get(vertex)) {
              game.addEdge(vertex, target);
            }
          }
          ParityGame.Winners winners = game.solve(Budget.unlimited());
          Function<Integer, List<Integer>> plays =
              vertex ->
                  game.ownedByEven.get(vertex) == winners.evenWins(vertex)
                      ? List.of(winners.move(vertex))
                      : edges.get(vertex);
          for (int vertex = 0; vertex < size; vertex++) {
            boolean even = winners.evenWins(vertex);
            int priority = game.priorities.getInt(vertex);
            assertTrue(edges.get(vertex).containsAll(plays.apply(vertex)));
            assertTrue(
                plays.apply(vertex).stream().allMatch(next -> winners.evenWins(next) == even));
            if ((priority % 2 == 0) != even) {
              Function<Integer, List<Integer>> above =
                  from ->
                      plays.apply(from).stream()
                          .filter(next -> game.priorities.getInt(next) >= priority)
                          .toList();
              assertFalse(
                  Components.of(above.apply(vertex), above).stream()
                      .flatMap(List::stream)
                      .toList()
                      .contains(vertex));
            }
          }
        });
  }
}
