package org.gsq.transform.internal.pattern;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.UnionFind;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Route;

/**
 * A graph in the shape of a pattern, with labels and lengths chosen at random. Conditions and
 * formulas may not hold in it.
 */
final class PatternInstance {
  private static final int LABELS = 6;

  private record Edge(int from, Constant label, int to) {}

  private final Compiler compiler = new Compiler();
  private final Random random;
  private final List<Edge> edges = new ArrayList<>();
  private final List<List<Integer>> same = new ArrayList<>();
  private final Map<Variable, Constant> labels = new HashMap<>();
  private final int root;
  private int nodes;

  PatternInstance(Conjunction pattern, Random random) {
    this.random = random;
    this.root = pattern.variables().size();
    this.nodes = root + 1;
    for (Conjunction.Arc arc : pattern.arcs()) {
      if (arc.label() != null) {
        edges.add(
            new Edge(
                arc.from().slot,
                labels.computeIfAbsent(arc.label(), key -> pick(compiler.labels(arc.step()))),
                arc.to().slot));
      } else {
        same.add(List.of(walk(arc.from().slot, arc.path()), arc.to().slot));
      }
    }
    for (Variable node :
        pattern.variables().stream().filter(Conjunction.Condition::isNode).toList()) {
      if (node.isRoot() || (node.slot == 0 && random.nextBoolean())) {
        same.add(List.of(root, node.slot));
      } else if (pattern.arcs().stream()
          .noneMatch(arc -> arc.to() == node && arc.from().slot < node.slot)) {
        edges.add(new Edge(root, Constant.symbol("node"), node.slot));
      }
      if (node.needsValue()
          || pattern.compared().stream().anyMatch(name -> name.name().equals(node.name))) {
        addValue(node);
      }
    }
  }

  private void addValue(Variable node) {
    LabelSet scalars =
        node.values.stream().map(compiler::labels).reduce(LabelSet.SCALARS, LabelSet::and);
    LabelSet numbers = scalars.and(LabelSet.NUMBERS);
    Constant value =
        node.valueNames.stream()
            .filter(labels::containsKey)
            .map(labels::get)
            .findFirst()
            .orElseGet(() -> pick(numbers.isEmpty(Budget.current()) ? scalars : numbers));
    node.valueNames.forEach(name -> labels.putIfAbsent(name, value));
    edges.add(new Edge(node.slot, value, nodes++));
  }

  private Constant pick(LabelSet set) {
    List<Constant> some = set.sample(LABELS, Budget.current()).members();
    return some.isEmpty() ? Constant.NULL : some.get(random.nextInt(some.size()));
  }

  /** Adds edges along a path, and returns its end. */
  private int walk(int from, Route path) {
    int at = from;
    if (path instanceof Route.Step step) {
      edges.add(new Edge(from, pick(compiler.labels(step.edge())), nodes));
      return nodes++;
    } else if (path instanceof Route.Choice choice) {
      return walk(from, choice.parts().get(random.nextInt(choice.parts().size())));
    } else if (path instanceof Route.Repeat repeat) {
      int rounds = repeat.min() + random.nextInt(4);
      for (int i = 0; i < rounds && i != repeat.max(); i++) {
        at = walk(at, repeat.body());
      }
      return at;
    }
    for (Route part : ((Route.Sequence) path).parts()) {
      at = walk(at, part);
    }
    return at;
  }

  DataGraph graph() {
    UnionFind merged = new UnionFind(nodes);
    same.forEach(pair -> merged.union(pair.get(0), pair.get(1)));
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(0, nodes).forEach(node -> builder.node());
    edges.forEach(
        edge -> builder.edge(merged.find(edge.from()), edge.label(), merged.find(edge.to()), 1, 0));
    return builder.build(merged.find(root)).reachable();
  }
}
