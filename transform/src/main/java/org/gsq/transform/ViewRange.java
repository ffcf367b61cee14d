package org.gsq.transform;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.gsq.Graph;
import org.gsq.Label;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.service.PublicApi;
import org.gsq.transform.internal.range.RangeAnalysis;

/**
 * A description that every result of a transformation fits. It has scoped variables, which make the
 * labels of some edges equal. It may admit graphs that are no result. A range belongs to one
 * thread.
 */
public final class ViewRange {
  /**
   * A verdict about a range.
   *
   * @param verdict whether what was asked is so
   * @param source a source that proves it, which has been checked
   * @param path the way to where a view leaves the range
   * @param reason why the verdict is not {@link Verdict#HOLDS}, or an empty string
   */
  public record Finding(Verdict verdict, Optional<Graph> source, List<Label> path, String reason) {}

  private final RangeAnalysis reach;
  private final Reasoner reasoner;

  ViewRange(RangeAnalysis reach, Reasoner reasoner) {
    this.reach = reach;
    this.reasoner = reasoner;
  }

  /**
   * Returns the range as a schema, in which each variable is replaced by the labels that it can be.
   */
  public Schema schema() {
    return PublicApi.make().schema(reach.plain());
  }

  /**
   * Returns the range with its variables, a node to a line, for people to read; or nothing if no
   * edges share one.
   */
  public List<String> variables() {
    return PublicApi.within(reasoner, budget -> reach.variables());
  }

  /**
   * Tells whether a graph conforms to the range, variables included. If not, no source gives it.
   */
  public Finding admits(Graph view) {
    return ask(() -> reach.admits(Handles.open(view)));
  }

  /**
   * Looks for a source whose result is bisimilar to the view. It is unknown if the view is in the
   * range but none is found.
   */
  public Finding findSource(Graph view) {
    return ask(() -> reach.source(Handles.open(view), Handles.open(reasoner)));
  }

  /**
   * Tells whether every result satisfies a GSQ schema or query. If not, the result of the source
   * does not.
   */
  public Finding isWithin(Query target) {
    return ask(() -> reach.isWithin(Handles.open(target).node(), Handles.open(reasoner)));
  }

  /**
   * Tells whether the other range admits all that this one does. The verdict is that it holds, or
   * unknown.
   */
  public Finding isWithin(ViewRange other) {
    return ask(() -> reach.isWithin(other.reach));
  }

  /** Returns the range with its variables, in the form that can be written to a file. */
  public ScopedSchema scoped() {
    return ScopedSchema.parse(PublicApi.within(reasoner, budget -> reach.file()));
  }

  private Finding ask(Supplier<RangeAnalysis.Finding> question) {
    RangeAnalysis.Finding found = PublicApi.within(reasoner, budget -> question.get());
    Boolean holds = found.holds();
    return new Finding(
        holds == null ? Verdict.UNKNOWN : holds ? Verdict.HOLDS : Verdict.FAILS,
        Optional.ofNullable(found.source()).map(PublicApi.make()::graph),
        found.path().stream().map(PublicApi.make()::label).toList(),
        found.reason());
  }
}
