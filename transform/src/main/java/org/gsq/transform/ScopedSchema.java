package org.gsq.transform;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.gsq.Answer;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.GsqLoader;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.question.Result;
import org.gsq.transform.internal.range.RangeParser;
import org.gsq.transform.internal.range.ScopedRange;

/**
 * A schema with scoped variables, which make the labels of some edges equal. It is what a {@code
 * .range} file holds, and what {@link ViewRange#scoped} gives. Each question has the given
 * reasoner's timeout.
 */
public final class ScopedSchema {
  private final String text;
  private final ScopedRange range;

  private ScopedSchema(ProgramText<Supplier<ScopedRange>> program) {
    this.text = program.text();
    this.range = PublicApi.guard(program.tree());
  }

  /**
   * Reads the text of a {@code .range} file.
   *
   * @throws GsqException if it is not valid
   */
  public static ScopedSchema parse(String text) {
    return new ScopedSchema(ProgramText.parse("<range>", text, Gsq.parse(""), RangeParser::parse));
  }

  /**
   * Reads a {@code .range} file, and with the loader what it imports.
   *
   * @throws GsqException if a file cannot be read or is not valid
   */
  public static ScopedSchema load(Path file, GsqLoader loader) {
    return new ScopedSchema(ProgramText.load(file, loader, RangeParser::parse));
  }

  /** Tells whether a graph conforms, and where it does not. */
  public Answer validate(Graph graph, Reasoner reasoner) {
    return ask(reasoner, () -> range.admits(Handles.open(graph)));
  }

  /** Tells whether the other accepts all that this does. It may be unknown. */
  public Answer isWithin(ScopedSchema wide, Reasoner reasoner) {
    return ask(
        reasoner, () -> ScopedRange.contained(side(), range, wide.side(), Handles.open(reasoner)));
  }

  /** Tells whether all that conforms satisfies a query or schema. It may be unknown. */
  public Answer isWithin(Query wide, Reasoner reasoner) {
    return ask(
        reasoner, () -> ScopedRange.contained(side(), range, side(wide), Handles.open(reasoner)));
  }

  /** Tells whether all that satisfies a query or schema conforms. It may be unknown. */
  public Answer contains(Query narrow, Reasoner reasoner) {
    ScopedSchema outline =
        Transformation.parse("$db")
            .range(
                reasoner
                    .withJsonOnly(false)
                    .withAssumption(narrow instanceof Schema ? narrow : Query.TRUE))
            .scoped();
    return ask(
        reasoner,
        () -> ScopedRange.contained(side(narrow), outline.range, side(), Handles.open(reasoner)));
  }

  private ScopedRange.Side side() {
    return new ScopedRange.Side(range.plain(), range);
  }

  private static ScopedRange.Side side(Query query) {
    return new ScopedRange.Side(Handles.open(query).node(), null);
  }

  private static Answer ask(Reasoner reasoner, Supplier<Result> question) {
    return PublicApi.make()
        .answer(
            PublicApi.within(
                reasoner,
                budget -> {
                  try {
                    return question.get();
                  } catch (Undecided e) {
                    return Result.known(false, "simulation", budget.elapsed())
                        .unknown(String.valueOf(e.getMessage()));
                  }
                }));
  }

  /** Returns the text. */
  @Override
  public String toString() {
    return text;
  }
}
