package org.gsq.internal.engine.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.Answer;
import org.gsq.Definitions;
import org.gsq.Engine;
import org.gsq.Gsq;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.gsq.testing.Generator.Style;
import org.gsq.testing.Naive;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final Reasoner SIMULATION = Reasoner.create().withEngine(Engine.SIMULATION);

  /** Checks a "no" by its witness, and a "yes" against random graphs. */
  private static Verdict checked(Generator random, Style narrowStyle, Style wideStyle) {
    Definitions file = Gsq.parse(random.schema("S", narrowStyle) + random.schema("T", wideStyle));
    Query counterexample = file.parseQuery("S and not T");
    Answer answer = SIMULATION.contained(file.query("S"), file.query("T"));
    if (answer.verdict() == Verdict.FAILS) {
      assertTrue(Naive.holds(counterexample, answer.witness().orElseThrow()), file.toString());
    }
    for (int i = 0; answer.verdict() == Verdict.HOLDS && i < 30; i++) {
      assertFalse(counterexample.matches(Fixtures.graph(random.graph(3))), file.toString());
    }
    return answer.verdict();
  }

  @Test
  void isCompleteWhenTheWiderSchemaIsDeterministic() {
    Fixtures.forSeeds(
        600,
        random ->
            assertNotEquals(Verdict.UNKNOWN, checked(random, Style.LOCAL, Style.DETERMINISTIC)));
  }

  @Test
  void isCompleteWithoutConstraints() {
    Fixtures.forSeeds(
        600, random -> assertNotEquals(Verdict.UNKNOWN, checked(random, Style.PLAIN, Style.PLAIN)));
  }

  @Test
  void isNeverWrongElsewhere() {
    Set<Verdict> seen = new HashSet<>();
    Fixtures.forSeeds(
        600,
        random -> seen.add(checked(random.rich(random.number(2) == 0), Style.FULL, Style.FULL)));
    assertEquals(Set.of(Verdict.values()), seen);
  }

  @Test
  void decidesDisjointnessOfLocalSchemasByTheirProduct() {
    Fixtures.forSeeds(
        400,
        random -> {
          Definitions file =
              Gsq.parse(random.schema("S", Style.LOCAL) + random.schema("T", Style.LOCAL));
          Answer answer = SIMULATION.disjoint(file.query("S"), file.query("T"));
          assertNotEquals(Verdict.UNKNOWN, answer.verdict());
          assertEquals(
              answer.verdict() == Verdict.FAILS,
              Naive.holds(
                  file.parseQuery("S and T"),
                  answer.witness().orElse(Fixtures.graph(random.graph(2)))));
        });
  }

  @Test
  void doesNotGuessWhenTheWiderSchemaSplitsByCases() {
    Definitions file =
        Gsq.parse("schema Whole { r { x -> { y } } } schema Cases { r { x -> { some y }, x } }");
    assertEquals(
        Verdict.UNKNOWN, SIMULATION.contained(file.query("Whole"), file.query("Cases")).verdict());
  }

  @Test
  void countsEdgesRatherThanLabels() {
    Definitions file =
        Gsq.parse(
            "schema Five { r { x, require count(x) <= 5000000 } } schema Four { r { x, require count(x) <= 4000000 } }");
    assertEquals(
        "{ x times 4000001 }",
        SIMULATION
            .contained(file.query("Five"), file.query("Four"))
            .witness()
            .orElseThrow()
            .toString());
    assertEquals(
        Verdict.HOLDS, SIMULATION.contained(file.query("Four"), file.query("Five")).verdict());
  }

  @Test
  void comparesSchemasWithTenThousandFields() {
    BiFunction<String, String, String> schema =
        (name, entry) ->
            IntStream.range(0, 10_000)
                .mapToObj(entry::formatted)
                .collect(Collectors.joining(", ", "schema " + name + " { r { ", " } }"));
    Definitions file =
        Gsq.parse(
            schema.apply("Old", "one f%d -> $integer")
                + schema.apply("New", "optional f%d -> $number"));
    assertEquals(
        Verdict.HOLDS, SIMULATION.contained(file.query("Old"), file.query("New")).verdict());
    assertEquals(
        "{}",
        SIMULATION
            .contained(file.query("New"), file.query("Old"))
            .witness()
            .orElseThrow()
            .toString());
  }
}
