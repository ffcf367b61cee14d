package org.gsq.internal.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;

/**
 * Tells which schema nodes the nodes of a graph conform to, among those that their place allows.
 */
public final class Typing {
  /**
   * A data node with a shortest path to it, and the titles of the schema nodes that it meets there.
   */
  public record Entry(int node, Supplier<List<Constant>> path, Set<String> types) {}

  private record Pair(int node, SchemaNode schemaNode) {}

  private Typing() {}

  /**
   * Returns an entry for each node that some titled schema node is expected at, nearest to the root
   * first.
   */
  public static List<Entry> of(SchemaNode root, Valuation evaluation) {
    DataGraph graph = evaluation.graph();
    Map<Integer, Entry> entries = new LinkedHashMap<>();
    Map<Integer, int[]> arrivals = new HashMap<>();
    Set<Pair> seen = new HashSet<>(Set.of(new Pair(graph.root(), root)));
    for (Deque<Pair> work = new ArrayDeque<>(seen); !work.isEmpty(); ) {
      Pair pair = work.remove();
      int node = pair.node();
      if (!pair.schemaNode().title().isEmpty()) {
        Entry entry =
            entries.computeIfAbsent(
                node,
                key -> new Entry(node, () -> path(graph, node, arrivals), new LinkedHashSet<>()));
        if (evaluation.holds(pair.schemaNode().formula(), node)) {
          entry.types().add(pair.schemaNode().title());
        }
      }
      for (Rule rule : pair.schemaNode().rules()) {
        if (rule instanceof Rule.Here && evaluation.holds(rule.when(), node)) {
          rule.options().stream()
              .map(option -> new Pair(node, option))
              .filter(seen::add)
              .forEach(work::add);
        }
        for (int edge = graph.firstEdge(node);
            rule instanceof Rule.Each each && edge < graph.endEdge(node);
            edge++) {
          int target = graph.target(edge);
          if (each.labels().contains(graph.label(edge)) && evaluation.holds(rule.when(), node)) {
            arrivals.putIfAbsent(target, new int[] {node, edge});
            rule.options().stream()
                .map(option -> new Pair(target, option))
                .filter(seen::add)
                .forEach(work::add);
          }
        }
      }
    }
    return List.copyOf(entries.values());
  }

  private static List<Constant> path(DataGraph graph, int end, Map<Integer, int[]> arrivals) {
    List<Constant> labels = new ArrayList<>();
    for (int node = end; node != graph.root(); node = requireNonNull(arrivals.get(node))[0]) {
      labels.add(graph.label(requireNonNull(arrivals.get(node))[1]));
    }
    Collections.reverse(labels);
    return labels;
  }
}
