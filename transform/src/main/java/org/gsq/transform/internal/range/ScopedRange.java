package org.gsq.transform.internal.range;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.check.BrokenRule;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.logic.schema.Origin;
import org.gsq.internal.service.question.Evaluator;
import org.gsq.internal.service.question.Inquiry;
import org.gsq.internal.service.question.Result;
import org.gsq.internal.service.question.Settings;
import org.jspecify.annotations.Nullable;

/**
 * A schema with scoped variables, as a file has it, and the questions about it. No formula can say
 * that two labels are equal, so a containment is proved by simulation or without the variables, and
 * refuted by a graph that has been checked. The methods run on a {@link DeepStack}, within a
 * budget.
 */
public final class ScopedRange {
  private static final String ENGINE = "simulation";
  private static final int SAMPLES = 300;

  private final Scopes range;
  private final Node plain;

  ScopedRange(Scopes range) {
    this.range = range;
    this.plain = range.plain();
  }

  /** Returns the schema in which each variable is the set of labels that it can be. */
  public Node plain() {
    return plain;
  }

  public synchronized Result admits(DataGraph graph) {
    long start = System.nanoTime();
    RangeSimulation simulation =
        new RangeSimulation(RangeSimulation.of(graph), graph.root(), range);
    Result result = Result.known(simulation.holds(), ENGINE, System.nanoTime() - start);
    return !simulation.holds()
        ? result.explained(breach(simulation.exit(), graph))
        : simulation.guessed ? result.unknown("a variable has too many labels to try") : result;
  }

  private static BrokenRule breach(RangeSimulation.Exit exit, DataGraph graph) {
    RangeSimulation.State state = exit.state();
    Constant edge = state.unmet == null ? null : state.unmet.step.label().constant().orElseThrow();
    String rule =
        edge != null
            ? "the entries of the node"
            : "require " + Printer.text(Node.all(requireNonNull(state.broken).counts().toList()));
    String problem =
        edge == null
            ? "the number of edges is wrong"
            : "the edge "
                + edge
                + " is not allowed here"
                + (state.rangeNode.options().stream()
                        .anyMatch(option -> option.edge().label().labels.set().contains(edge))
                    ? ", since its variable has another label"
                    : "");
    return new BrokenRule(
        exit.path(),
        graph.nodeLine((Integer) state.node),
        problem,
        new Origin(
            edge == null ? "require" : "closed",
            state.rangeNode.position,
            () -> rule,
            (data, node, at) -> problem),
        edge);
  }

  /**
   * One side of a containment: a formula, and the variables that make it narrower if it has any.
   */
  public record Side(Node formula, @Nullable ScopedRange scoped) {
    private @Nullable Boolean accepts(DataGraph graph, Settings settings) {
      return (scoped != null
              ? scoped.admits(graph)
              : new Evaluator(formula).evaluate(graph, settings, Position.NOWHERE))
          .holds();
    }
  }

  /**
   * Tells whether one side accepts all that the other does.
   *
   * @param outline a range that admits at least what the narrow side does, if one is known
   */
  public static Result contained(
      Side narrow, @Nullable ScopedRange outline, Side wide, Settings settings) {
    Result plain =
        Inquiry.answer(
            new Question.General(Question.Kind.CONTAINED, narrow.formula(), wide.formula()),
            settings);
    ScopedRange target = wide.scoped();
    if (target == null
        ? Objects.equals(plain.holds(), true)
        : outline != null
            && new RangeSimulation(
                    RangeSimulation.of(outline.range), outline.range.root, target.range)
                .holds()) {
      return target == null ? plain : Result.known(true, ENGINE, Budget.current().elapsed());
    }
    DataGraph near = plain.witness();
    RangeSampler sampler =
        new RangeSampler(
            near == null
                ? List.of()
                : IntStream.range(0, near.edgeCount()).mapToObj(near::label).distinct().toList());
    Side assumed = new Side(settings.assumption(), null);
    return Stream.concat(
            Stream.ofNullable(plain.witness()),
            outline == null
                ? Stream.empty()
                : Stream.generate(() -> sampler.sample(outline.range)).limit(SAMPLES))
        .filter(
            graph ->
                plain.domain().contains(graph)
                    && Objects.equals(wide.accepts(graph, settings), false)
                    && Stream.of(narrow, assumed)
                        .allMatch(side -> Objects.equals(side.accepts(graph, settings), true)))
        .findFirst()
        .map(graph -> Result.refuted(graph, ENGINE, Budget.current().elapsed(), plain.domain()))
        .orElseGet(
            () ->
                plain.unknown(
                    plain.holds() == null
                        ? plain.reason()
                        : "the answer depends on scoped variables, and neither a proof nor an example was found"));
  }
}
