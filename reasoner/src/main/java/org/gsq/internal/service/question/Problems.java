package org.gsq.internal.service.question;

import java.util.List;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;

/** Reduces questions to the problems that engines decide. */
public final class Problems {
  private Problems() {}

  /** Returns the problems for a question. A graph for any of them proves it or refutes it. */
  public static List<Problem> of(
      Question.General question, Node assumption, Domain within, Compiler compiler) {
    Formulas formulas = compiler.formulas();
    Formula given = compiler.node(assumption);
    Formula left = compiler.node(question.left());
    Formula right = compiler.node(question.right());
    Domain domain = within.and(compiler.domainOf(question, assumption));
    Problem forward = new Problem(formulas, formulas.and(given, left), right, domain);
    return switch (question.kind()) {
      case SATISFIABLE, DISJOINT ->
          List.of(Problem.of(formulas, formulas.and(forward.wanted(), right), domain));
      case CONTAINED -> List.of(forward);
      case EQUIVALENT ->
          List.of(forward, new Problem(formulas, formulas.and(given, right), left, domain));
    };
  }
}
