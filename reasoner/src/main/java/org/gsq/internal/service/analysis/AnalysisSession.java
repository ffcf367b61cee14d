package org.gsq.internal.service.analysis;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.service.oracle.Justifier;
import org.gsq.internal.service.oracle.Oracle;
import org.gsq.internal.service.question.Evaluator;
import org.gsq.internal.service.question.Settings;
import org.gsq.internal.spi.TableQuery;
import org.jspecify.annotations.Nullable;

/**
 * What the parts of one analysis share: a compiler, the oracles under the assumption, and the
 * findings. It belongs to one thread, which must be a {@link DeepStack}.
 */
final class AnalysisSession implements TableQuery.Proofs {
  /** Reasons come unasked, so they get no more time than this. */
  private static final Duration FOR_REASONS = Duration.ofSeconds(10);

  private static final Duration FOR_QUIET = Duration.ofSeconds(2);

  final Compiler compiler = new Compiler();
  final Formulas formulas = compiler.formulas();
  final Settings settings;
  final Oracle oracle;

  /** The labels that the assumption names. */
  final Set<Constant> known;

  final List<Remark> findings = new ArrayList<>();
  private final Domain domain;
  private final List<Oracle> oracles = new ArrayList<>();
  private final Lazy<Oracle> declared = new Lazy<>(this::newDeclared);
  private final List<String> doubts = new ArrayList<>();
  private @Nullable DataGraph offered;
  private @Nullable Oracle quiet;

  AnalysisSession(List<?> queries, Settings settings) {
    Formula assumption = compiler.node(settings.assumption());
    this.settings = settings;
    this.known = formulas.namedLabels();
    this.domain =
        settings.domain().and(compiler.domainOf(settings.assumption())).and(Walk.domain(queries));
    this.oracle = newOracle(assumption);
  }

  boolean assumes() {
    return compiler.node(settings.assumption()) != formulas.constant(true);
  }

  Oracle newOracle(Formula assumption) {
    Oracle created = new Oracle(formulas, assumption, domain, settings::newBudget);
    oracles.add(created);
    return created;
  }

  /** Returns the assumption, kept to what it declares if it is a schema. */
  Node declaredAssumption() {
    Reference schema = Evaluator.schemaOf(settings.assumption());
    return schema == null ? settings.assumption() : new Node.Declared(schema);
  }

  private Oracle newDeclared() {
    try {
      Formula narrowed = settings.newBudget().during(() -> compiler.node(declaredAssumption()));
      return narrowed == compiler.node(settings.assumption()) ? oracle : newOracle(narrowed);
    } catch (Undecided e) {
      doubts.add(String.valueOf(e.getMessage()));
      return oracle;
    }
  }

  /**
   * Returns an oracle under the assumption whose doubts are passed over. Its questions get little
   * time.
   */
  Oracle quiet() {
    if (quiet == null) {
      quiet =
          new Oracle(
              formulas,
              compiler.node(settings.assumption()),
              domain,
              () -> settings.newBudget().part(FOR_QUIET));
    }
    return quiet;
  }

  /** Returns the oracle for the data that keeps to what the assumption declares. */
  Oracle declared() {
    return declared.get();
  }

  /** Tells whether the formula can hold, but only of data with undeclared edges. */
  boolean needsUndeclared(Formula formula) {
    if (declared() == oracle || !Objects.equals(oracle.isSatisfiable(formula), true)) {
      return false;
    }
    // A witness seldom has more than it needs, so it mostly spares a second search.
    if (offered != oracle.witness()) {
      offered = oracle.witness();
      declared().offer(offered);
    }
    return declared().isImpossible(formula);
  }

  void report(Position position, String kind, String message) {
    findings.add(new Remark(position, kind, message));
  }

  /** Reports a finding that rests on a formula that nothing satisfies. */
  void report(
      Position position, String kind, String message, Function<Justifier, Node> impossible) {
    findings.add(
        new Remark(
            position,
            kind,
            message,
            Justifier.later(
                () -> compiler, domain, () -> settings.newBudget().part(FOR_REASONS), impossible)));
  }

  @Override
  public boolean isImpossible(Formula formula) {
    return oracle.isImpossible(formula);
  }

  @Override
  public boolean isPlainlyImpossible(Formula formula) {
    return quiet().isImpossible(formula);
  }

  @Override
  public Set<Constant> known() {
    return known;
  }

  void doubt(String reason) {
    doubts.add(reason);
  }

  /** Returns why the first question that stayed open did. */
  Optional<String> doubt() {
    return Stream.concat(doubts.stream(), oracles.stream().flatMap(each -> each.doubt().stream()))
        .findFirst();
  }

  /** Returns the formula that some such way from the root ends where a formula holds. */
  Formula reaches(List<Route> way, Node end) {
    return compiler.node(way.isEmpty() ? end : new Node.Some(new Route.Sequence(way), end));
  }

  /**
   * A step that tests a fixpoint variable has no meaning by itself, so any path stands in for it.
   */
  static List<Route> then(List<Route> way, Route next) {
    return Stream.concat(way.stream(), Stream.of(Walk.isClosed(next) ? next : Route.anywhere()))
        .toList();
  }
}
