package org.gsq.translator.internal.owl;

import java.util.ArrayList;
import java.util.List;
import org.gsq.internal.data.DataGraph;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLNamedIndividual;

/**
 * Data graphs as individuals. OWL assumes an open world, so each node is also said to have no edges
 * but its own, and those to be different from one another.
 */
final class Individuals {
  private final Reification reification;
  private final OWLDataFactory owl;
  private final LabelClasses labels;
  private final String name;
  private final DataGraph graph;
  private final List<OWLNamedIndividual> nodes = new ArrayList<>();

  private Individuals(Reification reification, LabelClasses labels, String name, DataGraph graph) {
    this.reification = reification;
    this.owl = reification.owl;
    this.labels = labels;
    this.name = name;
    this.graph = graph;
  }

  /** Adds the graph, and returns its root. */
  static OWLNamedIndividual add(
      Reification reification, LabelClasses labels, String name, DataGraph graph) {
    Individuals individuals = new Individuals(reification, labels, name, graph);
    for (int node = 0; node < graph.nodeCount(); node++) {
      String title = node == graph.root() ? name + " root" : name + " node " + node;
      individuals.nodes.add(individuals.individual(title, title, reification.node));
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
        reification.add(
            owl.getOWLObjectPropertyAssertionAxiom(reification.role, nodes.get(node), single));
        reification.add(owl.getOWLObjectPropertyAssertionAxiom(reification.role, single, target));
        singles.add(single);
      } else {
        // Parallel edges are a class with a cardinality, since there may be millions.
        OWLClass parallel = reification.newClass(name + " edges " + edge);
        reification.label(parallel, title + " times " + graph.times(edge));
        reification.subClass(
            parallel,
            reification.and(
                List.of(
                    labels.of(graph.label(edge)),
                    owl.getOWLObjectHasValue(reification.role, target))));
        type(
            nodes.get(node),
            owl.getOWLObjectExactCardinality(
                Encoder.cardinality(graph.times(edge)), reification.role, parallel));
        kinds.add(parallel);
      }
    }
    if (!singles.isEmpty()) {
      kinds.add(owl.getOWLObjectOneOf(singles));
    }
    if (singles.size() > 1) {
      reification.add(owl.getOWLDifferentIndividualsAxiom(singles));
    }
    reification.disjoint(kinds);
    type(nodes.get(node), owl.getOWLObjectAllValuesFrom(reification.role, reification.or(kinds)));
  }

  private OWLNamedIndividual individual(String iri, String title, OWLClass type) {
    OWLNamedIndividual individual =
        reification.declare(owl.getOWLNamedIndividual(reification.iri(iri)));
    reification.label(individual, title);
    type(individual, type);
    return individual;
  }

  private void type(OWLNamedIndividual individual, OWLClassExpression type) {
    reification.add(owl.getOWLClassAssertionAxiom(type, individual));
  }
}
