package org.gsq.internal.syntax;

import java.nio.file.Path;
import java.util.List;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.text.InputError;

/**
 * Reads the foreign files that a GSQ file imports. The translator module provides it as a service.
 */
public interface Importer {
  /** Returns the graphs in a data file, or throws an {@link InputError}. */
  List<DataGraph> readData(Path file);
}
