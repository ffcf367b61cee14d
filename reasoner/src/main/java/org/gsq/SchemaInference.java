package org.gsq;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.bridge.Handle;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.inference.SchemaInferrer;
import org.gsq.internal.spi.PlugIns;
import org.gsq.internal.spi.SchemaLanguage;

/**
 * Infers a schema from graphs that are given one at a time, in memory that does not grow with their
 * number. Values become kinds, multiplicities come from what was seen, and recursion is folded. It
 * is a builder, and belongs to one thread.
 */
public final class SchemaInference extends Handle<SchemaInferrer> {
  private final Map<SchemaLanguage, SchemaLanguage.Inference> own = new HashMap<>();

  /** Starts with no data. */
  public SchemaInference() {
    super(new SchemaInferrer());
    PlugIns.SCHEMA_LANGUAGES
        .all()
        .forEach(
            language -> language.inference().ifPresent(inference -> own.put(language, inference)));
  }

  /** Takes a graph into account. */
  public SchemaInference add(Graph graph) {
    DataGraph data = Handles.open(graph);
    Handles.open(this).add(data);
    own.keySet().removeIf(language -> !language.domain().contains(data));
    own.values().forEach(inference -> inference.add(data));
    return this;
  }

  /**
   * Returns the schema as the text of a file with this name, if that marks a language with an
   * inference of its own for all the graphs so far. For RDF graphs and a {@code .ttl} file, that is
   * SHACL.
   */
  public Optional<String> text(Path file) {
    return PublicApi.guard(
        () ->
            PlugIns.claiming(file.toString())
                .map(own::get)
                .flatMap(inference -> inference.text(file.toString())));
  }

  /** Returns a schema to which every graph so far conforms. */
  public Schema schema(String name) {
    return Schema.defined(PublicApi.guard(() -> Handles.open(this).schema(Quoting.asName(name))));
  }
}
