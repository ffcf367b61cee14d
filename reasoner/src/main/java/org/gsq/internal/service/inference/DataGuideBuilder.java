package org.gsq.internal.service.inference;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;

/**
 * The strong DataGuide of some graphs: one node for each set of data nodes that a path of labels
 * leads to, with one edge for each label. Each target has its graph's number in the high half.
 */
public record DataGuideBuilder(DataGraph graph, List<LongList> targets) {
  private static final int MAX_TARGETS = 50_000_000;
  private static final int MAX_NODES = 1_000_000;

  public static DataGuideBuilder of(List<DataGraph> graphs, Budget budget) {
    List<LongList> targets =
        new ArrayList<>(
            List.of(
                LongArrayList.toList(
                    IntStream.range(0, graphs.size())
                        .mapToLong(i -> ((long) i << 32) | graphs.get(i).root()))));
    GraphBuilder builder = new GraphBuilder();
    Map<LongList, Integer> nodes = new HashMap<>(Map.of(targets.get(0), builder.node()));
    long size = 0;
    for (int node = 0; node < targets.size(); node++) {
      size += targets.get(node).size();
      if (size > MAX_TARGETS || targets.size() > MAX_NODES) {
        throw new Undecided(
            "the DataGuide has more than " + MAX_NODES + " nodes or " + MAX_TARGETS + " targets");
      }
      Map<Constant, LongArrayList> next = new LinkedHashMap<>();
      for (long target : targets.get(node)) {
        DataGraph data = graphs.get((int) (target >> 32));
        for (int edge = data.firstEdge((int) target); edge < data.endEdge((int) target); edge++) {
          budget.tick();
          next.computeIfAbsent(data.label(edge), key -> new LongArrayList())
              .add((target >> 32 << 32) | data.target(edge));
        }
      }
      for (Map.Entry<Constant, LongArrayList> step : next.entrySet()) {
        int to =
            nodes.computeIfAbsent(
                LongArrayList.toList(step.getValue().longStream().sorted().distinct()),
                set -> {
                  targets.add(set);
                  return builder.node();
                });
        builder.edge(node, step.getKey(), to, 1, 0);
      }
    }
    return new DataGuideBuilder(builder.build(0), targets);
  }
}
