package org.gsq.transform;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.lang3.mutable.MutableLong;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.Reasoner;
import org.gsq.Warning;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.service.PublicApi;
import org.gsq.transform.internal.pattern.Conjunction;
import org.gsq.transform.internal.pattern.IndexedGraph;
import org.gsq.transform.internal.pattern.MatchCache;
import org.gsq.transform.internal.pattern.Matching;
import org.gsq.transform.internal.pattern.ValuelessNodes;

/**
 * Matches patterns on one graph, whose indexes it keeps. Each call has the reasoner's timeout, and
 * throws a {@link GsqException} that {@link GsqException#isUnknown is unknown} when that is
 * reached. A matcher belongs to one thread.
 */
public final class PatternMatcher {
  private final Matching matching;
  private final Reasoner reasoner;

  private PatternMatcher(Matching matching, Reasoner reasoner) {
    this.matching = matching;
    this.reasoner = reasoner;
  }

  /** Indexes a graph. */
  public static PatternMatcher of(Graph graph, Reasoner reasoner) {
    return new PatternMatcher(new Matching(new IndexedGraph(Handles.open(graph)), null), reasoner);
  }

  /**
   * Returns a matcher that keeps the matches of its last patterns, and searches among them for any
   * pattern that they contain.
   */
  public PatternMatcher withCache() {
    return new PatternMatcher(new Matching(matching.store(), new MatchCache()), reasoner);
  }

  int reuses() {
    return requireNonNull(matching.cache()).reuses();
  }

  /**
   * Gives each row of the pattern's table to the action, as it is found and on another thread. No
   * two rows have the same bindings.
   *
   * @return false if there are more than {@code limit} rows
   */
  public boolean forEach(GraphPattern pattern, long limit, Consumer<List<Cell>> action) {
    if (!(pattern.pattern.goal() instanceof Conjunction.Table table)) {
      throw new IllegalArgumentException("the pattern builds a graph");
    }
    MutableLong rows = new MutableLong();
    return PublicApi.within(
        reasoner,
        budget ->
            matching.forEach(
                pattern.pattern,
                budget,
                match -> {
                  if (rows.getAndIncrement() >= limit) {
                    return false;
                  }
                  Cell[] cells = new Cell[table.columns().size()];
                  Arrays.setAll(
                      cells,
                      i -> new Cell(matching.store(), table.columns().get(i).content(), match));
                  action.accept(List.of(cells));
                  return true;
                }));
  }

  /**
   * Returns the graph that the pattern builds, or gives up if that takes more than {@code limit}
   * edges.
   */
  public Graph construct(GraphPattern pattern, long limit) {
    if (!pattern.buildsGraph()) {
      throw new IllegalArgumentException("the pattern returns a table");
    }
    return PublicApi.make()
        .graph(
            PublicApi.within(
                reasoner, budget -> matching.construct(pattern.pattern, limit, budget)));
  }

  /**
   * Returns a warning for each node that the pattern compares, and that has no value where it
   * stands. That may be why a pattern has no match.
   */
  public List<Warning> warnings(GraphPattern pattern) {
    return PublicApi.within(
            reasoner, budget -> ValuelessNodes.find(pattern.pattern, matching.store(), budget))
        .stream()
        .map(PublicApi.make()::warning)
        .toList();
  }
}
