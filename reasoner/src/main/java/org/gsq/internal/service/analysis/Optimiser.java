package org.gsq.internal.service.analysis;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.service.question.Evaluator;
import org.gsq.internal.service.question.Problems;
import org.gsq.internal.service.question.SelectionProduct;
import org.gsq.internal.service.question.Settings;

/** Makes queries simpler under an assumption. It runs on a {@link DeepStack}. */
public final class Optimiser {
  private final AnalysisSession session;

  /** Prepares for some queries, or for paths between such formulas. */
  public Optimiser(List<?> trees, Settings settings) {
    this.session = new AnalysisSession(trees, settings);
  }

  /** Returns a query that has no idle part and no wildcard to narrow, proved to mean the same. */
  public Node optimise(Node query) {
    if (Evaluator.schemaOf(query) != null) {
      throw new InputError(
          "",
          QueryAnalysis.title(query)
              + " is a schema; only a query can be optimised, and a GSQ schema can be minimised");
    }
    Node simpler = Walk.body(query);
    Set<String> seen = new HashSet<>();
    // One change can make room for another. An open question would only come again.
    while (session.doubt().isEmpty() && seen.add(Printer.text(simpler))) {
      Node next = withoutIdleParts(simpler);
      simpler = Printer.text(next).equals(Printer.text(simpler)) ? narrowed(simpler) : next;
    }
    if (!isSame(query, simpler)) {
      throw new Undecided(
          session
              .doubt()
              .orElse(
                  "internal error: the simplified query means something else; please report this"));
    }
    return simpler;
  }

  private Node withoutIdleParts(Node query) {
    Formula formula = session.compiler.node(query);
    if (session.oracle.isImpossible(formula)) {
      return Node.FALSE;
    } else if (query instanceof Node.Embedded path) {
      return EmbeddedAnalysis.simplify(path, session);
    } else if (session.oracle.isImpossible(formula.not())) {
      return Node.TRUE;
    }
    FormulaAnalysis analysis = new FormulaAnalysis(query, session);
    analysis.findDeadSteps();
    analysis.findIdleParts();
    return Walk.body(analysis.simplified());
  }

  private Node narrowed(Node query) {
    if (!session.assumes()) {
      return query;
    }
    if (query instanceof Node.Embedded path) {
      return new Node.Embedded(
          path.language(),
          path.query()
              .narrowed(session.formulas, new PathNarrowing(session, UnaryOperator.identity())),
          path.position());
    }
    FormulaAnalysis analysis = new FormulaAnalysis(query, session);
    analysis.findDeadSteps();
    return analysis.narrowed();
  }

  private boolean isSame(Node query, Node simpler) {
    if (Problems.tableOf(query) != null) {
      return simpler == Node.FALSE || Problems.tableOf(simpler) == Problems.tableOf(query);
    }
    Compiler compiler = session.compiler;
    return (Walk.body(query) instanceof Node.Embedded && simpler instanceof Node.Embedded)
        ? session.oracle.isImpossible(
            SelectionProduct.formula(
                Question.Kind.EQUIVALENT,
                SelectionProduct.automata(query, compiler),
                SelectionProduct.automata(simpler, compiler),
                session.formulas,
                0))
        : session.oracle.areEquivalent(compiler.node(query), compiler.node(simpler));
  }

  /**
   * Narrows a path that matters only in a context, and where it ends at {@code end}. A path that
   * never matters stays as it is.
   *
   * @throws Undecided if a question stays open
   */
  public Route narrow(UnaryOperator<Node> context, Route path, Node end) {
    boolean dead =
        session.oracle.isImpossible(session.compiler.node(context.apply(new Node.Some(path, end))));
    Route narrower = dead ? path : new PathNarrowing(session, context).narrow(List.of(), path, end);
    if (session.doubt().isPresent()) {
      throw new Undecided(session.doubt().orElseThrow());
    }
    return narrower;
  }
}
