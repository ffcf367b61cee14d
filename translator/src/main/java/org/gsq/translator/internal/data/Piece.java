package org.gsq.translator.internal.data;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.text.InputError;
import org.gsq.internal.util.Lazy;
import org.jspecify.annotations.Nullable;

/**
 * One graph of a file, or the error that stands in its place. The line is 0 unless the file holds,
 * or is of a kind that holds, several graphs. A piece may be parsed only when it is first wanted,
 * on any thread.
 */
public final class Piece {
  private final int line;
  private final @Nullable DataGraph graph;
  private final @Nullable InputError error;
  private final @Nullable Lazy<Piece> deferred;

  private Piece(
      int line,
      @Nullable DataGraph graph,
      @Nullable InputError error,
      @Nullable Lazy<Piece> deferred) {
    this.line = line;
    this.graph = graph;
    this.error = error;
    this.deferred = deferred;
  }

  static Piece of(int line, DataGraph graph) {
    return new Piece(line, graph, null, null);
  }

  static Piece of(int line, InputError error) {
    return new Piece(line, null, error, null);
  }

  static Piece later(int line, Supplier<Piece> parser) {
    return new Piece(line, null, null, new Lazy<>(parser));
  }

  Piece at(int otherLine) {
    return new Piece(otherLine, graph, error, deferred);
  }

  /** Returns the piece with more words on its error, if it has one. */
  Piece noting(String remark) {
    return later(
        line,
        () -> {
          InputError e = error();
          return e == null
              ? this
              : of(
                  line,
                  new InputError(
                      e.file(), e.line(), e.column(), e.problem() + "; " + remark, e.sourceLine()));
        });
  }

  boolean isDeferred() {
    return deferred != null;
  }

  /** Tells whether the piece is known to be an error, without parsing it. */
  public boolean isFault() {
    return error != null;
  }

  public int line() {
    return line;
  }

  public @Nullable DataGraph graph() {
    return deferred != null ? deferred.get().graph() : graph;
  }

  public @Nullable InputError error() {
    return deferred != null ? deferred.get().error() : error;
  }

  /** Returns the graph, or throws the error. */
  public DataGraph get() {
    DataGraph read = graph();
    if (read == null) {
      throw requireNonNull(error());
    }
    return read;
  }
}
