package org.gsq.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.gsq.Graph;
import org.gsq.Label;
import org.gsq.TypedNode;
import org.gsq.Violation;
import org.gsq.Warning;
import org.gsq.internal.base.text.JsonWriter;

/** One JSON object, written field by field. */
final class JsonObject implements Supplier<Object> {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** Adds a field, whose value is as {@link JsonWriter} takes it. */
  JsonObject put(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  @Override
  public Object get() {
    return fields;
  }

  static JsonObject of(Graph graph) {
    List<JsonObject> edges = new ArrayList<>();
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (Graph.Edge edge : graph.edges(node)) {
        edges.add(
            new JsonObject()
                .put("from", node)
                .put("label", edge.label().toString())
                .put("to", edge.to())
                .put("times", edge.times()));
      }
    }
    return new JsonObject().put("root", graph.root()).put("edges", edges);
  }

  static JsonObject of(TypedNode node) {
    JsonObject json =
        new JsonObject().put("path", node.path().stream().map(Label::toString).toList());
    return (node.line() > 0 ? json.put("line", node.line()) : json).put("types", node.types());
  }

  static JsonObject of(Warning warning) {
    JsonObject json = new JsonObject();
    if (warning.line() > 0) {
      json.put("file", warning.file()).put("line", warning.line()).put("column", warning.column());
    }
    return json.put("kind", warning.kind()).put("message", warning.message());
  }

  static JsonObject of(Violation violation) {
    JsonObject json =
        new JsonObject().put("path", violation.path().stream().map(Label::toString).toList());
    violation.pointer().ifPresent(pointer -> json.put("pointer", pointer));
    if (violation.line() > 0) {
      json.put("line", violation.line());
    }
    return json.put("problem", violation.problem())
        .put("keyword", violation.keyword())
        .put("rule", violation.rule())
        .put("ruleFile", violation.ruleFile())
        .put("ruleLine", violation.ruleLine());
  }

  @Override
  public String toString() {
    return JsonWriter.COMPACT.text(fields);
  }
}
