package org.gsq.internal.data;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.Constant;

/**
 * The coarsest bisimulation, by Paige and Tarjan's partition refinement in O(m log n). Each
 * labelled edge becomes a state of its own between its ends, and states start in one block per
 * label.
 *
 * <p>Blocks are grouped into compounds, and every block is stable under every compound. A step
 * splits the smaller of two blocks off a compound; a count per state and compound of the arcs into
 * it lets the step deal with the rest of the compound without looking at it.
 */
public final class Bisimulation {
  private final int[] firstIn;
  private final int[] sources;

  /** By arc, the counter of the arcs from its source into its target's compound. */
  private final int[] counterOf;

  private final IntArrayList counters = new IntArrayList();
  private final IntArrayList freeCounters = new IntArrayList();

  // The states, block by block; each block's marked states come first.
  private final int[] states;
  private final int[] places;
  private final int[] blockOf;
  private final IntArrayList starts = new IntArrayList();
  private final IntArrayList ends = new IntArrayList();
  private final IntArrayList marked = new IntArrayList();
  private final IntArrayList touched = new IntArrayList();

  private final List<IntArrayList> compoundOf = new ArrayList<>();
  private final Deque<IntArrayList> splittable = new ArrayDeque<>();

  private Bisimulation(int size, IntArrayList from, IntArrayList to) {
    firstIn = new int[size + 1];
    sources = new int[from.size()];
    counterOf = new int[from.size()];
    to.forEach((int target) -> firstIn[target]++);
    Arrays.parallelPrefix(firstIn, Integer::sum);
    counters.size(size);
    for (int arc = 0; arc < from.size(); arc++) {
      int place = --firstIn[to.getInt(arc)];
      sources[place] = from.getInt(arc);
      counterOf[place] = from.getInt(arc);
      counters.set(from.getInt(arc), counters.getInt(from.getInt(arc)) + 1);
    }
    states = IntStream.range(0, size).toArray();
    places = states.clone();
    blockOf = new int[size];
    starts.add(0);
    ends.add(size);
    marked.add(0);
    compoundOf.add(IntArrayList.of(0));
  }

  /**
   * Returns for each node of each graph, one graph after another, a number that just the bisimilar
   * nodes share.
   */
  public static int[] classes(List<DataGraph> graphs, Budget budget) {
    int nodes = graphs.stream().mapToInt(DataGraph::nodeCount).sum();
    IntArrayList from = new IntArrayList();
    IntArrayList to = new IntArrayList();
    Map<Constant, IntArrayList> byLabel = new HashMap<>();
    IntArrayList inner = new IntArrayList();
    int offset = 0;
    int size = nodes;
    for (DataGraph graph : graphs) {
      for (int node = 0; node < graph.nodeCount(); node++) {
        for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
          from.addAll(IntList.of(offset + node, size));
          to.addAll(IntList.of(size, offset + graph.target(edge)));
          byLabel.computeIfAbsent(graph.label(edge), key -> new IntArrayList(1)).add(size++);
        }
        if (graph.degree(node) > 0) {
          inner.add(offset + node);
        }
      }
      offset += graph.nodeCount();
    }
    Bisimulation refinement = new Bisimulation(size, from, to);
    Stream.concat(Stream.of(inner), byLabel.values().stream()).forEach(refinement::split);
    refinement.refine(budget);
    return Arrays.copyOf(refinement.blockOf, nodes);
  }

  /** Returns the graph with one node for each class of bisimilar nodes, and no parallel edges. */
  public static DataGraph quotient(DataGraph graph, Budget budget) {
    int[] classes = classes(List.of(graph), budget);
    GraphBuilder builder = new GraphBuilder();
    Int2IntOpenHashMap numbers =
        new Int2IntOpenHashMap(Map.of(classes[graph.root()], builder.node()));
    IntArrayList members = IntArrayList.of(graph.root());
    for (int node = 0; node < members.size(); node++) {
      Set<List<Object>> seen = new HashSet<>();
      for (int edge = graph.firstEdge(members.getInt(node));
          edge < graph.endEdge(members.getInt(node));
          edge++) {
        int target = graph.target(edge);
        if (!numbers.containsKey(classes[target])) {
          numbers.put(classes[target], builder.node());
          members.add(target);
        }
        builder.edge(
            node,
            graph.label(edge),
            numbers.get(classes[target]),
            seen.add(List.of(graph.label(edge), classes[target])) ? 1 : 0,
            0);
      }
    }
    return builder.build(0);
  }

  private void refine(Budget budget) {
    // For each state with an arc into the splitter: its new counter, and its counter for the old
    // compound.
    int[] fresh = new int[states.length];
    int[] old = new int[states.length];
    Arrays.fill(fresh, -1);
    while (!splittable.isEmpty()) {
      IntArrayList compound = splittable.pop();
      int last = compound.popInt();
      int splitter =
          size(last) <= size(compound.topInt()) ? last : compound.set(compound.size() - 1, last);
      compoundOf.set(splitter, IntArrayList.of(splitter));
      if (compound.size() > 1) {
        splittable.push(compound);
      }
      IntArrayList before = new IntArrayList();
      for (int place = starts.getInt(splitter); place < ends.getInt(splitter); place++) {
        for (int arc = firstIn[states[place]]; arc < firstIn[states[place] + 1]; arc++) {
          budget.tick();
          int source = sources[arc];
          if (fresh[source] < 0) {
            fresh[source] = newCounter();
            old[source] = counterOf[arc];
            before.add(source);
          }
          counters.set(counterOf[arc], counters.getInt(counterOf[arc]) - 1);
          counterOf[arc] = fresh[source];
          counters.set(fresh[source], counters.getInt(fresh[source]) + 1);
        }
      }
      split(before);
      before.forEach((int source) -> fresh[source] = -1);
      before.removeIf((int source) -> counters.getInt(old[source]) > 0);
      split(before);
      before.forEach((int source) -> freeCounters.add(old[source]));
    }
  }

  private int newCounter() {
    if (freeCounters.isEmpty()) {
      counters.add(0);
      return counters.size() - 1;
    }
    return freeCounters.popInt();
  }

  private int size(int block) {
    return ends.getInt(block) - starts.getInt(block);
  }

  /** Splits each block into those of the given states and the others. */
  private void split(IntArrayList members) {
    for (int state : members) {
      int block = blockOf[state];
      if (marked.getInt(block) == 0) {
        touched.add(block);
      }
      int place = starts.getInt(block) + marked.set(block, marked.getInt(block) + 1);
      states[places[state]] = states[place];
      places[states[place]] = places[state];
      states[place] = state;
      places[state] = place;
    }
    while (!touched.isEmpty()) {
      int block = touched.popInt();
      int count = marked.set(block, 0);
      if (count < size(block)) {
        int part = starts.size();
        starts.add(starts.set(block, starts.getInt(block) + count));
        ends.add(starts.getInt(block));
        marked.add(0);
        IntStream.range(starts.getInt(part), ends.getInt(part))
            .forEach(place -> blockOf[states[place]] = part);
        IntArrayList compound = compoundOf.get(block);
        compoundOf.add(compound);
        compound.add(part);
        if (compound.size() == 2) {
          splittable.push(compound);
        }
      }
    }
  }
}
