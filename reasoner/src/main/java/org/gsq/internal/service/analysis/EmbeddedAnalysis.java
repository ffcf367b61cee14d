package org.gsq.internal.service.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.service.oracle.Oracle;
import org.gsq.internal.spi.EmbeddedQuery;
import org.jspecify.annotations.Nullable;

/**
 * Analyses a query of another language. It is there to select, so a part goes only if that leaves
 * what is selected as it is.
 */
final class EmbeddedAnalysis {
  private final AnalysisSession session;
  private final Formulas formulas;
  private final Oracle oracle;
  private final StepAnalysis steps;
  private final Map<EmbeddedQuery.Part, Boolean> outcomes = new HashMap<>();

  private EmbeddedAnalysis(AnalysisSession session) {
    this.session = session;
    this.formulas = session.formulas;
    this.oracle = session.oracle;
    this.steps = new StepAnalysis(session);
  }

  /** Reports the idle parts, and returns the query without them. */
  static Node simplify(Node.Embedded path, AnalysisSession session) {
    EmbeddedAnalysis analysis = new EmbeddedAnalysis(session);
    // One witness of the whole path saves a search for each step of it.
    Boolean unused = session.oracle.isSatisfiable(session.compiler.node(path));
    for (EmbeddedQuery.Part part : path.query().parts()) {
      if (!session.oracle.isImpossible(part.reached(session.formulas))) {
        analysis.outcome(part).ifPresent(outcome -> analysis.outcomes.put(part, outcome));
      }
    }
    return path.query()
        .without(analysis.outcomes)
        .<Node>map(simpler -> new Node.Embedded(path.language(), simpler, path.position()))
        .orElse(Node.FALSE);
  }

  /** Tells whether a part within this one is the cause of its outcome. */
  private boolean isExplained(EmbeddedQuery.Part part, Boolean outcome) {
    return part.inner().stream()
        .anyMatch(
            inner ->
                outcomes.containsKey(inner)
                    && (!inner.isCondition() || outcome.equals(outcomes.get(inner))));
  }

  /** Returns the truth value that can replace a part, and reports it unless it is explained. */
  private Optional<Boolean> outcome(EmbeddedQuery.Part part) {
    Function<@Nullable Constant, Formula> taken = label -> part.selects(formulas, label);
    if (!part.isCondition()) {
      boolean dead =
          (isExplained(part, false) || !part.inner().isEmpty())
              ? isDeadFilter(part, taken)
              : steps.isDead(
                  part.position(), part::text, part.label(), () -> part.reached(formulas), taken);
      return dead ? Optional.of(false) : Optional.empty();
    }
    String condition = "the condition " + Quoting.brief(part.text());
    for (boolean outcome : List.of(false, true)) {
      if (oracle.isImpossible(part.yields(formulas, !outcome))) {
        if (!isExplained(part, outcome)) {
          session.report(
              part.position(),
              outcome ? "guaranteed" : "dead-branch",
              condition
                  + (outcome
                      ? " is already guaranteed here"
                      : " never holds here" + steps.hint(part.label(), taken)));
        }
        return Optional.of(outcome);
      }
    }
    Optional<Boolean> neutral =
        part.neutral().filter(value -> oracle.isImpossible(part.decides(formulas, outcomes)));
    neutral.ifPresent(
        value ->
            session.report(
                part.position(), "redundant", condition + " makes no difference, given the rest"));
    return neutral;
  }

  /** What leaves the declared data in a filter is reported at the step within it. */
  private boolean isDeadFilter(
      EmbeddedQuery.Part filter, Function<@Nullable Constant, Formula> taken) {
    boolean dead = oracle.isImpossible(taken.apply(null));
    return dead
        && (isExplained(filter, false)
            || steps.isDead(
                filter.position(), filter::text, null, () -> filter.reached(formulas), taken));
  }
}
