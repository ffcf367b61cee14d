package org.gsq.transform.internal.range;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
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

  private static final int SAMPLES = 300;
  private static final long MAX_TRIAL_EDGES = 5_000_000;

  private final Expr program;
  private final Node schema;
  private final Vertex vertices;
  private final Scopes range;
  private final Node plain;

  /** The schema is {@link Node#TRUE} or a schema of any language. */
  public RangeAnalysis(Expr program, Node schema) {
    Reference reference = Evaluator.schemaOf(schema);
    if (reference == null && schema != Node.TRUE) {
      throw new InputError("", "the sources must be described by a schema, but this is a query");
    }
    SchemaAlgebra algebra = new SchemaAlgebra(Walk.domain(List.of(schema)), Budget.current());
    this.program = program;
    this.schema = schema;
    this.vertices = reference == null ? Vertex.ANY : algebra.vertices(reference);
    this.range = new Scopes(RangeEvaluator.range(program, vertices));
    this.plain =
        new Node.Use(
            Reference.to(
                SchemaAlgebra.schema("Range", new Flattening().flatten(range.root)), null));
  }

  /** Returns the range as a schema without variables. */
  public Node plain() {
    return plain;
  }

  public List<String> variables() {
    return range.describe();
  }

  private RangeSimulation simulate(DataGraph view) {
    return new RangeSimulation(RangeSimulation.of(view), view.root(), range);
  }

  public Finding admits(DataGraph view) {
    return judge(simulate(view));
  }

  /** Of the ways to read an edge, the explanation follows the one that held out longest. */
  private static Finding judge(RangeSimulation simulation) {
    List<Constant> path = new ArrayList<>();
    for (RangeSimulation.State state = simulation.start; !simulation.holds(); ) {
      RangeSimulation.Demand unmet = state.unmet;
      if (unmet == null) {
        return new Finding(
            false,
            null,
            path,
            "every result has an edge "
                + Printer.text(requireNonNull(state.missing).pred())
                + " here");
      }
      path.add(unmet.step.label().constant().orElseThrow());
      if (unmet.replies.isEmpty()) {
        return new Finding(false, null, path, "no result has this edge");
      }
      state =
          unmet.replies.stream()
              .map(RangeSimulation.Reply::next)
              .max(Comparator.comparingInt(next -> next.failure))
              .orElseThrow();
    }
    return Finding.YES;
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
      return judge(simulation);
    }
    return search(
            Stream.concat(proposals(simulation.start), Stream.concat(Stream.of(view), samples())),
            result -> DistinguishingFormula.between(result, view, true, Budget.current()).isEmpty(),
            settings)
        .map(source -> new Finding(true, source, List.of(), ""))
        .orElse(
            Finding.unknown(
                "the view is in the range, but no source was found; the range only approximates"));
  }

  /**
   * Tells whether every result satisfies a query. A "no" comes with a source whose result does not.
   */
  public Finding isWithin(Node target, Settings settings) {
    Domain domain = settings.domain().and(Walk.domain(List.of(target)));
    if (!domain.equals(Domain.GRAPHS)) {
      throw new InputError(
          "",
          "the results need not be "
              + domain.noun()
              + "s, so they can be compared only with a GSQ schema or query");
    }
    Settings general = settings.withAssumption(Node.TRUE);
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
        Inquiry.answer(new Question.General(Question.Kind.SATISFIABLE, schema, Node.TRUE), general);
    if (Objects.equals(any.holds(), false)) {
      return Finding.YES;
    }
    RangeSimulation simulation = simulate(outside);
    Evaluator evaluator = new Evaluator(target);
    Stream<DataGraph> sources =
        Stream.concat(
            simulation.holds() ? proposals(simulation.start) : Stream.empty(),
            Stream.concat(Stream.ofNullable(any.witness()), samples()));
    return search(
            sources,
            result ->
                Objects.equals(
                    evaluator.evaluate(result, general, Position.NOWHERE).holds(), false),
            settings)
        .map(
            source ->
                new Finding(false, source, List.of(), "the result of this source does not conform"))
        .orElse(
            Finding.unknown(
                "the range admits "
                    + Quoting.brief(GraphPrinter.text(outside).replaceAll("\\s*\n\\s*", " "))
                    + ", but no source was found that gives it; the range only approximates"));
  }

  /** The seed is fixed, so the answer is the same from run to run. */
  private Stream<DataGraph> samples() {
    Map<Vertex, List<RangeNode.Each>> arcs = range.arcs();
    Random random = new Random(0);
    return Stream.generate(() -> new SourceProposer(vertices, arcs, random).propose(false))
        .limit(SAMPLES);
  }

  private Stream<DataGraph> proposals(RangeSimulation.State proof) {
    SourceProposer sketch = new SourceProposer(vertices, range.root, proof);
    return Stream.of(false, true).map(sketch::propose);
  }

  /** Returns the first source that conforms to the schema and whose result passes the test. */
  private Optional<DataGraph> search(
      Stream<DataGraph> sources, Predicate<DataGraph> test, Settings settings) {
    Evaluator conforms = new Evaluator(schema);
    Domain sourceDomain = Walk.domain(List.of(schema));
    return sources
        .filter(
            source ->
                sourceDomain.contains(source)
                    && Objects.equals(
                        conforms
                            .evaluate(source, settings.withDomain(Domain.GRAPHS), Position.NOWHERE)
                            .holds(),
                        true)
                    && test.test(
                        BulkEvaluator.run(program, source, MAX_TRIAL_EDGES, Budget.current())))
        .findFirst();
  }
}
