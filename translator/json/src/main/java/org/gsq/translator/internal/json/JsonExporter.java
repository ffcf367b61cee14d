package org.gsq.translator.internal.json;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.domain.json.Documents;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.service.export.ExportContents;
import org.gsq.internal.service.export.Exporter;

/** Writes graphs as lines of JSON, and a schema as a JSON Schema. */
public final class JsonExporter implements Exporter {
  @Override
  public Set<String> formats() {
    return Set.of("JSON");
  }

  @Override
  public String write(ExportContents contents, String format) {
    if (!contents.definitions().isEmpty()
        && contents.definitions().stream().noneMatch(Definition.OfGraph.class::isInstance)) {
      return Exporter.of("JSON_SCHEMA").write(contents, "JSON_SCHEMA");
    }
    return contents.definitions().stream()
        .map(graph -> document(graph) + "\n")
        .collect(Collectors.joining());
  }

  private static String document(Definition definition) {
    String flaw = "it is no graph";
    if (definition instanceof Definition.OfGraph data) {
      DataGraph graph = data.graph();
      Optional<String> misfit = Documents.flaw(graph);
      if (misfit.isEmpty() && !Documents.isLargerThan(graph, Limits.WRITTEN_VALUES)) {
        return Documents.text(graph, graph.root(), Integer.MAX_VALUE);
      }
      flaw =
          misfit.orElse(
              "with its shared parts written out, it is past the limit of "
                  + Limits.WRITTEN_VALUES
                  + " values");
    }
    throw new InputError("", "cannot write " + definition.name() + " as JSON: " + flaw);
  }
}
