package org.gsq.internal.engine;

import java.util.List;
import org.gsq.internal.compile.Compiler;
import org.gsq.internal.formula.Formula;
import org.gsq.internal.formula.Formulas;
import org.gsq.internal.model.Node;
import org.gsq.internal.model.Question;

/**
 * Is there a graph that satisfies {@code wanted} and not {@code unwanted}? Every question comes
 * down to one or two of these. The halves stay apart because simulation compares them.
 */
public record Problem(Formulas formulas, Formula wanted, Formula unwanted) {
  /** Returns the formula whose satisfiability is in question. */
  public Formula formula() {
    return formulas.and(wanted, unwanted.not());
  }

  /** Returns the problems for a question. A graph for any of them proves it or refutes it. */
  public static List<Problem> of(Question.General question, Node assumption, Compiler compiler) {
    Formulas formulas = compiler.formulas();
    Formula given = compiler.node(assumption);
    Formula left = compiler.node(question.left());
    Formula right = compiler.node(question.right());
    Problem forward = new Problem(formulas, formulas.and(given, left), right);
    return switch (question.kind()) {
      case SATISFIABLE, DISJOINT ->
          List.of(
              new Problem(
                  formulas, formulas.and(forward.wanted(), right), formulas.constant(false)));
      case CONTAINED -> List.of(forward);
      case EQUIVALENT -> List.of(forward, new Problem(formulas, formulas.and(given, right), left));
    };
  }
}
