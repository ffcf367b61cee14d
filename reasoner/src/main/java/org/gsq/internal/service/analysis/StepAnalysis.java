package org.gsq.internal.service.analysis;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.service.oracle.Oracle;
import org.jspecify.annotations.Nullable;

/** Tells whether a step of a query can ever be taken, and what may have been meant if not. */
final class StepAnalysis {
  private final Oracle oracle;
  private final Lazy<Oracle> declared;
  private final Set<Constant> known;
  private final Consumer<Remark> findings;

  /**
   * {@code declared} keeps to the schema's declared fields, and {@code known} are the labels that
   * it names.
   */
  StepAnalysis(
      Oracle oracle, Lazy<Oracle> declared, Set<Constant> known, Consumer<Remark> findings) {
    this.oracle = oracle;
    this.declared = declared;
    this.known = known;
    this.findings = findings;
  }

  /**
   * Reports the step if it is dead, and tells whether it is.
   *
   * @param taken gives the formula that the step is taken, as it is or with another label
   */
  boolean isDead(
      Position position,
      Supplier<String> text,
      @Nullable Constant label,
      Function<@Nullable Constant, Formula> taken) {
    if (oracle.isImpossible(taken.apply(null))) {
      findings.accept(
          new Remark(
              position,
              "dead-step",
              "the step "
                  + Quoting.brief(text.get())
                  + " never matches here"
                  + hint(label, taken, declared.get())));
      return true;
    }
    // An open object admits any name, so only a near miss of a declared one is worth a word.
    String hint =
        label != null
                && label.kind() == Constant.Kind.SYMBOL
                && !known.contains(label)
                && declared.get().isImpossible(taken.apply(null))
            ? hint(label, taken, declared.get())
            : "";
    if (!hint.isEmpty()) {
      findings.accept(
          new Remark(
              position,
              "undeclared-step",
              "the step "
                  + text.get()
                  + " matches only a field that the schema does not declare"
                  + hint));
    }
    return false;
  }

  private String hint(
      @Nullable Constant label, Function<@Nullable Constant, Formula> taken, Oracle judge) {
    if (label == null
        || (label.kind() != Constant.Kind.SYMBOL && label.kind() != Constant.Kind.STRING)) {
      return "";
    }
    Map<String, Constant> candidates = new HashMap<>();
    known.stream()
        .filter(other -> other.kind() == label.kind())
        .forEach(other -> candidates.put(other.text(), other));
    return Spelling.near(label.text(), candidates.keySet()).stream()
        .map(candidates::get)
        .filter(other -> Objects.equals(judge.isSatisfiable(taken.apply(other)), true))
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
