package org.gsq;

import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.inference.SchemaInferrer;

/**
 * Infers a schema from graphs that are given one at a time, in memory that does not grow with their
 * number. Values become kinds, multiplicities come from what was seen, and recursion is folded. It
 * is a builder, and belongs to one thread.
 */
public final class SchemaInference {
  private final SchemaInferrer surveyor = new SchemaInferrer();

  /** Starts with no data. */
  public SchemaInference() {}

  /** Takes a graph into account. */
  public SchemaInference add(Graph graph) {
    surveyor.add(Handles.open(graph));
    return this;
  }

  /** Returns a schema to which every graph so far conforms. */
  public Schema schema(String name) {
    return Schema.defined(PublicApi.guard(() -> surveyor.schema(Quoting.asName(name))));
  }
}
