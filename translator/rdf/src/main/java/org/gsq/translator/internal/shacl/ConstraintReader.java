package org.gsq.translator.internal.shacl;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.TermOrder;
import org.gsq.translator.internal.rdf.graph.XpathRegex;
import org.gsq.translator.internal.rdf.graph.Xsd;
import org.gsq.translator.internal.rdf.logic.TermFilter;
import org.gsq.translator.internal.shacl.ShapeFiles.Statement;

/** Reads one constraint, from the triple with its main parameter, and adds it to its shape. */
final class ConstraintReader {
  private static final Map<String, TermFilter> KINDS =
      Map.of(
          "IRI",
          TermFilter.IRI,
          "BlankNode",
          TermFilter.BLANK,
          "Literal",
          TermFilter.LITERAL,
          "BlankNodeOrIRI",
          TermFilter.LITERAL.not(),
          "BlankNodeOrLiteral",
          TermFilter.IRI.not(),
          "IRIOrLiteral",
          TermFilter.BLANK.not());

  private final ShapeReader reader;
  private final ShapeFiles files;
  private final ShaclShape shape;
  private final Statement triple;
  private final RdfTerm value;
  private final Constraint constraint;

  ConstraintReader(ShapeReader reader, ShaclShape shape, Component component, Statement triple) {
    this.reader = reader;
    this.files = reader.files;
    this.shape = shape;
    this.triple = triple;
    this.value = triple.object();
    this.constraint = new Constraint(shape, component, value, triple.position());
  }

  void read() {
    Component component = constraint.component;
    constraint.text = "sh:" + component.parameter + " " + reader.show(value);
    constraint.content = component.parameter + " " + value;
    if (component.needsPath() && !shape.hasPath() && !component.parameter.startsWith("qualified")) {
      throw triple
          .position()
          .error(
              "sh:"
                  + component.parameter
                  + " needs a property shape, and this shape has no sh:path");
    } else if (fill(component)) {
      shape.constraints.add(constraint);
    }
  }

  /** Tells whether there is anything to enforce. */
  private boolean fill(Component component) {
    switch (component) {
      case CLASS -> iri();
      case DATATYPE -> constraint.test = TermFilter.valid(iri());
      case NODE_KIND -> {
        return nodeKind();
      }
      case MIN_COUNT, MAX_COUNT -> constraint.count = count();
      case MIN_EXCLUSIVE -> {
        return range(TermOrder.GREATER);
      }
      case MIN_INCLUSIVE -> {
        return range(TermOrder.AT_LEAST);
      }
      case MAX_EXCLUSIVE -> {
        return range(TermOrder.LESS);
      }
      case MAX_INCLUSIVE -> {
        return range(TermOrder.AT_MOST);
      }
      case MIN_LENGTH -> constraint.test = TermFilter.text(LabelSet.minLength(count()));
      case MAX_LENGTH ->
          constraint.test =
              TermFilter.text(LabelSet.STRINGS.minus(LabelSet.minLength(count() + 1)));
      case PATTERN -> pattern();
      case LANGUAGE_IN ->
          constraint.test = TermFilter.languageIn(members().stream().map(RdfTerm::text).toList());
      case IN -> constraint.test = TermFilter.among(members());
      case HAS_VALUE -> {}
      case UNIQUE_LANG -> {
        return reader.isSet(shape.term, component.parameter);
      }
      case EQUALS, DISJOINT, LESS_THAN, LESS_THAN_OR_EQUALS ->
          constraint.predicates = Set.of(Constant.symbol(iri()));
      case NOT, NODE, PROPERTY -> use(List.of(value));
      case AND, OR, XONE -> use(members());
      case QUALIFIED_MIN_COUNT, QUALIFIED_MAX_COUNT -> {
        return qualified();
      }
      case CLOSED -> {
        return closed();
      }
    }
    return true;
  }

  /** Published shapes have this mistake, and no validator can enforce it. */
  private boolean nodeKind() {
    constraint.test = KINDS.get(ShaclTerms.nameOf(iri()));
    if (constraint.test == null) {
      reader.ignore(
          shape,
          triple,
          reader.show(value)
              + " is none of sh:"
              + String.join(", sh:", new TreeSet<>(KINDS.keySet())));
    }
    return constraint.test != null;
  }

  private String iri() {
    if (!value.isIri()) {
      throw files.wrong(triple, "an IRI");
    }
    return value.text();
  }

  private long count() {
    Constant number = Xsd.number(value);
    if (number == null
        || !LabelSet.INTEGERS.contains(number)
        || number.decimal().signum() < 0
        || number.decimal().compareTo(BigDecimal.valueOf(Limits.COUNT)) >= 0) {
      throw files.wrong(triple, "a whole number from 0 to below 10^18");
    }
    return number.decimal().longValueExact();
  }

  private List<RdfTerm> members() {
    List<RdfTerm> members = files.list(triple);
    constraint.text =
        "sh:"
            + constraint.component.parameter
            + members.stream().map(reader::show).collect(Collectors.joining(" ", " (", ")"));
    constraint.content =
        constraint.component.parameter + members.stream().map(RdfTerm::toString).sorted().toList();
    return members;
  }

  private void use(List<RdfTerm> terms) {
    constraint.shapes =
        terms.stream().map(term -> reader.shape(term, triple, shape.title)).toList();
    constraint.content = constraint.component.parameter;
  }

  private boolean range(TermOrder order) {
    if (!value.isLiteral() || !Xsd.isWellFormed(value)) {
      throw files.wrong(triple, "a valid literal");
    } else if (!TermOrder.isOrdered(value)) {
      reader.ignore(shape, triple, "values of this datatype have no order in SPARQL");
      return false;
    }
    constraint.test = TermFilter.compares(order, value);
    return true;
  }

  private void pattern() {
    if (!value.isLiteral()) {
      throw files.wrong(triple, "a string");
    }
    String flags =
        files.sh(shape.term, "flags").stream()
            .map(given -> given.object().text())
            .collect(Collectors.joining());
    constraint.text += flags.isEmpty() ? "" : " with sh:flags " + Quoting.string(flags);
    constraint.content += flags;
    try {
      constraint.test = TermFilter.text(LabelSet.matching(XpathRegex.of(value.text(), flags)));
    } catch (IllegalArgumentException e) {
      throw triple.position().error("this regex cannot be read: " + e.getMessage());
    }
  }

  private boolean qualified() {
    List<Statement> counted = files.sh(shape.term, "qualifiedValueShape");
    constraint.count = count();
    if (counted.isEmpty()) {
      reader.ignore(shape, triple, "it has no effect without sh:qualifiedValueShape");
      return false;
    } else if (counted.size() > 1) {
      throw counted.get(1).position().error("a shape has just one sh:qualifiedValueShape");
    }
    RdfTerm own = counted.get(0).object();
    constraint.text += " of " + reader.show(own);
    constraint.shapes = List.of(reader.shape(own, counted.get(0), shape.title));
    if (reader.isSet(shape.term, "qualifiedValueShapesDisjoint")) {
      constraint.siblings =
          reader.parents(shape.term).stream()
              .map(parent -> files.sh(parent, "property"))
              .filter(
                  all -> all.stream().anyMatch(property -> property.object().equals(shape.term)))
              .flatMap(List::stream)
              .flatMap(property -> files.sh(property.object(), "qualifiedValueShape").stream())
              .filter(other -> !other.object().equals(own))
              .map(other -> reader.shape(other.object(), other, shape.title))
              .distinct()
              .toList();
    }
    return true;
  }

  private boolean closed() {
    Stream<RdfTerm> paths =
        files.sh(shape.term, "property").stream()
            .flatMap(property -> files.sh(property.object(), "path").stream())
            .map(Statement::object);
    Stream<RdfTerm> ignored =
        files.sh(shape.term, "ignoredProperties").stream()
            .flatMap(list -> files.list(list).stream());
    List<String> allowed =
        Stream.concat(paths, ignored)
            .filter(RdfTerm::isIri)
            .map(RdfTerm::text)
            .sorted()
            .distinct()
            .toList();
    constraint.predicates =
        allowed.stream().map(Constant::symbol).collect(Collectors.toCollection(LinkedHashSet::new));
    constraint.content += allowed;
    return reader.isSet(shape.term, "closed");
  }
}
