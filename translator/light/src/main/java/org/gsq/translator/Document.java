package org.gsq.translator;

import java.util.OptionalInt;
import java.util.function.Supplier;
import org.gsq.Answer;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Selector;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.spi.DataItem;
import org.gsq.translator.internal.json.JsonSyntax;

/** One graph of a data file, or the fault that stands in its place. */
public final class Document {
  private final DataItem piece;

  Document(DataItem piece) {
    this.piece = piece;
  }

  /**
   * Returns the document that some bytes of JSON are. They are copied, and are not looked at yet.
   */
  public static Document ofJson(byte[] json) {
    return new Document(JsonSyntax.unparsed("<json>", json));
  }

  /** Returns a graph as a document. */
  public static Document of(Graph graph) {
    return new Document(DataItem.of(0, Handles.open(graph)));
  }

  /**
   * Returns the line on which the document starts, for JSON Lines and for files that hold several.
   */
  public OptionalInt line() {
    return piece.line() == 0 ? OptionalInt.empty() : OptionalInt.of(piece.line());
  }

  /**
   * Returns the graph. JSON and YAML are mostly parsed only now, and any thread may do that.
   *
   * @throws GsqException if this document could not be read
   */
  public Graph graph() {
    return guarded(() -> PublicApi.make().graph(piece.get()));
  }

  /**
   * Answers as {@link Reasoner#satisfies} does for the graph. JSON is checked straight from its
   * bytes, which is several times as fast; the graph is made only to explain a failure.
   *
   * @throws GsqException if this document could not be read, or is not of the kind that the query
   *     is about
   */
  public Answer satisfies(Query query, Reasoner reasoner) {
    return guarded(
        () -> PublicApi.make().answer(Handles.open(query).evaluate(piece, Handles.open(reasoner))));
  }

  /**
   * Answers as {@link Selector#test} does for the graph, and for JSON without making it.
   *
   * @throws GsqException if this document could not be read, or is not of the kind that the query
   *     is about
   */
  public Answer test(Selector selector) {
    return guarded(() -> PublicApi.make().answer(Handles.open(selector).test(piece)));
  }

  private static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputError e) {
      throw PublicApi.make().error(e);
    }
  }
}
