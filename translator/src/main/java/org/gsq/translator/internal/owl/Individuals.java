package org.gsq.translator.internal.owl;

import java.util.ArrayList;
import java.util.List;
import org.gsq.internal.graph.DataGraph;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLNamedIndividual;

/**
 * Data graphs as individuals. OWL assumes an open world, so each node is also said to have no edges
 * but its own, and those to be different from one another.
 */
final class Individuals {
  private final Vocabulary vocabulary;
  private final OWLDataFactory owl;
  private final LabelClasses labels;
  private final String name;
  private final DataGraph graph;
  private final List<OWLNamedIndividual> nodes = new ArrayList<>();

  private Individuals(Vocabulary vocabulary, LabelClasses labels, String name, DataGraph graph) {
    this.vocabulary = vocabulary;
    this.owl = vocabulary.owl;
    this.labels = labels;
    this.name = name;
    this.graph = graph;
  }

  /** Adds the graph, and returns its root. */
  static OWLNamedIndividual add(
      Vocabulary vocabulary, LabelClasses labels, String name, DataGraph graph) {
    Individuals individuals = new Individuals(vocabulary, labels, name, graph);
    for (int node = 0; node < graph.nodeCount(); node++) {
      String title = node == graph.root() ? name + " root" : name + " node " + node;
      individuals.nodes.add(individuals.individual(title, title, vocabulary.node));
    }
    for (int node = 0; node < graph.nodeCount(); node++) {
      individuals.describe(node);
    }
    return individuals.nodes.get(graph.root());
  }

  private void describe(int node) {
    List<OWLNamedIndividual> singles = new ArrayList<>();
    List<OWLClassExpression> kinds = new ArrayList<>();
    for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
      OWLNamedIndividual target = nodes.get(graph.target(edge));
      String title = name + " edge " + edge + ": " + graph.label(edge);
      if (graph.times(edge) == 1) {
        OWLNamedIndividual single =
            individual(name + " edge " + edge, title, labels.of(graph.label(edge)));
        vocabulary.add(
            owl.getOWLObjectPropertyAssertionAxiom(vocabulary.role, nodes.get(node), single));
        vocabulary.add(owl.getOWLObjectPropertyAssertionAxiom(vocabulary.role, single, target));
        singles.add(single);
      } else {
        // Parallel edges are a class with a cardinality, since there may be millions.
        OWLClass parallel = vocabulary.newClass(name + " edges " + edge);
        vocabulary.label(parallel, title + " times " + graph.times(edge));
        vocabulary.subClass(
            parallel,
            vocabulary.and(
                List.of(
                    labels.of(graph.label(edge)),
                    owl.getOWLObjectHasValue(vocabulary.role, target))));
        type(
            nodes.get(node),
            owl.getOWLObjectExactCardinality(
                Encoder.cardinality(graph.times(edge)), vocabulary.role, parallel));
        kinds.add(parallel);
      }
    }
    if (!singles.isEmpty()) {
      kinds.add(owl.getOWLObjectOneOf(singles));
    }
    if (singles.size() > 1) {
      vocabulary.add(owl.getOWLDifferentIndividualsAxiom(singles));
    }
    vocabulary.disjoint(kinds);
    type(nodes.get(node), owl.getOWLObjectAllValuesFrom(vocabulary.role, vocabulary.or(kinds)));
  }

  private OWLNamedIndividual individual(String iri, String title, OWLClass type) {
    OWLNamedIndividual individual =
        vocabulary.declare(owl.getOWLNamedIndividual(vocabulary.iri(iri)));
    vocabulary.label(individual, title);
    type(individual, type);
    return individual;
  }

  private void type(OWLNamedIndividual individual, OWLClassExpression type) {
    vocabulary.add(owl.getOWLClassAssertionAxiom(type, individual));
  }
}
