package org.gsq.internal.engine.game.tracking;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A state of a deterministic parity automaton that notices whether some run of a Büchi automaton
 * accepts: a Safra tree whose nodes are numbered by age, after Piterman. Trackers are values.
 *
 * <p>Each node holds the threads of its subtree. A thread that passes an accepting arc moves to a
 * new child; a thread that arrives twice stays in the older branch. A node whose threads have all
 * moved down <i>flashes</i> and takes them back. Some watched run accepts exactly if some node
 * lives for ever and flashes again and again.
 *
 * <p>If all arcs accept and threads are {@link #watch watched} only when the tracker is empty, the
 * tree never grows past one node, and this is the breakpoint construction.
 */
public final class Tracker {
  public static final Tracker EMPTY = new Tracker(new int[0], new int[0], new int[0]);

  /** The priority of a step in which nothing happens. It is even, and above all others. */
  public static final int QUIET = Integer.MAX_VALUE - 1;

  /**
   * The result of a step. Some run accepts exactly if the least priority that recurs is odd. The
   * arcs in {@code used} alone would have given the same result.
   */
  public record Step<A extends BuchiTransition>(Tracker next, int priority, List<A> used) {}

  private static final int NO_PARENT = -1;

  /** By node, oldest first. */
  private final int[] parents;

  /** The threads in ascending order, and for each the deepest node that holds it. */
  private final int[] threads;

  private final int[] nodes;
  private final int hash;

  private Tracker(int[] parents, int[] threads, int[] nodes) {
    this.parents = parents;
    this.threads = threads;
    this.nodes = nodes;
    this.hash =
        31 * (31 * Arrays.hashCode(parents) + Arrays.hashCode(threads)) + Arrays.hashCode(nodes);
  }

  public boolean isEmpty() {
    return threads.length == 0;
  }

  public IntList threads() {
    return IntList.of(threads);
  }

  /** Starts to follow those of the threads that are not followed yet, in a new top node. */
  public Tracker watch(IntList more) {
    Map<Integer, Integer> places = new TreeMap<>();
    more.forEach((int thread) -> places.put(thread, parents.length));
    for (int i = 0; i < threads.length; i++) {
      places.put(threads[i], nodes[i]);
    }
    if (places.size() == threads.length) {
      return this;
    }
    int[] grown = Arrays.copyOf(parents, parents.length + 1);
    grown[parents.length] = NO_PARENT;
    return of(grown, places);
  }

  private static Tracker of(int[] parents, Map<Integer, Integer> places) {
    return new Tracker(
        parents,
        places.keySet().stream().mapToInt(i -> i).toArray(),
        places.values().stream().mapToInt(i -> i).toArray());
  }

  /**
   * Returns the threads node by node. An arc from an earlier group wins over any arc from a later
   * one to the same thread, and within a group an accepting arc wins.
   */
  public List<IntList> groups() {
    int[] ranks = ranks();
    List<IntList> groups =
        Stream.<IntList>generate(IntArrayList::new).limit(parents.length).toList();
    for (int i = 0; i < threads.length; i++) {
      groups.get(ranks[nodes[i]]).add(threads[i]);
    }
    return groups;
  }

  /** Returns each node's place in post-order, older siblings first. */
  private int[] ranks() {
    int[] sizes = new int[parents.length];
    for (int node = parents.length - 1; node >= 0; node--) {
      sizes[node]++;
      if (parents[node] != NO_PARENT) {
        sizes[parents[node]] += sizes[node];
      }
    }
    int[] nextFree = new int[parents.length + 1];
    int[] ranks = new int[parents.length];
    for (int node = 0; node < parents.length; node++) {
      nextFree[node + 1] = nextFree[parents[node] + 1];
      nextFree[parents[node] + 1] += sizes[node];
      ranks[node] = nextFree[node + 1] + sizes[node] - 1;
    }
    return ranks;
  }

  /** Follows the arcs. Those from threads that are not followed are ignored. */
  public <A extends BuchiTransition> Step<A> advance(List<A> arcs) {
    int[] ranks = ranks();
    ToIntFunction<A> precedence = arc -> 2 * ranks[nodeOf(arc)] + (arc.accepting() ? 0 : 1);
    Map<Integer, A> best = new TreeMap<>();
    for (A arc : arcs) {
      if (Arrays.binarySearch(threads, arc.from()) >= 0) {
        best.merge(
            arc.to(),
            arc,
            (old, other) ->
                precedence.applyAsInt(other) < precedence.applyAsInt(old) ? other : old);
      }
    }
    // Node n + size is the new child of node n.
    int size = parents.length;
    boolean[] direct = new boolean[2 * size];
    best.values().forEach(arc -> direct[landing(arc)] = true);
    boolean[] alive = direct.clone();
    for (int node = 2 * size - 1; node >= 0; node--) {
      if (alive[node] && parentOf(node) != NO_PARENT) {
        alive[parentOf(node)] = true;
      }
    }
    int priority = QUIET;
    int[] renamed = new int[2 * size];
    boolean[] absorbing = new boolean[2 * size];
    IntArrayList newParents = new IntArrayList();
    for (int node = 0; node < 2 * size; node++) {
      int parent = parentOf(node);
      if (!alive[node]) {
        priority = node < size ? Math.min(priority, 2 * node) : priority;
      } else if (parent != NO_PARENT && absorbing[parent]) {
        absorbing[node] = true;
        renamed[node] = renamed[parent];
      } else {
        absorbing[node] = !direct[node];
        priority = absorbing[node] ? Math.min(priority, 2 * node + 1) : priority;
        renamed[node] = newParents.size();
        newParents.add(parent == NO_PARENT ? NO_PARENT : renamed[parent]);
      }
    }
    Map<Integer, Integer> places = new TreeMap<>();
    best.forEach((thread, arc) -> places.put(thread, renamed[landing(arc)]));
    return new Step<>(
        places.isEmpty() ? EMPTY : of(newParents.toIntArray(), places),
        priority,
        List.copyOf(best.values()));
  }

  private int nodeOf(BuchiTransition arc) {
    return nodes[Arrays.binarySearch(threads, arc.from())];
  }

  private int landing(BuchiTransition arc) {
    return nodeOf(arc) + (arc.accepting() ? parents.length : 0);
  }

  private int parentOf(int node) {
    return node < parents.length ? parents[node] : node - parents.length;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tracker that
        && hash == that.hash
        && Arrays.equals(threads, that.threads)
        && Arrays.equals(nodes, that.nodes)
        && Arrays.equals(parents, that.parents);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
