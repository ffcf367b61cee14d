package org.gsq.translator.internal.shacl;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.logic.schema.Facts;
import org.gsq.translator.internal.rdf.graph.Prefixes;
import org.gsq.translator.internal.rdf.graph.PropertyPath;
import org.gsq.translator.internal.rdf.graph.RdfGraph;
import org.gsq.translator.internal.rdf.graph.RdfNode;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.logic.ValidationReport;
import org.gsq.translator.internal.shacl.ShapeValidator.Failure;

/** Puts the failures in one graph into words. */
final class FailureText {
  private static final int MAX_CAUSES = 3;

  private final RdfGraph graph;
  private final Prefixes prefixes;
  private final ShapeValidator validator;

  FailureText(RdfGraph graph, Prefixes prefixes, ShapeValidator validator) {
    this.graph = graph;
    this.prefixes = prefixes;
    this.validator = validator;
  }

  private String show(RdfTerm term) {
    return term.isBlank() ? "a blank node" : Quoting.brief(prefixes.show(term));
  }

  /** Returns what is wrong, with the shape's own message and any severity but the usual one. */
  String problem(Failure failure) {
    ShaclShape shape = failure.constraint().shape;
    return words(failure, MAX_CAUSES)
        + shape.messages.stream()
            .min(Comparator.comparing(message -> !message.language().matches("(en.*)?")))
            .map(message -> "; " + Quoting.string(message.text()))
            .orElse("")
        + (shape.severity.equals(ShaclTerms.of("Violation"))
            ? ""
            : " (" + show(shape.severity) + ")");
  }

  Facts facts(Failure failure) {
    ShaclShape shape = failure.constraint().shape;
    return new ValidationReport.Entry(
            failure.focus().term(),
            failure.path(),
            failure.value() == null ? null : failure.value().term(),
            shape.term,
            failure.constraint().component.title(),
            shape.severity,
            shape.messages.isEmpty() ? List.of(RdfTerm.string(words(failure, 0))) : shape.messages,
            prefixes)
        .facts();
  }

  /** Returns the line of the triple that is at fault, or else that of the focus node. */
  static int line(Failure failure) {
    RdfNode focus = failure.focus();
    return IntStream.range(0, focus.size())
        .filter(
            i ->
                focus.predicate(i).equals(failure.path().plain())
                    && (failure.value() == null || focus.object(i).equals(failure.value())))
        .map(focus::line)
        .max()
        .orElse(focus.line());
  }

  private String words(Failure failure, int causes) {
    Constraint constraint = failure.constraint();
    String value = failure.value() == null ? "" : show(failure.value().term());
    String parameter = show(constraint.parameter);
    String shape =
        constraint.shapes.size() == 1 && constraint.shapes.get(0).term.isIri()
            ? constraint.shapes.get(0).title
            : "the shape";
    return switch (constraint.component) {
      case CLASS -> value + " is no instance of " + parameter;
      case DATATYPE -> value + " is no valid " + parameter;
      case NODE_KIND -> value + " is not of the kind " + parameter;
      case MIN_COUNT, MAX_COUNT, QUALIFIED_MIN_COUNT, QUALIFIED_MAX_COUNT -> {
        long count =
            validator.count(constraint, constraint.shape.path.from(failure.focus(), graph));
        yield (count == 1 ? "there is 1 value" : "there are " + count + " values")
            + (constraint.shapes.isEmpty() ? "" : " for " + shape)
            + ", but there must be at "
            + (constraint.component.isLowerBound() ? "least " : "most ")
            + constraint.count;
      }
      case MIN_EXCLUSIVE -> value + " is not above " + parameter;
      case MIN_INCLUSIVE -> value + " is not at least " + parameter;
      case MAX_EXCLUSIVE -> value + " is not below " + parameter;
      case MAX_INCLUSIVE -> value + " is not at most " + parameter;
      case MIN_LENGTH -> value + " is no text of at least " + parameter + " characters";
      case MAX_LENGTH -> value + " is no text of at most " + parameter + " characters";
      case PATTERN -> value + " does not match " + parameter;
      case LANGUAGE_IN -> value + " is in none of the languages";
      case UNIQUE_LANG ->
          "several values are in the language "
              + String.join(
                  ", ",
                  ShapeValidator.repeatedLanguages(
                      constraint.shape.path.from(failure.focus(), graph)));
      case EQUALS -> value + " is a value here or of " + parameter + ", but not of both";
      case DISJOINT -> value + " is a value of " + parameter + " too";
      case LESS_THAN -> value + " is not below every value of " + parameter;
      case LESS_THAN_OR_EQUALS -> value + " is not at most every value of " + parameter;
      case NOT -> value + " meets " + shape + ", and must not";
      case OR -> value + " meets none of the options";
      case XONE -> value + " does not meet exactly one of the options";
      case AND, NODE, PROPERTY ->
          value
              + " does not meet "
              + shape
              + (causes > 0 ? cause(constraint, requireNonNull(failure.value()), causes - 1) : "");
      case CLOSED -> {
        String predicate = failure.path().text(prefixes);
        yield "the property "
            + predicate
            + " is not allowed"
            + Spelling.hint(
                predicate,
                constraint.predicates.stream()
                    .map(allowed -> prefixes.show(allowed.text()))
                    .toList());
      }
      case HAS_VALUE -> "the value " + parameter + " is missing";
      case IN -> value + " is not in the list";
    };
  }

  private String cause(Constraint constraint, RdfNode value, int causes) {
    List<Failure> first = new ArrayList<>();
    ShapeValidator fresh = validator.forAnotherReport();
    constraint.shapes.forEach(shape -> fresh.check(shape, value, failure -> !first.add(failure)));
    return first.isEmpty()
        ? ""
        : ": "
            + (first.get(0).path() == PropertyPath.Sequence.SELF
                ? ""
                : "at " + first.get(0).path().text(prefixes) + ", ")
            + words(first.get(0), causes);
  }
}
