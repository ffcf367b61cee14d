package org.gsq.translator.internal.shacl;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.label.Constant;
import org.gsq.translator.internal.rdf.graph.Prefixes;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.logic.TermFilter;
import org.jspecify.annotations.Nullable;

/**
 * One constraint of a shape. Its component tells which of the fields it uses. It changes only while
 * it is read.
 */
final class Constraint {
  final ShaclShape shape;
  final Component component;
  final RdfTerm parameter;
  final Position position;

  /** The constraint much as the file has it. */
  String text = "";

  /**
   * What it says apart from the shapes that it uses, in words that depend on no prefix or order.
   */
  String content = "";

  /** What each value must pass. */
  @Nullable TermFilter test;

  /** The shapes that it names; for a qualified count, the one that counts. */
  List<ShaclShape> shapes = List.of();

  /** The shapes that a value must not meet to be counted. */
  List<ShaclShape> siblings = List.of();

  /** The predicates that a closed shape allows, or the other one of a pair. */
  Set<Constant> predicates = Set.of();

  long count;

  Constraint(ShaclShape shape, Component component, RdfTerm parameter, Position position) {
    this.shape = shape;
    this.component = component;
    this.parameter = parameter;
    this.position = position;
  }

  List<ShaclShape> uses() {
    return Stream.concat(shapes.stream(), siblings.stream()).toList();
  }

  Constant other() {
    return predicates.iterator().next();
  }

  /** Returns the text with the shape that it is in. */
  String title() {
    return text
        + (shape.title.isEmpty()
            ? ""
            : (shape.hasPath() && !shape.term.isIri() ? " on " : " in ") + shape.title);
  }

  /** Tells whether it makes its shape depend on itself through a negation. */
  boolean isNegativeRecursion() {
    boolean positive =
        component == Component.AND
            || component == Component.OR
            || component == Component.NODE
            || component == Component.PROPERTY
            || component == Component.QUALIFIED_MIN_COUNT;
    return shape.cycle > 0
        && (positive ? siblings : uses()).stream().anyMatch(used -> used.cycle == shape.cycle);
  }

  /** Returns a text that two constraints share only if they say the same. */
  String fingerprint() {
    StringBuilder out = new StringBuilder(shape.path.text(Prefixes.NONE));
    describe(out, new HashMap<>());
    return out.toString();
  }

  private void describe(StringBuilder out, Map<ShaclShape, Integer> seen) {
    out.append(' ').append(content).append(" (");
    for (ShaclShape used : uses()) {
      Integer number = seen.putIfAbsent(used, seen.size());
      out.append(siblings.contains(used) ? "!" : "")
          .append(number != null ? "#" + number : used.path.text(Prefixes.NONE))
          .append('{');
      if (number == null) {
        used.constraints.stream()
            .sorted(Comparator.comparing(Constraint::rank))
            .forEach(inner -> inner.describe(out, seen));
      }
      out.append('}');
    }
    out.append(')');
  }

  private String rank() {
    return content + shapes.stream().map(used -> used.path.text(Prefixes.NONE)).toList();
  }
}
