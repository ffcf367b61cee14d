package org.gsq.internal.inquiry;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.Outcome;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.model.Definition;
import org.gsq.internal.model.Node;
import org.gsq.internal.model.Question;
import org.gsq.internal.model.Walk;
import org.gsq.internal.syntax.GraphPrinter;
import org.gsq.internal.text.InputError;
import org.gsq.internal.text.Position;
import org.gsq.internal.util.Budget;
import org.gsq.internal.util.DeepStack;
import org.gsq.internal.util.Lazy;
import org.gsq.internal.util.Undecided;
import org.gsq.internal.witness.Shrinker;
import org.gsq.internal.witness.WitnessCheck;
import org.jspecify.annotations.Nullable;

/**
 * One question on its way to an answer. No witness leaves here unless the model checker confirms
 * it.
 */
public final class Inquiry {
  private final Settings settings;
  private final Workbench bench;
  private final Budget budget;
  private final boolean reuseLabels;
  private String engine = "";
  private String reason = "";

  private Inquiry(Settings settings, Workbench bench, boolean reuseLabels) {
    this.bench = bench;
    this.reuseLabels = reuseLabels;
    this.settings = settings;
    this.budget = settings.newBudget();
  }

  /** Answers the question, or throws an {@link InputError} if two engines contradict each other. */
  public static Result answer(Question.General question, Settings settings) {
    return answer(question, settings, new Workbench());
  }

  static Result answer(Question.General general, Settings settings, Workbench bench) {
    Lazy<List<Problem>> problems =
        new Lazy<>(
            () -> Problem.of(general, settings.assumption(), settings.json(), bench.compiler));
    Result found =
        DeepStack.call(
            () ->
                search(
                    problems::get,
                    List.of(general.left(), general.right(), settings.assumption()),
                    settings,
                    bench,
                    true));
    return general.kind() == Question.Kind.SATISFIABLE ? found : found.negated();
  }

  /**
   * Tells whether there is a graph for any of the problems, which come from the given operands.
   * With {@code reuseLabels}, a field that could have any name gets one from the question.
   */
  static Result search(
      Supplier<List<Problem>> problems,
      List<Node> operands,
      Settings settings,
      Workbench bench,
      boolean reuseLabels) {
    Result result = new Inquiry(settings, bench, reuseLabels).solve(problems, operands);
    Decider other = settings.secondOpinion();
    if (other == null || result.holds() == null) {
      return result;
    }
    // HermiT's own answers are checked by the solver.
    Decider checker = other == settings.decider() ? Deciders.NATIVE : other;
    Result second =
        new Inquiry(settings.withDecider(checker), bench, reuseLabels).solve(problems, operands);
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

  private Result solve(Supplier<List<Problem>> source, List<Node> operands) {
    long start = System.nanoTime();
    List<Problem> problems = attempt(source, operands).orElse(List.of());
    boolean json = problems.stream().anyMatch(Problem::json);
    boolean schemas = !json && operands.stream().allMatch(Inquiry::isSchemas);
    List<Decider> deciders =
        settings.decider() != null
            ? List.of(settings.decider())
            : schemas ? List.of(Deciders.SIMULATION, Deciders.NATIVE) : List.of(Deciders.NATIVE);
    engine = deciders.get(0).name();
    Optional<Outcome> found =
        problems.stream()
            .map(
                problem ->
                    attempt(() -> decide(problem, deciders), operands)
                        .orElse(Outcome.UNSATISFIABLE))
            .filter(Outcome::satisfiable)
            .findFirst();
    boolean known = found.isPresent() || reason.isEmpty();
    return new Result(
        known ? found.isPresent() : null,
        engine,
        found.map(Outcome::witness).orElse(null),
        known ? "" : reason,
        Optional::empty,
        System.nanoTime() - start,
        json,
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

  /** Returns where JSON Schemas have the keywords that stood in the way. */
  private static String places(Undecided.Obstacle obstacle, List<Node> operands) {
    if (obstacle == Undecided.Obstacle.NONE) {
      return "";
    }
    List<String> places =
        Walk.findDeep(operands, Definition.OfJsonSchema.class).stream()
            .flatMap(json -> json.schema().placesOf(obstacle).stream())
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
  private Outcome decide(Problem problem, List<Decider> deciders) {
    budget.check();
    for (Decider decider : deciders.subList(0, deciders.size() - 1)) {
      try {
        return confirmed(
            bench.decide(decider, problem, budget.part(budget.remaining().dividedBy(2))),
            decider,
            problem);
      } catch (Undecided e) {
        budget.check();
      }
    }
    Decider last = deciders.get(deciders.size() - 1);
    engine = last.name();
    Outcome outcome = confirmed(bench.decide(last, problem, budget), last, problem);
    return outcome.satisfiable() && outcome.witness() == null ? withExample(problem) : outcome;
  }

  /** An OWL reasoner proves that a graph exists without showing one, so the solver looks for it. */
  private Outcome withExample(Problem problem) {
    String prover = engine;
    try {
      Outcome example =
          confirmed(bench.decide(Deciders.NATIVE, problem, budget), Deciders.NATIVE, problem);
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
    if (!outcome.satisfiable() && decider != Deciders.NATIVE) {
      problem.formulas().hugeCounts().requireExact(problem.formula());
    }
    DataGraph witness = outcome.witness();
    if (witness == null) {
      return outcome;
    }
    budget.describe(() -> "checking the witness");
    return Outcome.of(
        Shrinker.confirm(problem, witness, reuseLabels && !problem.json(), budget)
            .orElseThrow(() -> WitnessCheck.rejection(engine)));
  }
}
