package org.gsq.translator;

import static org.gsq.translator.RdfFixtures.REASONER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.jena.shacl.ShaclValidator;
import org.apache.jena.shacl.Shapes;
import org.gsq.Answer;
import org.gsq.Graph;
import org.gsq.Query;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.Violation;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds validation and witnesses to Jena's SHACL and ARQ, and each "no such graph" to a search of
 * small graphs.
 */
class RdfPropertyTest {
  private static final List<String> SMALL =
      IntStream.range(0, 150)
          .mapToObj(seed -> new RandomRdf(new Generator(seed), false).graph())
          .toList();
  private static final List<org.apache.jena.graph.Graph> JENA =
      SMALL.stream().map(RdfFixtures::jena).toList();

  private final Map<Verdict, Integer> tally = new EnumMap<>(Verdict.class);

  @Test
  void validationReportsWhatJenaDoes() {
    Fixtures.forSeeds(
        150,
        random -> {
          RandomRdf rdf = new RandomRdf(random, true);
          String text = rdf.shapes();
          Schema shapes = RdfFixtures.shapes(text);
          Query asFormula = shapes.and(Query.parse("some(_) or no(_)"));
          Shapes other = RdfFixtures.jenaShapes(text);
          for (int i = 0; i < 6; i++) {
            String data = rdf.graph();
            Graph graph = RdfFixtures.data(data);
            List<String> expected =
                ShaclValidator.get().validate(other, RdfFixtures.jena(data)).getEntries().stream()
                    .map(
                        entry ->
                            entry.sourceConstraintComponent().getURI()
                                + " "
                                + (entry.focusNode().isURI() ? entry.focusNode().getURI() : ""))
                    .distinct()
                    .sorted()
                    .toList();
            List<String> found =
                REASONER.satisfies(graph, shapes).violations().stream()
                    .map(Violation::facts)
                    .map(
                        facts ->
                            facts.get("component")
                                + " "
                                + facts.get("focusNode").replaceFirst("^(?!http).*", ""))
                    .distinct()
                    .sorted()
                    .toList();
            assertEquals(expected, found, text + "\n" + data);
            assertEquals(expected.isEmpty(), asFormula.matches(graph), text + "\n" + data);
          }
        });
  }

  /** Checks an answer to "is there no graph like this?". */
  private void check(
      Answer answer,
      Predicate<org.apache.jena.graph.Graph> refutes,
      boolean decided,
      String question) {
    tally.merge(answer.verdict(), 1, Integer::sum);
    if (answer.verdict() == Verdict.FAILS) {
      assertTrue(
          refutes.test(RdfFixtures.jena(answer.witnessText().orElseThrow())),
          question + "\n" + answer);
    } else if (answer.verdict() == Verdict.HOLDS) {
      IntStream.range(0, SMALL.size())
          .forEach(
              i -> assertFalse(refutes.test(JENA.get(i)), () -> question + "\n" + SMALL.get(i)));
    } else {
      assertTrue(
          !decided && answer.reason().orElseThrow().startsWith("the answer depends on"),
          question + "\n" + answer);
    }
  }

  private void assertMostlyDecided() {
    int all = tally.values().stream().mapToInt(count -> count).sum();
    assertTrue(
        tally.get(Verdict.HOLDS) > all / 12
            && tally.get(Verdict.FAILS) > all / 5
            && tally.getOrDefault(Verdict.UNKNOWN, 0) <= all / 12,
        tally.toString());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void containmentOfShapesIsRight(boolean wild) {
    Fixtures.forSeeds(
        80,
        random -> {
          RandomRdf rdf = new RandomRdf(random, wild);
          String narrow = rdf.shapes() + "\n" + rdf.shapes();
          String wide =
              random.number(4) == 0
                  ? narrow.replace("minCount 2", "minCount 1").replace("maxCount 1", "maxCount 2")
                  : rdf.shapes();
          Shapes first = RdfFixtures.jenaShapes(narrow);
          Shapes second = RdfFixtures.jenaShapes(wide);
          check(
              REASONER.contained(RdfFixtures.shapes(narrow), RdfFixtures.shapes(wide)),
              graph -> RdfFixtures.conforms(first, graph) && !RdfFixtures.conforms(second, graph),
              !wild,
              narrow + "\nin\n" + wide);
        });
    assertMostlyDecided();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void containmentOfQueriesIsRight(boolean wild) {
    Fixtures.forSeeds(
        80,
        random -> {
          RandomRdf rdf = new RandomRdf(random, wild);
          boolean pair = wild && random.number(2) == 0;
          String wide = rdf.query(pair);
          String narrow =
              random.number(3) == 0 ? wide.replaceFirst("}$", "?x :q ?more }") : rdf.query(pair);
          String shapes =
              random.number(2) == 0
                  ? new RandomRdf(random, false).shapes()
                  : "[] sh:targetClass :Z .";
          Shapes other = RdfFixtures.jenaShapes(shapes);
          check(
              REASONER
                  .withAssumption(RdfFixtures.shapes(shapes))
                  .contained(RdfFixtures.query(narrow), RdfFixtures.query(wide)),
              graph ->
                  !RdfFixtures.rows(wide, graph).containsAll(RdfFixtures.rows(narrow, graph))
                      && RdfFixtures.conforms(other, graph),
              !wild,
              narrow + "\nin\n" + wide + "\nunder " + shapes);
        });
    assertMostlyDecided();
  }

  @Test
  void aQueryMatchesWhereArqHasRowsAndIsDeadOnlyWhereItNeverHas() {
    int[] dead = new int[1];
    Fixtures.forSeeds(
        80,
        random -> {
          String text = new RandomRdf(random, true).query(false);
          String shapes = new RandomRdf(random, false).shapes();
          Query query = RdfFixtures.query(text);
          Shapes other = RdfFixtures.jenaShapes(shapes);
          boolean never =
              REASONER.withAssumption(RdfFixtures.shapes(shapes)).analyze(List.of(query)).stream()
                  .anyMatch(finding -> finding.kind().equals("never-matches"));
          dead[0] += never ? 1 : 0;
          for (int i = 0; i < (never ? SMALL.size() : 20); i++) {
            boolean matches = !RdfFixtures.rows(text, JENA.get(i)).isEmpty();
            assertEquals(
                matches, query.matches(RdfFixtures.data(SMALL.get(i))), text + "\n" + SMALL.get(i));
            assertFalse(
                never && matches && RdfFixtures.conforms(other, JENA.get(i)),
                text + "\n" + shapes + "\n" + SMALL.get(i));
          }
        });
    assertTrue(dead[0] > 5);
  }
}
