package org.gsq.internal.service.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/** Tells whether a step of a query can ever be taken, and what may have been meant if not. */
final class StepAnalysis {
  private final AnalysisSession session;

  StepAnalysis(AnalysisSession session) {
    this.session = session;
  }

  /**
   * Reports the step if it is dead or is the first to leave the declared data, and tells whether it
   * is dead.
   *
   * @param reached gives the formula that the query comes to the step
   * @param taken gives the formula that the step is taken, as it is or with another label
   */
  boolean isDead(
      Position position,
      Supplier<String> text,
      @Nullable Constant label,
      Supplier<Formula> reached,
      Function<@Nullable Constant, Formula> taken) {
    Formula formula = taken.apply(null);
    boolean dead = session.oracle.isImpossible(formula);
    if (dead
        || (session.needsUndeclared(formula) && !session.declared().isImpossible(reached.get()))) {
      String step = "the step " + Quoting.brief(text.get());
      Node assumption = dead ? session.settings.assumption() : session.declaredAssumption();
      session.report(
          position,
          dead ? "dead-step" : "undeclared-step",
          step
              + (dead
                  ? " never matches here"
                  : " matches only through a field that the schema does not declare")
              + hint(label, taken),
          justifier -> new Node.And(List.of(assumption, justifier.whole(formula, position, step))));
    }
    return dead;
  }

  /** Suggests a near name or text with which the formula holds of declared data. */
  String hint(@Nullable Constant label, Function<@Nullable Constant, Formula> taken) {
    if (label == null
        || (label.kind() != Constant.Kind.SYMBOL && label.kind() != Constant.Kind.STRING)) {
      return "";
    }
    Map<String, Constant> candidates = new HashMap<>();
    session.known.stream()
        .filter(other -> other.kind() == label.kind())
        .forEach(other -> candidates.put(other.text(), other));
    return Spelling.roughly(label.text(), candidates.keySet()).stream()
        .map(candidates::get)
        .filter(
            other ->
                !session.oracle.isImpossible(taken.apply(other))
                    && !session.needsUndeclared(taken.apply(other)))
        .findFirst()
        .map(
            other ->
                Spelling.suggest(
                    other.kind() == Constant.Kind.STRING
                        ? other.toString()
                        : "'" + other.text() + "'"))
        .orElse("");
  }
}
