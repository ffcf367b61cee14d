package org.gsq.internal.service.question;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.check.Evaluation;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.check.Shortcuts;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.spi.DataItem;
import org.gsq.internal.spi.PlugIns;
import org.jspecify.annotations.Nullable;

/**
 * Tests graphs against a query and an assumption together. If the assumption is a schema, the query
 * goes first and takes its shortcuts: they are wrong only on a graph that does not conform, which
 * is not selected in any case. It is safe to share.
 */
public final class Selection {
  private record Pruned(
      Formula formula, EvaluationPlan plan, Function<Domain, Shortcuts> shortcuts, Domain domain) {}

  private final Settings settings;
  private final Evaluator whole;
  private final @Nullable Lazy<Pruned> pruned;

  public Selection(Node query, Settings settings) {
    Node assumption = settings.assumption();
    this.settings = settings;
    this.whole =
        new Evaluator(assumption == Node.TRUE ? query : new Node.And(List.of(query, assumption)));
    Reference schema =
        assumption instanceof Node.Declared declared
            ? declared.schema()
            : Evaluator.schemaOf(assumption);
    this.pruned = schema == null ? null : DeepStack.lazy(() -> prune(query, schema));
  }

  private Pruned prune(Node query, Reference schema) {
    Compiler compiler = new Compiler();
    Formula formula = compiler.node(query);
    SchemaNode root = compiler.schemaNode(schema);
    Map<Domain, Shortcuts> known = new ConcurrentHashMap<>();
    Function<Domain, Shortcuts> make =
        domain -> DeepStack.call(() -> new SchemaShortcuts(root, compiler.formulas(), domain));
    return new Pruned(
        formula,
        new EvaluationPlan(List.of(formula)),
        domain -> known.computeIfAbsent(domain, make),
        compiler.domainOf(query, settings.assumption()).and(settings.domain()));
  }

  /** Returns the query and the assumption as one formula. */
  public Node node() {
    return whole.node();
  }

  public Settings settings() {
    return settings;
  }

  /**
   * Tests an item of data, without making its graph if that can be done. Throws the item's error.
   */
  public Result test(DataItem item) {
    Result scanned = whole.scan(item, settings);
    return scanned != null ? scanned : test(item.get());
  }

  public Result test(DataGraph graph) {
    long start = System.nanoTime();
    Evaluation evaluation = pruned(graph, settings.newBudget());
    try {
      if (evaluation != null
          && pruned != null
          && !evaluation.holds(pruned.get().formula(), graph.root())) {
        return Result.known(false, Evaluator.ENGINE, System.nanoTime() - start);
      }
    } catch (Undecided e) {
      return Result.known(false, Evaluator.ENGINE, System.nanoTime() - start)
          .unknown(String.valueOf(e.getMessage()));
    }
    return whole.evaluate(graph, settings, Position.NOWHERE);
  }

  /**
   * Returns an evaluation of the query that takes the schema's shortcuts, if there are any for this
   * graph.
   */
  @Nullable Evaluation pruned(DataGraph graph, Budget budget) {
    if (pruned == null) {
      return null;
    }
    Pruned ready = pruned.get();
    Domain known = PlugIns.knownDomain(graph);
    return ready.domain().includes(known) && !ready.domain().hasViews()
        ? new Evaluation(ready.plan(), graph, budget).taking(ready.shortcuts().apply(known))
        : null;
  }
}
