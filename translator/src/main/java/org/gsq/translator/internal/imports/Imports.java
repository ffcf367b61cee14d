package org.gsq.translator.internal.imports;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.model.JsonSchema;
import org.gsq.internal.model.PathQuery;
import org.gsq.internal.syntax.Importer;
import org.gsq.internal.text.Position;
import org.gsq.internal.text.Source;
import org.gsq.translator.internal.data.Readers;
import org.gsq.translator.internal.jsonpath.ParsedPath;
import org.gsq.translator.internal.jsonschema.SchemaReader;
import org.jspecify.annotations.Nullable;

/** Reads data, JSON Schemas and JSONPath for the reasoner module. */
public final class Imports implements Importer {
  @Override
  public List<DataGraph> readData(Path file) {
    List<DataGraph> graphs = new ArrayList<>();
    new Readers(null, null, bytes -> {}).read(file, piece -> graphs.add(piece.get()));
    return graphs;
  }

  @Override
  public JsonSchema readSchema(
      Source source, @Nullable Path file, String fragment, Options options) {
    return SchemaReader.read(source, file, fragment, options);
  }

  @Override
  public PathQuery readPath(String query, IntFunction<Position> places) {
    return ParsedPath.read(query, places);
  }
}
