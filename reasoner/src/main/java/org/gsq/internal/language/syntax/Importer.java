package org.gsq.internal.language.syntax;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.language.tree.EmbeddedQuery;
import org.gsq.internal.language.tree.ImportedSchema;
import org.gsq.internal.language.tree.Remark;
import org.jspecify.annotations.Nullable;

/**
 * Reads what is foreign to GSQ. The translator module provides it as a service. Faults are {@link
 * InputError}s.
 */
public interface Importer {
  /**
   * How JSON Schemas are read.
   *
   * @param dialect the dialect of those that name none
   * @param mappings folders that stand for URIs that a schema's own tree lacks
   * @param overrides folders that stand for URIs before all else
   * @param listener hears of each file that is read
   * @param warnings hears of what is read and not enforced
   */
  record Options(
      String dialect,
      Map<String, Path> mappings,
      Map<String, Path> overrides,
      Consumer<Path> listener,
      Consumer<Remark> warnings) {
    public static final Options DEFAULT = new Options("DRAFT_2020_12", Map.of(), file -> {});

    public Options(String dialect, Map<String, Path> mappings, Consumer<Path> listener) {
      this(dialect, mappings, Map.of(), listener, remark -> {});
    }
  }

  /** Returns the graphs in a data file. */
  List<DataGraph> readData(Path file);

  /**
   * Reads the schema at a fragment of a text; the empty fragment is all of it. A pipe has no file.
   */
  ImportedSchema readSchema(Source source, @Nullable Path file, String fragment, Options options);

  /** Reads a JSONPath query; {@code places} tells where each offset in it is written. */
  EmbeddedQuery readPath(String query, IntFunction<Position> places);

  /** Returns the service, or throws an error at the place that needs it. */
  static Importer find(Position place) {
    return ServiceLoader.load(Importer.class, Importer.class.getClassLoader())
        .findFirst()
        .orElseThrow(() -> place.error("this needs gsq-translator on the class path"));
  }
}
