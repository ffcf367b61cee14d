package org.gsq.internal.service.compat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.check.BrokenRule;
import org.gsq.internal.check.Explainer;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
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
import org.gsq.internal.logic.schema.Waivers;
import org.gsq.internal.service.question.Deciders;
import org.gsq.internal.service.question.EngineSession;
import org.gsq.internal.service.question.Inquiry;
import org.gsq.internal.service.question.Result;
import org.gsq.internal.service.question.Settings;

/**
 * Lists the independent ways in which a schema rejects what another accepts. Each counterexample is
 * traced to one rule; that rule is then waived, and the question is asked again.
 */
public final class BreakFinder {
  private static final int MAX_BREAKS = 100;

  private final Settings settings;
  private final EngineSession session = new EngineSession();
  private final Compiler compiler = session.compiler;
  private final Formulas formulas = compiler.formulas();
  private final List<Node> operands;
  private final Domain domain;
  private final List<Result> results = new ArrayList<>();

  private BreakFinder(Settings settings, List<Node> operands) {
    this.settings = settings;
    this.operands = operands;
    this.domain = settings.domain().and(Walk.domain(operands));
  }

  /**
   * Returns a failure for each break, then an unknown if there may be more; or else one result that
   * holds.
   */
  public static List<Result> between(Node accepted, Reference schema, Settings settings) {
    List<Node> operands = List.of(accepted, settings.assumption(), new Node.Use(schema));
    for (Definition.OfImport imported :
        Walk.findDeep(List.of(accepted, new Node.Use(schema)), Definition.OfImport.class)) {
      Optional<Remark> suspicion = imported.schema().suspicion();
      if (suspicion.isPresent()) {
        throw suspicion.get().position().error(suspicion.get().message());
      }
    }
    BreakFinder breaks = new BreakFinder(settings, operands);
    try {
      return DeepStack.call(() -> breaks.list(accepted, schema));
    } catch (Undecided e) {
      breaks.results.add(
          Result.known(false, Deciders.NATIVE.name(), 0).unknown(String.valueOf(e.getMessage())));
      return breaks.results;
    }
  }

  private List<Result> list(Node accepted, Reference schema) {
    Formula wanted =
        formulas.and(
            compiler.node(settings.assumption()),
            settings.newBudget().during(() -> compiler.node(accepted)));
    SchemaNode strict = compiler.schemaNode(schema);
    Set<Constant> named = Formula.named(List.of(wanted), Constant.Kind.SYMBOL);
    Waivers waivers = new Waivers();

    while (true) {
      SchemaNode lenient = waivers.apply(strict, formulas);
      Result result = contained(wanted, lenient.formula());
      DataGraph witness = result.witness();
      if (witness == null || results.size() == MAX_BREAKS) {
        if (results.isEmpty() || !Objects.equals(result.holds(), true)) {
          Question.General whole =
              new Question.General(Question.Kind.CONTAINED, accepted, new Node.Use(schema));
          results.add(
              witness != null
                  ? result.unknown("there are more than " + MAX_BREAKS + " breaks")
                  : Objects.equals(result.holds(), true)
                      ? result.justified(Inquiry.why(whole, settings, domain))
                      : result);
        }
        return results;
      }
      BrokenRule breach = new Explainer(lenient).explain(witness, Budget.unlimited());
      Constant field = breach.edge();
      // Each field that has been dropped is a break of its own.
      LabelSet labels = field != null && named.contains(field) ? LabelSet.of(field) : LabelSet.ALL;
      waivers.add(breach.rule(), labels);
      Result alone =
          contained(
              formulas.and(
                  wanted,
                  new Waivers().add(breach.rule(), labels).apply(strict, formulas).formula()),
              strict.formula());
      // An example that breaks nothing else is the clearest, where there is one.
      DataGraph clearer = alone.witness();
      BrokenRule again =
          clearer == null ? null : new Explainer(strict).explain(clearer, Budget.unlimited());
      results.add(
          again != null && again.rule() == breach.rule()
              ? alone.explained(again)
              : result.explained(breach));
    }
  }

  private Result contained(Formula narrow, Formula wide) {
    return Inquiry.search(
            () -> List.of(new Problem(formulas, narrow, wide, domain)),
            operands,
            settings,
            session,
            false)
        .negated();
  }
}
