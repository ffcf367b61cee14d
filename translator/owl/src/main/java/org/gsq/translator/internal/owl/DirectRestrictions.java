package org.gsq.translator.internal.owl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObjectProperty;

/** Fields as properties, and formulas as restrictions on them. */
final class DirectRestrictions {
  private final OntologyDraft draft;
  private final OWLDataFactory owl;
  private final Map<Constant, OWLDataProperty> dataProperties = new HashMap<>();
  private final Map<Constant, OWLObjectProperty> objectProperties = new HashMap<>();

  /** The fields that hold arrays. Their items are the values of the property. */
  final Set<Constant> lists = new HashSet<>();

  /** The classes for the formulas that have names. */
  final Map<Formula, OWLClass> named = new HashMap<>();

  DirectRestrictions(OntologyDraft draft) {
    this.draft = draft;
    this.owl = draft.owl;
  }

  OWLDataProperty data(Constant field) {
    return dataProperties.computeIfAbsent(
        field, key -> labelled(owl.getOWLDataProperty(draft.iri(field.text())), field));
  }

  OWLObjectProperty object(Constant field) {
    return objectProperties.computeIfAbsent(
        field, key -> labelled(owl.getOWLObjectProperty(draft.iri(field.text())), field));
  }

  boolean holdsValues(Constant field) {
    return dataProperties.containsKey(field) && !objectProperties.containsKey(field);
  }

  private <P extends OWLEntity> P labelled(P property, Constant field) {
    draft.label(draft.declare(property), field.text());
    return property;
  }

  /** Returns the one field in a set of labels, if that is all it holds. */
  static Optional<Constant> fieldOf(LabelSet labels) {
    return labels.isEnumeration() && labels.exceptions().size() == 1
        ? labels.exceptions().stream()
            .filter(label -> label.kind() == Constant.Kind.SYMBOL)
            .findFirst()
        : Optional.empty();
  }

  /** Returns the class for a formula, if there is one. It does not use the formula's own name. */
  Optional<OWLClassExpression> of(Formula formula) {
    Budget.current().tick();
    return switch (formula.kind()) {
      case TRUE -> Optional.of(owl.getOWLThing());
      case AND, OR -> {
        List<OWLClassExpression> parts =
            formula.operands().stream().flatMap(part -> use(part).stream()).toList();
        yield Optional.of(formula.kind() == Formula.Kind.AND ? draft.and(parts) : draft.or(parts))
            .filter(whole -> parts.size() == formula.operands().size());
      }
      case AT_LEAST -> atLeast(formula.count(), formula.operand());
      case ALL_BUT, FALSE -> of(formula.not()).map(OWLClassExpression::getComplementNNF);
      default -> Optional.empty();
    };
  }

  Optional<OWLClassExpression> use(Formula formula) {
    OWLClass own = named.get(formula);
    return own != null ? Optional.of(own) : of(formula);
  }

  private Optional<OWLClassExpression> atLeast(long count, Formula edge) {
    Constant field = fieldOf(edge.support()).orElse(null);
    Formula target = targetOf(edge);
    if (field == null
        || count > Integer.MAX_VALUE
        || (target == null && edge.kind() != Formula.Kind.TEST)) {
      return Optional.empty();
    } else if (lists.contains(field)) {
      // Only the items of an array can be spoken of.
      return count == 1
              && target != null
              && target.kind() == Formula.Kind.AT_LEAST
              && target.counted().equals(LabelSet.INDEXES)
              && (target.operand().kind() == Formula.Kind.TEST
                  || targetOf(target.operand()) != null)
              && target.count() <= Integer.MAX_VALUE
          ? values((int) target.count(), field, targetOf(target.operand()))
          : Optional.empty();
    }
    return values((int) count, field, target);
  }

  /**
   * Returns what an edge formula asks of the target, if it is one test of labels and one of
   * targets.
   */
  private static @Nullable Formula targetOf(Formula edge) {
    return edge.kind() == Formula.Kind.AND
            && edge.operands().size() == 2
            && edge.operands().stream().anyMatch(part -> part.kind() == Formula.Kind.TEST)
        ? edge.operands().stream()
            .filter(part -> part.kind() == Formula.Kind.TO)
            .map(Formula::operand)
            .findFirst()
            .orElse(null)
        : null;
  }

  private Optional<OWLClassExpression> values(int count, Constant field, @Nullable Formula target) {
    Formula test = target == null || target.kind() == Formula.Kind.AT_LEAST ? target : target.not();
    boolean scalars =
        test != null
            && test.kind() == Formula.Kind.AT_LEAST
            && test.count() == 1
            && test.isLocalCount()
            && test.counted().minus(LabelSet.SCALARS).isEmpty(Budget.current());
    if (test != null && scalars) {
      List<String> omitted = new ArrayList<>();
      OWLDataRange range = new Datatypes(owl, omitted::add).of(test.counted());
      return omitted.isEmpty()
          ? Optional.of(
              literals(count, field, test == target ? range : owl.getOWLDataComplementOf(range)))
          : Optional.empty();
    } else if (holdsValues(field)) {
      return target == null
          ? Optional.of(literals(count, field, owl.getTopDatatype()))
          : Optional.empty();
    }
    return (target == null ? Optional.<OWLClassExpression>of(owl.getOWLThing()) : use(target))
        .map(
            filler ->
                count == 1
                    ? owl.getOWLObjectSomeValuesFrom(object(field), filler)
                    : owl.getOWLObjectMinCardinality(count, object(field), filler));
  }

  private OWLClassExpression literals(int count, Constant field, OWLDataRange range) {
    return count == 1
        ? owl.getOWLDataSomeValuesFrom(data(field), range)
        : owl.getOWLDataMinCardinality(count, data(field), range);
  }

  /** Returns bounds on the number of a field's values. */
  List<OWLClassExpression> bounds(Constant field, boolean literals, int min, long max) {
    if (min == max) {
      return List.of(
          literals
              ? owl.getOWLDataExactCardinality(min, data(field))
              : owl.getOWLObjectExactCardinality(min, object(field)));
    }
    List<OWLClassExpression> bounds = new ArrayList<>();
    if (min > 0) {
      bounds.add(
          literals
              ? owl.getOWLDataMinCardinality(min, data(field))
              : owl.getOWLObjectMinCardinality(min, object(field)));
    }
    if (max < Integer.MAX_VALUE) {
      bounds.add(
          literals
              ? owl.getOWLDataMaxCardinality((int) max, data(field))
              : owl.getOWLObjectMaxCardinality((int) max, object(field)));
    }
    return bounds;
  }
}
