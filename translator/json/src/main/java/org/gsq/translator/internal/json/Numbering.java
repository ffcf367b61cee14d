package org.gsq.translator.internal.json;

import java.util.function.Consumer;
import org.gsq.internal.spi.DataItem;
import org.jspecify.annotations.Nullable;

/**
 * Hands on the pieces of a file that may hold one or several. A lone piece has no line, so the
 * first waits until that is known.
 */
final class Numbering {
  private final Consumer<DataItem> pieces;
  private @Nullable DataItem first;
  private boolean started;

  Numbering(Consumer<DataItem> pieces) {
    this.pieces = pieces;
  }

  void add(DataItem piece) {
    expectMore();
    if (started) {
      pieces.accept(piece);
    } else {
      first = piece;
      started = true;
    }
  }

  /** Says that another piece will follow those so far. */
  void expectMore() {
    DataItem waiting = first;
    first = null;
    if (waiting != null) {
      pieces.accept(waiting);
    }
  }

  void finish() {
    first = first == null ? null : first.at(0);
    expectMore();
  }
}
