package org.gsq.translator.internal.owl;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.EngineAnswer;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.logic.Formula;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;

/**
 * The engine that asks an OWL reasoner. "Unsatisfiable" carries over from the weaker reading of a
 * formula or from an {@link Induction}, and "satisfiable" from a stronger one; between the two it
 * does not know.
 */
public class OwlDecider implements Decider {
  /** Tableau reasoners write a count out edge by edge, in steps that cannot all be interrupted. */
  private static final int MAX_COUNT = 100;

  private static final int MAX_UNFOLDINGS = 16;
  private static final int MAX_CLASSES = 200;

  private final String name;
  private final OWLReasonerFactory factory;

  public OwlDecider(String name, OWLReasonerFactory factory) {
    this.name = name;
    this.factory = factory;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public EngineAnswer decide(Problem problem, Budget budget) {
    Formula formula = problem.weakened();
    if (formula.closure().stream().anyMatch(part -> part.isModal() && part.count() > MAX_COUNT)) {
      throw new Undecided("counts above " + MAX_COUNT + " are beyond an OWL reasoner");
    }
    budget.describe(() -> "asking " + name);
    Reading weaker = new Reading(formula, Encoder.WEAKER, budget);
    if (!weaker.isSatisfiable()
        || (weaker.encoder.hasTwoReadings(formula)
            && isRefutedByInduction(problem, formula, budget))) {
      return EngineAnswer.UNSATISFIABLE;
    } else if (!problem.domain().equals(Domain.GRAPHS)) {
      throw new Undecided(
          "OWL cannot keep to "
              + problem.domain().noun()
              + "s, so only \"there is none\" carries over");
    } else if (!weaker.encoder.labels().areInhabited()) {
      throw Undecided.onPattern();
    } else if (!weaker.encoder.hasTwoReadings(formula)) {
      return EngineAnswer.SATISFIABLE;
    }
    int tried = 0;
    for (int unfoldings = 1; unfoldings <= MAX_UNFOLDINGS; unfoldings *= 2) {
      Reading stronger = new Reading(formula, unfoldings, budget);
      if (unfoldings > 2
          && stronger.encoder.classCount() > weaker.encoder.classCount() + MAX_CLASSES) {
        break;
      } else if (stronger.isSatisfiable()) {
        return EngineAnswer.SATISFIABLE;
      }
      tried = unfoldings;
    }
    throw new Undecided(
        "OWL cannot express least fixpoints: read as greatest ones they are satisfiable, no induction was found, and unfolded "
            + tried
            + " times they are not");
  }

  /** The solver only proposes the lemmas. The OWL reasoner checks every step. */
  private boolean isRefutedByInduction(Problem problem, Formula formula, Budget budget) {
    List<Induction.Lemma> candidates;
    try {
      candidates =
          Induction.candidates(
              problem.formulas(), formula, budget.part(budget.remaining().dividedBy(4)));
    } catch (Undecided e) {
      return false;
    }
    return Induction.prove(formula, candidates, factory, budget).isPresent();
  }

  private final class Reading {
    private final Reification reification = new Reification();
    private final OWLClass question = reification.newClass("question");
    private final Encoder encoder;
    private final Budget budget;

    Reading(Formula formula, int unfoldings, Budget budget) {
      this.budget = budget;
      encoder =
          new Encoder(
              reification,
              List.of(formula),
              Map.of(),
              Set.of(),
              labels -> Optional.empty(),
              budget);
      reification.subClass(
          question,
          reification.and(List.of(reification.node, encoder.encode(formula, unfoldings))));
    }

    boolean isSatisfiable() {
      return ReasonerRun.isSatisfiable(factory, reification.ontology(), question, budget);
    }
  }
}
