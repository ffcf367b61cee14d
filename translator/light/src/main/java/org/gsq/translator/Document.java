package org.gsq.translator;

import java.util.OptionalInt;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.spi.DataItem;

/** One graph of a data file, or the fault that stands in its place. */
public final class Document {
  private final DataItem piece;

  Document(DataItem piece) {
    this.piece = piece;
  }

  /**
   * Returns the line on which the document starts, for JSON Lines and for files that hold several.
   */
  public OptionalInt line() {
    return piece.line() == 0 ? OptionalInt.empty() : OptionalInt.of(piece.line());
  }

  /**
   * Returns the graph. A line of JSON Lines or a YAML document is parsed only now, and any thread
   * may do that.
   *
   * @throws GsqException if this document could not be read
   */
  public Graph graph() {
    try {
      return PublicApi.make().graph(piece.get());
    } catch (InputError e) {
      throw PublicApi.make().error(e);
    }
  }
}
