package org.gsq.transform;

import java.nio.file.Path;
import java.util.List;
import org.gsq.Definitions;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.GsqLoader;
import org.gsq.Reasoner;
import org.gsq.Warning;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.service.PublicApi;
import org.gsq.transform.internal.range.RangeAnalysis;
import org.gsq.transform.internal.uncal.BulkEvaluator;
import org.gsq.transform.internal.uncal.Expr;
import org.gsq.transform.internal.uncal.NumericParts;
import org.gsq.transform.internal.uncal.SourcePaths;
import org.gsq.transform.internal.uncal.UncalParser;

/**
 * A function from graphs to graphs, in UnCAL or UnQL. It is immutable. Work has the given
 * reasoner's timeout, and throws a {@link GsqException} that {@link GsqException#isUnknown is
 * unknown} when that is reached.
 */
public final class Transformation {
  private final Expr program;

  private final ProgramText<UncalParser.Program> text;

  private Transformation(ProgramText<UncalParser.Program> text) {
    this.text = text;
    this.program = text.tree().checked();
  }

  /**
   * Reads a transformation, and checks its variables and markers.
   *
   * @throws GsqException if it is not valid
   */
  public static Transformation parse(String text) {
    return parse(text, Gsq.parse(""));
  }

  /** Like {@link #parse(String)}, for a text that may use some definitions. */
  public static Transformation parse(String text, Definitions visible) {
    return new Transformation(ProgramText.parse("<uncal>", text, visible, UncalParser::parse));
  }

  /**
   * Reads a file with a transformation, and with the loader what it imports.
   *
   * @throws GsqException if a file cannot be read or is not valid
   */
  public static Transformation load(Path file, GsqLoader loader) {
    return new Transformation(ProgramText.load(file, loader, UncalParser::parse));
  }

  /** Tells whether the transformation tests or computes with numbers or booleans. */
  public boolean testsNumbers() {
    return PublicApi.guard(() -> NumericParts.occurIn(program));
  }

  /** Returns the result for a source, or gives up if that takes more than {@code limit} edges. */
  public Graph apply(Graph source, Reasoner reasoner, long limit) {
    return PublicApi.make()
        .graph(
            PublicApi.within(
                reasoner,
                budget -> BulkEvaluator.run(program, Handles.open(source), limit, budget)));
  }

  /**
   * Returns the range over the sources that the reasoner assumes: all graphs, or those of a GSQ
   * schema.
   *
   * @throws GsqException if the assumption is anything else
   */
  public ViewRange range(Reasoner reasoner) {
    return new ViewRange(
        PublicApi.within(reasoner, budget -> new RangeAnalysis(program, Handles.open(reasoner))),
        reasoner);
  }

  /**
   * Returns the steps and tests of labels that can never match a source under the reasoner's
   * assumption.
   */
  public List<Warning> analyze(Reasoner reasoner) {
    return ProgramText.analyze(() -> new SourcePaths(text.tree().written()).parts, reasoner);
  }

  /**
   * Returns a transformation whose paths are narrowed to what the reasoner's assumption allows. It
   * has the same results for such sources.
   */
  public Transformation optimize(Reasoner reasoner) {
    return new Transformation(
        text.narrowed(tree -> new SourcePaths(tree.written()).sites, reasoner));
  }

  /** Returns the text. */
  @Override
  public String toString() {
    return text.text();
  }
}
