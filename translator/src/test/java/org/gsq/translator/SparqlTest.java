package org.gsq.translator;

import static org.gsq.translator.RdfFixtures.REASONER;
import static org.gsq.translator.RdfFixtures.query;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import org.gsq.Answer;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.gsq.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparqlTest {
  private static final Reasoner UNDER_SHAPES =
      REASONER.withAssumption(
          RdfFixtures.shapes(
              """
 :S sh:targetClass :Book ; sh:closed true ; sh:ignoredProperties (<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>) ;
  sh:property [ sh:path :title ; sh:minCount 1 ; sh:datatype xsd:string ], [ sh:path :state ; sh:in ('open' 'paid') ], [ sh:path :cites ; sh:class :Book ], [ sh:path :year ; sh:minInclusive 1450 ] .
 :T sh:targetClass :Shelf ; sh:property [ sh:path :holds ; sh:nodeKind sh:IRI ] ."""));

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
 ?b :titel ?t => dead-step: the pattern ?b :titel ?t never matches here; did you mean :title?
 ?b :state 'payed' => did you mean "paid"?
 ?b :cites+/:title/:year ?y => dead-step
 ?b :cites/(:title|:name) ?t => dead-branch: the path :name
 ?b :title ?unused => guaranteed: the pattern
 OPTIONAL { ?b :title ?t } => guaranteed: this OPTIONAL
 OPTIONAL { ?b :isbn ?t } => dead-branch: this OPTIONAL
 { ?b :year ?t } UNION { ?b :isbn ?t } => dead-branch: this branch of UNION
 ?b :year ?y FILTER (?y > 0) => guaranteed: the condition ?y > 0
 ?b :title ?t FILTER (lang(?t) = 'en') => dead-branch: the condition
 ?b :state ?s FILTER (?s IN ('open', 'void')) => the value "void" never occurs
 ?b :year ?year FILTER (?yaer > 2000) => ?yaer is not bound; did you mean ?year?
 FILTER NOT EXISTS { ?b :title [] } => dead-branch: the condition
 MINUS { ?x :year 2000 } => shares no variable
 ?b :title ?t . ?s a :Shelf ; :holds ?t => dead-step
 """)
  void findsWhatIsDeadOrGuaranteed(String pattern, String finding) {
    String found =
        UNDER_SHAPES
            .analyze(List.of(query("SELECT ?b ?t { ?b a :Book . " + pattern + " }")))
            .stream()
            .map(each -> each.kind() + ": " + each.message())
            .collect(Collectors.joining("\n"));
    assertTrue(found.contains(finding), found);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ?b (COUNT(DISTINCT ?c) AS ?n) { ?b a :Book ; :cites ?c } GROUP BY ?b HAVING (COUNT(*) > 1) ORDER BY DESC(?n) LIMIT 5",
        "SELECT * { ?b a :Book OPTIONAL { ?b :year ?y } FILTER (!BOUND(?y) || ?y > 2000) }",
        "SELECT * { GRAPH ?g { ?b a :Book ; :isbn ?i } SERVICE <urn:s> { ?b a :Book ; :x ?y } }",
        "SELECT * { ?b a :Book ; :year ?y BIND (?y + 1 AS ?next) FILTER (?next > 1500 && MD5(STR(?y)) != '') }",
        "SELECT * FROM <urn:g> { ?b a :Book ; ?p ?o ; ^:cites ?b . VALUES (?p ?o) { (:year UNDEF) } }",
        "CONSTRUCT { ?b :x [ :y (1 2) ] } WHERE { { SELECT ?b { ?b a :Book ; !(:title|^:cites) ?o } } }",
        "SELECT ?b { ?b :lasts ?d FILTER (?d > 'P1D'^^xsd:duration) }",
        "SELECT (COUNT(*) AS ?n) { ?b a :Book ; :title ?t }",
        "DESCRIBE ?b WHERE { ?b a :Book ; :cites/:cites* ?b }"
      })
  void leavesHealthyQueriesAlone(String text) {
    assertEquals(
        List.of(),
        UNDER_SHAPES.analyze(List.of(query(text))).stream().map(Warning::message).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
 ?x { ?x :p/:p ?y } => ?z { ?z :p+ [] }
 ?x { ?y :p ?x ; :q 1 } => ?x { ?x ^:p ?y }
 ?x { ?x :p ?z . ?y :q ?z ; :r 1, 2 } => ?x { ?x :p/^:q/:r ?n FILTER (?n > 1) }
 ?x ?y { ?x :p ?y . ?y :p ?x } => ?y ?x { ?x :p ?y }
 ?x { ?x :p ?x } => ?x { ?x :p ?y . ?y :p ?z . ?z :p ?x }
 ?x ?y { ?x :p ?y ; a :C } => ?x ?y { ?x a :C OPTIONAL { ?x :p ?y } }
 ?x { ?x a :C MINUS { ?x :p [] } } => ?x { ?x a :C FILTER NOT EXISTS { ?x :p 1 } }
 ?x { ?x :p ?a ; :q ?b ; a :C FILTER (?a < ?b) } => ?x { ?x :p ?c ; :q ?d FILTER (?c < ?d) }
 """)
  void theFirstHasStrictlyFewerRows(String narrow, String wide) {
    Query first = query("SELECT " + narrow);
    Query second = query("SELECT " + wide);
    assertEquals(Verdict.HOLDS, REASONER.contained(first, second).verdict());
    Answer back = REASONER.contained(second, first);
    assertEquals(Verdict.FAILS, back.verdict(), back.toString());
    assertEquals(Verdict.FAILS, REASONER.equivalent(first, second).verdict());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
 ?x ?y { ?x :p/:q ?y } => ?x ?y { ?x ?p ?y } => FAILS
 ?x { ?x :p ?y FILTER (?y > 1) } => ?x { ?x :p ?y . ?a ?b 1 } => FAILS
 ?x { ?x (:a/^:b)/:c ?y } => ?x { ?x :a ?z . ?z :c ?y } => FAILS
 ?x { ?x :p 'a'@en-US } => ?x { ?x :p ?y FILTER (lang(?y) = 'en-US') } => HOLDS
 ?s { ?s ?p ?o FILTER (?p IN (:a, :b)) } => ?s { ?s :a|:b ?o } => HOLDS
 ?s { ?s :c ?o } => ?s { ?s ?p ?o FILTER (?p != :a) } => HOLDS
 ?x { ?x :p ?y } => (?z AS ?x) { ?z :p ?y BIND (str(?y) AS ?unused) } => HOLDS
 ?x { ?x :p ?y FILTER (str(?y) < 'b') } => ?x { ?x :p ?y FILTER (str(?y) < 'c') } => HOLDS
 ?x { ?x :p ?y FILTER (contains(lcase(?y), 'abc')) } => ?x { ?x :q ?y } => FAILS
 """)
  void comparesRows(String narrow, String wide, Verdict verdict) {
    Answer answer = REASONER.contained(query("SELECT " + narrow), query("SELECT " + wide));
    assertEquals(verdict, answer.verdict(), answer.toString());
  }

  @Test
  void aTargetNodeCanGuaranteeAMatch() {
    Reasoner under =
        REASONER.withAssumption(
            RdfFixtures.shapes(
                ":S sh:targetNode :a ; sh:property [ sh:path :p ; sh:minCount 1 ] ."));
    assertEquals(
        Verdict.HOLDS, under.contained(query("ASK {}"), query("ASK { :a :p ?y }")).verdict());
  }

  @Test
  void rowsThatAreCutOffAreNeverSaidToContainOthers() {
    Query all = query("SELECT ?x { ?x :p ?y }");
    Query few = query("SELECT ?x { ?x :p ?y } LIMIT 1");
    assertEquals(Verdict.HOLDS, REASONER.contained(few, all).verdict());
    assertTrue(REASONER.contained(all, few).reason().orElseThrow().contains("LIMIT"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
 SELECT ?x { ?x foaf:name ?y } => the prefix 'foaf:' is not declared
 SELECT ?x { ?x :p ?y ?x :q ?z } => expected '.', ';' or '}'
 SELECT ?x { ?x :p 'open } => never closed
 SELECT ?x { FILTER (regx(?x, 'a')) } => did you mean 'REGEX'?
 INSERT DATA { :a :p 1 } => expected SELECT
 SELECT ?x { ?x :p ?y => but found the end
 """)
  void refusesWhatIsNoSparql(String text, String problem) {
    String said = assertThrows(GsqException.class, () -> query(text)).problem();
    assertTrue(said.contains(problem), said);
  }
}
