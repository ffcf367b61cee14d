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
import org.gsq.internal.algebra.SchemaAlgebra;
import org.gsq.internal.algebra.Vertex;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.inquiry.Evaluator;
import org.gsq.internal.inquiry.Inquiry;
import org.gsq.internal.inquiry.Result;
import org.gsq.internal.inquiry.Settings;
import org.gsq.internal.label.Constant;
import org.gsq.internal.model.Node;
import org.gsq.internal.model.Question;
import org.gsq.internal.model.Reference;
import org.gsq.internal.model.Walk;
import org.gsq.internal.similarity.Difference;
import org.gsq.internal.syntax.GraphPrinter;
import org.gsq.internal.syntax.Printer;
import org.gsq.internal.text.InputError;
import org.gsq.internal.text.Position;
import org.gsq.internal.text.Quoting;
import org.gsq.internal.util.Budget;
import org.gsq.internal.util.DeepStack;
import org.gsq.transform.internal.uncal.Bulk;
import org.gsq.transform.internal.uncal.Expr;
import org.jspecify.annotations.Nullable;

/**
 * The range of a transformation over a schema, and the questions about it. It runs on a {@link
 * DeepStack}, within a budget.
 */
public final class Reach {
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

  /** The schema is {@link Node#TRUE} or a GSQ schema. */
  public Reach(Expr program, Node schema) {
    Reference reference = Evaluator.schemaOf(schema);
    if (reference == null && schema != Node.TRUE) {
      throw new InputError(
          "", "the sources must be described by a GSQ schema, but this is a query");
    }
    SchemaAlgebra algebra = new SchemaAlgebra(false, Budget.current());
    this.program = program;
    this.schema = schema;
    this.vertices = reference == null ? Vertex.ANY : algebra.vertices(reference);
    this.range = new Scopes(Ranger.range(program, vertices));
    this.plain =
        new Node.Use(
            Reference.to(algebra.schema("Range", new Flattening().flatten(range.root)), null));
  }

  /** Returns the range as a schema without variables. */
  public Node plain() {
    return plain;
  }

  public List<String> variables() {
    return range.describe();
  }

  private Simulation simulate(DataGraph view) {
    return new Simulation(Simulation.of(view), view.root(), range);
  }

  public Finding admits(DataGraph view) {
    return judge(simulate(view));
  }

  /** Of the ways to read an edge, the explanation follows the one that held out longest. */
  private static Finding judge(Simulation simulation) {
    List<Constant> path = new ArrayList<>();
    for (Simulation.State state = simulation.start; !simulation.holds(); ) {
      Simulation.Demand unmet = state.unmet;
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
              .map(Simulation.Reply::next)
              .max(Comparator.comparingInt(next -> next.failure))
              .orElseThrow();
    }
    return Finding.YES;
  }

  /** Tells whether all that this range admits, the other does; never "no". */
  public Finding isWithin(Reach other) {
    return new Simulation(Simulation.of(range), range.root, other.range).holds()
        ? Finding.YES
        : Finding.unknown("the one range does not simulate the other");
  }

  public Finding source(DataGraph view, Settings settings) {
    Simulation simulation = simulate(view);
    if (!simulation.holds()) {
      return judge(simulation);
    }
    return search(
            Stream.concat(proposals(simulation.start), Stream.concat(Stream.of(view), samples())),
            result -> Difference.between(result, view, true, Budget.current()).isEmpty(),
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
    if (Walk.usesJson(List.of(target)) || settings.json()) {
      throw new InputError(
          "",
          "the results need not be JSON documents, so they can be compared only with a GSQ schema or query");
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
    Simulation simulation = simulate(outside);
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
    Map<Vertex, List<Zone.Each>> arcs = range.arcs();
    Random random = new Random(0);
    return Stream.generate(() -> new SourceSketch(vertices, arcs, random).propose(false))
        .limit(SAMPLES);
  }

  private Stream<DataGraph> proposals(Simulation.State proof) {
    SourceSketch sketch = new SourceSketch(vertices, range.root, proof);
    return Stream.of(false, true).map(sketch::propose);
  }

  /** Returns the first source that conforms to the schema and whose result passes the test. */
  private Optional<DataGraph> search(
      Stream<DataGraph> sources, Predicate<DataGraph> test, Settings settings) {
    Evaluator conforms = new Evaluator(schema);
    return sources
        .filter(
            source ->
                Objects.equals(
                        conforms
                            .evaluate(source, settings.withJson(false), Position.NOWHERE)
                            .holds(),
                        true)
                    && test.test(Bulk.run(program, source, MAX_TRIAL_EDGES, Budget.current())))
        .findFirst();
  }
}
