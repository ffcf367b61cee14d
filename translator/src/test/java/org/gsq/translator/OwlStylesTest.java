package org.gsq.translator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.gsq.Definitions;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.profiles.OWL2DLProfile;
import org.semanticweb.owlapi.search.EntitySearcher;

class OwlStylesTest {
  private static final String SHOP =
      """
      schema Order {
        order { one id -> $integer and > 0, optional code -> matches("^[A-Z]{2}$"), some line -> line, optional next -> order }
        line { one price -> >= 0 and multipleOf(0.01), optional note -> matches("^(?!x)") }
      }
      query HasLine = some(line)
      query Costly = some(line / price / > 100)
      query Chain = some(next* / line) and some(id)
      assert contained(Order, every(next*, HasLine))
      """;

  private static String direct(Export export) {
    Export styled = export.withStyle(OwlStyle.DIRECT);
    assertEquals(
        List.of(), new OWL2DLProfile().checkOntology(Owl.ontology(styled)).getViolations());
    return styled.text(ExportFormat.FUNCTIONAL).replaceAll("\\^\\^xsd:\\w+", "");
  }

  private static void assertHas(String text, String... axioms) {
    for (String axiom : axioms) {
      assertTrue(text.replace("gsq:", "").contains(axiom), axiom + " in " + text);
    }
  }

  @Test
  void theDirectStyleHasPropertiesFacetsAndTheProvedHierarchy() {
    assertHas(
        direct(Export.of(Gsq.parse(SHOP))),
        "SubClassOf(Order DataAllValuesFrom(id DatatypeRestriction(xsd:integer xsd:minExclusive \"0\")))",
        "DataExactCardinality(1 id)",
        "xsd:pattern \"[A-Z]{2}\"",
        "SubClassOf(Order ObjectAllValuesFrom(line Order_line))",
        "ObjectMinCardinality(1 line)",
        "EquivalentClasses(HasLine ObjectSomeValuesFrom(line owl:Thing))",
        "of all graphs.\") Costly HasLine)",
        "notExpressed Order \"that there are no other fields\"",
        "notExpressed Order_line \"for price, being a multiple of 0.01\"",
        "notExpressed Order_line \"for note, the regex",
        "notExpressed Chain \"some(next* / line)\"");
  }

  @Test
  void theDirectStyleTakesJsonSchemas() {
    Schema schema =
        Gsq.parseJsonSchema(
            "---\n{type: object, required: [tags], properties: {tags: {type: array, minItems: 2, maxItems: 3, items: {type: string, format: uuid}}}}");
    assertHas(
        direct(Export.of(schema, "S")),
        "DataAllValuesFrom(tags xsd:string)",
        "DataMinCardinality(1 tags)",
        "DataMaxCardinality(3 tags)",
        "uuid");
  }

  @Test
  void nodesBehindAPatternHaveClassesToo() {
    Schema schema =
        Gsq.parseJsonSchema(
            "patternProperties: {'^x': {type: object, properties: {port: {type: integer}}}}");
    assertHas(direct(Export.of(schema, "S")), "DataAllValuesFrom(port xsd:integer)");
  }

  @Test
  void whateverIsExportedDirectlyIsInOwl2Dl() {
    Fixtures.forSeeds(
        60,
        random -> {
          random.rich(true);
          Definitions file =
              Gsq.parse(
                  random.schema("S", Generator.Style.FULL) + "query Q = " + random.formula(3));
          assertHas(direct(Export.of(file)), "Declaration(Class(S))", "Declaration(Class(Q))");
          Schema schema =
              Gsq.parseJsonSchema(JsonFixtures.json(RandomJson.schema(random, 2, false)));
          assertHas(direct(Export.of(schema, "S")), "Declaration(Class(Schema))");
        });
  }

  @Test
  void everyClassIsLabelledAndEveryHelperHasItsParent() {
    OWLOntology ontology = Owl.ontology(Export.of(Gsq.parse(SHOP)));
    var owl = ontology.getOWLOntologyManager().getOWLDataFactory();
    List<OWLClass> classes =
        ontology.classesInSignature().filter(each -> !each.isBuiltIn()).toList();
    for (OWLClass each : classes) {
      for (var property : List.of(owl.getRDFSLabel(), owl.getRDFSComment())) {
        assertEquals(
            1, EntitySearcher.getAnnotations(each, ontology, property).count(), each::toString);
      }
    }
    List<OWLClass> helpers =
        classes.stream()
            .filter(each -> each.getIRI().getShortForm().matches("(part|least|greatest)(_\\d+)?"))
            .toList();
    OWLClass parent = owl.getOWLClass(IRI.create("urn:gsq:ontology#Helper"));
    assertFalse(helpers.isEmpty());
    assertTrue(
        helpers.stream()
            .allMatch(each -> ontology.containsAxiom(owl.getOWLSubClassOfAxiom(each, parent))));
  }

  /** A class with a universal is the hard case: it has no absorbable definition. */
  @Test
  void definitionsWithoutFixpointsAreClassifiedAsTheSolverDoes() {
    List<Verdict> verdicts = new ArrayList<>();
    Fixtures.forSeeds(
        60,
        random -> {
          random.fixpoints(false);
          String narrow = random.formula(2);
          Definitions file = Gsq.parse("query A = " + narrow + " query B = " + random.formula(2));
          OWLOntology ontology = Owl.ontology(Export.of(file));
          if (ontology
              .axioms(AxiomType.ANNOTATION_ASSERTION)
              .anyMatch(note -> note.toString().contains("Not exact"))) {
            return;
          }
          var owl = ontology.getOWLOntologyManager().getOWLDataFactory();
          boolean entailed =
              new org.semanticweb.HermiT.ReasonerFactory()
                  .createReasoner(ontology)
                  .isEntailed(
                      owl.getOWLSubClassOfAxiom(
                          owl.getOWLClass("urn:gsq:ontology#A"),
                          owl.getOWLClass("urn:gsq:ontology#B")));
          Verdict solved = Reasoner.create().contained(file.query("A"), file.query("B")).verdict();
          assertEquals(solved, entailed ? Verdict.HOLDS : Verdict.FAILS, file::toString);
          verdicts.add(solved);
        });
    assertTrue(
        verdicts.size() > 20 && verdicts.containsAll(List.of(Verdict.HOLDS, Verdict.FAILS)),
        verdicts::toString);
  }

  @Test
  void exportsHaveNamesOfTheirOwnAndTakeANamespace() {
    Export one = Export.of(Query.parse("some(a)"), "Q");
    assertNotEquals(
        Owl.ontology(one).getOntologyID(),
        Owl.ontology(Export.of(Query.parse("some(b)"), "Q")).getOntologyID());
    assertTrue(Owl.ontology(one).containsClassInSignature(IRI.create("urn:gsq:ontology#Q")));
    String text = one.withNamespace("https://example.org/shop").text(ExportFormat.RDF_XML);
    assertTrue(text.contains("https://example.org/shop#Q") && !text.contains("urn:gsq"), text);
    assertThrows(GsqException.class, () -> one.withNamespace("no iri"));
  }
}
