package org.gsq.transform;

import java.nio.file.Path;
import java.util.List;
import org.gsq.Definitions;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.GsqLoader;
import org.gsq.Reasoner;
import org.gsq.Warning;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.service.PublicApi;
import org.gsq.transform.internal.pattern.Conjunction;
import org.gsq.transform.internal.pattern.Containment;
import org.gsq.transform.internal.pattern.PatternAnalysis;
import org.gsq.transform.internal.pattern.PatternParser;

/**
 * A pattern to find in graphs, with what to make of its matches: a table or a graph. It is
 * immutable.
 */
public final class GraphPattern {
  final Conjunction pattern;

  private GraphPattern(Conjunction pattern) {
    this.pattern = pattern;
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
    return new GraphPattern(Programs.parse("<pattern>", text, visible, PatternParser::parse));
  }

  /**
   * Reads a file with a pattern, and with the loader what it imports.
   *
   * @throws GsqException if a file cannot be read or is not valid
   */
  public static GraphPattern load(Path file, GsqLoader loader) {
    return new GraphPattern(Programs.load(file, loader, PatternParser::parse));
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
    return PublicApi.guard(() -> PatternAnalysis.analyse(pattern, Handles.open(reasoner))).stream()
        .map(PublicApi.make()::warning)
        .toList();
  }
}
