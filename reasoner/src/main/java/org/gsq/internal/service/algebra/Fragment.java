package org.gsq.internal.service.algebra;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * The canonical part of a graph that conforms to a schema: their product. Where the data conforms
 * as it is, it stays whole. With constraints there is no largest part, so a node keeps as many of
 * its first edges as its bounds allow. A node that then breaks another constraint is left to a
 * {@link SubgraphSearch}, and goes only if that finds nothing.
 *
 * <p>Where keys are unique, a node goes with its value. The items of an array close up, unless that
 * could change what conforms.
 */
final class Fragment {
  private static final class Piece {
    final int node;
    final Vertex vertex;
    final List<Link> links = new ArrayList<>();
    final List<Piece> parents = new ArrayList<>();

    /** What a search has found, in the place of the links. */
    @Nullable DataGraph found;

    boolean dropped;
    int number;

    Piece(int node, Vertex vertex) {
      this.node = node;
      this.vertex = vertex;
    }
  }

  /** One way to keep an edge of the data. */
  private record Link(int edge, Constant label, Piece target, long times) {}

  private record Key(int node, Vertex vertex) {}

  private final DataGraph graph;
  private final Compiler compiler;
  private final boolean uniqueKeys;
  private final boolean hasConditions;
  private final boolean namesIndexes;
  private final SchemaWriter schema;
  private final EvaluationPlan plan;
  private final Evaluation whole;
  private final Map<Key, Piece> known = new HashMap<>();
  private final List<Piece> pieces = new ArrayList<>();
  private final Deque<Piece> suspects = new ArrayDeque<>();

  private Fragment(DataGraph graph, Vertex root, Compiler compiler, boolean uniqueKeys) {
    this.uniqueKeys = uniqueKeys;
    this.graph = graph;
    this.compiler = compiler;
    this.schema = new SchemaWriter("S", root, true, false);
    List<Formula> conditions =
        root.reach().stream()
            .flatMap(vertex -> vertex.conditions.stream())
            .map(compiler::node)
            .toList();
    this.hasConditions = !conditions.isEmpty();
    this.namesIndexes = !Formula.named(List.of(meaning(root)), Constant.Kind.INDEX).isEmpty();
    this.plan =
        new EvaluationPlan(
            Stream.concat(root.reach().stream().map(this::meaning), conditions.stream()).toList());
    this.whole = new Evaluation(plan, graph, Budget.current());
  }

  static Optional<DataGraph> of(
      DataGraph graph, Vertex root, Compiler compiler, boolean uniqueKeys) {
    return new Fragment(graph, root, compiler, uniqueKeys).cut(root);
  }

  private Formula meaning(Vertex vertex) {
    return compiler.block(schema.blockOf(vertex));
  }

  private boolean conforms(int node, Vertex vertex) {
    return vertex == Vertex.ANY || whole.holds(meaning(vertex), node);
  }

  private Piece piece(int node, Vertex vertex) {
    return known.computeIfAbsent(
        new Key(node, vertex),
        key -> {
          pieces.add(new Piece(node, vertex));
          return pieces.get(pieces.size() - 1);
        });
  }

  private void link(Piece piece, LabelIndex<Vertex.Arc> arcs) {
    for (int edge : graph.edges(piece.node).toArray()) {
      int target = graph.target(edge);
      List<Vertex> options =
          arcs.at(graph.label(edge)).stream().map(Vertex.Arc::target).distinct().toList();
      piece.dropped |=
          uniqueKeys && options.isEmpty() && !LabelSet.KEYS.contains(graph.label(edge));
      for (Vertex option :
          options.stream().anyMatch(vertex -> conforms(target, vertex))
              ? List.of(Vertex.ANY)
              : options) {
        Piece next = piece(target, option);
        next.parents.add(piece);
        piece.links.add(new Link(edge, graph.label(edge), next, graph.times(edge)));
      }
    }
  }

  private Optional<DataGraph> cut(Vertex rootVertex) {
    Piece root = piece(graph.root(), conforms(graph.root(), rootVertex) ? Vertex.ANY : rootVertex);
    Map<Vertex, LabelIndex<Vertex.Arc>> arcs = new HashMap<>();
    for (int i = 0; i < pieces.size(); i++) {
      link(
          pieces.get(i),
          arcs.computeIfAbsent(
              pieces.get(i).vertex,
              vertex -> new LabelIndex<>(vertex.arcs, arc -> arc.labels().set())));
    }
    suspects.addAll(pieces);
    while (true) {
      dropShort();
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
          .forEach(
              piece ->
                  search(
                      piece,
                      Stream.of(() -> result.from(piece.number), () -> graph.from(piece.node))));
    }
  }

  private void dropShort() {
    while (!suspects.isEmpty()) {
      Budget.current().tick();
      Piece piece = suspects.remove();
      if (piece.dropped
          || piece.found != null
          || piece.vertex.ranges.isEmpty()
          || isEnough(kept(piece), piece.vertex)) {
        continue;
      }
      // Another item may take a position that has rules of its own.
      search(piece, isPositional(piece) ? Stream.of(() -> graph.from(piece.node)) : Stream.empty());
    }
  }

  /** Gives a piece the first conforming part that one of some graphs has, or else drops it. */
  private void search(Piece piece, Stream<Supplier<DataGraph>> sources) {
    piece.found =
        sources
            .flatMap(
                source ->
                    SubgraphSearch.find(
                        source.get(),
                        meaning(piece.vertex),
                        uniqueKeys,
                        uniqueKeys || !namesIndexes)
                        .stream())
            .findFirst()
            .orElse(null);
    if (piece.found == null) {
      piece.dropped = true;
      suspects.addAll(piece.parents);
    }
  }

  private boolean isPositional(Piece piece) {
    return uniqueKeys
        && namesIndexes
        && piece.links.stream().anyMatch(link -> link.label().kind() == Constant.Kind.INDEX)
        && Stream.concat(
                piece.vertex.arcs.stream().map(Vertex.Arc::labels),
                piece.vertex.ranges.stream().map(Vertex.Range::labels))
            .flatMap(labels -> labels.set().exceptions().stream())
            .anyMatch(label -> label.kind() == Constant.Kind.INDEX);
  }

  private static boolean isEnough(List<Link> kept, Vertex vertex) {
    return vertex.ranges.stream()
        .allMatch(
            range ->
                kept.stream()
                        .filter(link -> range.labels().set().contains(link.label()))
                        .mapToLong(Link::times)
                        .sum()
                    >= range.min());
  }

  private List<Link> kept(Piece piece) {
    List<Link> links = new ArrayList<>();
    IntSet edges = new IntOpenHashSet();
    for (Link link : piece.links) {
      // An edge is kept once for each of its targets only where nothing can count it.
      boolean uncounted =
          !uniqueKeys
              && !hasConditions
              && piece.vertex.ranges.stream()
                  .noneMatch(range -> range.labels().set().contains(link.label()));
      if (!link.target().dropped && (uncounted || edges.add(link.edge()))) {
        links.add(link);
      }
    }
    if (isPositional(piece)) {
      Set<Constant> labels = links.stream().map(Link::label).collect(Collectors.toSet());
      long gap =
          LongStream.iterate(0, i -> i + 1)
              .filter(i -> !labels.contains(Constant.index(i)))
              .findFirst()
              .orElseThrow();
      links.removeIf(
          link -> link.label().kind() == Constant.Kind.INDEX && link.label().position() > gap);
    }
    long[] times =
        EdgeChoice.within(
            links.stream().map(Link::label).toList(),
            links.stream().mapToLong(Link::times).toArray(),
            piece.vertex.ranges,
            !isPositional(piece));
    return IntStream.range(0, times.length)
        .filter(i -> times[i] > 0)
        .mapToObj(
            i ->
                new Link(
                    links.get(i).edge(), links.get(i).label(), links.get(i).target(), times[i]))
        .toList();
  }

  private DataGraph build(Piece root) {
    GraphBuilder builder = new GraphBuilder();
    pieces.forEach(piece -> piece.number = -1);
    root.number = builder.node();
    for (Deque<Piece> work = new ArrayDeque<>(List.of(root)); !work.isEmpty(); ) {
      Piece piece = work.remove();
      if (piece.found != null) {
        copy(piece.found, piece.number, builder);
        continue;
      }
      List<Link> kept = kept(piece);
      List<Constant> labels = kept.stream().map(Link::label).toList();
      if (piece.vertex != Vertex.ANY && (uniqueKeys || !namesIndexes)) {
        labels = EdgeChoice.closedUp(labels);
      }
      for (int i = 0; i < kept.size(); i++) {
        Piece target = kept.get(i).target();
        if (target.number < 0) {
          target.number = builder.node();
          work.add(target);
        }
        builder.edge(piece.number, labels.get(i), target.number, kept.get(i).times(), 0);
      }
    }
    return builder.buildWitness(0);
  }

  /** Adds a graph whose root is node 0, with that root as a given node. */
  private static void copy(DataGraph part, int root, GraphBuilder builder) {
    int[] copies =
        IntStream.range(0, part.nodeCount())
            .map(node -> node == 0 ? root : builder.node())
            .toArray();
    for (int node = 0; node < copies.length; node++) {
      for (int edge : part.edges(node).toArray()) {
        builder.edge(
            copies[node], part.label(edge), copies[part.target(edge)], part.times(edge), 0);
      }
    }
  }
}
