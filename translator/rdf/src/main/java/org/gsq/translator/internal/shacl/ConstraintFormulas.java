package org.gsq.translator.internal.shacl;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.translator.internal.rdf.graph.PropertyPath;
import org.gsq.translator.internal.rdf.logic.RdfFormulas;
import org.gsq.translator.internal.rdf.logic.TermFilter;

/** The formulas that a constraint lies between. They are the same unless it looks beyond a tree. */
final class ConstraintFormulas {
  private final Constraint constraint;
  private final Component component;
  private final PropertyPath path;
  private final RdfFormulas rdf;
  private final Formulas formulas;
  private final Function<ShaclShape, Formula> meanings;

  ConstraintFormulas(
      Constraint constraint, RdfFormulas rdf, Function<ShaclShape, Formula> meanings) {
    this.constraint = constraint;
    this.component = constraint.component;
    this.path = constraint.shape.path;
    this.rdf = rdf;
    this.formulas = rdf.formulas;
    this.meanings = meanings;
  }

  /** Tells whether the model checker can evaluate {@link #necessary} in the constraint's place. */
  boolean isExact() {
    return path.isForward() && !constraint.isNegativeRecursion() && isDefinite();
  }

  private boolean isDefinite() {
    return !component.isPair()
        && component != Component.UNIQUE_LANG
        && (!component.isCount()
            || threshold() <= 1
            || path instanceof PropertyPath.Link
            || path == PropertyPath.Sequence.SELF);
  }

  /** Returns the least number of values that meets a lower bound, or breaks an upper one. */
  long threshold() {
    return component.isLowerBound() ? constraint.count : constraint.count + 1;
  }

  /** Returns what holds wherever the constraint does. */
  Formula necessary() {
    if (component.isCount()) {
      return component.isLowerBound() ? mayReach(threshold()) : surelyReaches(threshold()).not();
    }
    Formula own = rdf.some(path, rdf.always());
    return switch (component) {
      case HAS_VALUE -> rdf.some(path, rdf.is(constraint.parameter));
      case EQUALS ->
          formulas.or(
              formulas.and(own, other(rdf.always())),
              formulas.and(own.not(), other(rdf.always()).not()));
      case LESS_THAN, LESS_THAN_OR_EQUALS -> {
        Formula ordered = TermFilter.ORDERED.formula().apply(rdf);
        yield formulas.or(
            own.not(),
            other(rdf.always()).not(),
            formulas.and(rdf.every(path, ordered), other(ordered.not()).not()));
      }
      case DISJOINT, UNIQUE_LANG -> rdf.always();
      default -> rdf.every(path, ofValue());
    };
  }

  /** Returns something that is enough for the constraint to hold. */
  Formula sufficient() {
    if (isDefinite()) {
      return necessary();
    } else if (component.isCount()) {
      return component.isLowerBound() ? surelyReaches(threshold()) : mayReach(threshold()).not();
    } else if (component == Component.UNIQUE_LANG) {
      return mayReachTwo(path, rdf.hasLanguage()).not();
    }
    Formula own = rdf.some(path, rdf.always());
    return component == Component.EQUALS
        ? formulas.or(own, other(rdf.always())).not()
        : formulas.and(own, other(rdf.always())).not();
  }

  private Formula other(Formula value) {
    return formulas.some(LabelSet.of(constraint.other()), value);
  }

  private Formula counted() {
    return formulas.and(
        Stream.concat(
            constraint.shapes.stream().map(meanings),
            constraint.siblings.stream().map(meanings).map(Formula::not)));
  }

  private Formula mayReach(long least) {
    return least <= 1 || path instanceof PropertyPath.Link
        ? surelyReaches(least)
        : mayReachTwo(path, counted());
  }

  private Formula surelyReaches(long least) {
    return least <= 0
        ? rdf.always()
        : least == 1 ? rdf.some(path, counted()) : surelyReaches(least, path, counted());
  }

  /** Different ways may lead to one node, so only the ends of one last step are surely distinct. */
  private Formula surelyReaches(long least, PropertyPath way, Formula end) {
    if (way instanceof PropertyPath.Link link) {
      return rdf.count(least, LabelSet.of(link.predicate()), link.forward(), end);
    }
    List<PropertyPath> parts = way.parts();
    if (way instanceof PropertyPath.Sequence && !parts.isEmpty()) {
      return rdf.some(
          new PropertyPath.Sequence(parts.subList(0, parts.size() - 1)),
          surelyReaches(least, parts.get(parts.size() - 1), end));
    }
    return formulas.or(parts.stream().map(part -> surelyReaches(least, part, end)).toList());
  }

  /** Two ends take two ways, which part somewhere. */
  private Formula mayReachTwo(PropertyPath way, Formula end) {
    List<PropertyPath> parts = way.parts();
    if (way instanceof PropertyPath.Link link) {
      return rdf.count(2, LabelSet.of(link.predicate()), link.forward(), end);
    } else if (way instanceof PropertyPath.Repeat repeat) {
      return rdf.some(new PropertyPath.Repeat(repeat.body(), false, repeat.unbounded()), end);
    } else if (parts.isEmpty()) {
      return formulas.constant(false);
    }
    PropertyPath first = parts.get(0);
    PropertyPath rest = way.with(parts.subList(1, parts.size()));
    return way instanceof PropertyPath.Sequence
        ? formulas.or(
            mayReachTwo(first, rdf.some(rest, end)), rdf.some(first, mayReachTwo(rest, end)))
        : formulas.or(
            mayReachTwo(first, end),
            mayReachTwo(rest, end),
            formulas.and(rdf.some(first, end), rdf.some(rest, end)));
  }

  private Formula ofValue() {
    List<Formula> shapes = constraint.shapes.stream().map(meanings).toList();
    return switch (component) {
      case CLASS -> rdf.isInstance(constraint.parameter);
      case NODE, PROPERTY, AND -> formulas.and(shapes);
      case NOT -> shapes.get(0).not();
      case OR -> formulas.or(shapes);
      case XONE -> formulas.and(formulas.or(shapes), atMostOne(shapes));
      case CLOSED ->
          formulas.some(RdfFormulas.PREDICATES.minus(LabelSet.of(constraint.predicates))).not();
      default -> requireNonNull(constraint.test).formula().apply(rdf);
    };
  }

  private Formula atMostOne(List<Formula> options) {
    List<Formula> left = options.subList(0, options.size() / 2);
    List<Formula> right = options.subList(left.size(), options.size());
    return left.isEmpty()
        ? rdf.always()
        : formulas.and(
            formulas.and(formulas.or(left), formulas.or(right)).not(),
            atMostOne(left),
            atMostOne(right));
  }
}
