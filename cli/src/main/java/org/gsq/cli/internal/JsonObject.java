package org.gsq.cli.internal;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.gsq.Graph;
import org.gsq.Label;
import org.gsq.TypedNode;
import org.gsq.Violation;
import org.gsq.Warning;

/** One JSON object, written field by field. */
final class JsonObject {
  private final StringJoiner fields = new StringJoiner(",", "{", "}");

  JsonObject text(String name, String value) {
    // GSQ writes strings as JSON does.
    return raw(name, Label.string(value).toString());
  }

  JsonObject texts(String name, List<String> values) {
    return list(name, values.stream().map(Label::string).toList());
  }

  /** Adds a list of values that are JSON already. */
  JsonObject list(String name, List<?> values) {
    return raw(
        name, values.stream().map(Object::toString).collect(Collectors.joining(",", "[", "]")));
  }

  /** Adds a field whose value is JSON already: a number, or another object. */
  JsonObject raw(String name, Object json) {
    fields.add('"' + name + "\":" + json);
    return this;
  }

  static JsonObject of(Graph graph) {
    StringJoiner edges = new StringJoiner(",", "[", "]");
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (Graph.Edge edge : graph.edges(node)) {
        edges.add(
            new JsonObject()
                .raw("from", node)
                .text("label", edge.label().toString())
                .raw("to", edge.to())
                .raw("times", edge.times())
                .toString());
      }
    }
    return new JsonObject().raw("root", graph.root()).raw("edges", edges);
  }

  static JsonObject of(TypedNode node) {
    JsonObject json =
        new JsonObject().texts("path", node.path().stream().map(Label::toString).toList());
    return (node.line() > 0 ? json.raw("line", node.line()) : json).texts("types", node.types());
  }

  static JsonObject of(Warning warning) {
    JsonObject json = new JsonObject();
    if (warning.line() > 0) {
      json.text("file", warning.file()).raw("line", warning.line()).raw("column", warning.column());
    }
    return json.text("kind", warning.kind()).text("message", warning.message());
  }

  static JsonObject of(Violation violation) {
    JsonObject json =
        new JsonObject().texts("path", violation.path().stream().map(Label::toString).toList());
    violation.pointer().ifPresent(pointer -> json.text("pointer", pointer));
    if (violation.line() > 0) {
      json.raw("line", violation.line());
    }
    return json.text("problem", violation.problem())
        .text("keyword", violation.keyword())
        .text("rule", violation.rule())
        .text("ruleFile", violation.ruleFile())
        .raw("ruleLine", violation.ruleLine());
  }

  @Override
  public String toString() {
    return fields.toString();
  }
}
