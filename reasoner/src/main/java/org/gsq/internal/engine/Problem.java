package org.gsq.internal.engine;

import org.gsq.internal.domain.Domain;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;

/**
 * Is there a graph that satisfies {@code wanted} and not {@code unwanted}? Every question comes
 * down to one or two of these. The halves stay apart because simulation compares them. The graph
 * must lie in the domain.
 */
public record Problem(Formulas formulas, Formula wanted, Formula unwanted, Domain domain) {
  /** Returns the formula whose satisfiability is in question. */
  public Formula formula() {
    return formulas.and(wanted, unwanted.not());
  }

  /** Returns the problem whether a formula is satisfiable. */
  public static Problem of(Formulas formulas, Formula formula, Domain domain) {
    return new Problem(formulas, formula, formulas.constant(false), domain);
  }

  /** Returns a formula for engines that know only graphs; see {@link Domain#approximate}. */
  public Formula weakened() {
    return domain.approximate(formulas, formula());
  }
}
