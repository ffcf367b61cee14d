package org.gsq.internal.engine.game.sat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gsq.internal.base.Budget;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SatSolverTest {
  private static final int VARIABLES = 9;

  private static int[] literals(Generator random, int count) {
    return IntStream.range(0, count).map(i -> random.number(2 * VARIABLES)).toArray();
  }

  private static boolean hasModel(List<int[]> forbidden, IntList goals) {
    return IntStream.range(0, 1 << VARIABLES)
        .anyMatch(
            model -> {
              IntPredicate holds = literal -> ((model >> (literal >> 1)) & 1) != (literal & 1);
              return goals.intStream().allMatch(holds)
                  && forbidden.stream()
                      .noneMatch(together -> Arrays.stream(together).allMatch(holds));
            });
  }

  @Test
  void givesTrueJustificationsAndTrueCoresAsClausesComeAndGo() {
    int[] outcomes = new int[2];
    Fixtures.forSeeds(
        500,
        random -> {
          SatSolver solver = new SatSolver(Budget.unlimited());
          IntStream.range(0, VARIABLES).forEach(i -> solver.newLiteral());
          Map<Integer, int[]> choices = new HashMap<>();
          List<int[]> lasting = new ArrayList<>();
          for (int gate : IntOpenHashSet.toSet(Arrays.stream(literals(random, 12)))) {
            int[] inputs = literals(random, 2 + random.number(2));
            choices.put(gate, inputs);
            solver.needsAny(gate, inputs);
            lasting.add(
                IntStream.concat(IntStream.of(gate), Arrays.stream(inputs).map(input -> input ^ 1))
                    .toArray());
          }
          for (int round = 0; round < 10; round++) {
            lasting.add(literals(random, 3));
            solver.forbid(lasting.get(lasting.size() - 1));
            List<int[]> forbidden = new ArrayList<>(lasting);
            for (int i = random.number(8); i > 0; i--) {
              forbidden.add(literals(random, 2));
              solver.forbidForNow(forbidden.get(forbidden.size() - 1));
            }
            IntList goals = IntList.of(literals(random, 3));
            boolean solved = solver.solve(goals.toIntArray());
            outcomes[solved ? 1 : 0]++;
            if (solved) {
              IntList needed = solver.justification();
              assertTrue(
                  needed.containsAll(goals)
                      && needed.intStream().noneMatch(literal -> needed.contains(literal ^ 1)));
              choices.forEach(
                  (gate, inputs) ->
                      assertTrue(
                          !needed.contains((int) gate)
                              || (IntList.of(inputs).contains(solver.chosen(gate))
                                  && needed.contains(solver.chosen(gate)))));
              assertTrue(
                  forbidden.stream()
                      .noneMatch(together -> needed.containsAll(IntList.of(together))));
            } else {
              assertTrue(goals.containsAll(solver.core()));
              assertFalse(hasModel(forbidden, solver.core()));
            }
            solver.forget();
          }
        });
    assertTrue(outcomes[0] > 500 && outcomes[1] > 500);
  }

  @ParameterizedTest
  @CsvSource({"7, 7, true", "9, 8, false", "21, 20, false"})
  void pigeonsNeedEnoughHoles(int pigeons, int holes, boolean expected) {
    SatSolver solver = new SatSolver(Budget.unlimited());
    int[][] sits = new int[pigeons][];
    int[] seated = new int[pigeons];
    for (int pigeon = 0; pigeon < pigeons; pigeon++) {
      sits[pigeon] = IntStream.generate(solver::newLiteral).limit(holes).toArray();
      seated[pigeon] = solver.newLiteral();
      solver.needsAny(seated[pigeon], sits[pigeon]);
      for (int clash = 0; clash < pigeon * holes; clash++) {
        solver.forbid(sits[pigeon][clash % holes], sits[clash / holes][clash % holes]);
      }
    }
    int all = solver.newLiteral();
    solver.needsAll(all, seated);
    int unrelated = solver.newLiteral();
    assertEquals(expected, solver.solve(unrelated, all));
    assertEquals(expected ? IntList.of() : IntList.of(all), solver.core());
    assertTrue(solver.solve(Arrays.copyOf(seated, holes)));
  }

  @Test
  void countingRefutesNothingThatHasAModel() {
    int[] crowded = new int[1];
    Fixtures.forSeeds(
        500,
        random -> {
          Pigeonholes holes = new Pigeonholes();
          Map<Integer, IntList> consequences = new HashMap<>();
          // Four pigeons have three options each. Most that share a hole clash, and a few others.
          for (int option = 0; option < 12; option++) {
            consequences.put(2 * option, new IntArrayList());
            for (int other = 0; other < option; other++) {
              if (random.number(30) < (option % 3 == other % 3 ? 29 : 1)) {
                consequences.get(2 * option).add(2 * other + 1);
              }
            }
          }
          IntStream.range(0, 4).forEach(i -> holes.add(new int[] {6 * i, 6 * i + 2, 6 * i + 4}));
          if (holes.overflow(consequences::get, Budget.unlimited())) {
            crowded[0]++;
            for (int way = 0; way < 81; way++) {
              IntList chosen =
                  IntList.of(
                      2 * (way % 3),
                      6 + 2 * (way / 3 % 3),
                      12 + 2 * (way / 9 % 3),
                      18 + 2 * (way / 27));
              assertTrue(
                  chosen
                      .intStream()
                      .flatMap(literal -> consequences.get(literal).intStream())
                      .anyMatch(literal -> chosen.contains(literal ^ 1)));
            }
          }
        });
    assertTrue(crowded[0] > 50);
  }
}
