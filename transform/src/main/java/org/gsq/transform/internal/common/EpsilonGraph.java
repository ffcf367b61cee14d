package org.gsq.transform.internal.common;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.apache.commons.lang3.mutable.MutableBoolean;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/** A graph under construction, with ε-edges, whose first nodes are those of a source graph. */
public final class EpsilonGraph {
  /** Takes an edge; a null label marks an ε-edge. */
  public interface Visitor {
    void edge(@Nullable Constant label, int target);
  }

  private record Outgoing(Constant label, int target) {}

  private final DataGraph source;
  private final long limit;
  private final Budget budget;
  private final IntArrayList first = new IntArrayList();
  private final IntArrayList last = new IntArrayList();
  private final IntArrayList next = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();
  private final List<@Nullable Constant> labels = new ArrayList<>();
  private final int leaf;
  private long labelled;

  /** Gives up when more than {@code limit} labelled edges have been made. */
  public EpsilonGraph(DataGraph source, long limit, Budget budget) {
    this.source = source;
    this.limit = limit;
    this.budget = budget;
    this.leaf = node();
  }

  public int node() {
    first.add(-1);
    last.add(-1);
    return source.nodeCount() + first.size() - 1;
  }

  /** Returns a node that never gets edges. */
  public int leaf() {
    return leaf;
  }

  public void edge(int from, @Nullable Constant label, int to) {
    budget.tick();
    checkSize(label == null ? 0 : ++labelled);
    int own = from - source.nodeCount();
    int previous = last.set(own, targets.size());
    (previous < 0 ? first : next).set(previous < 0 ? own : previous, targets.size());
    next.add(-1);
    targets.add(to);
    labels.add(label);
  }

  private void checkSize(long edges) {
    if (edges > limit) {
      throw new Undecided("stopped early, at the limit of " + limit + " edges");
    }
  }

  public void forEach(int node, Visitor visitor) {
    if (node < source.nodeCount()) {
      for (int edge = source.firstEdge(node); edge < source.endEdge(node); edge++) {
        visitor.edge(source.label(edge), source.target(edge));
      }
    } else {
      for (int edge = first.getInt(node - source.nodeCount());
          edge >= 0;
          edge = next.getInt(edge)) {
        visitor.edge(labels.get(edge), targets.getInt(edge));
      }
    }
  }

  /** Tells whether no ε-edges lead from a node to a labelled edge. */
  public boolean isEmpty(int start) {
    IntSet seen = new IntOpenHashSet();
    MutableBoolean empty = new MutableBoolean(true);
    for (IntArrayList open = IntArrayList.of(start); !open.isEmpty() && empty.isTrue(); ) {
      budget.tick();
      int node = open.popInt();
      if (node < source.nodeCount()) {
        empty.setValue(source.degree(node) == 0);
      } else if (seen.add(node)) {
        forEach(
            node,
            (label, target) -> {
              empty.setValue(empty.isTrue() && label == null);
              open.add(target);
            });
      }
    }
    return empty.isTrue();
  }

  /** Returns what a node reaches, without ε-edges and with no edge twice. */
  public DataGraph finish(int root) {
    GraphBuilder result = new GraphBuilder();
    int[] copies = new int[source.nodeCount() + first.size()];
    int[] visitedFor = new int[copies.length];
    Arrays.fill(copies, -1);
    copies[root] = result.node();
    IntArrayList queue = IntArrayList.of(root);
    long edges = 0;
    for (int i = 0; i < queue.size(); i++) {
      for (Outgoing edge : closure(queue.getInt(i), visitedFor, i + 1)) {
        int target = edge.target();
        if (copies[target] < 0) {
          copies[target] = target == leaf ? result.leaf() : result.node();
          queue.add(target);
        }
        checkSize(++edges);
        result.edge(copies[queue.getInt(i)], edge.label(), copies[target], 1, 0);
      }
    }
    return result.build(copies[root]);
  }

  /** Returns the labelled edges that ε-edges lead to, in the order in which they were made. */
  private Collection<Outgoing> closure(int node, int[] visitedFor, int round) {
    List<Outgoing> edges = new ArrayList<>();
    IntArrayList stack = new IntArrayList(4);
    IntConsumer enter =
        entered -> {
          if (visitedFor[entered] != round) {
            visitedFor[entered] = round;
            if (entered < source.nodeCount()) {
              forEach(
                  entered, (label, target) -> edges.add(outgoing(requireNonNull(label), target)));
            } else {
              stack.push(first.getInt(entered - source.nodeCount()));
            }
          }
        };
    enter.accept(node);
    while (!stack.isEmpty()) {
      budget.tick();
      int edge = stack.popInt();
      if (edge >= 0) {
        stack.push(next.getInt(edge));
        Constant label = labels.get(edge);
        if (label == null) {
          enter.accept(targets.getInt(edge));
        } else {
          edges.add(outgoing(label, targets.getInt(edge)));
        }
      }
    }
    return edges.size() > 1 ? new LinkedHashSet<>(edges) : edges;
  }

  private Outgoing outgoing(Constant label, int target) {
    boolean bare =
        target < source.nodeCount()
            ? target == source.commonLeaf()
            : first.getInt(target - source.nodeCount()) < 0;
    return new Outgoing(label, bare ? leaf : target);
  }
}
