package org.gsq.translator;

import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.JsonWriter;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.domain.json.Documents;
import org.gsq.internal.service.PublicApi;
import org.gsq.translator.internal.json.JsonReader;
import org.jspecify.annotations.Nullable;

/** Makes graphs from the JSON that a program holds, and the other way round. */
public final class JsonGraphs {
  private JsonGraphs() {}

  /**
   * Returns the graph for JSON text.
   *
   * @throws GsqException if the text is not one valid JSON value
   */
  public static Graph parse(String json) {
    return PublicApi.guard(
        () -> {
          try {
            return PublicApi.make()
                .graph(
                    JsonReader.read("<json>", new StringReader(new Source("", json).text()), null));
          } catch (IOException e) {
            throw InputError.of("<json>", e);
          }
        });
  }

  /**
   * Returns the graph for a value: a {@link Map} with text as keys, a {@link Collection}, a string,
   * a finite number, a boolean or null.
   *
   * @throws GsqException if some part is anything else, or the value contains itself
   */
  public static Graph of(@Nullable Object value) {
    return parse(PublicApi.guard(() -> JsonWriter.COMPACT.text(checked(value, 0))));
  }

  private static Object checked(@Nullable Object value, int depth) {
    if (depth > Limits.NESTING) {
      throw new InputError(
          "", "the value contains itself, or nests more than " + Limits.NESTING + " levels deep");
    } else if (value instanceof Map<?, ?> object) {
      Map<String, Object> members = new LinkedHashMap<>();
      object.forEach(
          (key, member) -> {
            if (!(key instanceof CharSequence)
                || members.put(key.toString(), checked(member, depth + 1)) != null) {
              throw new InputError("", "keys must be distinct texts, but one is " + key);
            }
          });
      return members;
    } else if (value instanceof Collection<?> array) {
      return array.stream().map(item -> checked(item, depth + 1)).toList();
    } else if (value instanceof CharSequence text) {
      return text.toString();
    } else if (value == null
        || value instanceof Boolean
        || (value instanceof Number && value.toString().matches("-?\\d[\\d.E+-]*"))) {
      return value == null ? Constant.NULL : value;
    }
    throw new InputError(
        "",
        "JSON has no value for "
            + Quoting.brief(value.toString())
            + ", a "
            + value.getClass().getName());
  }

  /**
   * Returns a document as JSON text.
   *
   * @throws GsqException if the graph is no JSON document
   */
  public static String toText(Graph document) {
    return Export.of(document, "the graph").text(ExportFormat.JSON).strip();
  }

  /**
   * Returns a document as maps, lists, strings, {@link BigDecimal}s, booleans and nulls, which the
   * caller may change.
   *
   * @throws GsqException if the graph is no JSON document
   */
  public static @Nullable Object toValue(Graph document) {
    // As text, shared parts are written out within the limit on their number.
    DataGraph tree = Handles.open(parse(toText(document)));
    return PublicApi.guard(() -> Optional.ofNullable(value(tree, tree.root()))).orElse(null);
  }

  private static @Nullable Object value(DataGraph graph, int node) {
    Constant scalar = graph.value(node);
    if (scalar != null) {
      return switch (scalar.kind()) {
        case STRING -> scalar.text();
        case NUMBER -> new BigDecimal(scalar.toString());
        case BOOLEAN -> scalar.equals(Constant.TRUE);
        default -> null;
      };
    }
    boolean array = Documents.isArray(graph, node);
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (int edge : Documents.members(graph, node)) {
      members.put(
          array ? graph.label(edge).toString() : graph.label(edge).text(),
          value(graph, graph.target(edge)));
    }
    return array ? new ArrayList<>(members.values()) : members;
  }
}
