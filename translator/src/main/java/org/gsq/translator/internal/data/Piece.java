package org.gsq.translator.internal.data;

import static java.util.Objects.requireNonNull;

import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.text.InputError;
import org.jspecify.annotations.Nullable;

/**
 * One graph of a file, or the error that stands in its place. The line is 0 unless the file holds,
 * or is of a kind that holds, several graphs.
 */
public record Piece(int line, @Nullable DataGraph graph, @Nullable InputError error) {
  static Piece of(int line, DataGraph graph) {
    return new Piece(line, graph, null);
  }

  static Piece of(int line, InputError error) {
    return new Piece(line, null, error);
  }

  /** Returns the graph, or throws the error. */
  public DataGraph get() {
    if (graph == null) {
      throw requireNonNull(error);
    }
    return graph;
  }
}
