package org.gsq.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gsq.internal.label.Constant;
import org.gsq.internal.label.LabelSet;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.JsonFormulas;

/**
 * Is there a graph that satisfies {@code wanted} and not {@code unwanted}? Every question comes
 * down to one or two of these. The halves stay apart because simulation compares them. With {@code
 * json}, the graph must be a JSON document.
 */
public record Problem(Formulas formulas, Formula wanted, Formula unwanted, boolean json) {
  /** Returns the formula whose satisfiability is in question. */
  public Formula formula() {
    return formulas.and(wanted, unwanted.not());
  }

  /**
   * Returns a formula for engines that know only graphs. Over JSON it adds what the logic can say
   * of documents, so every document for the problem satisfies it, but so may other graphs.
   */
  public Formula weakened() {
    if (!json) {
      return formula();
    }
    JsonFormulas documents = new JsonFormulas(formulas);
    Set<Constant> indexes = JsonFormulas.named(List.of(formula()), Constant.Kind.INDEX);
    List<Formula> everywhere = new ArrayList<>(List.of(formulas.or(documents.shapes(indexes))));
    Stream.concat(
            indexes.stream(), JsonFormulas.named(List.of(formula()), Constant.Kind.SYMBOL).stream())
        .forEach(key -> everywhere.add(documents.atLeast(2, LabelSet.of(key)).not()));
    return formulas.and(
        formula(),
        formulas.fixpoint(
            false,
            again -> formulas.and(formulas.and(everywhere), formulas.only(formulas.to(again)))));
  }

  /** Returns the problems for a question. A graph for any of them proves it or refutes it. */
  public static List<Problem> of(
      Question.General question, Node assumption, boolean overJson, Compiler compiler) {
    Formulas formulas = compiler.formulas();
    compiler.nextQuestion();
    Formula given = compiler.node(assumption);
    Formula left = compiler.node(question.left());
    Formula right = compiler.node(question.right());
    boolean json = overJson || compiler.usesJson();
    Problem forward = new Problem(formulas, formulas.and(given, left), right, json);
    return switch (question.kind()) {
      case SATISFIABLE, DISJOINT ->
          List.of(
              new Problem(
                  formulas, formulas.and(forward.wanted(), right), formulas.constant(false), json));
      case CONTAINED -> List.of(forward);
      case EQUIVALENT ->
          List.of(forward, new Problem(formulas, formulas.and(given, right), left, json));
    };
  }
}
