package org.gsq.internal.service.question;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.spi.TableQuery;
import org.jspecify.annotations.Nullable;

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
    List<Formula> rows = differingRows(question, formulas);
    if (!rows.isEmpty()) {
      Domain own = within.and(Walk.domain(List.of(question, assumption)));
      return rows.stream().map(row -> Problem.of(formulas, formulas.and(given, row), own)).toList();
    }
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

  /** Returns the query with rows that a formula is just a name for, if it is. */
  public static @Nullable TableQuery tableOf(Node node) {
    return Walk.body(node) instanceof Node.Embedded embedded
            && embedded.query() instanceof TableQuery table
        ? table
        : null;
  }

  /** Tells whether a question is about the rows of two queries. */
  static boolean comparesRows(Question.General question) {
    return (question.kind() == Question.Kind.CONTAINED
            || question.kind() == Question.Kind.EQUIVALENT)
        && tableOf(question.left()) != null
        && tableOf(question.right()) != null;
  }

  /**
   * Returns a formula for each way in which the rows of two queries can refute the question, or
   * none for other questions.
   */
  static List<Formula> differingRows(Question.General question, Formulas formulas) {
    if (!comparesRows(question)) {
      return List.of();
    }
    TableQuery left = requireNonNull(tableOf(question.left()));
    TableQuery right = requireNonNull(tableOf(question.right()));
    if (!left.hasColumnsOf(right)) {
      throw Walk.position(question.right())
          .error(
              "the two queries have different numbers of columns, so their rows cannot be compared");
    }
    return question.kind() == Question.Kind.CONTAINED
        ? List.of(left.exceeds(right, formulas))
        : List.of(left.exceeds(right, formulas), right.exceeds(left, formulas));
  }
}
