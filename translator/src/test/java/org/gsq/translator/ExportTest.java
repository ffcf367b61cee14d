package org.gsq.translator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.Assertion;
import org.gsq.Definitions;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.gsq.testing.Fixtures;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.semanticweb.HermiT.ReasonerFactory;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.profiles.OWL2DLProfile;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

class ExportTest {
  private static final Definitions AWKWARD =
      Gsq.parse(
          """
      label Odd = "<a href=\\"x\\">&amp;\\n\\u0001" or `back\\\\slash` or "]]>"
      schema Class { some { one $Odd -> only, Node } only { optional `@id` -> 1.5 } }
      query Node = mu X. some($Odd, X) or count(größe) = 2
      graph Edge &1 { "<a href=\\"x\\">&amp;\\n\\u0001" -> &1, größe times 2 }
      assert "a \\"name\\" <with> \\u0000 & é": satisfies(Edge, Node)
      assert not contained(Class, Node)
      assert not equivalent(Class.only, true)
      """);

  private static String annotation(OWLOntology ontology, OWLClass subject, String property) {
    return ontology
        .annotationAssertionAxioms(subject.getIRI())
        .filter(axiom -> axiom.getProperty().getIRI().getShortForm().equals(property))
        .map(OWLAnnotationAssertionAxiom::getValue)
        .map(value -> value.asLiteral().orElseThrow().getLiteral())
        .findFirst()
        .orElse("");
  }

  /** Does what a person in Protégé would: starts the reasoner and follows each class's reading. */
  private static Map<String, Boolean> conclusions(OWLOntology ontology) {
    OWLReasoner reasoner = new ReasonerFactory().createReasoner(ontology);
    assertTrue(reasoner.isConsistent());
    Map<String, Boolean> conclusions = new TreeMap<>();
    ontology
        .classesInSignature()
        .filter(owlClass -> owlClass.getIRI().getShortForm().startsWith("question_"))
        .forEach(
            owlClass -> {
              String state = reasoner.isSatisfiable(owlClass) ? "satisfiable" : "unsatisfiable";
              Matcher reading =
                  Pattern.compile("If this class is " + state + ", ([^.]*)")
                      .matcher(annotation(ontology, owlClass, "reading"));
              if (reading.find()) {
                conclusions.merge(
                    annotation(ontology, owlClass, "comment"),
                    reading.group(1).matches(".*(holds|yes)"),
                    Boolean::logicalAnd);
              }
            });
    return conclusions;
  }

  @ParameterizedTest
  @EnumSource(names = {"RDF_XML", "TURTLE", "FUNCTIONAL", "MANCHESTER", "OWL_XML"})
  void eachSyntaxReadsBackInTheDlProfileWithTheSameAnswers(ExportFormat format) throws Exception {
    OWLOntology read =
        OWLManager.createOWLOntologyManager()
            .loadOntologyFromOntologyDocument(
                new StringDocumentSource(Export.of(AWKWARD).text(format)));
    assertEquals(List.of(), new OWL2DLProfile().checkOntology(read).getViolations());
    assertEquals(
        AWKWARD.assertions().stream()
            .collect(Collectors.toMap(Assertion::toString, assertion -> true)),
        conclusions(read));
  }

  @Test
  void whatTheReadingsConcludeAboutDataIsTrue() {
    int[] concluded = {0};
    Fixtures.forSeeds(
        60,
        random -> {
          Definitions file =
              Gsq.parse(
                  "query P = "
                      + random.formula(2)
                      + " query Q = P or "
                      + random.formula(2)
                      + " graph G "
                      + random.graph(3)
                      + " assert satisfies(G, Q) assert satisfies(G, not P)");
          Map<String, Boolean> conclusions = conclusions(Owl.ontology(Export.of(file)));
          for (Assertion assertion : file.assertions()) {
            boolean holds = Reasoner.create().check(assertion).verdict() == Verdict.HOLDS;
            assertEquals(
                holds, conclusions.getOrDefault(assertion.toString(), holds), file.toString());
          }
          concluded[0] += conclusions.size();
        });
    assertTrue(concluded[0] > 90);
  }

  @Test
  void exactClassesAreClassified() {
    Definitions file = Gsq.parse("query Two = count(a) >= 2 query Any = some(a or b)");
    OWLOntology ontology =
        Owl.ontology(Export.of(file.query("Two"), "A").and(Export.of(file.query("Any"), "B")));
    assertEquals(
        Map.of(
            "contained(Two, Any)", true, "contained(Any, Two)", false, "disjoint(Two, Any)", false),
        conclusions(ontology));
    Function<String, OWLClass> named =
        name ->
            ontology
                .classesInSignature()
                .filter(owlClass -> annotation(ontology, owlClass, "label").equals(name))
                .findFirst()
                .orElseThrow();
    assertTrue(
        new ReasonerFactory()
            .createReasoner(ontology)
            .getSuperClasses(named.apply("Two"))
            .containsEntity(named.apply("Any")));
    assertEquals("query Two = count(a) >= 2", annotation(ontology, named.apply("Two"), "comment"));
  }

  @Test
  void definitionsThatShareANameStayApart() {
    Query first = Gsq.parse("query Part = some(a) query Q = Part").query("Q");
    Query second = Gsq.parse("query Part = some(b) query Q = Part").query("Q");
    Definitions both = Gsq.parse(Export.of(first.and(second.not()), "Both").text(ExportFormat.GSQ));
    assertTrue(both.query("Both").matches(Fixtures.graph("{ a }")));
    assertFalse(both.query("Both").matches(Fixtures.graph("{ a, b }")));
  }

  @Test
  void dotKeepsTextAsText() {
    String dot = Export.of(AWKWARD).text(ExportFormat.DOT);
    assertTrue(
        dot.contains("[label=\"\\\"<a href=\\\\\\\"x\\\\\\\">&amp;amp;\\\\n\\\\u0001\\\"\"]"), dot);
    assertTrue(
        dot.contains("[label=\"größe times 2\"]") && dot.contains("[label=\"one $Odd\"]"), dot);
  }

  @Test
  void aFailedExportLeavesTheOldFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("out.owl"), "old");
    assertThrows(
        GsqException.class,
        () ->
            Export.of(Query.parse("count(a) > 9999999999"), "Q").write(file, ExportFormat.RDF_XML));
    assertEquals("old", Files.readString(file));
  }

  /** To renew a file: {@code ./gsq export examples/NAME.gsq -o ontologies/NAME.owl}. */
  @TestFactory
  Stream<DynamicTest> theOntologiesAreCurrentAndProveTheirAssertions() throws IOException {
    try (Stream<Path> files = Files.list(Fixtures.root().resolve("examples"))) {
      return files.filter(file -> file.toString().endsWith(".gsq")).toList().stream()
          .map(
              example ->
                  DynamicTest.dynamicTest(
                      example.getFileName().toString(),
                      () -> {
                        Export export = Export.of(Gsq.load(example));
                        String name =
                            "ontologies/"
                                + example.getFileName().toString().replace(".gsq", ".owl");
                        assertTrue(
                            export
                                .text(ExportFormat.RDF_XML)
                                .equals(Files.readString(Fixtures.root().resolve(name))),
                            name + " is stale; renew it with gsq export");
                        String direct = name.replace(".owl", ".direct.owl");
                        assertTrue(
                            export
                                .withStyle(OwlStyle.DIRECT)
                                .text(ExportFormat.RDF_XML)
                                .equals(Files.readString(Fixtures.root().resolve(direct))),
                            direct + " is stale; renew it with gsq export");
                        assertEquals(
                            Set.of(true), Set.copyOf(conclusions(Owl.ontology(export)).values()));
                      }));
    }
  }
}
