package org.gsq.transform.internal.pattern;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.tree.PathAutomaton;
import org.gsq.internal.language.tree.Route;
import org.jspecify.annotations.Nullable;

/**
 * Follows one path in one direction, by a search of the product of the graph and the path's
 * automaton.
 */
final class PathSearch {
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Row(IntPredicate[] tests, int[] next, boolean accepts, long[] visited) {}

  private final CompiledPredicates tests;
  private final IndexedGraph store;
  private final boolean backwards;
  private final PathAutomaton automaton;
  private final @Nullable Row[] rows;
  private final long[] ended;
  private final LongArrayList queue = new LongArrayList();
  private final IntArrayList ends = new IntArrayList();
  private int lastStart = -1;

  PathSearch(Route path, boolean backwards, CompiledPredicates tests) {
    this.tests = tests;
    this.store = tests.store;
    this.backwards = backwards;
    this.automaton = new PathAutomaton(path, backwards);
    this.rows = new Row[automaton.size()];
    this.ended = new long[store.nodeCount / Long.SIZE + 1];
  }

  /** Returns the nodes at which the path can start, if its first labels can be listed. */
  Optional<IntStream> starts() {
    List<Optional<Set<Constant>>> first =
        automaton.moves(0).stream().map(move -> tests.listed(move.edge())).toList();
    return (automaton.accepts(0) || first.contains(Optional.empty()))
        ? Optional.empty()
        : Optional.of(
            store
                .edgesWith(first.stream().flatMap(labels -> labels.orElseThrow().stream()).toList())
                .map(edge -> (backwards ? store.targets : store.sources)[edge]));
  }

  /** Returns the ends of the path from a node, each once. The list is valid until the next call. */
  IntArrayList from(int start) {
    if (start != lastStart) {
      reset();
      visit(start, 0);
      explore();
      lastStart = start;
    }
    return ends;
  }

  IntArrayList from(BitSet starts) {
    reset();
    starts.stream().forEach(start -> visit(start, 0));
    explore();
    return ends;
  }

  boolean joins(int start, int end) {
    return !from(start).isEmpty() && (ended[end >>> 6] & (1L << end)) != 0;
  }

  private void reset() {
    for (int i = 0; i < queue.size(); i++) {
      int node = (int) queue.getLong(i);
      row((int) (queue.getLong(i) >> 32)).visited()[node >>> 6] = 0;
      ended[node >>> 6] = 0;
    }
    queue.clear();
    ends.clear();
    lastStart = -1;
  }

  private void explore() {
    IndexedGraph.Buckets entering = backwards ? store.byTarget.get() : null;
    for (int i = 0; i < queue.size(); i++) {
      tests.budget.tick();
      int node = (int) queue.getLong(i);
      Row row = row((int) (queue.getLong(i) >> 32));
      int start =
          entering != null ? entering.starts()[node] : store.graph.firstEdge(store.original(node));
      int end =
          entering != null
              ? entering.starts()[node + 1]
              : store.graph.endEdge(store.original(node));
      for (int move = 0; move < row.next().length; move++) {
        for (int place = start; place < end; place++) {
          int edge = entering != null ? entering.edges()[place] : place;
          if (row.tests()[move].test(edge)) {
            visit(backwards ? store.sources[edge] : store.targets[edge], row.next()[move]);
          }
        }
      }
    }
  }

  private void visit(int node, int state) {
    Row row = row(state);
    if (mark(row.visited(), node)) {
      queue.add((long) state << 32 | node);
      if (row.accepts() && mark(ended, node)) {
        ends.add(node);
      }
    }
  }

  private static boolean mark(long[] bits, int node) {
    long before = bits[node >>> 6];
    bits[node >>> 6] = before | (1L << node);
    return before != bits[node >>> 6];
  }

  private Row row(int state) {
    Row row = rows[state];
    if (row == null) {
      List<PathAutomaton.Move> moves = automaton.moves(state);
      row =
          new Row(
              moves.stream().map(move -> tests.edge(move.edge())).toArray(IntPredicate[]::new),
              moves.stream().mapToInt(PathAutomaton.Move::next).toArray(),
              automaton.accepts(state),
              new long[ended.length]);
      rows[state] = row;
    }
    return row;
  }
}
