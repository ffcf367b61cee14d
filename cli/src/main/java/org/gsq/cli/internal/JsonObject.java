package org.gsq.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.gsq.Graph;
import org.gsq.Justification;
import org.gsq.Label;
import org.gsq.SelectedNode;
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

  /** Adds a field unless its value is an empty text or list, or the 0 that stands for no line. */
  JsonObject putIfAny(String name, Object value) {
    return value.equals("") || value.equals(0) || value.equals(List.of()) ? this : put(name, value);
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
    return new JsonObject()
        .put("path", texts(node.path()))
        .putIfAny("line", node.line())
        .put("types", node.types());
  }

  static List<String> texts(List<Label> path) {
    return path.stream().map(Label::toString).toList();
  }

  static JsonObject of(Warning warning) {
    return new JsonObject()
        .putIfAny("file", warning.file())
        .putIfAny("line", warning.line())
        .putIfAny("column", warning.column())
        .put("kind", warning.kind())
        .put("message", warning.message());
  }

  static JsonObject of(Justification why) {
    List<JsonObject> parts = new ArrayList<>();
    for (Justification.Part part : why.parts()) {
      parts.add(
          new JsonObject()
              .put("kind", part.isRule() ? "rule" : "query")
              .putIfAny("file", part.file())
              .putIfAny("line", part.line())
              .putIfAny("column", part.column())
              .put("text", part.text()));
    }
    return new JsonObject().put("parts", parts).put("minimal", why.isMinimal());
  }

  static JsonObject of(SelectedNode node) {
    JsonObject json = new JsonObject().put("path", texts(node.path()));
    node.pointer().ifPresent(pointer -> json.put("pointer", pointer));
    return json.put("first", node.byFirst()).put("second", node.bySecond());
  }

  static JsonObject of(Violation violation) {
    JsonObject json = new JsonObject().put("path", texts(violation.path()));
    violation.pointer().ifPresent(pointer -> json.put("pointer", pointer));
    violation.facts().forEach(json::put);
    return json.putIfAny("line", violation.line())
        .put("problem", violation.problem())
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
