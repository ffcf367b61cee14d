package org.gsq.internal.service.question;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.engine.WitnessCheck;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.service.oracle.Justifier;

/**
 * Answers a question about the nodes that two path queries select. It runs on a {@link DeepStack}.
 */
public final class SelectionInquiry {
  /** Arrays of this length have items that are neither first nor last. */
  private static final long LONG_ARRAY = 3;

  private final Question.General question;
  private final Settings settings;
  private final Domain domain;

  private SelectionInquiry(Question.General question, Settings settings) {
    this.question = question;
    this.settings = settings;
    this.domain = settings.domainOf(List.of(question));
  }

  public static Result answer(Question.General question, Settings settings) {
    return Problems.comparesRows(question)
        ? Inquiry.answer(question, settings)
        : new SelectionInquiry(question, settings).answer().negated();
  }

  private Result answer() {
    Result found = search(0);
    if (Objects.equals(found.holds(), false)) {
      return question.kind() == Question.Kind.DISJOINT && !domain.isFinite()
          ? apartDespiteSharing(found)
          : justified(found);
    }
    Result shown = show(found);
    if (found.witness() == null || shown.witness() != null) {
      return shown;
    }
    Result longer = search(LONG_ARRAY);
    return longer.witness() != null ? show(longer) : shown;
  }

  private Formula formula(Compiler compiler, long minLength) {
    return SelectionProduct.formula(
        question.kind(),
        SelectionProduct.automata(question.left(), compiler),
        SelectionProduct.automata(question.right(), compiler),
        compiler.formulas(),
        minLength);
  }

  private Result search(long minLength) {
    Inquiry.Poser poser =
        (compiler, source) ->
            List.of(
                Problem.of(
                    compiler.formulas(),
                    compiler
                        .formulas()
                        .and(
                            compiler.node(source.apply(settings.assumption())),
                            formula(compiler, minLength)),
                    domain));
    return Inquiry.searchDeclaredFirst(
        poser,
        List.of(question.left(), question.right(), settings.assumption()),
        settings,
        new EngineSession());
  }

  private Result justified(Result none) {
    return none.justified(
        Justifier.later(
            Compiler::new,
            domain,
            settings::newBudget,
            justifier ->
                new Node.And(
                    List.of(
                        settings.assumption(),
                        justifier.whole(
                            formula(justifier.compiler(), 0),
                            Walk.position(question.left()),
                            "what the two paths select")))));
  }

  /** In a graph, different ways may lead to one node. Both queries would then have to accept it. */
  private Result apartDespiteSharing(Result found) {
    Node.Some left = (Node.Some) Walk.body(question.left());
    Node.Some right = (Node.Some) Walk.body(question.right());
    Node both = new Node.And(List.of(left.target(), right.target()));
    Result apart =
        Inquiry.answer(
            new Question.General(
                Question.Kind.DISJOINT,
                new Node.Some(left.path(), both),
                new Node.Some(right.path(), both)),
            settings);
    return Objects.equals(apart.holds(), true)
        ? apart.negated()
        : found.unknown(
            "no way from the root is selected by both, but in a graph two ways may lead to one node");
  }

  /** Confirms a witness by running both queries on it, and adds the node that it is about. */
  private Result show(Result found) {
    DataGraph witness = found.witness();
    if (witness == null) {
      return found.holds() == null
          ? found
          : found.unknown("no example was found to confirm the answer");
    }
    Compiler compiler = new Compiler();
    Optional<SelectionProduct.Way> way =
        settings
            .newBudget()
            .during(
                () ->
                    SelectionProduct.find(
                        question.kind(),
                        SelectionProduct.automata(question.left(), compiler),
                        SelectionProduct.automata(question.right(), compiler),
                        compiler.formulas(),
                        witness));
    if (way.isEmpty()) {
      return found.unknown(
          "the answer depends on a position that counts from the end of an array, and neither a proof nor an example was found");
    }
    IntList edges = way.get().edges();
    DataGraph shown = domain.isFinite() ? witness : unshared(witness, edges);
    WitnessCheck.require(
        Problem.of(compiler.formulas(), compiler.node(settings.assumption()), domain),
        shown,
        found.engine(),
        settings.newBudget());
    return found.selecting(
        shown,
        new Result.Selected(
            edges.intStream().mapToObj(witness::label).toList(),
            way.get().first(),
            way.get().second()));
  }

  /** Copies the nodes along a way, so that no other way leads to its end. No formula can tell. */
  private static DataGraph unshared(DataGraph graph, IntList way) {
    GraphBuilder builder = new GraphBuilder();
    int first = graph.nodeCount();
    for (int node = 0; node <= first + way.size(); node++) {
      int copy = builder.node();
      int depth = node - first;
      int original =
          depth < 0 ? node : depth == 0 ? graph.root() : graph.target(way.getInt(depth - 1));
      for (int edge : graph.edges(original).toArray()) {
        long onWay = depth >= 0 && depth < way.size() && way.getInt(depth) == edge ? 1 : 0;
        builder.edge(copy, graph.label(edge), copy + 1, onWay, 0);
        builder.edge(copy, graph.label(edge), graph.target(edge), graph.times(edge) - onWay, 0);
      }
    }
    return builder.build(first).reachable();
  }
}
