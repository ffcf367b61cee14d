package org.gsq.internal.service.question;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Reasons;
import org.gsq.internal.check.BrokenRule;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.check.Explainer;
import org.gsq.internal.check.Sites;
import org.gsq.internal.check.Typing;
import org.gsq.internal.check.Valuation;
import org.gsq.internal.check.stream.DocumentAutomaton;
import org.gsq.internal.check.stream.DocumentText;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.spi.DataItem;
import org.gsq.internal.spi.ImportedSchema;
import org.jspecify.annotations.Nullable;

/**
 * A node formula with what checking data against it takes, prepared on first use. Safe to share.
 */
public final class Evaluator {
  static final String ENGINE = "model-checker";

  private record Prepared(
      Formula formula, Lazy<EvaluationPlan> plan, DocumentAutomaton automaton, Domain domain) {}

  private final Node node;
  private final Lazy<Prepared> prepared;
  private final ImportedSchema.@Nullable Validator validator;

  /** Explainers that no thread is using. */
  private final Queue<Explaining> idle = new ConcurrentLinkedQueue<>();

  /** The schema, compiled for one thread. */
  private final class Explaining {
    final Compiler compiler = new Compiler();
    final EvaluationPlan plan = new EvaluationPlan(List.of());
    final Explainer explainer = new Explainer(compiler.formulas());
    final Sites sites = new Sites(compiler.formulas());

    List<BrokenRule> explain(Valuation data, int limit) {
      Reference schema = schemaOf(node);
      if (schema != null) {
        return explainer.explain(compiler.schemaNode(schema), data, limit);
      }
      Reference declared = ((Node.Declared) Walk.body(node)).schema();
      List<BrokenRule> broken =
          new ArrayList<>(explainer.explain(compiler.declaredNode(declared), data, limit));
      if (broken.size() < limit && Compiler.isOpen(declared)) {
        sites.undeclared(compiler.schemaNode(declared), data, limit - broken.size()).stream()
            .filter(
                field ->
                    broken.stream()
                        .noneMatch(
                            other ->
                                other.path().equals(field.path())
                                    && Objects.equals(other.edge(), field.edge())))
            .toList()
            .forEach(broken::add);
      }
      return broken;
    }
  }

  public Evaluator(Node node) {
    this.node = node;
    this.prepared = DeepStack.lazy(this::prepare);
    Reference schema = schemaOf(node);
    this.validator =
        schema != null && schema.definition() instanceof Definition.OfImport imported
            ? imported.schema().validator().orElse(null)
            : null;
  }

  private Prepared prepare() {
    Compiler compiler = new Compiler();
    Formula formula = compiler.node(node);
    return new Prepared(
        formula,
        DeepStack.lazy(() -> new EvaluationPlan(List.of(formula))),
        new DocumentAutomaton(formula),
        compiler.domainOf(node));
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
      if (validator != null) {
        budget = settings.newBudget();
        return validate(validator, graph, settings, place, budget);
      }
      // Preparing is done once for all graphs, so it does not come out of the time for this one.
      Prepared ready = prepared.get();
      EvaluationPlan plan = ready.plan().get();
      budget = settings.newBudget();
      return evaluate(ready, plan, graph, settings, place, budget);
    } catch (Undecided e) {
      reason = String.valueOf(e.getMessage());
    } catch (OutOfMemoryError e) {
      reason = String.valueOf(Budget.outOfMemory().getMessage());
    }
    return Result.known(false, ENGINE, budget == null ? 0 : budget.elapsed()).unknown(reason);
  }

  /**
   * Checks an item of data, without making its graph if that can be done. Throws the item's error.
   */
  public Result evaluate(DataItem item, Settings settings) {
    Result scanned = scan(item, settings);
    return scanned != null ? scanned : evaluate(item.get(), settings, Position.NOWHERE);
  }

  /** Checks the text of an item, or returns null if it takes the graph to tell. */
  @Nullable Result scan(DataItem item, Settings settings) {
    DocumentText text = item.text();
    if (text == null || validator != null) {
      return null;
    }
    try {
      Prepared ready = prepared.get();
      Domain domain = ready.domain().and(settings.domain());
      if (!domain.includesDocuments()) {
        return null;
      }
      Budget budget = settings.newBudget();
      Boolean holds = budget.during(() -> ready.automaton().accepts(text, budget));
      return holds == null ? null : verdict(holds, item::get, settings, domain, budget);
    } catch (Undecided | OutOfMemoryError | StackOverflowError e) {
      // The graph is evaluated lazily, and may never meet what stopped the scan.
      return null;
    }
  }

  private Result validate(
      ImportedSchema.Validator own,
      DataGraph graph,
      Settings settings,
      Position place,
      Budget budget) {
    Domain domain = Walk.domain(List.of(node)).and(settings.domain());
    domain.require(graph, "question", place);
    List<BrokenRule> first = DeepStack.call(() -> budget.during(() -> own.check(graph, 1)));
    IntFunction<List<BrokenRule>> broken =
        limit ->
            first.isEmpty() || limit == 1 ? first : DeepStack.call(() -> own.check(graph, limit));
    return new Result(
        first.isEmpty(),
        ENGINE,
        null,
        "",
        new Result.Details(broken, Reasons.NONE, null, false),
        budget.elapsed(),
        domain,
        null);
  }

  private Result evaluate(
      Prepared ready,
      EvaluationPlan plan,
      DataGraph data,
      Settings settings,
      Position place,
      Budget budget) {
    Domain domain = ready.domain().and(settings.domain());
    domain.require(data, "question", place);
    DataGraph graph = domain.view(data);
    boolean holds = budget.during(() -> plan.holds(ready.formula(), graph, budget));
    return verdict(holds, () -> graph, settings, domain, budget);
  }

  private Result verdict(
      boolean holds, Supplier<DataGraph> graph, Settings settings, Domain domain, Budget budget) {
    return new Result(
        holds,
        ENGINE,
        null,
        "",
        holds
            ? Result.Details.NONE
            : new Result.Details(
                limit -> explain(graph.get(), settings, limit), Reasons.NONE, null, false),
        budget.elapsed(),
        domain,
        null);
  }

  /** Returns the types of a graph's nodes. The formula must be a schema. */
  public List<Typing.Entry> types(DataGraph graph) {
    prepared.get().domain().require(graph, "question", Position.NOWHERE);
    return explaining(
        own ->
            Typing.of(
                own.compiler.schemaNode(requireNonNull(schemaOf(node))),
                new Valuation(own.plan, prepared.get().domain().view(graph), Budget.unlimited())));
  }

  private List<BrokenRule> explain(DataGraph graph, Settings settings, int limit) {
    if (schemaOf(node) == null && !(Walk.body(node) instanceof Node.Declared)) {
      return List.of();
    }
    try {
      return explaining(
          own -> own.explain(new Valuation(own.plan, graph, settings.newBudget()), limit));
    } catch (Undecided e) {
      // The verdict stands without its explanation.
      return List.of();
    }
  }

  private <T> T explaining(Function<Explaining, T> work) {
    Explaining own = Objects.requireNonNullElseGet(idle.poll(), Explaining::new);
    T result = DeepStack.call(() -> work.apply(own));
    idle.add(own);
    return result;
  }
}
