package org.gsq.internal.service.question;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Reasons;
import org.gsq.internal.check.BrokenRule;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.check.Explainer;
import org.gsq.internal.check.Typing;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A node formula with what checking data against it takes, prepared on first use. Safe to share.
 */
public final class Evaluator {
  static final String ENGINE = "model-checker";

  private record Prepared(Formula formula, EvaluationPlan plan, Domain domain) {}

  private final Node node;
  private final Lazy<Prepared> prepared;
  private final @Nullable Lazy<Explainer> explainer;

  public Evaluator(Node node) {
    Reference schema = schemaOf(node);
    this.node = node;
    this.prepared = DeepStack.lazy(this::prepare);
    this.explainer =
        schema == null
            ? null
            : DeepStack.lazy(() -> new Explainer(new Compiler().schemaNode(schema)));
  }

  private Prepared prepare() {
    Compiler compiler = new Compiler();
    Formula formula = compiler.node(node);
    return new Prepared(formula, new EvaluationPlan(List.of(formula)), compiler.domainOf(node));
  }

  /** Returns the schema or schema node that the formula is just a name for, if it is. */
  public static @Nullable Reference schemaOf(Node node) {
    return Walk.body(node) instanceof Node.Use use ? use.reference() : null;
  }

  public Node node() {
    return node;
  }

  /**
   * Checks a graph. If it lies outside the domain of the question, that is an error at the given
   * place.
   */
  public Result evaluate(DataGraph graph, Settings settings, Position place) {
    Budget budget = null;
    String reason;
    try {
      // Preparing is done once for all graphs, so it does not come out of the time for this one.
      Prepared ready = prepared.get();
      budget = settings.newBudget();
      return evaluate(ready, graph, settings, place, budget);
    } catch (Undecided e) {
      reason = String.valueOf(e.getMessage());
    } catch (OutOfMemoryError e) {
      reason = String.valueOf(Budget.outOfMemory().getMessage());
    }
    return Result.known(false, ENGINE, budget == null ? 0 : budget.elapsed()).unknown(reason);
  }

  private Result evaluate(
      Prepared ready, DataGraph graph, Settings settings, Position place, Budget budget) {
    Domain domain = ready.domain().and(settings.domain());
    domain.require(graph, "question", place);
    boolean holds = budget.during(() -> ready.plan().holds(ready.formula(), graph, budget));
    return new Result(
        holds,
        ENGINE,
        null,
        "",
        holds
            ? Result.Details.NONE
            : new Result.Details(() -> explain(graph, settings), Reasons.NONE, null, false),
        budget.elapsed(),
        domain,
        null);
  }

  /** Returns the types of a graph's nodes. The formula must be a schema. */
  public List<Typing.Entry> types(DataGraph graph) {
    prepared.get().domain().require(graph, "question", Position.NOWHERE);
    return requireNonNull(explainer).get().types(graph, Budget.unlimited());
  }

  private Optional<BrokenRule> explain(DataGraph graph, Settings settings) {
    try {
      return explainer == null
          ? Optional.empty()
          : Optional.of(explainer.get().explain(graph, settings.newBudget()));
    } catch (Undecided e) {
      // The verdict stands without its explanation.
      return Optional.empty();
    }
  }
}
