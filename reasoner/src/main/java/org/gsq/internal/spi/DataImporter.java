package org.gsq.internal.spi;

import java.nio.file.Path;
import java.util.List;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.data.DataGraph;

/** Reads the files that {@code import data} names, by whichever {@link DataSyntax} suits them. */
public interface DataImporter {
  /** Returns the graphs in a file, or throws an {@link InputError}. */
  List<DataGraph> read(Path file);
}
