package org.gsq.internal.inquiry;

import java.util.List;
import java.util.Optional;
import org.gsq.internal.check.Breach;
import org.gsq.internal.check.Conformance;
import org.gsq.internal.check.Plan;
import org.gsq.internal.compile.Compiler;
import org.gsq.internal.formula.Formula;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.model.Definition;
import org.gsq.internal.model.Node;
import org.gsq.internal.model.Reference;
import org.gsq.internal.util.Budget;
import org.gsq.internal.util.DeepStack;
import org.gsq.internal.util.Lazy;
import org.gsq.internal.util.Undecided;
import org.jspecify.annotations.Nullable;

/**
 * A node formula with what checking data against it takes, prepared on first use. Safe to share.
 */
public final class Evaluator {
  private static final String ENGINE = "model-checker";

  private record Prepared(Formula formula, Plan plan) {}

  private final Node node;
  private final Lazy<Prepared> prepared;
  private final @Nullable Lazy<Conformance> conformance;

  public Evaluator(Node node) {
    this.node = node;
    this.prepared =
        new Lazy<>(
            () ->
                DeepStack.call(
                    () -> {
                      Formula formula = new Compiler().node(node);
                      return new Prepared(formula, new Plan(List.of(formula)));
                    }));
    Reference schema = schemaOf(node);
    this.conformance =
        schema == null
            ? null
            : new Lazy<>(() -> DeepStack.call(() -> new Conformance(schema.block())));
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

  public Result evaluate(DataGraph graph, Settings settings) {
    long start = System.nanoTime();
    String reason;
    try {
      Prepared ready = prepared.get();
      boolean holds = ready.plan().holds(ready.formula(), graph, settings.newBudget());
      return new Result(
          holds,
          ENGINE,
          null,
          "",
          () -> holds ? Optional.empty() : explain(graph, settings),
          System.nanoTime() - start,
          null);
    } catch (Undecided e) {
      reason = String.valueOf(e.getMessage());
    } catch (OutOfMemoryError e) {
      reason = String.valueOf(Budget.outOfMemory().getMessage());
    }
    return new Result(null, ENGINE, null, reason, Optional::empty, System.nanoTime() - start, null);
  }

  private Optional<Breach> explain(DataGraph graph, Settings settings) {
    try {
      return conformance == null
          ? Optional.empty()
          : Optional.of(conformance.get().explain(graph, settings.newBudget()));
    } catch (Undecided e) {
      // The verdict stands without its explanation.
      return Optional.empty();
    }
  }
}
