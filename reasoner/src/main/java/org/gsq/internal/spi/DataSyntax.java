package org.gsq.internal.spi;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Reads one or more formats of data as graphs. */
public interface DataSyntax {
  /** Returns the names of its formats. */
  Set<String> formats();

  /**
   * Returns the format that an extension marks, for formats that {@code DataFormat} does not list.
   */
  default Optional<String> formatOf(String extension) {
    return Optional.empty();
  }

  /** Hands on the graphs of the input, in order. A fault takes the place of its graph. */
  void read(String format, DataInput input, Consumer<DataItem> items) throws IOException;
}
