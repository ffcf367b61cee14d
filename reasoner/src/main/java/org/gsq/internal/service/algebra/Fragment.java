package org.gsq.internal.service.algebra;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.check.Evaluation;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.compile.Compiler;

/**
 * The canonical part of a graph that conforms to a schema: their product. Where the data conforms
 * as it is, it stays whole. With constraints there is no largest part, so a node keeps its first
 * edges up to each upper bound, and goes if it then breaks another constraint.
 *
 * <p>Where keys are unique, a key keeps its first target that survives, a node goes with its value,
 * and the items of an array close up.
 */
final class Fragment {
  private static final class Piece {
    final int node;
    final Vertex vertex;
    final List<Link> links = new ArrayList<>();
    final List<Piece> parents = new ArrayList<>();
    boolean dropped;
    int number;

    Piece(int node, Vertex vertex) {
      this.node = node;
      this.vertex = vertex;
    }
  }

  private record Link(Constant label, Piece target, long times) {}

  private record Key(int node, Vertex vertex) {}

  private final DataGraph graph;
  private final Compiler compiler;
  private final boolean uniqueKeys;
  private final SchemaWriter schema;
  private final EvaluationPlan plan = new EvaluationPlan(List.of());
  private final Evaluation whole;
  private final Map<Key, Piece> known = new HashMap<>();
  private final List<Piece> pieces = new ArrayList<>();

  private Fragment(DataGraph graph, Vertex root, Compiler compiler, boolean uniqueKeys) {
    this.uniqueKeys = uniqueKeys;
    this.graph = graph;
    this.compiler = compiler;
    this.schema = new SchemaWriter("S", root, true, false);
    this.whole = new Evaluation(plan, graph, Budget.current());
    plan.add(
        root.reach().stream()
            .flatMap(
                vertex ->
                    Stream.concat(
                        Stream.of(compiler.block(schema.blockOf(vertex))),
                        vertex.conditions.stream().map(compiler::node)))
            .toList());
  }

  static Optional<DataGraph> of(
      DataGraph graph, Vertex root, Compiler compiler, boolean uniqueKeys) {
    return new Fragment(graph, root, compiler, uniqueKeys).cut(root);
  }

  private boolean conforms(int node, Vertex vertex) {
    return vertex == Vertex.ANY || whole.holds(compiler.block(schema.blockOf(vertex)), node);
  }

  private Piece piece(int node, Vertex vertex) {
    return known.computeIfAbsent(
        new Key(node, vertex),
        key -> {
          pieces.add(new Piece(node, vertex));
          return pieces.get(pieces.size() - 1);
        });
  }

  private Optional<DataGraph> cut(Vertex rootVertex) {
    Piece root = piece(graph.root(), conforms(graph.root(), rootVertex) ? Vertex.ANY : rootVertex);
    Map<Vertex, LabelIndex<Vertex.Arc>> arcs = new HashMap<>();
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      for (int edge = graph.firstEdge(piece.node); edge < graph.endEdge(piece.node); edge++) {
        int target = graph.target(edge);
        List<Vertex> options =
            arcs
                .computeIfAbsent(
                    piece.vertex,
                    vertex -> new LabelIndex<>(vertex.arcs, arc -> arc.labels().set()))
                .at(graph.label(edge))
                .stream()
                .map(Vertex.Arc::target)
                .distinct()
                .toList();
        if (uniqueKeys && options.isEmpty() && !LabelSet.KEYS.contains(graph.label(edge))) {
          piece.dropped = true;
        }
        for (Vertex option :
            options.stream().anyMatch(vertex -> conforms(target, vertex))
                ? List.of(Vertex.ANY)
                : options) {
          Piece next = piece(target, option);
          next.parents.add(piece);
          piece.links.add(new Link(graph.label(edge), next, graph.times(edge)));
        }
      }
    }
    Deque<Piece> suspects = new ArrayDeque<>(pieces);
    while (true) {
      dropShort(suspects);
      if (root.dropped) {
        return Optional.empty();
      }
      DataGraph result = build(root);
      Evaluation evaluation = new Evaluation(plan, result, Budget.current());
      List<Piece> failing =
          pieces.stream()
              .filter(
                  piece ->
                      piece.number >= 0
                          && !piece.vertex.conditions.stream()
                              .allMatch(
                                  condition ->
                                      evaluation.holds(compiler.node(condition), piece.number)))
              .toList();
      if (failing.isEmpty()) {
        return Optional.of(result);
      }
      // A failure further down may be the cause of those above it, so it goes first.
      Piece deepest = Collections.max(failing, Comparator.comparingInt(piece -> piece.number));
      failing.stream()
          .filter(piece -> (piece.vertex == deepest.vertex && piece != root) || piece == deepest)
          .forEach(piece -> drop(piece, suspects));
    }
  }

  private void dropShort(Deque<Piece> suspects) {
    while (!suspects.isEmpty()) {
      Budget.current().tick();
      Piece piece = suspects.remove();
      List<Link> kept = piece.dropped || piece.vertex.ranges.isEmpty() ? List.of() : kept(piece);
      if (!piece.dropped
          && piece.vertex.ranges.stream()
              .anyMatch(
                  range ->
                      kept.stream()
                              .filter(link -> range.labels().set().contains(link.label()))
                              .mapToLong(Link::times)
                              .sum()
                          < range.min())) {
        drop(piece, suspects);
      }
    }
  }

  private static void drop(Piece piece, Deque<Piece> suspects) {
    piece.dropped = true;
    suspects.addAll(piece.parents);
  }

  private List<Link> kept(Piece piece) {
    List<Vertex.Range> ranges = piece.vertex.ranges;
    long[] room = ranges.stream().mapToLong(Vertex.Range::max).toArray();
    List<Link> kept = new ArrayList<>();
    for (Link link : uniqueKeys ? oneForEachKey(piece) : piece.links) {
      int[] counting =
          IntStream.range(0, room.length)
              .filter(i -> ranges.get(i).labels().set().contains(link.label()))
              .toArray();
      long times =
          link.target().dropped
              ? 0
              : Arrays.stream(counting).mapToLong(i -> room[i]).reduce(link.times(), Math::min);
      if (times > 0) {
        Arrays.stream(counting).forEach(i -> room[i] -= times);
        kept.add(new Link(link.label(), link.target(), times));
      }
    }
    return kept;
  }

  /**
   * An item moves up only if all positions ask the same of it. Otherwise the array ends at a gap.
   */
  private static List<Link> oneForEachKey(Piece piece) {
    Map<Constant, Link> first = new LinkedHashMap<>();
    piece.links.stream()
        .filter(link -> !link.target().dropped)
        .forEach(link -> first.putIfAbsent(link.label(), link));
    boolean uniform =
        piece.vertex.arcs.stream()
            .flatMap(arc -> arc.labels().set().exceptions().stream())
            .noneMatch(label -> label.kind() == Constant.Kind.INDEX);
    Map<Boolean, List<Link>> byKind =
        first.values().stream()
            .collect(Collectors.partitioningBy(link -> link.label().kind() == Constant.Kind.INDEX));
    List<Link> links = new ArrayList<>(Objects.requireNonNull(byKind.get(false)));
    List<Link> items = new ArrayList<>(Objects.requireNonNull(byKind.get(true)));
    items.sort(Comparator.comparingLong(link -> link.label().position()));
    for (int i = 0; i < items.size() && (uniform || items.get(i).label().position() == i); i++) {
      links.add(new Link(Constant.index(i), items.get(i).target(), 1));
    }
    return links;
  }

  private DataGraph build(Piece root) {
    GraphBuilder builder = new GraphBuilder();
    pieces.forEach(piece -> piece.number = -1);
    root.number = builder.node();
    for (Deque<Piece> work = new ArrayDeque<>(List.of(root)); !work.isEmpty(); ) {
      Piece piece = work.remove();
      for (Link link : kept(piece)) {
        if (link.target().number < 0) {
          link.target().number = builder.node();
          work.add(link.target());
        }
        builder.edge(piece.number, link.label(), link.target().number, link.times(), 0);
      }
    }
    return builder.buildWitness(0);
  }
}
