package org.gsq.internal.engine.game.arithmetic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntegerSumSolverTest {
  private static List<Bound> system(Generator random, int variables, long scale) {
    List<Bound> bounds = new ArrayList<>();
    for (int i = 1 + random.number(6); i > 0; i--) {
      IntList members =
          IntArrayList.toList(IntStream.range(0, variables).filter(v -> random.number(2) == 0));
      long value = random.number(5) * scale + (scale > 1 ? random.number(2) : 0);
      int sides = random.number(3);
      if (sides != 0) {
        bounds.add(new Bound(members, true, value));
      }
      if (sides != 1) {
        bounds.add(new Bound(members, false, value));
      }
    }
    return bounds;
  }

  private static boolean meets(List<Bound> bounds, LongList values) {
    return values.longStream().allMatch(value -> value >= 0)
        && bounds.stream()
            .allMatch(
                bound -> {
                  long sum = bound.variables().intStream().mapToLong(values::getLong).sum();
                  return bound.lower() ? sum >= bound.value() : sum <= bound.value();
                });
  }

  private static boolean solvableByTrying(int variables, List<Bound> bounds) {
    return IntStream.range(0, (int) Math.pow(5, variables))
        .anyMatch(
            code ->
                meets(
                    bounds,
                    LongArrayList.toList(
                        IntStream.range(0, variables)
                            .mapToLong(v -> code / (int) Math.pow(5, v) % 5))));
  }

  @Test
  void agreesWithTryingEverythingAndGivesTrueCores() {
    Fixtures.forSeeds(
        1500,
        random -> {
          int variables = 1 + random.number(5);
          List<Bound> bounds = system(random, variables, 1);
          Solution solution = IntegerSumSolver.solve(variables, bounds, Budget.unlimited());
          if (solution instanceof Solution.Impossible impossible) {
            BitSet core =
                random.number(2) == 0
                    ? impossible.core()
                    : IntegerSumSolver.trim(
                        variables, bounds, impossible.core(), Budget.unlimited());
            assertFalse(
                solvableByTrying(variables, core.stream().mapToObj(bounds::get).toList()),
                bounds.toString());
          } else {
            assertTrue(meets(bounds, ((Solution.Found) solution).values()), bounds.toString());
          }
        });
  }

  @Test
  void findsAPlantedSolutionAmongHugeNumbers() {
    Fixtures.forSeeds(
        1000,
        random -> {
          int variables = 2 + random.number(10);
          LongList planted =
              LongArrayList.toList(
                  IntStream.range(0, variables)
                      .mapToLong(v -> random.number(3) * 1_000_000_000_000L + random.number(4)));
          List<Bound> bounds =
              system(random, variables, 1).stream()
                  .map(
                      bound ->
                          new Bound(
                              bound.variables(),
                              bound.lower(),
                              bound.variables().intStream().mapToLong(planted::getLong).sum()))
                  .toList();
          assertTrue(
              meets(
                  bounds,
                  assertInstanceOf(
                          Solution.Found.class,
                          IntegerSumSolver.solve(variables, bounds, Budget.unlimited()))
                      .values()));
        });
  }

  @Test
  void endsOnHugeNumbersWhateverTheAnswer() {
    Fixtures.forSeeds(
        2000,
        random -> {
          int variables = 3 + random.number(10);
          List<Bound> bounds =
              Stream.concat(
                      system(random, variables, 1_000_000_000_000L).stream(),
                      system(random, variables, 1_000_000_000_000L).stream())
                  .toList();
          if (IntegerSumSolver.solve(variables, bounds, Budget.unlimited())
              instanceof Solution.Found found) {
            assertTrue(meets(bounds, found.values()));
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"1, false", "2, true", "999999999999, false", "1000000000000, true"})
  void threePairsCanEachSumToAnEvenNumberOnly(long sum, boolean solvable) {
    List<Bound> bounds =
        Stream.of(IntList.of(0, 1), IntList.of(1, 2), IntList.of(0, 2))
            .flatMap(pair -> Stream.of(new Bound(pair, true, sum), new Bound(pair, false, sum)))
            .toList();
    assertEquals(
        solvable, IntegerSumSolver.solve(3, bounds, Budget.unlimited()) instanceof Solution.Found);
  }
}
