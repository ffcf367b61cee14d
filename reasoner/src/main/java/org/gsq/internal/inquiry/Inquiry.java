package org.gsq.internal.inquiry;

import java.util.List;
import java.util.Optional;
import org.gsq.internal.check.Plan;
import org.gsq.internal.compile.Compiler;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.Outcome;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.formula.Formula;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.model.Question;
import org.gsq.internal.util.Budget;
import org.gsq.internal.util.DeepStack;
import org.gsq.internal.util.Undecided;
import org.gsq.internal.witness.Shrinker;

/**
 * One question on its way to an answer. No witness leaves here unless the model checker confirms
 * it.
 */
public final class Inquiry {
  private final Settings settings;
  private final Budget budget;
  private String engine = "";

  private Inquiry(Settings settings) {
    this.settings = settings;
    this.budget = settings.newBudget();
  }

  public static Result answer(Question question, Settings settings) {
    if (question instanceof Question.Satisfies satisfies) {
      return new Evaluator(satisfies.query()).evaluate(satisfies.data(), settings);
    }
    return DeepStack.call(() -> new Inquiry(settings).answer((Question.General) question));
  }

  private Result answer(Question.General question) {
    long start = System.nanoTime();
    List<Decider> deciders = deciders();
    engine = deciders.get(0).name();
    String reason = "";
    Outcome outcome = Outcome.UNSATISFIABLE;
    for (Problem problem : Problem.of(question, settings.assumption(), new Compiler())) {
      try {
        outcome = outcome.satisfiable() ? outcome : decide(problem, deciders);
      } catch (Undecided e) {
        reason = String.valueOf(e.getMessage());
      } catch (OutOfMemoryError e) {
        reason = String.valueOf(Budget.outOfMemory().getMessage());
      } catch (StackOverflowError e) {
        reason = "the formula nests too deeply";
      }
    }
    boolean known = outcome.satisfiable() || reason.isEmpty();
    boolean holds = outcome.satisfiable() == (question.kind() == Question.Kind.SATISFIABLE);
    return new Result(
        known ? holds : null,
        engine,
        outcome.witness(),
        known ? "" : reason,
        Optional::empty,
        System.nanoTime() - start);
  }

  private List<Decider> deciders() {
    if (settings.decider() != null) {
      return List.of(settings.decider());
    }
    return List.of(Deciders.SIMULATION, Deciders.HERMIT);
  }

  /** Asks each engine in turn. All but the last get half of the time that is left. */
  private Outcome decide(Problem problem, List<Decider> deciders) {
    budget.check();
    for (Decider decider : deciders.subList(0, deciders.size() - 1)) {
      try {
        return confirmed(
            decider.decide(problem, budget.part(budget.remaining().dividedBy(2))),
            decider,
            problem);
      } catch (Undecided e) {
        budget.check();
      }
    }
    Decider last = deciders.get(deciders.size() - 1);
    engine = last.name();
    return confirmed(last.decide(problem, budget), last, problem);
  }

  private Outcome confirmed(Outcome outcome, Decider decider, Problem problem) {
    engine = decider.name();
    DataGraph witness = outcome.witness();
    if (witness == null) {
      return outcome;
    }
    budget.describe(() -> "checking the witness");
    Formula formula = problem.formula();
    Plan plan = new Plan(List.of(formula));
    DataGraph small = Shrinker.shrink(plan, formula, witness, budget);
    if (!plan.holds(formula, small, budget)) {
      throw new Undecided(
          "internal error: the model checker rejects the witness of the "
              + engine
              + " engine; please report this");
    }
    return Outcome.of(small);
  }
}
