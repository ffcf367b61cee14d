package org.gsq.benchmarks;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.Residuals;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;

/**
 * The encoding on which HermiT does best, with no reified edges: a symbol that is only ever tested
 * for is a class, and any other symbol is a role. It covers formulas without fixpoints in which
 * each count is about one symbol.
 */
final class PlainAlcq {
  private static final String NAMESPACE = "urn:gsq:benchmark#";

  private final OWLDataFactory owl = OWLManager.getOWLDataFactory();
  private final Set<Constant> roles = new HashSet<>();
  private final Map<Formula, OWLClassExpression> encoded = new HashMap<>();
  private final Residuals residuals;
  private final OWLClass question = owl.getOWLClass(IRI.create(NAMESPACE, "question"));
  private final OWLOntology ontology;

  private PlainAlcq(Formulas formulas, Formula formula) throws OWLOntologyCreationException {
    residuals = new Residuals(formulas);
    for (Formula part : formula.closure()) {
      if (part.isModal()
          && !(part.isLocalCount()
              && part.count() == (part.kind() == Formula.Kind.AT_LEAST ? 1 : 0))) {
        roles.add(symbol(part));
      }
    }
    ontology =
        OWLManager.createOWLOntologyManager()
            .createOntology(Set.of(owl.getOWLSubClassOfAxiom(question, encode(formula))));
  }

  /** Returns the encoding of a formula, if it has one. */
  static Optional<PlainAlcq> of(Formulas formulas, Formula formula) {
    boolean fits =
        formula.closure().stream()
            .allMatch(
                part ->
                    !part.isVariable()
                        && (!part.isModal()
                            || (part.count() <= Integer.MAX_VALUE
                                && part.counted().isEnumeration()
                                && part.counted().exceptions().size() == 1)));
    try {
      return fits ? Optional.of(new PlainAlcq(formulas, formula)) : Optional.empty();
    } catch (OWLOntologyCreationException e) {
      throw new IllegalStateException(e);
    }
  }

  OWLOntology ontology() {
    return ontology;
  }

  OWLClass question() {
    return question;
  }

  private static Constant symbol(Formula count) {
    return count.counted().exceptions().iterator().next();
  }

  private OWLClassExpression encode(Formula formula) {
    OWLClassExpression result = encoded.get(formula);
    if (result == null) {
      result =
          switch (formula.kind()) {
            case TRUE -> owl.getOWLThing();
            case FALSE -> owl.getOWLNothing();
            case AND ->
                owl.getOWLObjectIntersectionOf(
                    formula.operands().stream().map(this::encode).toList());
            case OR ->
                owl.getOWLObjectUnionOf(formula.operands().stream().map(this::encode).toList());
            default -> count(formula);
          };
      encoded.put(formula, result);
    }
    return result;
  }

  private OWLClassExpression count(Formula formula) {
    Constant symbol = symbol(formula);
    IRI name = IRI.create(NAMESPACE + "s" + symbol);
    boolean lower = formula.kind() == Formula.Kind.AT_LEAST;
    if (!roles.contains(symbol)) {
      return lower ? owl.getOWLClass(name) : owl.getOWLClass(name).getObjectComplementOf();
    }
    OWLObjectProperty role = owl.getOWLObjectProperty(name);
    Formula target = residuals.of(formula.operand(), LabelClass.of(symbol));
    int count = (int) formula.count();
    if (lower) {
      return count == 1
          ? owl.getOWLObjectSomeValuesFrom(role, encode(target))
          : owl.getOWLObjectMinCardinality(count, role, encode(target));
    }
    return count == 0
        ? owl.getOWLObjectAllValuesFrom(role, encode(target))
        : owl.getOWLObjectMaxCardinality(count, role, encode(target.not()));
  }
}
