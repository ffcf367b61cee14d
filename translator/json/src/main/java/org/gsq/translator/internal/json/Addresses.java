package org.gsq.translator.internal.json;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.Limits;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;

/**
 * Names the values of a document by the way to them, as a JSON Pointer does. An element of a list
 * goes by its name, where it has one, so that its address stays when others are added.
 */
final class Addresses {
  private final JsonValue root;
  private final String prefix;

  /** By node, the first node that has it as a member, and the edge to it. */
  private final Lazy<int[]> arrivals = new Lazy<>(this::findArrivals);

  Addresses(JsonValue root, String prefix) {
    this.root = root;
    this.prefix = prefix;
  }

  private int[] findArrivals() {
    DataGraph graph = root.graph();
    int[] found = new int[2 * graph.nodeCount()];
    for (int node = graph.nodeCount() - 1; node >= 0; node--) {
      for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
        found[2 * graph.target(edge)] = node;
        found[2 * graph.target(edge) + 1] = edge;
      }
    }
    return found;
  }

  String of(int end) {
    Deque<String> steps = new ArrayDeque<>();
    for (int node = end;
        node != root.node() && steps.size() < Limits.NESTING;
        node = arrivals.get()[2 * node]) {
      Constant label = root.graph().label(arrivals.get()[2 * node + 1]);
      JsonValue list = new JsonValue(root.file(), arrivals.get()[2 * node]);
      steps.push(
          "/"
              + (label.kind() == Constant.Kind.INDEX
                  ? element(list.elements(), (int) label.position())
                  : label.pointerStep()));
    }
    return prefix + String.join("", steps);
  }

  /** Elements of one name are counted. */
  private static String element(List<JsonValue> all, int index) {
    String name = name(all.get(index));
    return name
        + "["
        + all.subList(0, index).stream().filter(other -> name(other).equals(name)).count()
        + "]";
  }

  private static String name(JsonValue element) {
    return Stream.of("$ref", "name", "title")
        .flatMap(key -> element.text(key).stream())
        .findFirst()
        .or(() -> tag(element))
        .or(
            () ->
                Stream.ofNullable(element.get("if"))
                    .flatMap(test -> tag(test).stream())
                    .findFirst())
        .or(() -> element.text("type"))
        .orElse("");
  }

  /** Returns the first property that a schema fixes to one value. */
  private static Optional<String> tag(JsonValue schema) {
    return schema.members("properties").values().stream()
        .flatMap(
            property ->
                property.elements("enum").size() == 1
                    ? property.elements("enum").stream()
                    : Stream.ofNullable(property.get("const")))
        .map(JsonValue::toString)
        .findFirst();
  }
}
