package org.gsq.internal.inquiry;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gsq.internal.compile.Compiler;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.Outcome;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.model.Node;
import org.gsq.internal.model.Question;
import org.gsq.internal.syntax.GraphPrinter;
import org.gsq.internal.text.InputError;
import org.gsq.internal.util.Budget;
import org.gsq.internal.util.DeepStack;
import org.gsq.internal.util.Undecided;
import org.gsq.internal.witness.Shrinker;
import org.jspecify.annotations.Nullable;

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

  /** Answers the question, or throws an {@link InputError} if two engines contradict each other. */
  public static Result answer(Question question, Settings settings) {
    if (question instanceof Question.Satisfies satisfies) {
      return new Evaluator(satisfies.query()).evaluate(satisfies.data(), settings);
    }
    Question.General general = (Question.General) question;
    Result result = DeepStack.call(() -> new Inquiry(settings).answer(general));
    Decider other = settings.secondOpinion();
    if (other == null || result.holds() == null) {
      return result;
    }
    // HermiT's own answers are checked by the solver.
    Decider checker = other == settings.decider() ? Deciders.NATIVE : other;
    Result second =
        DeepStack.call(() -> new Inquiry(settings.withDecider(checker)).answer(general));
    if (second.holds() != null && !second.holds().equals(result.holds())) {
      throw disagreement(
          result.engine(),
          second.engine(),
          result.witness() != null ? result.witness() : second.witness());
    }
    return result.checkedBy(second);
  }

  private static InputError disagreement(String first, String second, @Nullable DataGraph witness) {
    String evidence =
        witness == null
            ? ""
            : "\nThe model checker confirms this witness: " + GraphPrinter.text(witness);
    return new InputError(
        "",
        "THE ENGINES DISAGREE: "
            + first
            + " and "
            + second
            + " give opposite answers, so one of them has a bug; please report this"
            + evidence);
  }

  private Result answer(Question.General question) {
    long start = System.nanoTime();
    List<Decider> deciders = deciders(question);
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
        System.nanoTime() - start,
        null);
  }

  private List<Decider> deciders(Question.General question) {
    if (settings.decider() != null) {
      return List.of(settings.decider());
    }
    boolean schemas =
        Stream.of(question.left(), question.right(), settings.assumption())
            .allMatch(Inquiry::isSchemas);
    return schemas ? List.of(Deciders.SIMULATION, Deciders.NATIVE) : List.of(Deciders.NATIVE);
  }

  /**
   * Simulation is polynomial on schemas and their products, but not on every formula that it can
   * read.
   */
  private static boolean isSchemas(Node node) {
    List<Node> parts = node instanceof Node.And and ? and.operands() : List.of(node);
    return parts.stream()
        .allMatch(part -> part instanceof Node.Truth || Evaluator.schemaOf(part) != null);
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
    Outcome outcome = confirmed(last.decide(problem, budget), last, problem);
    return outcome.satisfiable() && outcome.witness() == null ? withExample(problem) : outcome;
  }

  /** An OWL reasoner proves that a graph exists without showing one, so the solver looks for it. */
  private Outcome withExample(Problem problem) {
    String prover = engine;
    try {
      Outcome example =
          confirmed(Deciders.NATIVE.decide(problem, budget), Deciders.NATIVE, problem);
      if (!example.satisfiable()) {
        throw disagreement(prover, engine, null);
      }
      return example;
    } catch (Undecided e) {
      return Outcome.SATISFIABLE;
    } finally {
      engine = prover;
    }
  }

  private Outcome confirmed(Outcome outcome, Decider decider, Problem problem) {
    engine = decider.name();
    DataGraph witness = outcome.witness();
    if (witness == null) {
      return outcome;
    }
    budget.describe(() -> "checking the witness");
    return Outcome.of(
        Shrinker.confirm(problem.formulas(), problem.formula(), witness, budget)
            .orElseThrow(
                () ->
                    new Undecided(
                        "internal error: the model checker rejects the witness of the "
                            + engine
                            + " engine; please report this")));
  }
}
