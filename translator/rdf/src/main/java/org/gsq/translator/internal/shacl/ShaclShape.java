package org.gsq.translator.internal.shacl;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.schema.Unchecked;
import org.gsq.translator.internal.rdf.graph.PropertyPath;
import org.gsq.translator.internal.rdf.graph.RdfGraph;
import org.gsq.translator.internal.rdf.graph.RdfNode;
import org.gsq.translator.internal.rdf.graph.RdfTerm;

/** A node shape or a property shape. It changes only while it is read, and compares by identity. */
final class ShaclShape {
  /** A way to select focus nodes, named by its property, such as {@code targetClass}. */
  record Target(String kind, RdfTerm term, Position position, String text) {
    Collection<RdfNode> select(RdfGraph graph) {
      return switch (kind) {
        case "targetNode" -> List.of(graph.node(term));
        case "targetClass" -> graph.instances(term);
        case "targetObjectsOf" -> graph.inverse(predicate()).keySet();
        default ->
            graph.subjects().stream()
                .filter(subject -> !subject.objects(predicate()).isEmpty())
                .toList();
      };
    }

    Constant predicate() {
      return Constant.symbol(term.text());
    }
  }

  final RdfTerm term;
  final Position position;
  final List<Target> targets = new ArrayList<>(0);
  final List<Constraint> constraints = new ArrayList<>();
  final List<Unchecked> unchecked = new ArrayList<>(0);
  PropertyPath path = PropertyPath.Sequence.SELF;
  RdfTerm severity = ShaclTerms.of("Violation");
  List<RdfTerm> messages = List.of();

  /** What people call it: its own name, or its path in the nearest shape that has a name. */
  String title = "";

  /** A number that the shapes which use one another share, or 0 if it does not use itself. */
  int cycle;

  ShaclShape(RdfTerm term, Position position) {
    this.term = term;
    this.position = position;
  }

  List<ShaclShape> uses() {
    return constraints.stream().flatMap(constraint -> constraint.uses().stream()).toList();
  }

  boolean hasPath() {
    return path != PropertyPath.Sequence.SELF;
  }
}
