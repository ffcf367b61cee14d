package org.gsq.internal.service.oracle;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.check.DirectEvaluation;
import org.gsq.internal.check.Evaluation;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.EngineAnswer;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.engine.WitnessCheck;
import org.gsq.internal.engine.game.Solver;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * Answers many questions about the formulas of one factory, all under one assumption. The solver
 * keeps what it learns. Each witness is checked, and the recent ones are tried first on each new
 * question. It belongs to one thread, which must be a {@link DeepStack}.
 */
public final class Oracle {
  private static final int REMEMBERED = 24;
  private static final int SMALL_WITNESS = 1_000;
  private static final int MAX_WITNESS_EDGES = 5_000;

  private record Example(EvaluationPlan plan, Evaluation evaluation, DataGraph graph) {
    boolean satisfies(Formula formula) {
      plan.add(List.of(formula));
      return evaluation.holds(formula, graph.root());
    }
  }

  private final Formulas formulas;
  private final Formula assumption;
  private final Domain domain;
  private final Supplier<Budget> budgets;
  private final Decider solver;
  private final Budget relay = Budget.unlimited();
  private final Deque<Example> examples = new ArrayDeque<>();
  private EvaluationPlan plan = new EvaluationPlan(List.of());
  private @Nullable Example latest;
  private @Nullable DataGraph witness;
  private String doubt = "";
  private boolean misled;

  /** Creates an oracle that takes a new budget for each question. */
  public Oracle(Formulas formulas, Formula assumption, Domain domain, Supplier<Budget> budgets) {
    this(formulas, assumption, domain, budgets, Solver.remembering());
  }

  Oracle(
      Formulas formulas,
      Formula assumption,
      Domain domain,
      Supplier<Budget> budgets,
      Decider solver) {
    this.solver = solver;
    this.formulas = formulas;
    this.assumption = assumption;
    this.domain = domain;
    this.budgets = budgets;
  }

  public Formulas formulas() {
    return formulas;
  }

  /** Returns why the first question that stayed open did, or nothing if none has. */
  public Optional<String> doubt() {
    return doubt.isEmpty() ? Optional.empty() : Optional.of(doubt);
  }

  /**
   * For callers that otherwise pass over doubts: throws if the solver has given a false witness.
   */
  public void requireNoFalseWitness() {
    if (misled) {
      throw WitnessCheck.rejection(solver.name());
    }
  }

  /** Tells whether it is proved that nothing satisfies the formula. */
  public boolean isImpossible(Formula formula) {
    return Objects.equals(isSatisfiable(formula), false);
  }

  public boolean implies(Formula narrow, Formula wide) {
    return isImpossible(formulas.and(narrow, wide.not()));
  }

  public boolean areEquivalent(Formula a, Formula b) {
    return a == b || isImpossible(formulas.or(formulas.and(a, b.not()), formulas.and(b, a.not())));
  }

  /** Returns whether something satisfies the formula, or null if that could not be found out. */
  public @Nullable Boolean isSatisfiable(Formula formula) {
    Budget budget = budgets.get();
    relay.relayTo(budget);
    try {
      budget.check();
      return budget.during(() -> hasExample(formula) || solve(formula, budget));
    } catch (Undecided e) {
      forget();
      doubt = doubt.isEmpty() ? String.valueOf(e.getMessage()) : doubt;
      return null;
    }
  }

  private boolean hasExample(Formula formula) {
    latest =
        examples.stream().filter(example -> example.satisfies(formula)).findFirst().orElse(null);
    witness = latest == null ? null : latest.graph();
    return latest != null;
  }

  /** Returns the witness of the last question, which must have found its formula satisfiable. */
  public DataGraph witness() {
    return requireNonNull(witness);
  }

  /** Remembers a graph of the domain as an example, if it satisfies the assumption. */
  public void offer(DataGraph graph) {
    Budget budget = budgets.get();
    relay.relayTo(budget);
    Example example = new Example(plan, new Evaluation(plan, graph, relay), graph);
    try {
      if (budget.during(() -> example.satisfies(assumption))) {
        remember(example);
      }
    } catch (Undecided e) {
      forget();
    }
  }

  private void remember(Example example) {
    if (example.graph().edgeCount() <= MAX_WITNESS_EDGES) {
      examples.addFirst(example);
      latest = example;
      if (examples.size() > REMEMBERED) {
        examples.removeLast();
      }
    }
  }

  /**
   * Returns a test for what a formula implies. It first tries the witness of the last question,
   * which must have found the formula satisfiable.
   */
  public Predicate<Formula> consequences(Formula formula) {
    Example example = latest;
    return wide -> {
      Budget budget = budgets.get();
      relay.relayTo(budget);
      try {
        if (example != null
            && example.plan() == plan
            && !budget.during(() -> example.satisfies(wide))) {
          return false;
        }
      } catch (Undecided e) {
        forget();
      }
      return implies(formula, wide);
    };
  }

  /** What was cut short may be half done. */
  private void forget() {
    examples.clear();
    latest = null;
    plan = new EvaluationPlan(List.of());
  }

  private boolean solve(Formula formula, Budget budget) {
    Problem problem = Problem.of(formulas, formulas.and(assumption, formula), domain);
    EngineAnswer outcome = solver.decide(problem, budget);
    if (!outcome.satisfiable()) {
      return false;
    }
    DataGraph found = requireNonNull(outcome.witness());
    Example example = new Example(plan, new Evaluation(plan, found, relay), found);
    Predicate<Formula> atRoot =
        wanted ->
            (found.edgeCount() <= SMALL_WITNESS
                    ? DirectEvaluation.holds(wanted, found)
                    : Optional.<Boolean>empty())
                .orElseGet(() -> example.satisfies(wanted));
    if (!WitnessCheck.passes(problem, found, atRoot)) {
      misled = true;
      throw WitnessCheck.rejection(solver.name());
    }
    witness = found;
    remember(example);
    return true;
  }
}
