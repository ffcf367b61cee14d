package org.gsq.internal.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.gsq.Answer;
import org.gsq.Definitions;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.Violation;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.gsq.testing.Naive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConformanceTest {
  private static final Definitions PAPERS =
      Gsq.parse(
          """
      schema Paper {
        paper { one title -> $string, optional year -> $integer, tags -> { [], $index -> $string },
          cites -> paper, draft, id -> $integer, id -> $string,
          require no(draft) or no(year) }
      }
      """);

  @Test
  void theCharacteristicQueryAgreesWithTheGreatestSimulation() {
    int[] conforming = {0};
    Fixtures.forSeeds(
        1500,
        random -> {
          Schema schema =
              Gsq.parse(random.rich(random.number(2) == 0).schema("S", Generator.Style.FULL))
                  .schema("S");
          for (int i = 0; i < 6; i++) {
            Graph graph = Fixtures.graph(random.graph(4));
            Answer answer = Reasoner.create().satisfies(graph, schema);
            boolean expected = Naive.holds(schema, graph);
            assertEquals(expected ? Verdict.HOLDS : Verdict.FAILS, answer.verdict());
            assertEquals(expected, answer.violation().isEmpty());
            conforming[0] += expected ? 1 : 0;
          }
        });
    assertTrue(conforming[0] > 500);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      {} => at the root: expected exactly one title, but found none => 2
      { title -> 3 } => at title: expected a value that is $string, but found 3 => 2
      { titel -> "a" } => at the root: the edge titel is not allowed here; did you mean 'title'? => 2
      { title -> "a", year -> 1 times 2 } => at the root: expected at most one year, but found 2 => 2
      { title -> "a", tags -> { [], [0] -> "x", [1] -> null } } => at tags / [1]: expected a value that is $string, but found null => 2
      { title -> "a", draft -> 1 } => at draft: expected nothing more (a leaf), but found 1 => 3
      { title -> "a", id -> { [] } } => at id: expected a value that is $integer, or a value that is $string, but found an array => 3
      { title -> "a", draft, year -> 1 } => at the root: this does not hold: no(draft) or no(year) => 4
      &1 { title -> "a", cites -> &1, cites -> { title -> "b", cites -> &1, cites -> 7 } } => at cites / cites: the value 7 is not allowed here => 2
      """)
  void explainsAFailure(String data, String explanation, int ruleLine) {
    Violation violation =
        Reasoner.create()
            .satisfies(Fixtures.graph(data), PAPERS.schema("Paper"))
            .violation()
            .orElseThrow();
    assertEquals(explanation, violation.toString());
    assertEquals(ruleLine, violation.ruleLine());
  }

  @Test
  void namesTheLineOfTheOffendingNode() {
    Graph graph =
        Fixtures.graph("{\n title -> \"a\",\n cites -> {\n  title -> \"b\",\n  year -> 1.5 } }");
    assertEquals(
        5,
        Reasoner.create()
            .satisfies(graph, PAPERS.schema("Paper"))
            .violation()
            .orElseThrow()
            .line());
  }
}
