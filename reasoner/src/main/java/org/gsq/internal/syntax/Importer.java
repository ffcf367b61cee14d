package org.gsq.internal.syntax;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.model.JsonSchema;
import org.gsq.internal.model.PathQuery;
import org.gsq.internal.text.InputError;
import org.gsq.internal.text.Position;

/**
 * Reads what is foreign to GSQ. The translator module provides it as a service. Faults are {@link
 * InputError}s.
 */
public interface Importer {
  /**
   * How JSON Schemas are read: the dialect of those that name none, and folders that stand for
   * URIs. The listener hears of each file that is read.
   */
  record Options(String dialect, Map<String, Path> mappings, Consumer<Path> listener) {
    public static final Options DEFAULT = new Options("DRAFT_2020_12", Map.of(), file -> {});
  }

  /** Returns the graphs in a data file. */
  List<DataGraph> readData(Path file);

  /** Reads the schema at a fragment of a file; the empty fragment is the whole file. */
  JsonSchema readSchema(Path file, String fragment, Options options);

  /** Reads a JSONPath query; {@code places} tells where each offset in it is written. */
  PathQuery readPath(String query, IntFunction<Position> places);

  /** Returns the service, or throws an error at the place that needs it. */
  static Importer find(Position place) {
    return ServiceLoader.load(Importer.class, Importer.class.getClassLoader())
        .findFirst()
        .orElseThrow(() -> place.error("this needs gsq-translator on the class path"));
  }
}
