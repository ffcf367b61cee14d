package org.gsq.internal.spi;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.check.stream.DocumentText;
import org.gsq.internal.data.DataGraph;
import org.jspecify.annotations.Nullable;

/**
 * One graph of a file, or the error that stands in its place. The line is 0 unless the file holds,
 * or is of a kind that holds, several graphs. A piece may be parsed only when it is first wanted,
 * on any thread.
 */
public final class DataItem {
  /** Where the bytes of a line lie in its file. */
  public record Extent(long start, int length) {}

  private final int line;
  private final @Nullable DataGraph graph;
  private final @Nullable InputError error;
  private final @Nullable Lazy<DataItem> deferred;
  private final @Nullable DocumentText text;
  private final @Nullable Extent extent;

  private DataItem(
      int line,
      @Nullable DataGraph graph,
      @Nullable InputError error,
      @Nullable Lazy<DataItem> deferred,
      @Nullable DocumentText text,
      @Nullable Extent extent) {
    this.line = line;
    this.graph = graph;
    this.error = error;
    this.deferred = deferred;
    this.text = text;
    this.extent = extent;
  }

  public static DataItem of(int line, DataGraph graph) {
    return new DataItem(line, graph, null, null, null, null);
  }

  public static DataItem of(int line, InputError error) {
    return new DataItem(line, null, error, null, null, null);
  }

  public static DataItem later(int line, Supplier<DataItem> parser) {
    return unparsed(line, null, null, parser);
  }

  /** Returns a piece whose text, if it is given, can be checked without being parsed. */
  public static DataItem unparsed(
      int line, @Nullable Extent extent, @Nullable DocumentText text, Supplier<DataItem> parser) {
    return new DataItem(line, null, null, new Lazy<>(parser), text, extent);
  }

  public DataItem at(int otherLine) {
    return new DataItem(otherLine, graph, error, deferred, text, extent);
  }

  /** Returns the piece for input whose bytes are not those of its file. */
  public DataItem withoutExtent() {
    return new DataItem(line, graph, error, deferred, text, null);
  }

  /** Returns the piece with more words on its error, if it has one. */
  public DataItem noting(String remark) {
    return rewording(
        e ->
            new InputError(
                e.file(), e.line(), e.column(), e.problem() + "; " + remark, e.sourceLine()));
  }

  /** Returns the piece with its error, if it has one, changed when that is first wanted. */
  public DataItem rewording(UnaryOperator<InputError> change) {
    return unparsed(
        line,
        extent,
        text,
        () -> {
          InputError e = error();
          return e == null ? this : of(line, change.apply(e));
        });
  }

  public boolean isDeferred() {
    return deferred != null;
  }

  /** Tells whether the piece is known to be an error, without parsing it. */
  public boolean isFault() {
    return error != null;
  }

  public int line() {
    return line;
  }

  public @Nullable DocumentText text() {
    return text;
  }

  public @Nullable Extent extent() {
    return extent;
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
