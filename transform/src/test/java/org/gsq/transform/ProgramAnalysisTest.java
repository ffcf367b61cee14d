package org.gsq.transform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gsq.Algebra;
import org.gsq.Answer;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.Warning;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;

class ProgramAnalysisTest {
  private static final Reasoner REASONER = Reasoner.create();
  private static final Algebra ALGEBRA = Algebra.of(REASONER);

  private static Set<List<String>> rows(GraphPattern pattern, Graph graph) {
    Set<List<String>> rows = new HashSet<>();
    PatternMatcher.of(graph, REASONER)
        .forEach(
            pattern,
            Long.MAX_VALUE,
            row -> rows.add(row.stream().map(cell -> cell.position().orElseThrow()).toList()));
    return rows;
  }

  private static String path(Generator random) {
    return random.pick(
        "_", "_*", "_+", "a", "b", "_* / c", "a / _", "(not a)*", "a | _ / b", "_{1,2}");
  }

  private static String pattern(Generator random) {
    return "match "
        + random.pick("", "", "injective ")
        + random.pick("root", "x")
        + " - "
        + path(random)
        + " -> y, "
        + random.pick("y", "y", "x")
        + " - "
        + path(random)
        + " -> "
        + random.pick("z", "z", "x", "z(no(a))")
        + " return y";
  }

  @Test
  void narrowedPatternsAndSelectsHaveTheSameResults() {
    int[] changed = {0};
    Fixtures.forSeeds(
        150,
        random -> {
          Schema schema = Gsq.parse(random.schema("S", Generator.Style.DETERMINISTIC)).schema("S");
          Reasoner reasoner = REASONER.withAssumption(schema);
          GraphPattern pattern = GraphPattern.parse(pattern(random));
          Transformation select =
              Transformation.parse(
                  "select {hit: {y: $y, z: $z}} where {%s: $y} in $db, {%s: $z, %s} in $y"
                      .formatted(path(random), path(random), path(random)));
          GraphPattern narrowPattern = pattern.optimize(reasoner);
          Transformation narrowSelect = select.optimize(reasoner);
          changed[0] += narrowPattern.toString().equals(pattern.toString()) ? 0 : 1;
          assertEquals(narrowPattern.toString(), narrowPattern.optimize(reasoner).toString());
          assertEquals(narrowSelect.toString(), narrowSelect.optimize(reasoner).toString());
          for (int i = 0; i < 8; i++) {
            ALGEBRA
                .fragment(Fixtures.graph(random.graph(5)), schema)
                .ifPresent(
                    graph -> {
                      assertEquals(
                          rows(pattern, graph),
                          rows(narrowPattern, graph),
                          pattern + " / " + narrowPattern);
                      assertEquals(
                          Optional.empty(),
                          ALGEBRA.bisimulationGap(
                              select.apply(graph, REASONER, 100_000),
                              narrowSelect.apply(graph, REASONER, 100_000)),
                          select + " / " + narrowSelect);
                    });
          }
        });
    assertTrue(changed[0] >= 25, () -> changed[0] + " were narrowed");
  }

  @Test
  void aComparisonOfPatternsAgreesWithMatching() {
    Map<Verdict, Integer> tally = new EnumMap<>(Verdict.class);
    Fixtures.forSeeds(
        200,
        random -> {
          GraphPattern narrow = GraphPattern.parse(pattern(random));
          GraphPattern wide = GraphPattern.parse(pattern(random));
          Answer matches = narrow.matchesWithin(wide, REASONER);
          Answer rows = narrow.rowsWithin(wide, REASONER);
          Stream.of(matches, rows)
              .forEach(answer -> tally.merge(answer.verdict(), 1, Integer::sum));
          matches
              .witness()
              .ifPresent(
                  graph ->
                      assertTrue(!rows(narrow, graph).isEmpty() && rows(wide, graph).isEmpty()));
          rows.witness()
              .ifPresent(graph -> assertFalse(rows(wide, graph).containsAll(rows(narrow, graph))));
          for (int i = 0; i < 10; i++) {
            Graph graph = Fixtures.graph(random.graph(4));
            assertTrue(
                matches.verdict() != Verdict.HOLDS
                    || rows(narrow, graph).isEmpty()
                    || !rows(wide, graph).isEmpty(),
                narrow + " / " + wide);
            assertTrue(
                rows.verdict() != Verdict.HOLDS
                    || rows(wide, graph).containsAll(rows(narrow, graph)),
                narrow + " / " + wide);
          }
        });
    assertTrue(tally.get(Verdict.HOLDS) > 40 && tally.get(Verdict.FAILS) > 150, tally::toString);
  }

  @Test
  void theDeadStepsAndTestsOfATransformationAreFound() {
    Reasoner reasoner =
        REASONER.withAssumption(
            Gsq.parse("schema S { r { title -> $string, cites -> r } }").schema("S"));
    Function<String, List<String>> kinds =
        text ->
            Transformation.parse(text).analyze(reasoner).stream()
                .map(finding -> finding.kind() + " " + finding.column())
                .toList();
    assertEquals(
        List.of("dead-step 39", "never-matches 39"),
        kinds.apply("select $t where {cites: $c} in $db, { titel: $t} in $c"));
    assertEquals(
        List.of("undeclared-step 19"),
        kinds.apply("rec(\\($l, $g). if $l = titel then {} else {$l: &})($db)"));
    assertEquals(List.of(), kinds.apply("select $t where {cites*: {title: $t}} in $db"));
  }

  @Test
  void nodesWithoutValuesAreComparedAsNodesOrWarnedOf() {
    Graph graph = Fixtures.graph("{ p -> { name -> 1 }, p -> { name -> 1 } }");
    assertEquals(
        Set.of(List.of("/p#1", "/p#2"), List.of("/p#2", "/p#1")),
        rows(
            GraphPattern.parse(
                "match x - name -> n, y - name -> m where x != y, n = m return x, y"),
            graph));
    Function<String, List<Integer>> columns =
        text ->
            PatternMatcher.of(graph, REASONER).warnings(GraphPattern.parse(text)).stream()
                .map(Warning::column)
                .toList();
    assertEquals(List.of(27), columns.apply("match x - name -> n where x < 3"));
    assertEquals(List.of(), columns.apply("match x - name -> n where n > 3"));
  }

  @Test
  void allUnknownVariablesAreReported() {
    assertEquals(
        2,
        assertThrows(GsqException.class, () -> Transformation.parse("{a: $x, $y: $z}"))
            .others()
            .size());
    assertEquals(
        1,
        assertThrows(GsqException.class, () -> GraphPattern.parse("match x where y = 1 return z"))
            .others()
            .size());
  }
}
