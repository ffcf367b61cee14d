package org.gsq;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.Schema.Target;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;

class ApiTest {
  private static final Reasoner REASONER = Reasoner.create();

  @Test
  void buildsQueriesSchemasAndGraphsInCode() {
    Schema list =
        Schema.builder("List")
            .node("cell")
            .one(EdgeTest.symbol("value"), Target.value(EdgeTest.parse("$integer")))
            .optional(EdgeTest.symbol("next"), Target.node("cell"))
            .build();
    Schema written =
        Gsq.parse("schema L { c { one value -> $integer, optional next -> c } }").schema("L");
    Query ends = Query.leastFixpoint(x -> Query.every(PathPattern.of("next"), x));
    Graph.Builder builder = Graph.builder();
    Graph loop =
        builder
            .edge(builder.root(), Label.symbol("value"), builder.value(Label.number(1)))
            .edge(builder.root(), Label.symbol("next"), builder.root())
            .build();
    assertEquals("&1 { value -> 1, next -> &1 }", loop.toString());
    assertEquals("mu X. every(next, X)", ends.toString());
    assertTrue(list.and(ends.not()).matches(loop));
    assertEquals(Verdict.HOLDS, REASONER.equivalent(list, written).verdict());
  }

  @Test
  void eachBuilderMeansWhatTheLanguageDoes() {
    EdgeTest a = EdgeTest.symbol("a");
    PathPattern step = PathPattern.of("a");
    Query end = Query.parse("some(b)");
    Definitions file =
        Gsq.parse(
            "schema T { t { one c } }  schema S { s { a -> {}, b -> any, c -> T, ... -> s } }");
    Schema built =
        Schema.builder("S")
            .node("s")
            .allow(a, Target.leaf())
            .allow(EdgeTest.symbol("b"), Target.any())
            .allow(EdgeTest.symbol("c"), Target.schema(file.schema("T")))
            .rest(Target.node("s"))
            .build();
    Map.of(
            "S", built,
            "count(a and to(some(b))) >= 2", Query.atLeast(2, a.and(EdgeTest.to(end))),
            "count(not a) <= 3", Query.atMost(3, a.not()),
            "count(true or [2]) >= 1",
                Query.atLeast(
                    1, EdgeTest.label(Label.bool(true)).or(EdgeTest.label(Label.index(2)))),
            "some(a / _ | c, some(b))",
                Query.some(step.then(PathPattern.of(EdgeTest.any())).or(PathPattern.of("c")), end),
            "every(a{2,}, some(b))", Query.every(step.atLeast(2), end),
            "some(a{1,3}, some(b))", Query.some(step.between(1, 3), end))
        .forEach(
            (text, query) ->
                assertEquals(
                    Verdict.HOLDS,
                    REASONER.equivalent(file.parseQuery(text), query).verdict(),
                    text));
  }

  @Test
  void refusesFixpointsThatHaveNoMeaning() {
    assertThrows(GsqException.class, () -> Query.leastFixpoint(Query::not));
    assertThrows(
        GsqException.class,
        () -> Query.greatestFixpoint(x -> Schema.builder("S").node("n").require(x).build()));
    Query[] escaped = new Query[1];
    Query.leastFixpoint(x -> escaped[0] = x);
    assertThrows(GsqException.class, () -> REASONER.satisfiable(escaped[0]));
  }

  @Test
  void aQueryBuiltFromOnePartTwiceStaysSmall() {
    Query query = Query.TRUE;
    for (int i = 0; i < 200; i++) {
      query = Query.some(PathPattern.of("a"), query).and(Query.every(PathPattern.of("b"), query));
    }
    assertTrue(query.matches(Fixtures.graph("&1 { a -> &1, b -> &1 }")));
  }

  @Test
  void anAssumptionNarrowsTheGraphsInQuestion() {
    Definitions file = Gsq.parse("schema S { r { one a, optional b } }");
    assertEquals(
        Verdict.FAILS,
        REASONER.contained(Query.parse("some(b)"), Query.parse("some(a)")).verdict());
    assertEquals(
        Verdict.HOLDS,
        REASONER
            .withAssumption(file.query("S"))
            .contained(Query.parse("some(b)"), Query.parse("some(a)"))
            .verdict());
  }

  @Test
  void namesWhatItCannotFind() {
    Definitions file = Gsq.parse("schema Paper { paper {} } query Q = true");
    assertEquals(
        "there is no query or schema named 'Papers'; did you mean 'Paper'?",
        assertThrows(GsqException.class, () -> file.query("Papers")).getMessage());
    assertThrows(GsqException.class, () -> file.schema("Q"));
    assertEquals(
        "absent.gsq: no such file or folder",
        assertThrows(GsqException.class, () -> Gsq.load(Path.of("absent.gsq"))).getMessage());
  }

  @Test
  void anInterruptedCallerGetsUnknownAndKeepsItsInterrupt() {
    Query query = Query.parse("some(a)");
    Thread.currentThread().interrupt();
    Answer answer = REASONER.satisfiable(query);
    assertTrue(Thread.interrupted());
    assertEquals(Optional.of("cancelled"), answer.reason());
    assertEquals(Verdict.HOLDS, REASONER.satisfiable(query).verdict());
  }

  @Test
  void oneReasonerServesManyThreadsWithTheSameAnswers() {
    Generator random = new Generator(1);
    List<Query> schemas =
        Stream.generate(
                () -> Gsq.parse(random.schema("S", Generator.Style.DETERMINISTIC)).query("S"))
            .limit(12)
            .toList();
    IntFunction<String> ask =
        pair -> REASONER.contained(schemas.get(pair / 12), schemas.get(pair % 12)).toString();
    assertEquals(
        IntStream.range(0, 144).mapToObj(ask).toList(),
        IntStream.range(0, 144).parallel().mapToObj(ask).toList());
  }
}
