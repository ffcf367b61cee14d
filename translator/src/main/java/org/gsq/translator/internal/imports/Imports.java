package org.gsq.translator.internal.imports;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.language.syntax.Importer;
import org.gsq.internal.language.tree.EmbeddedQuery;
import org.gsq.internal.language.tree.ImportedSchema;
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
  public ImportedSchema readSchema(
      Source source, @Nullable Path file, String fragment, Options options) {
    return SchemaReader.read(source, file, fragment, options);
  }

  @Override
  public EmbeddedQuery readPath(String query, IntFunction<Position> places) {
    return ParsedPath.read(query, places);
  }
}
