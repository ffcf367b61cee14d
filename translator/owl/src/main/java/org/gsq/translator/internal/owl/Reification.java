package org.gsq.translator.internal.owl;

import java.util.HashMap;
import java.util.Map;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.logic.Proposition;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLObjectProperty;

/**
 * An ontology being written, with the frame that all encodings share. Edges are reified: a node is
 * linked by the one role to each of its edges, and an edge to exactly one node.
 *
 * <p>See Calvanese, De Giacomo and Lenzerini, the proof of theorem 22, in docs/bibliography.md.
 */
final class Reification extends OntologyDraft {

  final OWLObjectProperty role;
  final OWLClass node;
  final OWLClass edge;

  private @Nullable OWLClass distinctItems;
  private @Nullable OWLClass helpers;
  private final Map<Proposition, OWLClass> claims = new HashMap<>();

  Reification() {
    this("");
  }

  /**
   * Starts an ontology whose IRIs start with the namespace, or with the default if that is empty.
   */
  Reification(String namespace) {
    super(namespace);
    role = declare(owl.getOWLObjectProperty(iri("next")));
    node = newClass("Node");
    edge = newClass("Edge");
    add(owl.getOWLDisjointClassesAxiom(node, edge));
    subClass(node, owl.getOWLObjectAllValuesFrom(role, edge));
    subClass(edge, owl.getOWLObjectAllValuesFrom(role, node));
    subClass(edge, owl.getOWLObjectExactCardinality(1, role));
  }

  /** Returns a new class that only serves the encoding. */
  OWLClass newHelper(String name, String label, String comment) {
    if (helpers == null) {
      helpers =
          describe(
              newClass("Helper"),
              "Helper",
              "Each subclass is a part of a definition or question. Its comment says of which.");
    }
    OWLClass helper = describe(newClass(name), label, comment);
    subClass(helper, helpers);
    return helper;
  }

  /** Returns the class of arrays without equal items. OWL can say nothing more about it. */
  OWLClass distinctItems() {
    distinctItems =
        distinctItems == null
            ? newHelper(
                "DistinctItems", "distinct items", "Arrays without equal items, from uniqueItems.")
            : distinctItems;
    return distinctItems;
  }

  /**
   * Returns the class of the nodes of which a proposition holds. OWL can say nothing more about it.
   */
  OWLClass claim(Proposition proposition) {
    return claims.computeIfAbsent(
        proposition,
        key ->
            newHelper(
                "Claim", Quoting.brief(key.text()), "The nodes that meet " + key.text() + "."));
  }
}
