package org.gsq.transform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.Algebra;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.PathPattern;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Walk;
import org.gsq.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransformationTest {
  private static final Reasoner REASONER = Reasoner.create();
  private static final Algebra ALGEBRA = Algebra.of(REASONER);
  private static final String EXAMPLE =
      "rec(\\($l, $g). if $l = a then {d: &} else if $l = c then & else {$l: &})($db)";
  private static final String TWICE = "rec(\\($l, $g). {$l: {$l: {}}})($db)";

  private static Graph run(String program, Graph source) {
    return Transformation.parse(program).apply(source, REASONER, Long.MAX_VALUE);
  }

  private static void assertBisimilar(Graph expected, Graph actual, String about) {
    assertEquals(
        Optional.empty(),
        ALGEBRA.bisimulationGap(expected, actual),
        () -> about + " gave " + actual);
  }

  private static Schema schema(String nodes) {
    return Gsq.parse("schema S {" + nodes + "}").schema("S");
  }

  private static ViewRange range(String program, String nodes) {
    return Transformation.parse(program).range(REASONER.withAssumption(schema(nodes)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {
        EXAMPLE
            + "; &1 { a -> &2 { c -> &1, c -> &2 }, b -> { c -> { e } } }; &1 { d -> &1, b -> { e } }",
        "&z @ cycle((&z := {a: &y}) (+) (&y := {b: &z} U $db)); { c }; &1 { a -> { b -> &1, c } }",
        "{a: &x, b: &y} @ (&x := 1, &y := \"two\", ()); {}; { a -> 1, b -> \"two\" }",
        "rec(\\($l, $g). {$l + s: &})({a: &x} @ &x := $db); { b }; { as -> { bs } }",
        "&e @ rec(\\($l, $g). &e := {even: &o} (+) &o := {odd: &e})($db); &1 { a -> &1 }; &1 { even -> { odd -> &1 } }",
        "rec(\\($l, $g). {$l: {x: &}})({a: &out}) @ &out := $db; { b }; { a -> { x -> { b } } }",
        "rec(\\($l, $g). if $l in ($number or b) and not $l > 5 then {n: $l} else &)($db); { a -> 1, a -> 7 }; { n -> 1 }",
        "select {t: $t} where {_* / book: {title: $t, year: {$y}}} in $db, $y >= 2000; { shelf -> { book -> { title -> \"A\", year -> 1999 } }, book -> { title -> \"B\", year -> 2001 } }; { t -> \"B\" }",
        "select {$k: select $v where {v: $v} in $e} where {$k: $e, also: {$k}} in $db; { p -> { v -> 1, v -> 2 }, q -> { v -> 3 }, also -> { p } }; { p -> { 1, 2 } }",
        "select {n: $n} where {p: $p} in $db, {name: $n} in $p, isempty(select {x} where {boss} in $p); { p -> { name -> 1, boss }, p -> { name -> 2 } }; { n -> 2 }",
        "rec(\\($l, $g). if not isempty($g) then {$l: &} else {})($db); { a -> { b }, c }; { a }",
        "select {$x: {$y}} where {n: {$x}, n: {$y}} in $db, $x < $y, 1 <= $x; { n -> 0, n -> 1, n -> 2 }; { 1 -> 2 }",
        "select {$x} where {$x} in $db, $x >= \"b\"; { \"a\", \"b\", \"c\", 7, d }; { \"b\", \"c\" }",
        "select {hit: $x} where {a*: $x} in {a: $db}; { b }; { hit -> { a -> { b } }, hit -> { b } }"
      })
  void programsGiveTheirResults(String program, String source, String result) {
    assertBisimilar(Fixtures.graph(result), run(program, Fixtures.graph(source)), program);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {
        "{a: &x}; 5; the output marker &x is left open",
        "&x := {}; 1; the result must have just the input marker &",
        "{} U &x := {}; 1; the same input markers",
        "{} (+) {}; 1; different input markers",
        "&x @ &y := {}; 1; no input marker after",
        "rec(\\($l, $g). {a: &x})($db); 20; no input marker of the function's body",
        "rec(\\($l, $g). {$g: {}})($db); 17; $g is a graph",
        "rec(\\($l, $g). $g)({a: &}) @ {}; 16; has output markers",
        "{a: $bd}; 5; unknown variable $bd",
        "select {x: &y} where {a: $h} in $db; 12; cannot stand in what is selected",
        "select {} where {$db: $g} in $db; 18; $db is a graph",
        "{a -> {}}; 4; takes ':'",
        "select $x where {a: $x, b: $x} in $db; 28; bound already"
      })
  void errorsHaveTheirColumns(String program, int column, String problem) {
    GsqException error = assertThrows(GsqException.class, () -> Transformation.parse(program));
    assertTrue(error.problem().contains(problem), error::problem);
    assertEquals(column, error.column());
  }

  @Test
  void theBulkSemanticsIsTheRecursiveOne() {
    Fixtures.forSeeds(
        1000,
        random -> {
          RandomProgram program = RandomProgram.of(random);
          RandomProgram.Tree source = RandomProgram.Tree.random(random, 3);
          assertBisimilar(
              Fixtures.graph(program.meaning().apply(Map.of("$db", source)).toString()),
              run(program.text(), Fixtures.graph(source.toString())),
              program.text() + " on " + source);
        });
  }

  @Test
  void bisimilarSourcesWithCyclesGiveBisimilarResults() {
    Fixtures.forSeeds(
        500,
        random -> {
          String program = RandomProgram.of(random).text();
          Graph source = Fixtures.graph(random.graph(5));
          Graph unfolded =
              run("&x @ rec(\\($l, $g). (&x := {$l: &y}, &y := {$l: &x}))($db)", source);
          assertBisimilar(
              run(program, ALGEBRA.minimize(source)),
              run(program, unfolded),
              program + " on " + source);
        });
  }

  @Test
  void aPathOfUnqlFindsWhatTheQueryDoes() {
    Fixtures.forSeeds(
        400,
        random -> {
          String path =
              Stream.generate(
                      () ->
                          "("
                              + random.path(4, List.of(), List.of())
                              + ")"
                              + random.pick("", "*", "+")
                              + " / "
                              + random.path(2, List.of(), List.of())
                              + random.pick("", "?"))
                  .filter(text -> !text.contains("to("))
                  .findFirst()
                  .orElseThrow();
          Graph source = Fixtures.graph(random.graph(5));
          Query end = Query.parse(random.counts(false).formula(1));
          assertEquals(
              Query.parse("some(" + path + ", " + end + ")").matches(source),
              Query.some(PathPattern.of("hit"), end)
                  .matches(run("select {hit: $x} where {" + path + ": $x} in $db", source)),
              path + " on " + source);
        });
  }

  @Test
  void nestedRecursionStopsAtTheLimit() {
    Transformation nested =
        Transformation.parse("rec(\\($l, $g). {a: rec(\\($m, $h). {$m: &})($db), b: &})($db)");
    Graph chain = Fixtures.graph("{ a -> ".repeat(200) + "{}" + " }".repeat(200));
    assertTrue(
        assertThrows(GsqException.class, () -> nested.apply(chain, REASONER, 1000)).isUnknown());
  }

  @Test
  void everyResultIsInTheRangeAndEverySourceThatIsFoundGivesItsView() {
    Map<Verdict, Integer> tally = new EnumMap<>(Verdict.class);
    Fixtures.forSeeds(
        400,
        random -> {
          String program = RandomProgram.of(random).text();
          String text = random.schema("S", random.style());
          Schema schema = Gsq.parse(text).schema("S");
          ViewRange range = Transformation.parse(program).range(REASONER.withAssumption(schema));
          Schema written =
              Gsq.parse(Printer.file(Walk.uses(Handles.open(range.schema()).node()), List.of()))
                  .schema("Range");
          for (int i = 0; i < 4; i++) {
            (i == 0
                    ? REASONER.satisfiable(schema).witness()
                    : ALGEBRA.fragment(Fixtures.graph(random.graph(4)), schema))
                .ifPresent(
                    source -> {
                      Graph view = run(program, source);
                      String about = program + " under " + text + " on " + source;
                      assertTrue(written.matches(view), about);
                      assertEquals(
                          Verdict.HOLDS, range.scoped().validate(view, REASONER).verdict(), about);
                      ViewRange.Finding finding = range.findSource(view);
                      assertNotEquals(Verdict.FAILS, finding.verdict(), about + finding);
                      finding
                          .source()
                          .ifPresent(
                              found -> {
                                assertTrue(schema.matches(found), about);
                                assertBisimilar(view, run(program, found), about);
                              });
                      tally.merge(finding.verdict(), 1, Integer::sum);
                    });
          }
        });
    assertTrue(
        tally.get(Verdict.HOLDS) > 100 * tally.getOrDefault(Verdict.UNKNOWN, 0), tally::toString);
  }

  @Test
  void subsumptionOfRangesIsSound() {
    int[] proved = {0};
    Fixtures.forSeeds(
        400,
        random -> {
          String program = RandomProgram.of(random).text();
          Schema schema = Gsq.parse(random.schema("S", random.style())).schema("S");
          ViewRange narrow = Transformation.parse(program).range(REASONER.withAssumption(schema));
          ViewRange wide =
              Transformation.parse(
                      random.number(2) == 0 ? program : RandomProgram.of(random).text())
                  .range(REASONER);
          if (narrow.isWithin(wide).verdict() == Verdict.HOLDS) {
            proved[0]++;
            IntStream.range(0, 6)
                .forEach(
                    i ->
                        ALGEBRA
                            .fragment(Fixtures.graph(random.graph(4)), schema)
                            .ifPresent(
                                source ->
                                    assertEquals(
                                        Verdict.HOLDS,
                                        wide.admits(run(program, source)).verdict(),
                                        program)));
          }
        });
    assertTrue(proved[0] > 100);
  }

  @Test
  void theRangeOfDoublingIsTighterThanAnySchemaWithoutVariables() {
    String doubling = "select {$x: {$x}} where {$x} in $db";
    assertBisimilar(
        Fixtures.graph("{ 2 -> 2, 4 -> 4, 5 -> 5 }"),
        run(doubling, Fixtures.graph("{ 2, 4, 5 }")),
        doubling);
    ViewRange range = range(doubling, "r { ($integer and >= 0) }");
    Graph mixed = Fixtures.graph("{ 2 -> 4 }");
    assertTrue(range.schema().matches(mixed));
    assertEquals(Verdict.FAILS, range.admits(mixed).verdict());
  }

  @Test
  void scopedVariablesKeepLabelsEqual() {
    ViewRange range = range(TWICE, "r { $integer }");
    assertEquals(
        List.of("n1 { for ?x1 in ($integer): ?x1 -> n2 }", "n2 { ?x1 }"), range.variables());
    assertEquals(
        Verdict.HOLDS, range.findSource(Fixtures.graph("{ 1 -> { 1 }, 2 -> { 2 } }")).verdict());
    assertEquals(
        "FAILS [1, 2]",
        Stream.of(range.findSource(Fixtures.graph("{ 1 -> { 2 } }")))
            .map(finding -> finding.verdict() + " " + finding.path())
            .findFirst()
            .orElseThrow());
    assertEquals(
        Verdict.FAILS,
        range("rec(\\($l, $g). {pair: {x: $l, y: $l}})($db)", "r { $integer }")
            .admits(Fixtures.graph("{ pair -> { x -> 1, y -> 2 } }"))
            .verdict());
    assertEquals(
        Verdict.UNKNOWN,
        range("rec(\\($l, $g). {$l + z: {c}})($db)", "r { _ }")
            .isWithin(range(TWICE, "r { _ }"))
            .verdict());
    ViewRange loose = range("$db", "r { $integer -> { some $integer } }");
    assertEquals(
        List.of(Verdict.HOLDS, Verdict.UNKNOWN, Verdict.HOLDS),
        List.of(
            range.isWithin(loose).verdict(),
            loose.isWithin(range).verdict(),
            range.isWithin(range(TWICE, "r { $number }")).verdict()));
  }

  @Test
  void requiredEdgesAreClaimedOnlyWhereCertain() {
    String phones =
        "book { entry -> entry } entry { one name -> $string, some (tel or mobile) -> $integer }";
    Graph nameOnly = Fixtures.graph("{ entry -> { name -> \"A\" } }");
    assertEquals(
        "every result has an edge tel or mobile here",
        range("$db", phones).findSource(nameOnly).reason());
    assertEquals(
        Verdict.HOLDS,
        range(
                "rec(\\($l, $g). if $l = tel then {} else {$l: &})($db)",
                "book { entry -> entry } entry { one name -> $string, some tel -> $integer }")
            .findSource(nameOnly)
            .verdict());
    assertEquals(
        Verdict.FAILS,
        range(EXAMPLE, "r { _ -> r }").findSource(Fixtures.graph("{ d -> { a } }")).verdict());
    assertEquals(
        Verdict.UNKNOWN,
        range("{x: $db, y: $db}", "r { a }")
            .findSource(Fixtures.graph("{ x -> { a }, y }"))
            .verdict());
  }

  @Test
  void withinProvesCountsAndShowsASourceForANo() {
    String program =
        "rec(\\($l, $g). if $l = title then {name: $g} else if $l = cites then {uses: &} else {})($db)";
    ViewRange range =
        range(program, "p { one title -> $string, optional year -> $integer, cites -> p }");
    assertEquals(
        Verdict.HOLDS, range.isWithin(schema("p { one name -> $string, uses -> p }")).verdict());
    Schema strict = schema("p { one name -> $string, optional uses -> { one name -> $string } }");
    assertFalse(strict.matches(run(program, range.isWithin(strict).source().orElseThrow())));
  }
}
