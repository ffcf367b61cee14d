package org.gsq.internal.inquiry;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.gsq.internal.check.Breach;
import org.gsq.internal.check.Explainer;
import org.gsq.internal.check.Plan;
import org.gsq.internal.check.Typing;
import org.gsq.internal.compile.Compiler;
import org.gsq.internal.formula.Formula;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.graph.Documents;
import org.gsq.internal.model.Definition;
import org.gsq.internal.model.Node;
import org.gsq.internal.model.Reference;
import org.gsq.internal.text.Position;
import org.gsq.internal.util.Budget;
import org.gsq.internal.util.DeepStack;
import org.gsq.internal.util.Lazy;
import org.gsq.internal.util.Undecided;
import org.jspecify.annotations.Nullable;

/**
 * A node formula with what checking data against it takes, prepared on first use. Safe to share.
 */
public final class Evaluator {
  static final String ENGINE = "model-checker";

  private record Prepared(Formula formula, Plan plan, boolean json) {}

  private final Node node;
  private final Lazy<Prepared> prepared;
  private final @Nullable Lazy<Explainer> explainer;

  public Evaluator(Node node) {
    this.node = node;
    this.prepared =
        new Lazy<>(
            () ->
                DeepStack.call(
                    () -> {
                      Compiler compiler = new Compiler();
                      Formula formula = compiler.node(node);
                      return new Prepared(formula, new Plan(List.of(formula)), compiler.usesJson());
                    }));
    Reference schema = schemaOf(node);
    this.explainer =
        schema == null
            ? null
            : new Lazy<>(() -> DeepStack.call(() -> new Explainer(new Compiler().outline(schema))));
  }

  /** Returns the schema or schema node that the formula is just a name for, if it is. */
  public static @Nullable Reference schemaOf(Node node) {
    Node meaning = node;
    while (meaning instanceof Node.Use use) {
      if (!(use.reference().definition() instanceof Definition.OfQuery query)) {
        return use.reference();
      }
      meaning = query.node();
    }
    return null;
  }

  public Node node() {
    return node;
  }

  /**
   * Checks a graph. If it has to be a JSON document and is none, that is an error at the given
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
    boolean json = ready.json() || settings.json();
    if (json) {
      requireDocument(graph, place);
    }
    boolean holds = budget.during(() -> ready.plan().holds(ready.formula(), graph, budget));
    return new Result(
        holds,
        ENGINE,
        null,
        "",
        () -> holds ? Optional.empty() : explain(graph, settings),
        budget.elapsed(),
        json,
        null);
  }

  /** Returns the types of a graph's nodes. The formula must be a schema. */
  public List<Typing.Entry> types(DataGraph graph) {
    if (prepared.get().json()) {
      requireDocument(graph, Position.NOWHERE);
    }
    return requireNonNull(explainer).get().types(graph, Budget.unlimited());
  }

  private static void requireDocument(DataGraph graph, Position place) {
    Documents.flaw(graph)
        .ifPresent(
            flaw -> {
              throw place.error(
                  "the question is about JSON, but the data is no JSON document: " + flaw);
            });
  }

  private Optional<Breach> explain(DataGraph graph, Settings settings) {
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
