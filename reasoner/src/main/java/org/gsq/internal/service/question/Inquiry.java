package org.gsq.internal.service.question;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.check.witness.WitnessShrinker;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.EngineAnswer;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.engine.WitnessCheck;
import org.gsq.internal.language.syntax.GraphPrinter;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.language.tree.Walk;
import org.jspecify.annotations.Nullable;

/**
 * One question on its way to an answer. No witness leaves here unless the model checker confirms
 * it.
 */
public final class Inquiry {
  private final Settings settings;
  private final EngineSession session;
  private final Budget budget;
  private final boolean reuseLabels;
  private String engine = "";
  private String reason = "";

  private Inquiry(Settings settings, EngineSession session, boolean reuseLabels) {
    this.session = session;
    this.reuseLabels = reuseLabels;
    this.settings = settings;
    this.budget = settings.newBudget();
  }

  /** Answers the question, or throws an {@link InputError} if two engines contradict each other. */
  public static Result answer(Question.General question, Settings settings) {
    return answer(question, settings, new EngineSession());
  }

  static Result answer(Question.General general, Settings settings, EngineSession session) {
    Lazy<List<Problem>> problems =
        new Lazy<>(
            () -> Problems.of(general, settings.assumption(), settings.domain(), session.compiler));
    Result found =
        DeepStack.call(
            () ->
                search(
                    problems::get,
                    List.of(general.left(), general.right(), settings.assumption()),
                    settings,
                    session,
                    true));
    return general.kind() == Question.Kind.SATISFIABLE ? found : found.negated();
  }

  /**
   * Tells whether there is a graph for any of the problems, which come from the given operands.
   * With {@code reuseLabels}, a field that could have any name gets one from the question.
   */
  public static Result search(
      Supplier<List<Problem>> problems,
      List<Node> operands,
      Settings settings,
      EngineSession session,
      boolean reuseLabels) {
    Result result = new Inquiry(settings, session, reuseLabels).solve(problems, operands);
    Decider other = settings.secondOpinion();
    if (other == null || result.holds() == null) {
      return result;
    }
    // HermiT's own answers are checked by the solver.
    Decider checker = other == settings.decider() ? Deciders.NATIVE : other;
    Result second =
        new Inquiry(settings.withDecider(checker), session, reuseLabels).solve(problems, operands);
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
        "THE ENGINES DISAGREE: %s and %s give opposite answers, so one of them has a bug; please report this%s"
            .formatted(first, second, evidence));
  }

  private Result solve(Supplier<List<Problem>> source, List<Node> operands) {
    long start = System.nanoTime();
    List<Problem> problems = attempt(source, operands).orElse(List.of());
    Domain domain = problems.isEmpty() ? Domain.GRAPHS : problems.get(0).domain();
    boolean schemas =
        domain.equals(Domain.GRAPHS) && operands.stream().allMatch(Inquiry::isSchemas);
    List<Decider> deciders =
        settings.decider() != null
            ? List.of(settings.decider())
            : schemas ? List.of(Deciders.SIMULATION, Deciders.NATIVE) : List.of(Deciders.NATIVE);
    engine = deciders.get(0).name();
    Optional<EngineAnswer> found =
        problems.stream()
            .map(
                problem ->
                    attempt(() -> decide(problem, deciders), operands)
                        .orElse(EngineAnswer.UNSATISFIABLE))
            .filter(EngineAnswer::satisfiable)
            .findFirst();
    boolean known = found.isPresent() || reason.isEmpty();
    return new Result(
        known ? found.isPresent() : null,
        engine,
        found.map(EngineAnswer::witness).orElse(null),
        known ? "" : reason,
        Optional::empty,
        System.nanoTime() - start,
        domain,
        null);
  }

  /** Does some work within the budget. If it cannot be finished, that becomes the reason. */
  private <T> Optional<T> attempt(Supplier<T> work, List<Node> operands) {
    try {
      return Optional.of(budget.during(work));
    } catch (Undecided e) {
      reason = e.getMessage() + places(e.obstacle(), operands);
    } catch (OutOfMemoryError e) {
      reason = String.valueOf(Budget.outOfMemory().getMessage());
    } catch (StackOverflowError e) {
      reason = "the formula nests too deeply";
    }
    return Optional.empty();
  }

  /** Returns where imported schemas have the keywords that stood in the way. */
  private static String places(Undecided.Obstacle obstacle, List<Node> operands) {
    if (obstacle == Undecided.Obstacle.NONE) {
      return "";
    }
    List<String> places =
        Walk.findDeep(operands, Definition.OfImport.class).stream()
            .flatMap(imported -> imported.schema().placesOf(obstacle).stream())
            .map(Position::toString)
            .distinct()
            .limit(5)
            .toList();
    return places.isEmpty()
        ? ""
        : "; see "
            + (obstacle == Undecided.Obstacle.PATTERN ? "the pattern" : "uniqueItems")
            + " at "
            + String.join(", ", places);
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
  private EngineAnswer decide(Problem problem, List<Decider> deciders) {
    budget.check();
    for (Decider decider : deciders.subList(0, deciders.size() - 1)) {
      try {
        return confirmed(
            session.decide(decider, problem, budget.part(budget.remaining().dividedBy(2))),
            decider,
            problem);
      } catch (Undecided e) {
        budget.check();
      }
    }
    Decider last = deciders.get(deciders.size() - 1);
    engine = last.name();
    EngineAnswer outcome = confirmed(session.decide(last, problem, budget), last, problem);
    return outcome.satisfiable() && outcome.witness() == null ? withExample(problem) : outcome;
  }

  /** An OWL reasoner proves that a graph exists without showing one, so the solver looks for it. */
  private EngineAnswer withExample(Problem problem) {
    String prover = engine;
    try {
      EngineAnswer example =
          confirmed(session.decide(Deciders.NATIVE, problem, budget), Deciders.NATIVE, problem);
      if (!example.satisfiable()) {
        throw disagreement(prover, engine, null);
      }
      return example;
    } catch (Undecided e) {
      return EngineAnswer.SATISFIABLE;
    } finally {
      engine = prover;
    }
  }

  private EngineAnswer confirmed(EngineAnswer outcome, Decider decider, Problem problem) {
    engine = decider.name();
    if (!outcome.satisfiable() && decider != Deciders.NATIVE) {
      problem.formulas().hugeCounts().requireExact(problem.formula());
    }
    DataGraph witness = outcome.witness();
    if (witness == null) {
      return outcome;
    }
    budget.describe(() -> "checking the witness");
    return EngineAnswer.of(
        WitnessShrinker.confirm(
                problem.formulas(),
                problem.formula(),
                problem.domain()::contains,
                witness,
                reuseLabels && problem.domain().equals(Domain.GRAPHS),
                budget)
            .orElseThrow(() -> WitnessCheck.rejection(engine)));
  }
}
