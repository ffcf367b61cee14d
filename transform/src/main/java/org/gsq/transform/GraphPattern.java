package org.gsq.transform;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gsq.Answer;
import org.gsq.Definitions;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.GsqLoader;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Warning;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.analysis.QueryAnalysis;
import org.gsq.transform.internal.pattern.Conjunction;
import org.gsq.transform.internal.pattern.Containment;
import org.gsq.transform.internal.pattern.PatternComparison;
import org.gsq.transform.internal.pattern.PatternFormula;
import org.gsq.transform.internal.pattern.PatternParser;

/**
 * A pattern to find in graphs, with what to make of its matches: a table or a graph. It is
 * immutable.
 */
public final class GraphPattern {
  final Conjunction pattern;

  private final ProgramText<Conjunction> text;

  private GraphPattern(ProgramText<Conjunction> text) {
    this.text = text;
    this.pattern = text.tree();
  }

  /**
   * Reads a pattern.
   *
   * @throws GsqException if it is not valid
   */
  public static GraphPattern parse(String text) {
    return parse(text, Gsq.parse(""));
  }

  /** Like {@link #parse(String)}, for a pattern that may use some definitions. */
  public static GraphPattern parse(String text, Definitions visible) {
    return new GraphPattern(ProgramText.parse("<pattern>", text, visible, PatternParser::parse));
  }

  /**
   * Reads a file with a pattern, and with the loader what it imports.
   *
   * @throws GsqException if a file cannot be read or is not valid
   */
  public static GraphPattern load(Path file, GsqLoader loader) {
    return new GraphPattern(ProgramText.load(file, loader, PatternParser::parse));
  }

  /** Tells whether the result is a graph, as with {@code focus} and {@code link}, and no table. */
  public boolean buildsGraph() {
    return !(pattern.goal() instanceof Conjunction.Table);
  }

  /** Tells whether the pattern tests or computes with numbers or booleans. */
  public boolean testsNumbers() {
    return PublicApi.guard(pattern::testsNumbers);
  }

  /** Returns the titles of the table's columns. */
  public List<String> columns() {
    return pattern.goal() instanceof Conjunction.Table table
        ? table.columns().stream().map(Conjunction.Column::title).toList()
        : List.of();
  }

  /**
   * Tells whether every match of the other pattern surely holds a match of this one. False proves
   * nothing.
   */
  public boolean contains(GraphPattern other) {
    return PublicApi.within(
        Reasoner.create(),
        budget -> Containment.mapping(pattern, other.pattern, budget).isPresent());
  }

  /**
   * Returns the steps that can never be taken under the reasoner's assumption, and whether the
   * pattern can never match.
   */
  public List<Warning> analyze(Reasoner reasoner) {
    return ProgramText.analyze(
        () ->
            List.of(
                new QueryAnalysis.Part(
                    PatternFormula.of(pattern), pattern.position(), "the pattern")),
        reasoner);
  }

  /**
   * Returns a pattern whose paths are narrowed to what the reasoner's assumption allows. It has the
   * same matches in such graphs.
   */
  public GraphPattern optimize(Reasoner reasoner) {
    return new GraphPattern(text.narrowed(PatternFormula::sites, reasoner));
  }

  /**
   * Returns the query that a graph has a match, if the pattern is a tree or a forest without joins.
   */
  public Optional<Query> asQuery() {
    return PublicApi.guard(() -> PatternFormula.exact(pattern)).map(PublicApi.make()::query);
  }

  /**
   * Tells whether every graph in which this pattern has a match has one of the other too. If not,
   * the witness does not.
   */
  public Answer matchesWithin(GraphPattern wide, Reasoner reasoner) {
    return compare(wide, false, reasoner);
  }

  /**
   * Tells whether each row of this pattern is a row of the other, in every graph.
   *
   * @throws GsqException unless both return tables with as many columns
   */
  public Answer rowsWithin(GraphPattern wide, Reasoner reasoner) {
    return compare(wide, true, reasoner);
  }

  private Answer compare(GraphPattern wide, boolean rows, Reasoner reasoner) {
    return PublicApi.make()
        .answer(
            PublicApi.within(
                reasoner,
                budget ->
                    new PatternComparison(pattern, wide.pattern, rows, Handles.open(reasoner))
                        .answer()));
  }

  /** Returns the text. */
  @Override
  public String toString() {
    return text.text();
  }
}
