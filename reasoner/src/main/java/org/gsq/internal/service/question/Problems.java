package org.gsq.internal.service.question;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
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
    return of(question, assumption, within, compiler, UnaryOperator.identity());
  }

  /** Applies {@code source} to each operand that a graph for a problem satisfies. */
  static List<Problem> of(
      Question.General question,
      Node assumption,
      Domain within,
      Compiler compiler,
      UnaryOperator<Node> source) {
    Formulas formulas = compiler.formulas();
    Formula given = compiler.node(source.apply(assumption));
    Function<Node, Formula> data =
        operand -> formulas.and(given, compiler.node(source.apply(operand)));
    Formula left = data.apply(question.left());
    Formula right = compiler.node(question.right());
    Domain domain = within.and(compiler.domainOf(question, assumption));
    Problem forward = new Problem(formulas, left, right, domain);
    return switch (question.kind()) {
      case SATISFIABLE, DISJOINT ->
          List.of(
              Problem.of(
                  formulas,
                  formulas.and(left, compiler.node(source.apply(question.right()))),
                  domain));
      case CONTAINED -> List.of(forward);
      case EQUIVALENT ->
          List.of(
              forward,
              new Problem(
                  formulas, data.apply(question.right()), compiler.node(question.left()), domain));
    };
  }
}
