package org.gsq;

import org.gsq.internal.base.text.InputError;
import org.gsq.internal.bridge.Handle;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.service.question.Selection;

/**
 * A query, prepared to pick among graphs. A graph is selected if it satisfies both the query and
 * the assumption of the reasoner that made the selector. If that is a schema, the search leaves out
 * the edges that by the schema cannot lead to a match.
 */
public final class Selector extends Handle<Selection> {
  Selector(Selection selection) {
    super(selection);
  }

  /**
   * Tells whether the graph is selected.
   *
   * @throws GsqException if the question is about JSON and the graph is no JSON document
   */
  public Answer test(Graph graph) {
    try {
      return new Answer(Handles.open(this).test(Handles.open(graph)));
    } catch (InputError e) {
      throw new GsqException(e);
    }
  }
}
