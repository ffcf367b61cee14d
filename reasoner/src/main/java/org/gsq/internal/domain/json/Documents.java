package org.gsq.internal.domain.json;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.gsq.internal.base.text.JsonWriter;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/**
 * JSON documents as graphs: finite trees of objects, arrays and values. Equal parts may be shared.
 */
public final class Documents {
  private Documents() {}

  /** Returns why the graph is no JSON document, or nothing if it is one. */
  public static Optional<String> flaw(DataGraph graph) {
    if (graph.isKnownDocument()) {
      return Optional.empty();
    }
    int[] cursors = new int[graph.nodeCount()];
    BitSet done = new BitSet();
    IntArrayList path = IntArrayList.of(graph.root());
    while (!path.isEmpty()) {
      int node = path.topInt();
      if (cursors[node] < graph.degree(node)) {
        int target = graph.target(graph.firstEdge(node) + cursors[node]++);
        if (!done.get(target) && cursors[target] > 0) {
          return Optional.of("it has a cycle");
        } else if (!done.get(target)) {
          path.add(target);
        }
        continue;
      }
      done.set(path.popInt());
      String flaw = flawAt(graph, node);
      if (flaw != null) {
        return Optional.of(
            (graph.nodeLine(node) > 0 ? "the node on line " + graph.nodeLine(node) : "a node")
                + " "
                + flaw);
      }
    }
    return Optional.empty();
  }

  private static @Nullable String flawAt(DataGraph graph, int node) {
    Set<Constant> labels = new HashSet<>();
    int symbols = 0;
    int elements = 0;
    for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
      Constant label = graph.label(edge);
      if (!labels.add(label) || graph.times(edge) > 1) {
        return "has the edge " + label + " more than once";
      } else if (label.kind() == Constant.Kind.SYMBOL) {
        symbols++;
      } else if (label.kind() == Constant.Kind.INDEX) {
        elements += label.position() < graph.degree(node) - 1 ? 1 : 0;
      } else if (graph.degree(graph.target(edge)) > 0) {
        return "has edges behind " + label;
      }
    }
    boolean fits =
        symbols == labels.size()
            || graph.value(node) != null
            || (labels.contains(Constant.ARRAY) && elements == labels.size() - 1);
    return fits ? null : "is no object, array or value";
  }

  /** Tells whether a document has more than so many values once its shared parts are repeated. */
  public static boolean isLargerThan(DataGraph document, int values) {
    int[] sizes = new int[document.nodeCount()];
    int[] cursors = new int[document.nodeCount()];
    IntArrayList path = IntArrayList.of(document.root());
    while (!path.isEmpty()) {
      int node = path.topInt();
      int edge = document.firstEdge(node) + cursors[node];
      if (edge == document.endEdge(node)) {
        path.popInt();
      } else if (cursors[document.target(edge)] < document.degree(document.target(edge))) {
        path.add(document.target(edge));
      } else {
        Constant label = document.label(edge);
        sizes[node] +=
            sizes[document.target(edge)]
                + (label.isScalar() || label.equals(Constant.ARRAY) ? 0 : 1);
        cursors[node]++;
        if (sizes[node] >= values) {
          return true;
        }
      }
    }
    return false;
  }

  public static boolean isArray(DataGraph graph, int node) {
    return graph.degree(node) > 0
        && graph.value(node) == null
        && graph.label(graph.firstEdge(node)).kind() != Constant.Kind.SYMBOL;
  }

  /** Returns the edges to an object's members, or to an array's elements in order. */
  public static IntArrayList members(DataGraph graph, int node) {
    IntArrayList edges =
        IntArrayList.toList(
            graph
                .edges(node)
                .filter(
                    edge ->
                        !graph.label(edge).isScalar()
                            && !graph.label(edge).equals(Constant.ARRAY)));
    if (isArray(graph, node)) {
      edges.sort((a, b) -> Long.compare(graph.label(a).position(), graph.label(b).position()));
    }
    return edges;
  }

  /** Returns part of a document as JSON on one line, cut off soon after so many characters. */
  public static String text(DataGraph graph, int root, int limit) {
    return JsonWriter.SPACED.text(value(graph, root), limit);
  }

  private static Supplier<Object> value(DataGraph graph, int node) {
    return () -> {
      Constant scalar = graph.value(node);
      if (scalar != null) {
        return scalar;
      } else if (isArray(graph, node)) {
        return members(graph, node)
            .intStream()
            .mapToObj(edge -> value(graph, graph.target(edge)))
            .toList();
      }
      Map<String, Object> members = new LinkedHashMap<>();
      for (int edge : members(graph, node)) {
        members.put(graph.label(edge).text(), value(graph, graph.target(edge)));
      }
      return members;
    };
  }
}
