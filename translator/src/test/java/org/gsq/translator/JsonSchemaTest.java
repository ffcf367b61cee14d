package org.gsq.translator;

import static org.gsq.translator.JsonFixtures.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.Answer;
import org.gsq.Assertion;
import org.gsq.Checker;
import org.gsq.Definitions;
import org.gsq.Dialect;
import org.gsq.Engine;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.Violation;
import org.gsq.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonSchemaTest {
  private static final Reasoner REASONER = Reasoner.create();

  @TempDir Path folder;

  private Schema schema(String text) {
    return JsonFixtures.schema(Gsq.loader(), folder, json(text));
  }

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), json(text));
  }

  private static boolean accepts(Query schema, String document) {
    return schema.matches(JsonFixtures.document(json(document)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      {'type':'array','minItems':2,'prefixItems':[{'const':1}]} => [1, {}]
      {'type':'array','minItems':3,'uniqueItems':true,'items':{'type':'integer','minimum':7}} => [7, 8, 9]
      {'type':'array','minItems':3,'uniqueItems':true,'items':{'type':'boolean'}} => none
      {'not':{'uniqueItems':true},'items':{'type':'null'}} => [null, null]
      {'not':{'uniqueItems':true},'prefixItems':[{'type':'string'},{'type':'number'}],'maxItems':2} => none
      {'type':'object','minProperties':3,'propertyNames':{'enum':['a','b']}} => none
      {'type':'object','minProperties':2,'propertyNames':{'pattern':'^[xy]$'}} => {'x': {}, 'y': {}}
      {'type':'object','required':['next'],'properties':{'next':{'$ref':'#'}}} => none
      {'type':'object','required':['a'],'properties':{'a':{'not':{'$ref':'#'}}}} => {'a': {}}
      {'type':'array','contains':{'const':1},'items':{'type':'string'}} => none
      {'type':'string','pattern':'^[\\\\w-.]{2}\\\\_$'} => 'aa_'
      {'oneOf':[{'type':'integer'},{'type':'number','multipleOf':0.5}]} => 0.5
      """)
  void findsASmallDocumentOrNone(String text, String document) {
    Answer answer = REASONER.satisfiable(schema(text));
    assertEquals(Optional.empty(), answer.reason());
    assertEquals(json(document), answer.document().orElse("none"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      count(a) >= 2 => FAILS
      some([2]) and no([1]) => FAILS
      some([2]) and count($index) <= 2 => FAILS
      some([2] / 1) and no($index / 2) and count(_) = 5 => HOLDS
      some(a) and some([0]) => FAILS
      some(1 / _) => FAILS
      nu X. some(_, X) => FAILS
      some(a, some(1)) and some(a, some(2)) => FAILS
      mu X. X or some((a*)* / b) => HOLDS
      """)
  void questionsOverJsonRangeOverDocuments(String formula, Verdict expected) {
    assertEquals(Verdict.HOLDS, REASONER.satisfiable(Query.parse(formula)).verdict());
    assertEquals(
        expected,
        REASONER
            .check(Gsq.parse("assert satisfiable(" + formula + ") over json").assertions().get(0))
            .verdict());
    Verdict hermit =
        REASONER
            .withJsonOnly(true)
            .withEngine(Engine.HERMIT)
            .satisfiable(Query.parse(formula))
            .verdict();
    // An OWL reasoner's model need not be a document, so only its refutations count.
    assertNotEquals(Verdict.HOLDS, hermit);
    assertTrue(expected == Verdict.FAILS || hermit == Verdict.UNKNOWN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      {'type':'strnig'} => 1:2 => did you mean 'string'?
      {'title':1,  'minLength':-1} => 1:14 => a whole number
      {'items':[{}]} => 1:2 => belongs to another draft
      {'properties':{'a':3}} => 1:16 => must be an object or a boolean
      {'pattern':'('} => 1:2 => invalid regex
      {'$ref':'#/$defs/usr','$defs':{'user':{}}} => 1:2 => did you mean 'user'?
      {'$ref':'#nowhere'} => 1:2 => no anchor
      {'$ref':'absent.json'} => 1:2 => no such file
      {'$ref':'https://example.org/a.json'} => 1:2 => GsqLoader.withMapping
      {'allOf':[{'$ref':'#'}]} => 1:12 => a cycle that never moves into the data
      {'$schema':'http://json-schema.org/draft-03/schema#'} => 1:2 => not supported
      {'a':1,} => 1:8 => not valid JSON
      """)
  void saysWhatIsWrongAndWhere(String text, String place, String cause) {
    GsqException error = assertThrows(GsqException.class, () -> schema(text));
    assertEquals(place, error.line() + ":" + error.column(), error.getMessage());
    assertTrue(error.problem().contains(cause), error.getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      {'properties':{'a/b':{'items':{'maximum':1}}}} => {'a/b':[0,2]} => at /a~1b/1: 2 is too large => maximum
      {'properties':{'name':{}},'additionalProperties':false} => {'nmae':1} => at the root: the property "nmae" is not allowed; did you mean 'name'? => additionalProperties
      {'anyOf':[{'type':'null'},{'type':'string','minLength':2}]} => 'a' => at the root: "a" is too short => minLength
      {'oneOf':[{'properties':{'k':{'const':1}},'required':['x']},{'properties':{'k':{'const':2}}}]} => {'k':1} => at the root: the property "x" is missing => required
      {'oneOf':[{},{}]} => 1 => at the root: more than one of the options matches => oneOf
      {'if':{'type':'array'},'then':{'uniqueItems':true}} => [{'a':1,'b':2},{'b':2.0,'a':1}] => at the root: two items are equal => uniqueItems
      """)
  void explainsARejection(String text, String document, String explanation, String keyword) {
    Violation violation =
        REASONER
            .satisfies(JsonFixtures.document(json(document)), schema(text))
            .violation()
            .orElseThrow();
    assertEquals(List.of(explanation, keyword), List.of(violation.toString(), violation.keyword()));
  }

  @Test
  void theDialectComesFromTheSchemaOrElseTheLoader() {
    String tuple =
        "'items':[{'type':'null'}],'additionalItems':false,'exclusiveMinimum':true,'minimum':1}";
    for (Schema draft4 :
        List.of(
            schema("{'$schema':'http://json-schema.org/draft-04/schema#'," + tuple),
            JsonFixtures.schema(
                Gsq.loader().withDialect(Dialect.DRAFT_4), folder, json("{" + tuple)))) {
      assertEquals(
          List.of(true, false, false),
          Stream.of("[null]", "[null,1]", "1").map(document -> accepts(draft4, document)).toList());
    }
    assertTrue(
        accepts(
            JsonFixtures.schema(
                Gsq.loader().withDialect(Dialect.DRAFT_6),
                folder,
                json("{'if':true,'then':false}")),
            "1"));
  }

  @Test
  void aRecursiveReferenceGoesToTheOutermostAnchor() throws IOException {
    String head =
        "{'$schema':'https://json-schema.org/draft/2019-09/schema','$recursiveAnchor':true,";
    Schema tree =
        Gsq.jsonSchema(
            file("tree.json", head + "'properties':{'kids':{'items':{'$recursiveRef':'#'}}}}"));
    Schema strict =
        Gsq.jsonSchema(
            file("strict.json", head + "'$ref':'tree.json','unevaluatedProperties':false}"));
    assertEquals(
        List.of(true, false),
        List.of(accepts(tree, "{'kids':[{'x':1}]}"), accepts(strict, "{'kids':[{'x':1}]}")));
    assertEquals(Verdict.HOLDS, REASONER.contained(strict, tree).verdict());
  }

  @Test
  void referencesLeadToNeighboursAndMappedFolders() throws IOException {
    file("lib/a b/id.yaml", "type: integer");
    file("near.json", "{'minimum':5}");
    Path main =
        file(
            "main.json",
            "{'$id':'https://shop.example/main.json','allOf':[{'$ref':'near.json'},{'$ref':'https://lib.example/a%20b/id.yaml'}]}");
    assertEquals(
        "5",
        REASONER
            .satisfiable(
                Gsq.loader()
                    .withMapping("https://lib.example/", folder.resolve("lib"))
                    .jsonSchema(main, ""))
            .document()
            .orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({"3.0.3, true", "3.1.0, false"})
  void readsASchemaInsideOpenApi(String version, boolean nullable) throws IOException {
    file(
        "api.yaml",
        "openapi: "
            + version
            + "\ncomponents:\n  schemas:\n    Order:\n      properties:\n        note: {$ref: '#/components/schemas/Note'}\n    Note: {type: string, nullable: true}\n");
    Definitions uses =
        Gsq.load(
            file(
                "uses.gsq",
                "import 'api.yaml#/components/schemas/Order' as Order schema Batch { r { one first -> Order } }"));
    assertEquals(nullable, accepts(uses.query("Batch"), "{'first':{'note':null}}"));
    assertEquals(
        7,
        REASONER
            .satisfies(JsonFixtures.document(json("{'first':{'note':1}}")), uses.query("Batch"))
            .violation()
            .orElseThrow()
            .ruleLine());
    assertEquals(
        Verdict.HOLDS,
        REASONER
            .equivalent(uses.query("Batch"), Gsq.parse(uses.toString()).query("Batch"))
            .verdict());
    assertTrue(
        assertThrows(GsqException.class, () -> Gsq.jsonSchema(folder.resolve("api.yaml")))
            .problem()
            .contains("#/components/schemas/"));
  }

  @Test
  void dataThatIsNoDocumentIsAnError() {
    for (String graph :
        List.of("{ a, a }", "&1 { a -> &1 }", "{ [], [1] }", "{ 1, a }", "{ 1 -> { a } }")) {
      assertTrue(
          assertThrows(GsqException.class, () -> schema("{}").matches(Fixtures.graph(graph)))
              .problem()
              .contains("no JSON document"),
          graph);
    }
  }

  @Test
  void whatBothSidesShareIsNeverInDoubt() {
    String hard =
        "'uniqueItems':true,'items':{'pattern':'^(.+)\\\\1$'},'properties':{'self':{'$ref':'#/$defs/hard'}}";
    Schema narrow =
        schema(
            "{'$defs':{'hard':{"
                + hard
                + "}},'properties':{'h':{'$ref':'#/$defs/hard'},'n':{'maximum':1}}}");
    Schema wide =
        schema(
            "{'properties':{'n':{'maximum':2},'h':{'$ref':'#/$defs/hard'}},'$defs':{'hard':{'title':'t',"
                + hard
                + "}}}");
    assertEquals(Verdict.HOLDS, REASONER.contained(narrow, wide).verdict());
  }

  @Test
  void anUnknownNamesTheKeywordInTheWay() {
    assertTrue(
        REASONER
            .contained(schema("{'pattern':'^(.)\\\\1$'}"), schema("{\n'pattern':'^(.)\\\\1'}"))
            .reason()
            .orElseThrow()
            .matches(".*see the regex at .*schema.json:2:1"));
    assertTrue(
        REASONER
            .satisfiable(
                schema(
                    "{'not':{'uniqueItems':true},'maxItems':2,'prefixItems':[{'type':'number','minimum':1},{'type':'number','maximum':0}]}"))
            .reason()
            .orElseThrow()
            .contains("see uniqueItems at"));
  }

  private List<String> breaks(Query before, String after) {
    return REASONER.breaks(before, schema(after)).stream()
        .flatMap(answer -> answer.violation().stream())
        .map(violation -> violation.keyword() + " " + violation.pointer().orElseThrow())
        .sorted()
        .toList();
  }

  @Test
  void listsEachIndependentBreak() {
    Schema before =
        schema(
            "{'type':'object','additionalProperties':false,'properties':{'a':{},'b':{},'c':{'type':'string'},'d':{'items':{'$ref':'#'}}}}");
    assertEquals(
        List.of(
            "additionalProperties ",
            "additionalProperties ",
            "maxItems /d",
            "maxLength /c",
            "required "),
        breaks(
            before,
            "{'additionalProperties':false,'required':['c'],'properties':{'c':{'maxLength':3},'d':{'maxItems':9,'items':{'$ref':'#'}}}}"));
  }

  @Test
  void anAddedOptionalPropertyBreaksOnlyUndeclaredData() {
    String either =
        "{'oneOf':[{'properties':{'k':{'const':1}%s},'required':['k']},{'properties':{'k':{'const':2},'y':{}},'required':['k']}],'properties':{'m':{'type':'object'%s}}}";
    Schema before = schema(either.formatted("", ",'properties':{'w':{}}"));
    String after =
        either.formatted(",'y':{'type':'string'}", ",'properties':{'x':{'type':'null'}}");
    assertEquals(2, breaks(before, after).size());
    assertEquals(List.of(), breaks(before.declaredOnly(), after));
    assertEquals(
        List.of("type /x"),
        breaks(
            schema("{'additionalProperties':{'type':'number'}}").declaredOnly(),
            "{'properties':{'x':{'type':'integer'}}}"));
  }

  @Test
  void largeSchemasAreRoutine() {
    BiFunction<Integer, Integer, String> text =
        (length, changed) ->
            IntStream.range(0, 150)
                .mapToObj(
                    type ->
                        IntStream.range(0, 20)
                            .mapToObj(
                                field ->
                                    "'f"
                                        + field
                                        + "':"
                                        + (field % 5 == 0
                                            ? "{'type':'array','maxItems':10000,'items':{'$ref':'#/$defs/t"
                                                + (type * 7 + field + 1) % 150
                                                + "'}}"
                                            : "{'type':'string','maxLength':"
                                                + (type == changed && field == 3 ? 100 : length)
                                                + "}"))
                            .collect(
                                Collectors.joining(
                                    ",",
                                    "'t"
                                        + type
                                        + "':{'type':'object','required':['f1'],'properties':{",
                                    "}}")))
                .collect(Collectors.joining(",", "{'$ref':'#/$defs/t0','$defs':{", "}}"));
    Schema before = schema(text.apply(65_535, -1));
    assertEquals(
        Verdict.HOLDS, REASONER.contained(before, schema(text.apply(65_536, -1))).verdict());
    assertEquals(1, breaks(before.declaredOnly(), text.apply(65_535, 77)).size());
    assertEquals(
        10_001,
        JsonFixtures.tree(
                REASONER
                    .contained(schema("{}"), schema("{'maxItems':10000}"))
                    .document()
                    .orElseThrow())
            .size());
  }

  @Test
  void aCheckerAsksAboutJsonOnlyWhereTheAssertionBuildsOnIt() throws IOException {
    Files.writeString(folder.resolve("any.json"), "{}");
    Path file =
        Files.writeString(
            folder.resolve("mixed.gsq"),
            """
            import "any.json" as Doc
            query Twice = count(a) = 2
            query OfDoc = Twice and Doc
            schema S { plain { ... }  mixed { b -> Doc, ... } }
            assert not satisfiable(OfDoc)
            assert satisfiable(Twice)
            assert not satisfiable(OfDoc)
            assert not satisfiable(Twice and S.mixed)
            assert satisfiable(Twice and S)
            assert not satisfiable(Twice and S.mixed)
            """);
    Checker checker = Reasoner.create().checker();
    for (Assertion assertion : Gsq.load(file).assertions()) {
      assertEquals(Verdict.HOLDS, Reasoner.create().check(assertion).verdict(), assertion.name());
      assertEquals(Verdict.HOLDS, checker.check(assertion).verdict(), assertion.name());
    }
  }
}
