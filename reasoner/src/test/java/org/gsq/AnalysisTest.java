package org.gsq;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisTest {
  private static final Reasoner REASONER = Reasoner.create();
  private static final Definitions PAPERS =
      Gsq.parse(
          "schema Paper { paper { one title -> $string, optional year -> $integer, cites -> paper, section -> section } section { one text -> $string } }");

  private static Schema schema(Generator random) {
    return Gsq.parse(random.schema("S", random.style())).schema("S");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {
        "some(cites / year); ~~; some(cites / year)",
        "some(cites / titel); dead-step 14, never-matches 1; false",
        "every(section, some(text)); always-matches 1; true",
        "some((cites | section) / year); dead-branch 15; some(cites / year)",
        "some(cites, some(title) and some(year)); guaranteed 13; some(cites, some(year))",
        "some(year) or some(section / year); dead-step 30; some(year)",
        "some(cites / year) and some(cites); redundant 24; some(cites / year)",
        "some(year) and count(title) <= 1; guaranteed 16; some(year)",
        "mu X. some(year) or some(quotes, X) or some(cites, X); dead-step 26; mu X. some(year) or some(cites, X)"
      })
  void findingsHaveTheirKindsAndColumns(String formula, String findings, String simpler) {
    Reasoner reasoner = REASONER.withAssumption(PAPERS.query("Paper"));
    Query query = Query.parse(formula);
    assertEquals(
        findings,
        reasoner.analyze(List.of(query)).stream()
            .map(finding -> finding.kind() + " " + finding.column())
            .collect(Collectors.joining(", ")));
    assertEquals(simpler, reasoner.optimize(query).toString());
  }

  @Test
  void aHintNamesOnlyWhatIsAllowedInThatPlace() {
    Function<String, String> first =
        formula ->
            REASONER
                .withAssumption(PAPERS.query("Paper"))
                .analyze(List.of(Query.parse(formula)))
                .get(0)
                .message();
    assertEquals(
        "the step titel never matches here; did you mean 'title'?",
        first.apply("some(cites / titel)"));
    assertEquals("the step titel never matches here", first.apply("some(section / titel)"));
  }

  @Test
  void optimizingKeepsTheMeaningAndFindingsAreNeverBaseless() {
    int[] changed = {0};
    Fixtures.forSeeds(
        400,
        random -> {
          Schema schema = schema(random.rich(random.number(3) == 0));
          Reasoner reasoner = REASONER.withAssumption(schema);
          Query query = Query.parse(random.formula(3));
          Query simpler = Query.parse(reasoner.optimize(query).toString());
          assertEquals(
              Verdict.HOLDS,
              reasoner.equivalent(query, simpler).verdict(),
              query + " / " + simpler);
          List<String> kinds =
              reasoner.analyze(List.of(query)).stream().map(Warning::kind).toList();
          assertEquals(
              reasoner.satisfiable(query).verdict() == Verdict.FAILS,
              kinds.contains("never-matches"));
          assertEquals(
              !kinds.contains("never-matches")
                  && reasoner.satisfiable(query.not()).verdict() == Verdict.FAILS,
              kinds.contains("always-matches"));
          changed[0] += kinds.isEmpty() ? 0 : 1;
        });
    assertTrue(changed[0] > 100);
  }

  @Test
  void theHierarchyAgreesWithQuestionsAskedOneByOne() {
    Fixtures.forSeeds(
        60,
        random -> {
          Reasoner reasoner =
              random.number(2) == 0 ? REASONER : REASONER.withAssumption(schema(random));
          List<Query> queries =
              IntStream.range(0, 7)
                  .mapToObj(
                      i -> i < 2 ? schema(random) : Query.parse(random.formula(random.number(4))))
                  .toList();
          Hierarchy hierarchy = reasoner.classify(queries);
          Map<Query, Set<Query>> above = new HashMap<>();
          hierarchy.unsatisfiable().forEach(query -> above.put(query, Set.copyOf(queries)));
          hierarchy
              .groups()
              .forEach(
                  group ->
                      group
                          .members()
                          .forEach(
                              query ->
                                  above.put(query, upwards(group).collect(Collectors.toSet()))));
          for (Query narrow : queries) {
            assertEquals(
                queries.stream()
                    .filter(wide -> reasoner.contained(narrow, wide).verdict() == Verdict.HOLDS)
                    .collect(Collectors.toSet()),
                above.get(narrow));
          }
          hierarchy
              .groups()
              .forEach(
                  group ->
                      group
                          .parents()
                          .forEach(
                              parent ->
                                  assertEquals(
                                      1,
                                      group.parents().stream()
                                          .filter(
                                              other ->
                                                  upwards(other)
                                                      .anyMatch(parent.members()::contains))
                                          .count())));
        });
  }

  private static Stream<Query> upwards(Hierarchy.Group group) {
    return Stream.concat(
        group.members().stream(), group.parents().stream().flatMap(AnalysisTest::upwards));
  }

  @Test
  void pruningByASchemaSelectsTheSameGraphs() {
    Fixtures.forSeeds(
        400,
        random -> {
          Schema schema = schema(random.rich(random.number(3) == 0));
          Query query =
              Query.parse(random.number(2) == 0 ? random.formula(4) : random.alternating(2, 1));
          Selector selector = REASONER.withAssumption(schema).selector(query);
          for (int i = 0; i < 8; i++) {
            Graph any = Fixtures.graph(random.graph(5));
            Graph graph = i == 0 ? any : Algebra.of(REASONER).fragment(any, schema).orElse(any);
            assertEquals(
                query.and(schema).matches(graph),
                selector.test(graph).verdict() == Verdict.HOLDS,
                query + " on " + graph);
          }
        });
  }

  @Test
  void typesNameTheSchemaNodesThatAPlaceAllows() {
    Schema schema = Gsq.parse("schema S { r { a -> x, a -> y } x { b } y { b, c } }").schema("S");
    assertEquals(
        List.of(List.of("S.r"), List.of("S.x", "S.y"), List.of("S.y")),
        schema.types(Fixtures.graph("{ a -> { b }, a -> { c } }")).stream()
            .map(TypedNode::types)
            .toList());
  }
}
