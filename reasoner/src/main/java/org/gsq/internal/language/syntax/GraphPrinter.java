package org.gsq.internal.language.syntax;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/**
 * Writes a graph in GSQ syntax, without recursion on its depth. Only nodes that are reached twice
 * get a name; leaves and values are written in place each time, which no formula can tell from
 * sharing.
 */
public final class GraphPrinter {
  private static final int LINE = 72;
  private static final int MAX_INDENT = 24;

  private final DataGraph graph;
  private final BitSet shared = new BitSet();
  private final Int2IntOpenHashMap names = new Int2IntOpenHashMap();
  private final StringBuilder out = new StringBuilder();

  private GraphPrinter(DataGraph graph) {
    this.graph = graph;
    BitSet seen = new BitSet();
    IntArrayList work = IntArrayList.of(graph.root());
    while (!work.isEmpty()) {
      int node = work.popInt();
      shared.set(node, seen.get(node));
      if (!seen.get(node)) {
        seen.set(node);
        graph.edges(node).forEach(edge -> work.add(graph.target(edge)));
      }
    }
  }

  /** Returns what follows {@code graph NAME} for the part of the graph that its root reaches. */
  public static String text(DataGraph graph) {
    return new GraphPrinter(graph).write();
  }

  private String write() {
    // The path of edges from the root, and the depth from which it is written on one line.
    IntArrayList path = new IntArrayList();
    int node = graph.root();
    int edge = open(node);
    int flatFrom = width(node, LINE) <= LINE ? 0 : Integer.MAX_VALUE;
    while (true) {
      boolean flat = path.size() >= flatFrom;
      if (edge == graph.endEdge(node)) {
        out.append(graph.degree(node) == 0 ? "" : flat ? " " : newLine(path.size())).append('}');
        if (path.isEmpty()) {
          return out.toString();
        }
        flatFrom = flatFrom == path.size() ? Integer.MAX_VALUE : flatFrom;
        edge = path.popInt();
        node = path.isEmpty() ? graph.root() : graph.target(path.topInt());
      } else {
        out.append(edge == graph.firstEdge(node) ? "" : ",")
            .append(flat ? " " : newLine(path.size() + 1))
            .append(graph.label(edge));
        int target = graph.target(edge);
        String shorthand = shorthand(target);
        if (shorthand == null) {
          out.append(" -> ");
          path.add(edge);
          node = target;
          edge = open(node);
          flatFrom =
              !flat && (path.size() >= MAX_INDENT || width(node, LINE) <= LINE)
                  ? path.size()
                  : flatFrom;
          continue;
        }
        out.append(shorthand);
      }
      out.append(graph.times(edge) == 1 ? "" : " times " + graph.times(edge));
      edge++;
    }
  }

  private int open(int node) {
    if (shared.get(node)) {
      names.put(node, names.size() + 1);
      out.append('&').append(names.size()).append(' ');
    }
    out.append('{');
    return graph.firstEdge(node);
  }

  /** Returns how an edge to this node ends if that takes no braces. */
  private @Nullable String shorthand(int node) {
    if (names.containsKey(node)) {
      return " -> &" + names.get(node);
    }
    Constant value = graph.value(node);
    return graph.degree(node) == 0 ? "" : value != null ? " -> " + value : null;
  }

  /** Estimates the width of the node on one line, giving up past the room that is left. */
  private int width(int node, int room) {
    int width = 4;
    for (int edge = graph.firstEdge(node); edge < graph.endEdge(node) && width <= room; edge++) {
      width += graph.label(edge).toString().length() + 2;
      String shorthand = shorthand(graph.target(edge));
      width +=
          shorthand != null ? shorthand.length() : 4 + width(graph.target(edge), room - width - 4);
    }
    return width;
  }

  private static String newLine(int depth) {
    return "\n" + "  ".repeat(depth);
  }
}
