package org.gsq.internal.oracle;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.gsq.internal.check.Evaluation;
import org.gsq.internal.check.Plan;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.formula.Formula;
import org.gsq.internal.formula.Formulas;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.solver.Solver;
import org.gsq.internal.util.Budget;
import org.gsq.internal.util.DeepStack;
import org.gsq.internal.util.Undecided;
import org.jspecify.annotations.Nullable;

/**
 * Answers many questions about the formulas of one factory, all under one assumption. The solver
 * keeps what it learns, and its recent witnesses are tried first on each new question. It belongs
 * to one thread, which must be a {@link DeepStack}.
 */
public final class Oracle {
  private static final int REMEMBERED = 24;
  private static final int MAX_WITNESS_EDGES = 5_000;

  private record Example(Evaluation evaluation, int root) {}

  private final Formulas formulas;
  private final Formula assumption;
  private final boolean json;
  private final Supplier<Budget> budgets;
  private final Solver solver = Solver.remembering();
  private final Budget relay = Budget.unlimited();
  private final Deque<Example> examples = new ArrayDeque<>();
  private Plan plan = new Plan(List.of());
  private String doubt = "";

  /** Creates an oracle that takes a new budget for each question. */
  public Oracle(Formulas formulas, Formula assumption, boolean json, Supplier<Budget> budgets) {
    this.formulas = formulas;
    this.assumption = assumption;
    this.json = json;
    this.budgets = budgets;
  }

  public Formulas formulas() {
    return formulas;
  }

  /** Returns why the first question that stayed open did, or nothing if none has. */
  public Optional<String> doubt() {
    return doubt.isEmpty() ? Optional.empty() : Optional.of(doubt);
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
      // What was cut short may be half done.
      examples.clear();
      plan = new Plan(List.of());
      doubt = doubt.isEmpty() ? String.valueOf(e.getMessage()) : doubt;
      return null;
    }
  }

  private boolean hasExample(Formula formula) {
    if (!examples.isEmpty()) {
      plan.add(List.of(formula));
    }
    for (Example example : examples) {
      if (example.evaluation().holds(formula, example.root())) {
        return true;
      }
    }
    return false;
  }

  private boolean solve(Formula formula, Budget budget) {
    DataGraph witness =
        solver
            .decide(
                new Problem(
                    formulas, formulas.and(assumption, formula), formulas.constant(false), json),
                budget)
            .witness();
    if (witness != null && witness.edgeCount() <= MAX_WITNESS_EDGES) {
      examples.addFirst(new Example(new Evaluation(plan, witness, relay), witness.root()));
      if (examples.size() > REMEMBERED) {
        examples.removeLast();
      }
    }
    return witness != null;
  }
}
