package org.gsq.translator.internal.json;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiFunction;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the merge keys of a YAML document. A mapping's own keys win over merged ones, and in
 * a list of mappings the earlier win.
 */
final class MergeKeys {
  /** What a merge key's edge is labelled with until then. No other key is anything but a symbol. */
  static final Constant LABEL = Constant.NULL;

  /** Each merge copies keys, so a chain of them can grow with the square of the text. */
  private static final int MAX_MERGED = 10_000_000;

  private final DataGraph graph;

  /** For each mapping with a merge key, the edges that it has in the end. */
  private final Int2ObjectMap<IntList> merged = new Int2ObjectOpenHashMap<>();

  private long work;

  MergeKeys(DataGraph graph) {
    this.graph = graph;
  }

  /**
   * Merges into a mapping, after that was done for all that ended before it. {@code errors} makes
   * the error for a merge key on a line.
   */
  void resolve(int mapping, BiFunction<Integer, String, InputError> errors) {
    Set<Constant> own = new HashSet<>();
    for (int edge : edges(mapping)) {
      own.add(graph.label(edge));
    }
    IntList result = new IntArrayList();
    Object2IntMap<Constant> taken = new Object2IntOpenHashMap<>();
    for (int edge : edges(mapping)) {
      try {
        result.addAll(
            graph.label(edge).equals(LABEL)
                ? newMembers(graph.target(edge), own, taken)
                : IntList.of(edge));
      } catch (IllegalArgumentException e) {
        throw errors.apply(graph.edgeLine(edge), String.valueOf(e.getMessage()));
      }
    }
    merged.put(mapping, result);
  }

  /** Returns the edges that one merge key adds. {@code taken} has the values that others gave. */
  private IntList newMembers(int value, Set<Constant> own, Object2IntMap<Constant> taken) {
    IntList members = new IntArrayList();
    Set<Constant> seen = new HashSet<>();
    for (int source : sources(value)) {
      IntList edges = edges(source);
      work += 1 + edges.size();
      if (work > MAX_MERGED) {
        throw new IllegalArgumentException(
            "the merge keys are past the limit of " + MAX_MERGED + " merged keys in a document");
      }
      for (int edge : edges) {
        Constant key = graph.label(edge);
        if (own.contains(key) || !seen.add(key)) {
          continue;
        }
        if (!taken.containsKey(key)) {
          taken.put(key, graph.target(edge));
          members.add(edge);
        } else if (!isSame(taken.getInt(key), graph.target(edge))) {
          // Parsers differ on which of two merge keys wins.
          throw new IllegalArgumentException(
              "two merge keys both give "
                  + Quoting.string(key.text())
                  + "; write one, as in <<: [*a, *b], where the first wins");
        }
      }
    }
    return members;
  }

  private IntList sources(int value) {
    IntList sources = IntArrayList.of(value);
    if (isSequence(value)) {
      sources.clear();
      for (int edge = graph.firstEdge(value) + 1; edge < graph.endEdge(value); edge++) {
        sources.add(graph.target(edge));
      }
    }
    if (sources.intStream().anyMatch(source -> isScalar(source) || isSequence(source))) {
      throw new IllegalArgumentException(
          "<< merges a mapping or a list of mappings; quote it to read it as a plain key");
    }
    return sources;
  }

  private boolean isSequence(int node) {
    return graph.degree(node) > 0 && graph.label(graph.firstEdge(node)).equals(Constant.ARRAY);
  }

  private boolean isScalar(int node) {
    return graph.degree(node) == 1
        && graph.target(graph.firstEdge(node)) == graph.commonLeaf()
        && !isSequence(node);
  }

  private boolean isSame(int a, int b) {
    return a == b
        || (isScalar(a) && isScalar(b) && requireNonNull(graph.value(a)).equals(graph.value(b)));
  }

  private IntList edges(int node) {
    IntList edges = merged.get(node);
    if (edges == null) {
      edges = new IntArrayList(graph.degree(node));
      for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
        edges.add(edge);
      }
    }
    return edges;
  }

  /**
   * Returns the document after the merges, without what only a merge key led to. The places of its
   * nodes replace those given.
   */
  DataGraph build(@Nullable LongArrayList places) {
    GraphBuilder builder = new GraphBuilder();
    int[] copies = new int[graph.nodeCount()];
    Arrays.fill(copies, -1);
    int root = builder.node(graph.nodeLine(graph.root()));
    IntList originals = IntArrayList.of(graph.root());
    for (int copy = root; copy < originals.size(); copy++) {
      for (int edge : edges(originals.getInt(copy))) {
        int target = graph.target(edge);
        // As with aliases, a scalar is repeated, and all else is shared.
        if (copies[target] < 0 || isScalar(target)) {
          copies[target] =
              target == graph.commonLeaf() ? builder.leaf() : builder.node(graph.nodeLine(target));
          originals.add(target);
        }
        builder.edge(copy, graph.label(edge), copies[target], 1, graph.edgeLine(edge));
      }
    }
    if (places != null) {
      long[] before = Arrays.copyOf(places.toLongArray(), graph.nodeCount());
      places.clear();
      originals.forEach((int original) -> places.add(before[original]));
    }
    return builder.buildDocument(root, 0);
  }
}
