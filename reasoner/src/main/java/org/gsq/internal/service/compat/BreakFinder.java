package org.gsq.internal.service.compat;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.check.BrokenRule;
import org.gsq.internal.check.Explainer;
import org.gsq.internal.check.Fault;
import org.gsq.internal.check.Sites;
import org.gsq.internal.check.Valuation;
import org.gsq.internal.check.witness.WitnessDresser;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.logic.schema.Unchecked;
import org.gsq.internal.logic.schema.Waivers;
import org.gsq.internal.service.question.Deciders;
import org.gsq.internal.service.question.EngineSession;
import org.gsq.internal.service.question.Evaluator;
import org.gsq.internal.service.question.Inquiry;
import org.gsq.internal.service.question.Result;
import org.gsq.internal.service.question.Settings;
import org.gsq.internal.spi.Bundle;
import org.jspecify.annotations.Nullable;

/**
 * Lists the independent ways in which a schema rejects what another accepts. Each counterexample is
 * traced to one rule; that fault is then excused, and the question is asked again. A finder keeps
 * what it learns from one pair of schemas for the next, and belongs to a thread of the {@link
 * DeepStack}.
 */
public final class BreakFinder {
  /**
   * A failure with the identity of its break, or an unknown that ends an incomplete list, or a
   * proof that there is no break.
   */
  public record Found(Result result, String identity) {}

  private record Pair(Formula accepted, SchemaNode schema) {}

  private final Settings settings;
  private final boolean tolerant;
  private final EngineSession session = new EngineSession();
  private final Compiler compiler = session.compiler;
  private final Formulas formulas = compiler.formulas();
  private final Explainer explainer = new Explainer(formulas);
  private final Map<Pair, List<Found>> known = new HashMap<>();

  /** A {@code tolerant} schema ignores the fields that it does not declare. */
  BreakFinder(Settings settings, boolean tolerant) {
    this.settings = settings;
    this.tolerant = tolerant;
  }

  /**
   * Returns a failure for each break, then an unknown if there may be more; or else one result that
   * holds.
   */
  public static List<Result> between(Node accepted, Reference schema, Settings settings) {
    List<Result> results = new ArrayList<>();
    return DeepStack.call(
        () -> {
          requireSchemas(List.of(accepted, schema));
          new BreakFinder(settings, false)
              .list(accepted, schema, settings.newBudget(), found -> results.add(found.result()));
          return results;
        });
  }

  Compiler compiler() {
    return compiler;
  }

  /** Throws an {@link InputError} if some trees use what is probably no schema. */
  static void requireSchemas(List<?> trees) {
    for (Definition.OfImport imported : Walk.findDeep(trees, Definition.OfImport.class)) {
      Optional<Remark> suspicion = imported.schema().suspicion();
      if (suspicion.isPresent()) {
        throw suspicion.get().position().error(suspicion.get().message());
      }
    }
  }

  /**
   * Returns an unchecked constraint of the accepting schema that may reject the example of a break,
   * where the other schema does.
   */
  Optional<Unchecked> guard(Reference accepting, Result failure, Bundle.ExternalRules rules) {
    DataGraph graph = requireNonNull(failure.witness());
    BrokenRule breach = failure.details().breaches().apply(1).get(0);
    Sites.Site site =
        session.sites.root(
            List.of(compiler.schemaNode(accepting)),
            new Valuation(session.plan, graph, Budget.unlimited()));
    // A rule about a field's value does not keep the field from being there.
    for (int depth = 0; breach.edge() == null; depth++) {
      Constant label = depth < breach.path().size() ? breach.path().get(depth) : null;
      boolean fields =
          label != null
              ? label.kind() == Constant.Kind.SYMBOL
              : graph
                  .edges(site.node())
                  .allMatch(edge -> graph.label(edge).kind() == Constant.Kind.SYMBOL);
      Optional<Unchecked> guard =
          site.applying().stream()
              .flatMap(node -> node.unchecked().stream())
              .filter(
                  constraint ->
                      rules.binds(constraint)
                          && rules.rejectsData(constraint)
                          && (!fields
                              || rules.concerns(
                                  constraint, label != null ? label.text() : breach.problem())))
              .findFirst();
      if (guard.isPresent() || label == null) {
        return guard;
      }
      site =
          site.step(
              graph
                  .edges(site.node())
                  .filter(edge -> graph.label(edge).equals(label))
                  .findFirst()
                  .orElseThrow());
    }
    return Optional.empty();
  }

  /**
   * Hands on each result as it is found. Once the budget is spent, the finder is of no more use.
   */
  void list(Node accepted, Reference schema, Budget budget, Consumer<Found> listener) {

    try {
      budget.during(() -> new Search(accepted, schema, budget, listener).run());
    } catch (Undecided e) {
      listener.accept(
          new Found(
              Result.known(false, Deciders.NATIVE.name(), 0)
                  .unknown(String.valueOf(e.getMessage())),
              ""));
    }
  }

  private final class Search {
    private final Node accepted;
    private final Reference schema;
    private final Budget budget;
    private final Consumer<Found> listener;
    private final List<Node> operands;
    private final Domain domain;
    private final @Nullable Reference source;
    private final Formula open;
    private final SchemaNode strict;
    private final LenientSchema lenient;
    private final Excuses excuses;
    private final Map<String, Found> found = new LinkedHashMap<>();

    /** Whether every break in declared data is known, or is being looked for. */
    private boolean declaredDone;

    Search(Node accepted, Reference schema, Budget budget, Consumer<Found> listener) {
      this.accepted = accepted;
      this.schema = schema;
      this.budget = budget;
      this.listener = listener;
      operands = List.of(accepted, settings.assumption(), new Node.Use(schema));
      domain = settings.domain().and(Walk.domain(operands));
      source =
          Walk.body(accepted) instanceof Node.Declared declared
              ? declared.schema()
              : Evaluator.schemaOf(accepted);
      open =
          formulas.and(
              compiler.node(settings.assumption()),
              compiler.node(source == null ? accepted : new Node.Use(source)));
      SchemaNode own = compiler.schemaNode(schema);
      while (own.rules().size() == 1 && own.rules().get(0).isInclusion()) {
        own = own.rules().get(0).options().get(0);
      }
      strict = own;
      lenient =
          new LenientSchema(tolerant ? Waivers.tolerant(own, formulas) : own, formulas, explainer);
      excuses = new Excuses(formulas, explainer.alternatives(), open);
    }

    List<Found> run() {
      // What two versions have in common is one formula, and needs no more work.
      boolean same = open == strict.formula();
      Formula wanted = same ? open : formulas.and(open, compiler.node(accepted));
      Pair pair = new Pair(wanted, strict);
      List<Found> results = known.get(pair);
      if (results != null) {
        results.forEach(listener);
        return results;
      }
      declaredDone = wanted != open || source == null;
      Result last = exhaust(wanted);
      if (last.holds() == null) {
        report(
            new Found(
                last.unknown(budget.remaining().isZero() ? budget.timeIsUp() : last.reason()), ""));
      } else if (found.isEmpty()) {
        Question.General whole =
            new Question.General(Question.Kind.CONTAINED, accepted, new Node.Use(schema));
        report(
            new Found(tolerant ? last : last.justified(Inquiry.why(whole, settings, domain)), ""));
      }
      results = List.copyOf(found.values());
      known.put(pair, results);
      return results;
    }

    private void report(Found result) {
      if (found.putIfAbsent(result.identity(), result) == null) {
        listener.accept(result);
      }
    }

    /**
     * Reports the breaks among some data, and returns the answer that there are no more, or that it
     * is unknown.
     */
    private Result exhaust(Formula wanted) {
      while (true) {
        Result result = contained(wanted, lenient.formula());
        if (result.witness() == null) {
          return Objects.equals(result.holds(), false)
              ? result.unknown("there is a break, but no example of it was found")
              : result;
        }
        Valuation data = new Valuation(session.plan, result.witness(), budget);
        List<Fault> faults = lenient.faults(data);
        if (faults.isEmpty()) {
          return result.unknown(
              "internal error: a break could not be traced to a rule; please report this");
        }
        Excuses.Excuse excuse =
            excuses.of(faults.get(0), data.graph(), session.sites.root(sources(), data));
        if (excuse.early() && !declaredDone) {
          declaredDone = true;
          Result declared =
              exhaust(formulas.and(wanted, compiler.declaredFields(requireNonNull(source))));
          if (declared.holds() == null) {
            return declared;
          }
          continue;
        }
        excuse.action().accept(lenient);
        if (!found.containsKey(excuse.identity())) {
          report(
              new Found(example(result, data, faults.get(0), excuse, wanted), excuse.identity()));
        }
      }
    }

    private List<SchemaNode> sources() {
      return source == null ? List.of() : List.of(compiler.schemaNode(source));
    }

    /** An example that breaks nothing else is the clearest, where there is one. */
    private Result example(
        Result result, Valuation first, Fault fault, Excuses.Excuse excuse, Formula wanted) {
      LenientSchema whole = lenient.afresh();
      Valuation data = first;
      if (whole.faults(data).size() > 1) {
        LenientSchema only = lenient.afresh();
        excuse.action().accept(only);
        DataGraph alone =
            contained(formulas.and(wanted, only.formula()), whole.formula()).witness();
        data =
            alone != null && again(fault, whole.faults(data.on(alone))).isPresent()
                ? data.on(alone)
                : data;
      }
      Valuation plain = data;
      List<Fault> faults = whole.faults(plain);
      Fault shown = again(fault, faults).orElse(fault);
      DataGraph dressed =
          !domain.isFinite()
              ? plain.graph()
              : WitnessDresser.dress(
                  plain,
                  session.sites,
                  sources(),
                  List.of(fault.owner()),
                  graph -> {
                    Valuation other = plain.on(graph);
                    return other.holds(wanted, graph.root())
                        && !other.holds(whole.formula(), graph.root())
                        && places(whole.faults(other)).equals(places(faults));
                  });
      return result.explained(
          dressed,
          again(shown, whole.faults(plain.on(dressed))).orElse(shown).shown(),
          excuse.open());
    }

    private Result contained(Formula narrow, Formula wide) {
      Settings rest = settings.withTimeout(budget.remaining().plusNanos(1));
      return Inquiry.search(
              () -> List.of(new Problem(formulas, narrow, wide, domain)),
              operands,
              rest,
              session,
              false)
          .negated();
    }
  }

  /** Finds a fault among those of another witness. */
  private static Optional<Fault> again(Fault fault, List<Fault> others) {
    return others.stream()
        .filter(
            other -> other.shown().rule() == fault.shown().rule() && other.kind() == fault.kind())
        .max(
            Comparator.comparing(other -> other.shown().problem().equals(fault.shown().problem())));
  }

  private static List<List<Object>> places(List<Fault> faults) {
    return faults.stream()
        .map(
            fault ->
                List.<Object>of(
                    fault.shown().rule(),
                    fault.shown().path(),
                    fault.kind() == Fault.Kind.UNKNOWN_TAG
                        ? fault.shown().problem()
                        : fault.kind()))
        .toList();
  }
}
