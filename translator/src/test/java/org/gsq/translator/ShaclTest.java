package org.gsq.translator;

import static org.gsq.translator.RdfFixtures.REASONER;
import static org.gsq.translator.RdfFixtures.data;
import static org.gsq.translator.RdfFixtures.shapes;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.Answer;
import org.gsq.Compatibility;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.GsqLoader;
import org.gsq.Schema;
import org.gsq.SchemaInference;
import org.gsq.Verdict;
import org.gsq.Violation;
import org.gsq.Warning;
import org.gsq.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ShaclTest {
  private static Schema onP(String constraints) {
    return shapes(":S sh:property [ sh:path :p ; " + constraints + " ] .", "S");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      sh:minCount 3 ; sh:in (:a :b) => FAILS
      sh:minCount 2 ; sh:in (:a :b) => HOLDS
      sh:minCount 5 ; sh:datatype xsd:boolean => FAILS
      sh:minCount 4 ; sh:datatype xsd:boolean => HOLDS
      sh:minCount 3 ; sh:datatype xsd:integer ; sh:minInclusive 1 ; sh:maxInclusive 1 => HOLDS
      sh:minCount 3 ; sh:datatype xsd:string ; sh:pattern '^[ab]$' => FAILS
      sh:minCount 3 ; sh:datatype xsd:string ; sh:pattern '^[ab]$' ; sh:flags 'i' => HOLDS
      sh:minCount 1 ; sh:datatype xsd:integer ; sh:minInclusive 100 ; sh:maxLength 2 => FAILS
      sh:minCount 1 ; sh:datatype xsd:integer ; sh:minInclusive 100 ; sh:pattern '^7' => HOLDS
      sh:minCount 1 ; sh:datatype xsd:byte ; sh:minExclusive 127 => FAILS
      sh:minCount 1 ; sh:datatype xsd:date ; sh:minExclusive '2024-02-28'^^xsd:date ; sh:maxExclusive '2024-03-01'^^xsd:date => HOLDS
      sh:minCount 1 ; sh:datatype xsd:date ; sh:minExclusive '2023-02-28'^^xsd:date ; sh:maxExclusive '2023-03-01'^^xsd:date => FAILS
      sh:minCount 1 ; sh:minExclusive 'b' ; sh:maxExclusive 'c' ; sh:maxLength 1 => FAILS
      sh:minCount 1 ; sh:languageIn ('en') ; sh:datatype xsd:string => FAILS
      sh:minCount 2 ; sh:languageIn ('en' 'de') ; sh:uniqueLang true => HOLDS
      sh:minCount 2 ; sh:in ('a'@en 'b'@en) ; sh:uniqueLang true => FAILS
      sh:minCount 1 ; sh:class :C ; sh:nodeKind sh:Literal => FAILS
      sh:minCount 1 ; sh:lessThan :q ; sh:disjoint :r ; sh:equals :s => HOLDS
      sh:hasValue :a ; sh:not [ sh:in (:a) ] => FAILS
      sh:hasValue :a ; sh:property [ sh:path :q ; sh:hasValue :a ; sh:not [ sh:class :C ] ] ; sh:class :C => FAILS
      sh:minCount 1 ; sh:property [ sh:path [ sh:inversePath :p ] ; sh:maxCount 0 ] => FAILS
      sh:minCount 1 ; sh:maxCount 1 ; sh:node :S => HOLDS
      sh:hasValue 'a\\u00A0' ; sh:pattern '^\\\\p{IsBasicLatin}\\\\S$' => HOLDS
      sh:minCount 2 ; sh:datatype xsd:integer ; sh:lessThan :q ], [ sh:path :q ; sh:minCount 1 => HOLDS
      sh:minCount 1 ; sh:datatype xsd:integer ; sh:lessThan :q ], [ sh:path :q ; sh:minCount 1 ; sh:lessThan :r ], [ sh:path :r ; sh:minCount 1 => HOLDS
      sh:minCount 1 ; sh:datatype xsd:dateTime ; sh:lessThan :q ], [ sh:path :q ; sh:minCount 1 => HOLDS
      """)
  void decidesWhetherAShapeCanBeMet(String constraints, Verdict verdict) {
    assertEquals(verdict, REASONER.satisfiable(onP(constraints)).verdict());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
 sh:path ( :p :q ) ; sh:maxCount 2 => sh:path ( :p :q ) ; sh:maxCount 3
 sh:path [ sh:inversePath :p ] ; sh:minCount 2 => sh:path [ sh:inversePath :p ] ; sh:minCount 1
 sh:path :p ; sh:equals :q ; sh:datatype xsd:date => sh:path :q ; sh:datatype xsd:date
 sh:path :p ; sh:uniqueLang true ; sh:minCount 2 => sh:path :p ; sh:uniqueLang true ; sh:minCount 1
 sh:path :p ; sh:lessThan :q ; sh:minCount 1 ; sh:maxCount 1 => sh:path :p ; sh:lessThan :q
 sh:path :p ; sh:maxCount 1 => sh:path :p ; sh:uniqueLang true
 sh:path [ sh:zeroOrMorePath :p ] ; sh:class :C => sh:path ( :p :p ) ; sh:class :C
 """)
  void theFirstIsStrictlyNarrower(String narrow, String wide) {
    Schema first = shapes(":S " + narrow + " .", "S");
    Schema second = shapes(":S " + wide + " .", ":S");
    assertEquals(
        List.of(Verdict.HOLDS, Verdict.FAILS),
        List.of(
            REASONER.contained(first, second).verdict(),
            REASONER.contained(second, first).verdict()));
  }

  @Test
  void recursionIsTheGreatestFixpointAtAnyDepth() {
    Schema chain =
        shapes(
            ":S sh:targetNode :n0 ; sh:property [ sh:path :next ; sh:minCount 1 ; sh:node :S ] .");
    String links =
        IntStream.range(0, 50_000)
            .mapToObj(i -> ":n" + i + " :next :n" + (i + 1) + " .")
            .collect(Collectors.joining("\n"));
    assertFalse(chain.matches(data(links)));
    assertTrue(chain.matches(data(links + " :n50000 :next :n7 .")));
  }

  @Test
  void aShapeThatDeniesItselfOnACycleHasNoVerdict() {
    Schema odd = shapes(":S sh:targetNode :a ; sh:property [ sh:path :p ; sh:not :S ] .");
    assertTrue(odd.matches(data(":a :p :b . :b :p :c .")));
    assertFalse(odd.matches(data(":a :p :b .")));
    assertTrue(
        REASONER
            .satisfies(data(":a :p :a ."), odd)
            .reason()
            .orElseThrow()
            .contains("denies itself"));
  }

  @Test
  void aViolationHasItsFactsAndBothLines() {
    Answer answer =
        REASONER.satisfies(
            data(":a a :D .\n:D rdfs:subClassOf :C .\n:a :p 'x' ."),
            shapes(
                ":S sh:targetClass :C ;\nsh:property [ sh:path :p ; sh:severity sh:Warning ;\n\nsh:datatype xsd:int ] ."));
    Violation broken = answer.violation().orElseThrow();
    assertEquals(List.of(3, 4), List.of(broken.line(), broken.ruleLine()));
    assertEquals(
        List.of("http://e.org/a", "http://e.org/p", "\"x\"", "http://www.w3.org/ns/shacl#Warning"),
        Stream.of("focusNode", "resultPath", "value", "severity")
            .map(broken.facts()::get)
            .toList());
    assertEquals(
        1,
        org.apache.jena.shacl.ValidationReport.fromGraph(
                RdfFixtures.jena(answer.report().orElseThrow()))
            .getEntries()
            .size());
  }

  @Test
  void eachDroppedPropertyAndEachChangeWithinAnOptionIsABreak() {
    String text =
        ":S sh:targetSubjectsOf :p ; sh:closed true ; sh:ignoredProperties (:p %s) . :T sh:targetSubjectsOf :x ; sh:or ([ sh:class :A ; sh:property [ sh:path :x ; sh:maxCount %d ] ] [ sh:class :B ; sh:property [ sh:path :x ; sh:maxCount %<d ] ]) .";
    Compatibility result =
        REASONER.compatibility(shapes(text.formatted(":q :r", 2)), shapes(text.formatted("", 1)));
    assertEquals(
        List.of("sh:closed", "sh:closed", "sh:maxCount", "sh:maxCount"),
        result.breaks().stream()
            .map(broken -> broken.violation().orElseThrow().keyword())
            .sorted()
            .toList());
  }

  @Test
  void filesJoinAndImportsAreMappedOrReported(@TempDir Path folder) throws IOException {
    Path base =
        Files.writeString(
            folder.resolve("base.ttl"),
            RdfFixtures.PREFIXES + ":B sh:class :C ; sh:sparql [ sh:select 'SELECT' ] .");
    Path profile =
        Files.writeString(
            folder.resolve("profile.ttl"),
            RdfFixtures.PREFIXES
                + "[] <http://www.w3.org/2002/07/owl#imports> <http://e.org/v/base> . :S sh:targetNode :a ; sh:node :B .");
    List<String> kinds = new ArrayList<>();
    GsqLoader loader = Gsq.loader().withWarnings(warning -> kinds.add(warning.kind()));
    assertTrue(loader.schema(profile, "").matches(data("")));
    assertFalse(
        loader.withMapping("http://e.org/v/", folder).schema(profile, "").matches(data("")));
    assertEquals(List.of("import", "import", "shacl-sparql"), kinds);
    assertFalse(loader.schema(List.of(profile, base), "").matches(data("")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
 sh:minCount 2 ; sh:maxCount 1 => dead-target never-matches
 sh:datatype xsd:date ; sh:class :D => dead-step
 sh:datatype xsd:date ; sh:nodeKind sh:Literal => redundant
 sh:mincount 1 ; sh:maxCount 1 => misspelt-keyword
 sh:maxCount 0 => ~~
 sh:minCount 0 ; sh:maxCount 1 ; sh:datatype xsd:date ; sh:minInclusive '2000-01-01'^^xsd:date => ~~
 """)
  void findsMistakes(String constraints, String kinds) {
    List<Warning> findings =
        REASONER.analyze(
            List.of(
                shapes(
                    ":S sh:targetClass :C ; sh:property [ sh:path :p ; " + constraints + " ] .")));
    assertEquals(kinds, findings.stream().map(Warning::kind).collect(Collectors.joining(" ")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
 :S sh:path :p ; sh:minCount 'one' . => sh:minCount takes a whole number
 :S sh:minCount 1 . => needs a property shape
 :S sh:in :a . => sh:in takes a list
 :S sh:pattern '(' . => this regex cannot be read
 :S sh:path _:x ; sh:minCount 1 . _:x sh:inversePath _:x . => contains itself
 :S sh:targetNode [] . => takes an IRI or a literal
          :a :p :b . => has no SHACL shapes
 """)
  void refusesWhatIsIllFormed(String text, String problem) {
    String said = assertThrows(GsqException.class, () -> shapes(text)).problem();
    assertTrue(said.contains(problem), said);
  }

  @Test
  void inferredShapesAcceptTheirData() {
    Fixtures.forSeeds(
        100,
        random -> {
          String text = ":e a :E ; :p 1 . " + new RandomRdf(random, false).graph();
          String inferred =
              new SchemaInference().add(data(text)).text(Path.of("x.ttl")).orElseThrow();
          assertTrue(
              RdfFixtures.conforms(RdfFixtures.jenaShapes(inferred), RdfFixtures.jena(text)),
              inferred + text);
          assertFalse(shapes(inferred).matches(data(":z a :E .")));
        });
  }

  @ParameterizedTest
  @EnumSource(OwlStyle.class)
  void bothStylesOfOwlAreWritten(OwlStyle style) {
    Schema schema =
        shapes(
            ":S sh:targetClass :C ; sh:property [ sh:path :p ; sh:minCount 1 ; sh:uniqueLang true ] .");
    assertTrue(
        Export.of(schema, "Shapes")
            .withStyle(style)
            .text(ExportFormat.FUNCTIONAL)
            .contains("http://e.org/p"));
  }
}
