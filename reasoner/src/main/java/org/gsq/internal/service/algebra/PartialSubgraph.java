package org.gsq.internal.service.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.Formula;

/** The subgraphs that keep each edge between a least and a most number of times. */
final class PartialSubgraph {
  /** An item that could end up at more positions than this may satisfy anything. */
  private static final int MAX_POSITIONS = 64;

  private record Place(Formula formula, int node) {}

  private final DataGraph graph;
  private final long[] least;
  private final long[] most;
  private final boolean document;
  private final boolean closesUp;
  private final Map<Formula, Boolean> positional = new HashMap<>();
  private final Map<Place, Boolean> known = new HashMap<>();
  private final List<Place> path = new ArrayList<>();
  private final Map<Place, Integer> depths = new HashMap<>();

  /** How often a cycle has counted as false. What rests on that is not remembered. */
  private int failedCycles;

  PartialSubgraph(DataGraph graph, long[] least, long[] most, boolean document, boolean closesUp) {
    this.graph = graph;
    this.least = least;
    this.most = most;
    this.document = document;
    this.closesUp = closesUp;
  }

  /** Returns the largest of the subgraphs. */
  DataGraph build() {
    GraphBuilder builder = new GraphBuilder();
    for (int node = 0; node < graph.nodeCount(); node++) {
      int[] kept = graph.edges(builder.node()).filter(edge -> most[edge] > 0).toArray();
      List<Constant> labels = Arrays.stream(kept).mapToObj(graph::label).toList();
      labels = closesUp && kept.length < graph.degree(node) ? EdgeChoice.closedUp(labels) : labels;
      for (int i = 0; i < kept.length; i++) {
        builder.edge(node, labels.get(i), graph.target(kept[i]), most[kept[i]], 0);
      }
    }
    return builder.build(graph.root()).reachable();
  }

  /** Returns false only if none of the subgraphs satisfies the formula. */
  boolean maySatisfy(Formula formula) {
    return may(formula, graph.root());
  }

  private boolean may(Formula formula, int node) {
    Budget.current().tick();
    return switch (formula.kind()) {
      case AND -> formula.operands().stream().allMatch(part -> may(part, node));
      case OR -> formula.operands().stream().anyMatch(part -> may(part, node));
      case MU, NU, AT_LEAST, ALL_BUT -> recall(new Place(formula, node));
      case DISTINCT -> mayBeDistinct(node);
      default -> formula.kind() != Formula.Kind.FALSE;
    };
  }

  /** On a cycle, the outermost fixpoint decides. */
  private boolean recall(Place place) {
    Boolean result = known.get(place);
    Integer depth = depths.get(place);
    if (result == null && depth != null) {
      result =
          path.subList(depth, path.size()).stream()
                  .map(Place::formula)
                  .filter(Formula::isVariable)
                  .min(Comparator.comparingInt(Formula::level))
                  .orElseThrow()
                  .kind()
              == Formula.Kind.NU;
      failedCycles += result ? 0 : 1;
    } else if (result == null) {
      int before = failedCycles;
      depths.put(place, path.size());
      path.add(place);
      result =
          place.formula().isVariable()
              ? may(place.formula().operand(), place.node())
              : mayCount(place.formula(), place.node());
      depths.remove(path.remove(path.size() - 1));
      if (result || failedCycles == before) {
        known.put(place, result);
      }
    }
    return result;
  }

  private boolean mayCount(Formula count, int node) {
    long fitting = 0;
    long misfits = 0;
    long first = 0;
    long last = 0;
    for (int edge : document ? inOrder(node) : graph.edges(node).toArray()) {
      boolean moves = document && graph.label(edge).kind() == Constant.Kind.INDEX;
      boolean fits =
          most[edge] > 0
              && (!moves
                  ? mayFit(count.operand(), graph.label(edge), edge)
                  : (last - first > MAX_POSITIONS && namesIndexes(count))
                      || LongStream.rangeClosed(first, namesIndexes(count) ? last : first)
                          .anyMatch(
                              position -> mayFit(count.operand(), Constant.index(position), edge)));
      fitting += fits ? most[edge] : 0;
      misfits += fits ? 0 : least[edge];
      first += moves ? least[edge] : 0;
      last += moves ? most[edge] : 0;
    }
    return count.kind() == Formula.Kind.AT_LEAST
        ? fitting >= count.count()
        : misfits <= count.count();
  }

  private boolean namesIndexes(Formula count) {
    return positional.computeIfAbsent(
        count,
        key ->
            Formula.reach(count.operands(), Formula::isConnective).stream()
                .flatMap(part -> part.labels().exceptions().stream())
                .anyMatch(label -> label.kind() == Constant.Kind.INDEX));
  }

  private int[] inOrder(int node) {
    return graph
        .edges(node)
        .boxed()
        .sorted(
            Comparator.comparingLong(
                edge ->
                    graph.label(edge).kind() == Constant.Kind.INDEX
                        ? graph.label(edge).position()
                        : -1))
        .mapToInt(edge -> edge)
        .toArray();
  }

  private boolean mayFit(Formula formula, Constant label, int edge) {
    return switch (formula.kind()) {
      case AND -> formula.operands().stream().allMatch(part -> mayFit(part, label, edge));
      case OR -> formula.operands().stream().anyMatch(part -> mayFit(part, label, edge));
      case TEST -> formula.labels().contains(label);
      case TO -> may(formula.operand(), graph.target(edge));
      default -> formula.kind() == Formula.Kind.TRUE;
    };
  }

  private boolean mayBeDistinct(int node) {
    Set<Object> items = new HashSet<>();
    return graph
        .edges(node)
        .filter(edge -> least[edge] > 0 && graph.label(edge).kind() == Constant.Kind.INDEX)
        .allMatch(edge -> items.add(content(graph.target(edge))));
  }

  /** Returns what two nodes share only if they are equal in all the subgraphs. */
  private Object content(int node) {
    if (graph.edges(node).anyMatch(edge -> least[edge] != most[edge])) {
      return new Object();
    }
    Map<Constant, Object> members = new HashMap<>();
    int[] kept = graph.edges(node).filter(edge -> most[edge] > 0).toArray();
    List<Constant> labels =
        EdgeChoice.closedUp(Arrays.stream(kept).mapToObj(graph::label).toList());
    for (int i = 0; i < kept.length; i++) {
      members.put(labels.get(i), content(graph.target(kept[i])));
    }
    return members;
  }
}
