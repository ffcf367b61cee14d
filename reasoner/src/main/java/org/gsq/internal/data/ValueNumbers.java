package org.gsq.internal.data;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashMap;
import java.util.Map;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;

/** Numbers the parts of a document so that equal values, and only those, get the same number. */
public final class ValueNumbers {
  private final DataGraph graph;
  private final int[] numbers;
  private final Map<Object, Integer> known = new HashMap<>();

  public ValueNumbers(DataGraph graph) {
    this.graph = graph;
    this.numbers = new int[graph.nodeCount()];
  }

  /**
   * Tells whether no two elements of the node, if it is an array, agree in all their edges with
   * these labels.
   */
  public boolean hasDistinctItems(int node, LabelSet keys) {
    IntSet seen = new IntOpenHashSet();
    for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
      if (graph.label(edge).kind() == Constant.Kind.INDEX
          && !seen.add(keys.isAll() ? of(graph.target(edge)) : keyOf(graph.target(edge), keys))) {
        return false;
      }
    }
    return true;
  }

  private int keyOf(int item, LabelSet keys) {
    int unused = of(item);
    return known.computeIfAbsent(contents(item, keys), key -> known.size() + 1);
  }

  public int of(int root) {
    IntArrayList work = IntArrayList.of(root);
    while (!work.isEmpty()) {
      int node = work.topInt();
      int waiting = work.size();
      Constant value = graph.value(node);
      for (int edge = graph.firstEdge(node);
          value == null && numbers[node] == 0 && edge < graph.endEdge(node);
          edge++) {
        if (numbers[graph.target(edge)] == 0) {
          work.add(graph.target(edge));
        }
      }
      if (work.size() == waiting && numbers[work.popInt()] == 0) {
        numbers[node] =
            known.computeIfAbsent(
                value != null ? value : contents(node, LabelSet.ALL), key -> known.size() + 1);
      }
    }
    return numbers[root];
  }

  /**
   * Returns the pairs of a label's number and its target's number, in an order that is the same for
   * equal values.
   */
  private LongArrayList contents(int node, LabelSet keys) {
    LongArrayList pairs = new LongArrayList(graph.degree(node));
    for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
      if (keys.contains(graph.label(edge))) {
        long label = known.computeIfAbsent(graph.label(edge), key -> known.size() + 1);
        pairs.add(HashCommon.mix((label << 32) | numbers[graph.target(edge)]));
      }
    }
    pairs.sort(null);
    return pairs;
  }
}
