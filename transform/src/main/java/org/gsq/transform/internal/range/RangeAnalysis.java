package org.gsq.transform.internal.range;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.syntax.GraphPrinter;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.service.algebra.DistinguishingFormula;
import org.gsq.internal.service.algebra.SchemaAlgebra;
import org.gsq.internal.service.algebra.Vertex;
import org.gsq.internal.service.question.Evaluator;
import org.gsq.internal.service.question.Inquiry;
import org.gsq.internal.service.question.Result;
import org.gsq.internal.service.question.Settings;
import org.gsq.transform.internal.uncal.BulkEvaluator;
import org.gsq.transform.internal.uncal.Expr;
import org.jspecify.annotations.Nullable;

/**
 * The range of a transformation over a schema, and the questions about it. It runs on a {@link
 * DeepStack}, within a budget.
 */
public final class RangeAnalysis {
  /**
   * A verdict, which is null if unknown; a source that proves it; or a place in the view and why.
   */
  public record Finding(
      @Nullable Boolean holds, @Nullable DataGraph source, List<Constant> path, String reason) {
    static final Finding YES = new Finding(true, null, List.of(), "");

    static Finding unknown(String reason) {
      return new Finding(null, null, List.of(), reason);
    }
  }

  private static final int POLICIES = 24;
  private static final int SAMPLES = 300;
  private static final int MAX_SAMPLE_EDGES = 24;
  private static final long MAX_TRIAL_EDGES = 5_000_000;

  private final Expr program;
  private final Node schema;
  private final Evaluator conforms;
  private final Vertex vertices;
  private final Scopes range;
  private final Node plain;

  /** What the sources are. */
  private final Domain domain;

  /** The assumption is {@link Node#TRUE} or a schema of any language. */
  public RangeAnalysis(Expr program, Settings settings) {
    this.schema = settings.assumption();
    Reference reference = Evaluator.schemaOf(schema);
    if (reference == null && schema != Node.TRUE) {
      throw new InputError("", "the sources must be described by a schema, but this is a query");
    }
    this.program = program;
    this.domain = settings.domainOf(List.of());
    this.conforms = new Evaluator(schema);
    this.vertices =
        reference == null
            ? Vertex.ANY
            : new SchemaAlgebra(domain, Budget.current()).vertices(reference);
    this.range = new Scopes(RangeEvaluator.range(program, vertices));
    this.plain = range.plain();
  }

  /** Returns the range as a schema without variables. */
  public Node plain() {
    return plain;
  }

  public List<String> variables() {
    return RangeWriter.outline(range);
  }

  /** Returns the range with its variables, as the text of a file. */
  public String file() {
    return RangeWriter.file(range);
  }

  private RangeSimulation simulate(DataGraph view) {
    return new RangeSimulation(RangeSimulation.of(view), view.root(), range);
  }

  public Finding admits(DataGraph view) {
    RangeSimulation simulation = simulate(view);
    return !simulation.holds()
        ? refusal(simulation)
        : simulation.guessed
            ? Finding.unknown("a variable has too many labels to try")
            : Finding.YES;
  }

  private static Finding refusal(RangeSimulation simulation) {
    RangeSimulation.Exit exit = simulation.exit();
    RangeSimulation.Demand unmet = exit.state().unmet;
    return unmet == null
        ? new Finding(
            false,
            null,
            exit.path(),
            "every result has an edge "
                + Printer.text(requireNonNull(exit.state().missing).pred())
                + " here")
        : new Finding(
            false,
            null,
            Stream.concat(exit.path().stream(), unmet.step.label().constant().stream()).toList(),
            "no result has this edge");
  }

  /** Tells whether all that this range admits, the other does; never "no". */
  public Finding isWithin(RangeAnalysis other) {
    return new RangeSimulation(RangeSimulation.of(range), range.root, other.range).holds()
        ? Finding.YES
        : Finding.unknown("the one range does not simulate the other");
  }

  public Finding source(DataGraph view, Settings settings) {
    RangeSimulation simulation = simulate(view);
    if (!simulation.holds()) {
      return refusal(simulation);
    }
    Predicate<DataGraph> isView =
        result -> DistinguishingFormula.between(result, view, true, Budget.current()).isEmpty();
    return Optional.of(view)
        .filter(itself -> result(itself, settings).filter(isView).isPresent())
        .or(
            () ->
                new SourceSearch(view, source -> result(source, settings), isView)
                    .find(
                        policies(),
                        policy ->
                            SourceProposer.propose(vertices, range.root, simulation.start, policy)))
        .map(source -> new Finding(true, source, List.of(), ""))
        .orElse(
            Finding.unknown(
                "the view is in the range, but no source was found; the range only approximates"));
  }

  /**
   * Tells whether every result satisfies a query. A "no" comes with a source whose result does not.
   */
  public Finding isWithin(Node target, Settings settings) {
    Domain needed = Walk.domain(List.of(target));
    if (!needed.equals(Domain.GRAPHS)) {
      throw new InputError(
          "",
          "the results need not be "
              + needed.noun()
              + "s, so they can be compared only with a GSQ schema or query");
    }
    Settings general = settings.withAssumption(Node.TRUE).withDomain(Domain.GRAPHS);
    Result contained =
        Inquiry.answer(new Question.General(Question.Kind.CONTAINED, plain, target), general);
    DataGraph outside = contained.witness();
    if (outside == null) {
      return Objects.equals(contained.holds(), true)
          ? Finding.YES
          : Finding.unknown(
              contained.holds() == null
                  ? contained.reason()
                  : "the range is not contained, but no example of that was found");
    }
    Result any =
        Inquiry.answer(
            new Question.General(Question.Kind.SATISFIABLE, schema, Node.TRUE),
            general.withDomain(domain));
    if (Objects.equals(any.holds(), false)) {
      return Finding.YES;
    }
    RangeSimulation simulation = simulate(outside);
    Evaluator evaluator = new Evaluator(target);
    Stream<DataGraph> proposals =
        policies().stream()
            .filter(policy -> simulation.holds())
            .map(
                policy ->
                    policy.finish(
                        SourceProposer.propose(vertices, range.root, simulation.start, policy)));
    Predicate<DataGraph> fails =
        result ->
            Objects.equals(evaluator.evaluate(result, general, Position.NOWHERE).holds(), false);
    String example = Quoting.brief(GraphPrinter.text(outside).replaceAll("\\s*\n\\s*", " "));
    return Stream.concat(proposals, Stream.concat(Stream.ofNullable(any.witness()), samples()))
        .filter(source -> result(source, settings).filter(fails).isPresent())
        .findFirst()
        .map(
            source ->
                new Finding(false, source, List.of(), "the result of this source does not conform"))
        .orElse(
            Finding.unknown(
                "the range admits "
                    + example
                    + ", but no source was found that gives it; the range only approximates"));
  }

  private List<SourcePolicy> policies() {
    Map<Vertex, List<RangeNode.Each>> arcs = range.arcs();
    return IntStream.range(0, POLICIES)
        .mapToObj(number -> new SourcePolicy(number, domain.hasUniqueKeys(), arcs))
        .toList();
  }

  /**
   * Returns small sources, with labels from each set that the range tells apart. The seed is fixed.
   */
  private Stream<DataGraph> samples() {
    SourcePolicy policy = policies().get(0);
    Random random = new Random(0);
    return Stream.generate(
            () -> {
              SourceDraft draft = new SourceDraft(vertices);
              for (int left = 2 + random.nextInt(MAX_SAMPLE_EDGES); left > 0; left--) {
                int from = random.nextInt(draft.types.size());
                List<SourceDraft.Offer> offers = policy.offers(draft.types.get(from));
                if (!offers.isEmpty()) {
                  SourceDraft.Offer offer = offers.get(random.nextInt(offers.size()));
                  offer
                      .labels()
                      .example(Budget.current())
                      .ifPresent(label -> draft.grow(from, label, offer.target()));
                }
              }
              draft.merge(List.of(), edge -> policy.mergesAll() || draft.isSingle(edge));
              return policy.finish(draft);
            })
        .limit(SAMPLES);
  }

  /** Returns the result for a source, if that conforms to the schema. */
  private Optional<DataGraph> result(DataGraph source, Settings settings) {
    boolean fits =
        domain.contains(source)
            && Objects.equals(
                conforms
                    .evaluate(source, settings.withDomain(Domain.GRAPHS), Position.NOWHERE)
                    .holds(),
                true);
    return fits
        ? Optional.of(BulkEvaluator.run(program, source, MAX_TRIAL_EDGES, Budget.current()))
        : Optional.empty();
  }
}
