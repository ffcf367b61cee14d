package org.gsq.internal.check.witness;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.Limits;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.check.Valuation;
import org.gsq.internal.check.witness.MutableGraph.Edge;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * Makes a witness smaller by greedy changes, each kept only if the model checker still agrees. The
 * effort is counted in steps, not time, so the result is the same on every machine.
 */
public final class WitnessShrinker {
  private static final long EFFORT = 30_000;
  private static final long MOST_EFFORT = 600_000;

  /** Up to this many nodes, a tree is easier to read than a graph with shared parts. */
  private static final int TREE_NODES = 40;

  private static final int MIN_CHECKS = 30;
  private static final int NAMED_LABELS = 4;

  private final Formulas formulas;
  private final Predicate<DataGraph> isModel;
  private final EvaluationPlan plan;
  private final Formula formula;
  private final Budget budget;
  private MutableGraph draft = new MutableGraph();
  private long effort = EFFORT;

  private WitnessShrinker(
      Formulas formulas,
      EvaluationPlan plan,
      Formula formula,
      Predicate<DataGraph> isModel,
      Budget budget) {
    this.formulas = formulas;
    this.formula = formula;
    this.isModel = isModel;
    this.plan = plan;
    this.budget = budget;
  }

  /**
   * Returns a small graph that the model checker has confirmed, or nothing if the given one does
   * not satisfy the formula.
   */
  public static Optional<DataGraph> confirm(
      Formulas formulas,
      EvaluationPlan plan,
      Formula formula,
      Predicate<DataGraph> isModel,
      DataGraph witness,
      boolean reuseLabels,
      Budget budget) {
    WitnessShrinker shrinker = new WitnessShrinker(formulas, plan, formula, isModel, budget);
    if (!shrinker.holds(witness)) {
      return Optional.empty();
    }
    // A small graph is worth more effort, and a large one that is slow to check is beyond reading
    // anyway.
    long once = EFFORT - shrinker.effort;
    long allowed =
        witness.nodeCount() <= TREE_NODES
            ? Math.max(EFFORT, Math.min(MOST_EFFORT, 2 * MIN_CHECKS * once))
            : EFFORT;
    shrinker.effort = allowed - once;
    return once > allowed / MIN_CHECKS
        ? Optional.of(witness)
        : Optional.of(shrinker.shrink(witness, reuseLabels)).filter(shrinker::holds);
  }

  private DataGraph shrink(DataGraph witness, boolean reuseLabels) {
    draft = MutableGraph.merged(witness, budget);
    while (effort > 0 && (prune() || shorten())) {
      draft = MutableGraph.merged(draft.build(), budget);
    }
    if (reuseLabels) {
      relabel(new LinkedHashSet<>(formulas.namedLabels(formula)));
    }
    Comparator<Constant> order =
        Comparator.comparingLong(
            label ->
                label.equals(Constant.ARRAY)
                    ? Long.MIN_VALUE
                    : label.kind() == Constant.Kind.INDEX
                        ? label.position() - Limits.COUNT
                        : formulas.rank(label));
    draft.nodes.replaceAll(
        edges -> edges.stream().sorted(Comparator.comparing(Edge::label, order)).toList());
    DataGraph shared = draft.build();
    DataGraph tree = draft.unfolded(TREE_NODES);
    boolean cyclic =
        Components.of(
                List.of(draft.root),
                node -> draft.nodes.get(node).stream().map(Edge::target).toList())
            .stream()
            .anyMatch(component -> component.size() > 1);
    return tree != null && !cyclic ? tree : shared;
  }

  /** Drops edges, cuts off what is behind them, and lowers their counts. */
  private boolean prune() {
    return eachEdge(
        (node, i) -> {
          Edge edge = draft.nodes.get(node).get(i);
          return attempt(node, i, null)
              || (edge.target() != MutableGraph.LEAF
                  && attempt(node, i, edge.to(MutableGraph.LEAF)))
              || lower(node, i, edge);
        });
  }

  private boolean lower(int node, int i, Edge edge) {
    long enough = edge.times();
    long tooFew = 0;
    for (long times = enough - 1; times > tooFew; times = tooFew + (enough - tooFew) / 2) {
      if (attempt(node, i, new Edge(edge.label(), edge.target(), times))) {
        enough = times;
      } else {
        tooFew = times;
      }
    }
    return enough < edge.times();
  }

  /** Skips nodes: starts further down, or leads an edge to a later or an earlier node. */
  private boolean shorten() {
    IntArrayList reached = draft.reached();
    int root = draft.root;
    for (int node : reached) {
      draft.root = node;
      if (effort > 0 && draft.reached().size() < reached.size() && holds(draft.build())) {
        return true;
      }
    }
    draft.root = root;
    List<List<Integer>> components =
        Components.of(
            List.of(root), node -> draft.nodes.get(node).stream().map(Edge::target).toList());
    Map<Integer, Integer> heights = new HashMap<>();
    for (int height = 0; height < components.size(); height++) {
      for (int node : components.get(height)) {
        heights.put(node, height);
      }
    }
    return eachEdge(
        (node, i) -> {
          Edge edge = draft.nodes.get(node).get(i);
          int size = draft.reached().size();
          // Only a node that is no higher will do, so that a graph without cycles gets none.
          int ceiling = requireNonNull(heights.get(edge.target()));
          for (int other : edge.target() == MutableGraph.LEAF ? IntList.of() : reached) {
            if (other != MutableGraph.LEAF
                && other != edge.target()
                && requireNonNull(heights.get(other)) <= ceiling
                && attempt(node, i, edge.to(other), () -> draft.reached().size() < size)) {
              return true;
            }
          }
          return false;
        });
  }

  /** Puts labels that the formula names in the place of invented symbols, where that works. */
  private void relabel(Set<Constant> named) {
    List<Constant> symbols =
        named.stream()
            .filter(label -> label.kind() == Constant.Kind.SYMBOL)
            .limit(NAMED_LABELS)
            .toList();
    eachEdge(
        (node, i) -> {
          Edge edge = draft.nodes.get(node).get(i);
          return edge.label().kind() == Constant.Kind.SYMBOL
              && !named.contains(edge.label())
              && symbols.stream()
                  .anyMatch(
                      label -> attempt(node, i, new Edge(label, edge.target(), edge.times())));
        });
  }

  /** Tries a change on each edge, last to first within a node, and tells whether any was kept. */
  private boolean eachEdge(BiPredicate<Integer, Integer> change) {
    boolean changed = false;
    for (int node : draft.reached()) {
      for (int i = draft.nodes.get(node).size() - 1; i >= 0 && effort > 0; i--) {
        changed |= change.test(node, i);
      }
    }
    return changed;
  }

  private boolean attempt(int node, int i, @Nullable Edge replacement) {
    return attempt(node, i, replacement, () -> true);
  }

  /** Replaces or removes an edge, and takes that back unless it is a gain and the formula holds. */
  private boolean attempt(int node, int i, @Nullable Edge replacement, BooleanSupplier isGain) {
    if (effort <= 0) {
      return false;
    }
    List<Edge> before = draft.nodes.get(node);
    List<Edge> after = new ArrayList<>(before);
    if (replacement == null) {
      after.remove(i);
    } else {
      after.set(i, replacement);
    }
    draft.nodes.set(node, after);
    effort -= draft.nodes.size();
    boolean kept = isGain.getAsBoolean() && holds(draft.build());
    draft.nodes.set(node, kept ? after : before);
    return kept;
  }

  private boolean holds(DataGraph graph) {
    Valuation evaluation = new Valuation(plan, graph, budget);
    boolean holds = isModel.test(graph) && evaluation.holds(formula, graph.root());
    effort -= 10 + graph.edgeCount() + evaluation.steps();
    return holds;
  }
}
