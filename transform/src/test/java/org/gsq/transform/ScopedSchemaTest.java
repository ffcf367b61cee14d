package org.gsq.transform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.Answer;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScopedSchemaTest {
  private static final Reasoner REASONER = Reasoner.create();
  private static final ScopedSchema TWICE =
      ScopedSchema.parse(
          "range { r { for ?x in ($integer): ?x -> same } same { ?x, require count($integer) = 1 } }");

  private static Schema schema(String nodes) {
    return Gsq.parse("schema S {" + nodes + "}").schema("S");
  }

  private static ViewRange range(String program, String nodes) {
    return Transformation.parse(program).range(REASONER.withAssumption(schema(nodes)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "{ 1 -> 1, 2 -> 2 }; HOLDS",
        "{ 1 -> 2 }; FAILS at 1: the edge 2 is not allowed here, since its variable has another label",
        "{ 1 }; FAILS at 1: the number of edges is wrong",
        "{ a }; FAILS at the root: the edge a is not allowed here"
      })
  void dataIsValidated(String data, String answer) {
    Answer found = TWICE.validate(Fixtures.graph(data), REASONER);
    assertEquals(
        answer, found.verdict() + found.violation().map(broken -> " " + broken).orElse(""));
  }

  @Test
  void aVariableKeepsItsLabelBesideAnEntryThatBindsItAnew() {
    ScopedSchema schema =
        ScopedSchema.parse(
            "range { r { for ?x in ($integer): ?x -> n } n { ?x, for ?x in ($integer): next -> n } }");
    assertEquals(
        Verdict.HOLDS,
        schema.validate(Fixtures.graph("{ 1 -> { 1, next -> { 2 } } }"), REASONER).verdict());
    assertEquals(
        Verdict.FAILS, schema.validate(Fixtures.graph("{ 1 -> { 2 } }"), REASONER).verdict());
  }

  @Test
  void containmentIsProvedOrRefutedWithAGraph() {
    ScopedSchema wider =
        ScopedSchema.parse("range { r { for ?y in ($number): ?y -> n } n { ?y } }");
    Schema loose = schema("r { $integer -> { one $integer } }");
    assertEquals(
        List.of(
            Verdict.HOLDS,
            Verdict.FAILS,
            Verdict.HOLDS,
            Verdict.FAILS,
            Verdict.FAILS,
            Verdict.HOLDS),
        Stream.of(
                TWICE.isWithin(wider, REASONER),
                wider.isWithin(TWICE, REASONER),
                TWICE.isWithin(loose, REASONER),
                TWICE.isWithin(Query.parse("no(3)"), REASONER),
                TWICE.contains(loose, REASONER),
                wider.contains(schema("r { 1 -> { 1 } }"), REASONER))
            .map(Answer::verdict)
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "range { r { ?x } }; unknown variable ?x",
        "range { r { a -> nn } n {} }; did you mean 'n'",
        "range { r { a -> n, for ?x in (_): b -> n } n { ?x } }; is used before",
        "range { r { for ?x in (a): ?x, for ?x in (b): ?x } }; other labels",
        "range { r {} r {} }; two nodes"
      })
  void faultsAreNamed(String text, String words) {
    assertTrue(
        assertThrows(GsqException.class, () -> ScopedSchema.parse(text)).problem().contains(words));
  }

  @Test
  void aWrittenRangeKeepsItsVariablesAndLabels() {
    Schema schema =
        Gsq.parse("label Small = $integer and < 9 schema S { r { $Small } }").schema("S");
    ScopedSchema written =
        Transformation.parse("rec(\\($l, $g). {for: {x: $l, y: $l}})($db)")
            .range(REASONER.withAssumption(schema))
            .scoped();
    assertEquals(
        Verdict.HOLDS,
        written.validate(Fixtures.graph("{ for -> { x -> 1, y -> 1 } }"), REASONER).verdict());
    assertEquals(
        Verdict.FAILS,
        written.validate(Fixtures.graph("{ for -> { x -> 1, y -> 2 } }"), REASONER).verdict());
  }

  @Test
  void requirementsOnEdgesDecideWhetherAViewHasASource() {
    ViewRange range =
        range(
            "rec(\\($l, $g). if $l in (tel or mobile) then {phone: &} else {$l: &})($db)",
            "r { entry -> e } e { tel or mobile -> n, area -> n, require some(tel or mobile) and some(area or mobile) } n { some $string }");
    String many =
        IntStream.range(0, 100)
            .mapToObj(
                i ->
                    "entry -> { phone -> \"" + i + "\"" + (i % 2 == 0 ? ", area -> \"0\" }" : " }"))
            .collect(Collectors.joining(", ", "{", "}"));
    assertEquals(Verdict.HOLDS, range.findSource(Fixtures.graph(many)).verdict());
    assertEquals(
        Verdict.FAILS,
        range.findSource(Fixtures.graph("{ entry -> { area -> \"03\" } }")).verdict());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "r { one orders -> { one [], $index -> { one id -> $integer, one tags -> { one [] } } } }",
        "r { one orders -> { ... -> { one id -> $integer } } }"
      })
  void aSourceIsADocumentIfThatIsAsked(String nodes) {
    Reasoner reasoner =
        REASONER.withJsonOnly(true).withAssumption(nodes.isEmpty() ? Query.TRUE : schema(nodes));
    Graph source =
        Transformation.parse("select {row: {id: $i}} where {orders / _: {id: $i}} in $db")
            .range(reasoner)
            .findSource(
                Fixtures.graph("{ row -> { id -> 1 }, row -> { id -> 2 }, row -> { id -> 3 } }"))
            .source()
            .orElseThrow();
    assertEquals(Verdict.HOLDS, reasoner.satisfies(source, Query.TRUE).verdict());
  }
}
