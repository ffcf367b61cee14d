package org.gsq.translator.internal.owl;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationProperty;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObjectComplementOf;
import org.semanticweb.owlapi.model.OWLObjectIntersectionOf;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;

/**
 * An ontology being written, with the frame that all encodings share. Edges are reified: a node is
 * linked by the one role to each of its edges, and an edge to exactly one node.
 *
 * <p>See Calvanese, De Giacomo and Lenzerini, the proof of theorem 22, in docs/bibliography.md.
 */
final class Reification {
  static final String NAMESPACE = "urn:gsq:ontology#";

  private static final int NAME_LENGTH = 60;

  final OWLDataFactory owl = OWLManager.getOWLDataFactory();
  final OWLObjectProperty role;
  final OWLClass node;
  final OWLClass edge;
  private final List<OWLAxiom> axioms = new ArrayList<>();
  private final Map<String, Integer> uses = new HashMap<>();

  private @Nullable OWLClass distinctItems;

  Reification() {
    role = declare(owl.getOWLObjectProperty(iri("next")));
    node = newClass("Node");
    edge = newClass("Edge");
    add(owl.getOWLDisjointClassesAxiom(node, edge));
    subClass(node, owl.getOWLObjectAllValuesFrom(role, edge));
    subClass(edge, owl.getOWLObjectAllValuesFrom(role, node));
    subClass(edge, owl.getOWLObjectExactCardinality(1, role));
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
    return IRI.create(NAMESPACE, name);
  }

  /** Returns the class of arrays without equal items. OWL can say nothing more about it. */
  OWLClass distinctItems() {
    distinctItems = distinctItems == null ? newClass("DistinctItems") : distinctItems;
    return distinctItems;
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
      OWLOntology ontology =
          OWLManager.createOWLOntologyManager()
              .createOntology(IRI.create(NAMESPACE.replace("#", "")));
      ontology.add(axioms);
      return ontology;
    } catch (OWLOntologyCreationException e) {
      throw new IllegalStateException("a new manager holds no ontology that could clash", e);
    }
  }
}
