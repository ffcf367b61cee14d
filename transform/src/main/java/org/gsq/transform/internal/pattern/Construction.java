package org.gsq.transform.internal.pattern;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.transform.internal.common.Computation;
import org.gsq.transform.internal.common.EpsilonGraph;
import org.jspecify.annotations.Nullable;

/**
 * Makes a graph from matches. A Skolem term is one node for each list of arguments, and no edge is
 * made twice.
 */
final class Construction {
  private record Made(int from, Constant label, int to) {}

  private final Conjunction pattern;
  private final CompiledPredicates tests;
  private final IndexedGraph store;
  private final EpsilonGraph pool;
  private final Map<Object, Integer> nodes = new HashMap<>();
  private final Set<Made> edges = new HashSet<>();
  private final int root;

  Construction(Conjunction pattern, CompiledPredicates tests, long limit) {
    this.pattern = pattern;
    this.tests = tests;
    this.store = tests.store;
    this.pool = new EpsilonGraph(store.graph, limit, tests.budget);
    this.root =
        node(
            pattern.goal() instanceof Conjunction.Build build
                ? List.of(build.root().function())
                : List.of());
  }

  DataGraph finish() {
    return pool.finish(root);
  }

  void add(Assignment match) {
    if (pattern.goal() instanceof Conjunction.Build build) {
      for (Conjunction.Link link : build.links()) {
        Integer from = fresh(link.from(), match);
        Constant label = link.label().value(match::value);
        Integer to =
            link.to() instanceof Conjunction.Fresh fresh
                ? fresh(fresh, match)
                : target((Computation) link.to(), match);
        if (from != null && label != null && to != null) {
          edge(from, label, to);
        }
      }
    } else {
      focus((Conjunction.Focus) pattern.goal(), match);
    }
  }

  private int node(Object key) {
    return nodes.computeIfAbsent(key, unused -> pool.node());
  }

  private void edge(int from, Constant label, int to) {
    if (edges.add(new Made(from, label, to))) {
      pool.edge(from, label, to);
    }
  }

  /**
   * A node or a trail counts as itself, and anything else as its value. Without a value there is no
   * node.
   */
  private @Nullable Integer fresh(Conjunction.Fresh term, Assignment match) {
    List<Object> key = new ArrayList<>(List.of(term.function()));
    for (Computation argument : term.arguments()) {
      Variable variable = match.variable(argument);
      Object part =
          (variable != null && variable.kind != Variable.Kind.LABEL)
              ? match.identity(variable)
              : argument.value(match::value);
      if (part == null) {
        return null;
      }
      key.add(part);
    }
    return node(key);
  }

  /** A node stands for all that it reaches, and anything else for a value. */
  private @Nullable Integer target(Computation computation, Assignment match) {
    Variable variable = match.variable(computation);
    if (variable != null && variable.kind == Variable.Kind.NODE) {
      return store.original(match.node(variable));
    }
    Constant label = computation.value(match::value);
    if (label == null) {
      return null;
    }
    edge(
        node(label),
        label.kind() == Constant.Kind.SYMBOL ? Constant.string(label.text()) : label,
        pool.leaf());
    return node(label);
  }

  /**
   * The root has an edge, under the variable's name, to each node that no arc of the focus leads to
   * from before it.
   */
  private void focus(Conjunction.Focus focus, Assignment match) {
    List<Conjunction.Arc> arcs = pattern.focusedArcs();
    for (Variable variable : focus.nodes()) {
      if (arcs.stream()
          .noneMatch(
              arc ->
                  arc.to() == variable
                      && focus.nodes().indexOf(arc.from()) < focus.nodes().indexOf(variable))) {
        edge(root, Constant.symbol(variable.name), copy(match.node(variable)));
      }
    }
    arcs.stream()
        .flatMap(arc -> match.edges(arc, tests).stream())
        .flatMapToInt(IntList::intStream)
        .forEach(
            edge ->
                edge(
                    copy(store.sources[edge]), store.graph.label(edge), copy(store.targets[edge])));
  }

  /** Returns the copy of a data node, which has its value and no other edges of itself. */
  private int copy(int node) {
    Constant value = store.value(node);
    if (value != null) {
      edge(node(node), value, pool.leaf());
    }
    return node(node);
  }
}
