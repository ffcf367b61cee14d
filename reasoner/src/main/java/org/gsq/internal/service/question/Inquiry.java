package org.gsq.internal.service.question;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Reasons;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.check.Valuation;
import org.gsq.internal.check.witness.WitnessDresser;
import org.gsq.internal.check.witness.WitnessShrinker;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.engine.EngineAnswer;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.engine.WitnessCheck;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.compile.Labels;
import org.gsq.internal.language.syntax.GraphPrinter;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.service.oracle.Justifier;
import org.jspecify.annotations.Nullable;

/**
 * One question on its way to an answer. No witness leaves here unless the model checker confirms
 * it.
 */
public final class Inquiry {
  /** The least time for finding a witness that keeps to what is declared. */
  private static final Duration SECOND_TRY = Duration.ofSeconds(2);

  /**
   * Puts a question as problems. {@code source} is applied to each operand that the data comes
   * from.
   */
  interface Poser {
    List<Problem> pose(Compiler compiler, UnaryOperator<Node> source);
  }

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
    Poser poser =
        (compiler, source) ->
            Problems.of(general, settings.assumption(), settings.domain(), compiler, source);
    List<Node> operands = List.of(general.left(), general.right(), settings.assumption());
    Result found = DeepStack.call(() -> searchDeclaredFirst(poser, operands, settings, session));
    if (Objects.equals(found.holds(), false)) {
      found = found.justified(why(general, settings, found.domain()));
    }
    return general.kind() == Question.Kind.SATISFIABLE ? found : found.negated();
  }

  /** Returns what works out why a question has no witness. */
  public static Supplier<Optional<Reasons>> why(
      Question.General question, Settings settings, Domain domain) {
    return Justifier.later(
        Compiler::new,
        domain,
        settings::newBudget,
        justifier -> {
          Formulas formulas = justifier.compiler().formulas();
          Node witnesses =
              Problems.comparesRows(question)
                  ? justifier.whole(
                      formulas.or(Problems.differingRows(question, formulas)),
                      Walk.position(question.left()),
                      "the rows of the two queries")
                  : question.witnesses();
          return new Node.And(List.of(settings.assumption(), witnesses));
        });
  }

  /** Like {@link #search}, but the witness keeps to what its schemas declare if any can. */
  static Result searchDeclaredFirst(
      Poser poser, List<Node> operands, Settings settings, EngineSession session) {
    List<Reference> schemas = new ArrayList<>();
    Lazy<List<Problem>> problems =
        new Lazy<>(
            () ->
                poser.pose(
                    session.compiler,
                    source -> {
                      Node unused = declared(source, schemas);
                      return source;
                    }));
    Result found = search(problems::get, operands, settings, session, true);
    Result answer = preferDeclared(found, schemas, poser, operands, settings);
    DataGraph witness = answer.witness();
    if (witness == null || schemas.isEmpty() || !answer.domain().isFinite()) {
      return answer;
    }
    Valuation data = new Valuation(session.plan, witness, settings.newBudget());
    try {
      return answer.showing(
          WitnessDresser.dress(
              data,
              session.sites,
              schemas.stream().map(session.compiler::schemaNode).toList(),
              List.of(),
              graph ->
                  problems.get().stream()
                      .anyMatch(
                          problem ->
                              WitnessCheck.passes(
                                  problem,
                                  graph,
                                  goal -> data.on(graph).holds(goal, graph.root())))));
    } catch (Undecided e) {
      return answer;
    }
  }

  private static Result preferDeclared(
      Result found, List<Reference> schemas, Poser poser, List<Node> operands, Settings settings) {
    DataGraph witness = found.witness();
    Duration left = settings.timeout().minusNanos(found.nanos());
    if (witness == null || left.isNegative() || !mayBeUndeclared(witness, schemas)) {
      return found;
    }
    Duration time = Collections.min(List.of(left, SECOND_TRY.plusNanos(2 * found.nanos())));
    // Work that is cut short would spoil the first session.
    EngineSession own = new EngineSession();
    Inquiry second =
        new Inquiry(settings.withDecider(Deciders.NATIVE).withTimeout(time), own, true);
    Lazy<List<Problem>> narrowed =
        new Lazy<>(() -> poser.pose(own.compiler, source -> declared(source, new ArrayList<>())));
    Supplier<Boolean> fits =
        () ->
            narrowed.get().stream()
                .map(Problem::formula)
                .anyMatch(
                    formula ->
                        new EvaluationPlan(List.of(formula))
                            .holds(formula, witness, second.budget));
    return second.attempt(fits, operands).orElse(true)
        ? found
        : found.narrowedBy(second.solve(narrowed::get, operands));
  }

  /** Returns an operand with its schemas kept to what they declare, and lists those schemas. */
  private static Node declared(Node source, List<Reference> schemas) {
    Node body = Walk.body(source);
    if (body instanceof Node.Use use) {
      schemas.add(use.reference());
      return new Node.Declared(use.reference());
    }
    return body instanceof Node.And and
        ? new Node.And(and.operands().stream().map(part -> declared(part, schemas)).toList())
        : source;
  }

  private static boolean mayBeUndeclared(DataGraph witness, List<Reference> schemas) {
    Predicate<LabelSet> has =
        labels ->
            IntStream.range(0, witness.edgeCount())
                .anyMatch(edge -> labels.contains(witness.label(edge)));
    return !schemas.isEmpty()
        && has.test(LabelSet.SYMBOLS)
        && (has.test(Labels.ANNOTATIONS) || schemas.stream().anyMatch(Compiler::isOpen));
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
        Result.Details.NONE,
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
            + (obstacle == Undecided.Obstacle.PATTERN ? "the regex" : "uniqueItems")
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
    if (problem.domain().hasViews()) {
      WitnessCheck.require(problem, witness, engine, budget);
      return outcome;
    }
    return EngineAnswer.of(
        WitnessShrinker.confirm(
                problem.formulas(),
                problem.formulas() == session.compiler.formulas()
                    ? session.plan
                    : new EvaluationPlan(List.of()),
                problem.formula(),
                problem.domain()::contains,
                witness,
                reuseLabels && problem.domain().equals(Domain.GRAPHS),
                budget)
            .orElseThrow(() -> WitnessCheck.rejection(engine)));
  }
}
