package org.gsq.translator.internal.owl;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.lang3.StringUtils;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLAnnotationProperty;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObjectComplementOf;
import org.semanticweb.owlapi.model.OWLObjectIntersectionOf;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;

/** An ontology being written. */
class OntologyDraft {
  private static final String DEFAULT_NAMESPACE = "urn:gsq:ontology#";
  private static final int NAME_LENGTH = 60;

  final OWLDataFactory owl = OWLManager.getOWLDataFactory();
  private final String namespace;
  private final List<OWLAxiom> axioms = new ArrayList<>();
  private final Map<String, Integer> uses = new HashMap<>();

  OntologyDraft(String namespace) {
    this.namespace = namespaceFor(namespace);
  }

  static String namespaceFor(String given) {
    return StringUtils.defaultIfEmpty(given, DEFAULT_NAMESPACE);
  }

  /** Returns a new IRI that reads like the wanted name and is safe in every syntax. */
  IRI iri(String wanted) {
    String plain =
        wanted
            .substring(0, Math.min(wanted.length(), NAME_LENGTH))
            .replaceAll("[^A-Za-z0-9]+", "_")
            .replaceAll("^_|_$", "");
    String base = plain.matches("[A-Za-z].*") ? plain : "x" + plain;
    String name = base;
    while (uses.putIfAbsent(name, 1) != null) {
      name = base + "_" + uses.merge(base, 1, Integer::sum);
    }
    return IRI.create(namespace, name);
  }

  OWLClass describe(OWLClass owlClass, String label, String comment) {
    label(owlClass, label);
    annotate(owlClass, owl.getRDFSComment(), comment);
    return owlClass;
  }

  /**
   * In the default namespace the name depends on the contents, so that two exports can be open at
   * once.
   */
  private IRI name() {
    if (!namespace.equals(DEFAULT_NAMESPACE)) {
      return IRI.create(namespace.replaceFirst("[#:]$", ""));
    }
    CRC32 checksum = new CRC32();
    axioms.stream()
        .flatMap(
            axiom ->
                axiom instanceof OWLAnnotationAssertionAxiom note
                    ? note.literalValue().stream()
                    : Stream.empty())
        .map(OWLLiteral::getLiteral)
        .sorted()
        .forEach(text -> checksum.update(text.getBytes(StandardCharsets.UTF_8)));
    return IRI.create("urn:gsq:ontology:" + Long.toHexString(checksum.getValue()));
  }

  OWLClass newClass(String name) {
    return declare(owl.getOWLClass(iri(name)));
  }

  <E extends OWLEntity> E declare(E entity) {
    add(owl.getOWLDeclarationAxiom(entity));
    return entity;
  }

  void add(OWLAxiom axiom) {
    axioms.add(axiom);
  }

  void subClass(OWLClassExpression narrow, OWLClassExpression wide) {
    add(owl.getOWLSubClassOfAxiom(narrow, wide));
  }

  void disjoint(Collection<? extends OWLClassExpression> classes) {
    if (classes.size() > 1) {
      add(owl.getOWLDisjointClassesAxiom(classes));
    }
  }

  void annotate(OWLEntity entity, OWLAnnotationProperty property, String text) {
    add(owl.getOWLAnnotationAssertionAxiom(property, entity.getIRI(), owl.getOWLLiteral(text)));
  }

  void label(OWLEntity entity, String text) {
    annotate(entity, owl.getRDFSLabel(), text);
  }

  OWLClassExpression and(Collection<? extends OWLClassExpression> operands) {
    Set<OWLClassExpression> parts = new LinkedHashSet<>();
    operands.forEach(
        operand ->
            parts.addAll(
                operand instanceof OWLObjectIntersectionOf inner
                    ? inner.getOperandsAsList()
                    : List.of(operand)));
    parts.remove(owl.getOWLThing());
    if (parts.contains(owl.getOWLNothing())) {
      return owl.getOWLNothing();
    }
    return parts.isEmpty()
        ? owl.getOWLThing()
        : parts.size() == 1 ? parts.iterator().next() : owl.getOWLObjectIntersectionOf(parts);
  }

  OWLClassExpression or(Collection<? extends OWLClassExpression> operands) {
    Set<OWLClassExpression> parts = new LinkedHashSet<>(operands);
    parts.remove(owl.getOWLNothing());
    if (parts.contains(owl.getOWLThing())) {
      return owl.getOWLThing();
    }
    return parts.isEmpty()
        ? owl.getOWLNothing()
        : parts.size() == 1 ? parts.iterator().next() : owl.getOWLObjectUnionOf(parts);
  }

  OWLClassExpression not(OWLClassExpression operand) {
    if (operand.isOWLThing() || operand.isOWLNothing()) {
      return operand.isOWLThing() ? owl.getOWLNothing() : owl.getOWLThing();
    }
    return operand instanceof OWLObjectComplementOf complement
        ? complement.getOperand()
        : operand.getObjectComplementOf();
  }

  OWLOntology ontology() {
    try {
      OWLOntology ontology = OWLManager.createOWLOntologyManager().createOntology(name());
      ontology.add(axioms);
      return ontology;
    } catch (OWLOntologyCreationException e) {
      throw new IllegalStateException("a new manager holds no ontology that could clash", e);
    }
  }
}
