package org.gsq.transform.internal.uncal;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Pred;
import org.gsq.transform.internal.common.Computation;
import org.gsq.transform.internal.common.EpsilonGraph;

/**
 * Evaluates UnCAL by its bulk semantics: a recursion applies its body to each edge once, and joins
 * the pieces.
 */
public final class BulkEvaluator extends Interpreter {
  private final EpsilonGraph pool;
  private final Compiler compiler = new Compiler();
  private final IdentityHashMap<Pred, LabelSet> sets = new IdentityHashMap<>();

  private BulkEvaluator(EpsilonGraph pool) {
    this.pool = pool;
  }

  public static DataGraph run(Expr program, DataGraph source, long limit, Budget budget) {
    EpsilonGraph pool = new EpsilonGraph(source, limit, budget);
    return pool.finish(
        new BulkEvaluator(pool)
            .evaluate(program, new Variables("$db", source.root(), null), "", NO_EXITS));
  }

  @Override
  protected int node() {
    return pool.node();
  }

  @Override
  protected void link(int from, int to) {
    pool.edge(from, null, to);
  }

  @Override
  protected void edge(int from, Computation label, Variables variables, int to) {
    pool.edge(from, value(label, variables), to);
  }

  @Override
  protected int graph(Object value) {
    return (Integer) value;
  }

  private static Constant value(Computation label, Variables variables) {
    return requireNonNull(label.value(name -> (Constant) variables.get(name)));
  }

  @Override
  protected void branch(Expr.If choice, Variables variables, String marker, Exits exits, int node) {
    fill(
        holds(choice.test(), variables) ? choice.then() : choice.otherwise(),
        variables,
        marker,
        exits,
        node);
  }

  private boolean holds(Expr.Test test, Variables variables) {
    if (test instanceof Expr.In in) {
      return sets.computeIfAbsent(in.labels(), compiler::labels)
          .contains(value(in.label(), variables));
    } else if (test instanceof Expr.Equal equal) {
      return value(equal.left(), variables).equals(value(equal.right(), variables));
    } else if (test instanceof Expr.Order order) {
      return Computation.areOrdered(
          value(order.left(), variables), order.comparison(), value(order.right(), variables));
    } else if (test instanceof Expr.IsEmpty empty) {
      return pool.isEmpty(evaluate(empty.graph(), variables, "", NO_EXITS));
    } else if (test instanceof Expr.Not not) {
      return !holds(not.operand(), variables);
    }
    Expr.Junction junction = (Expr.Junction) test;
    for (Expr.Test operand : junction.operands()) {
      if (holds(operand, variables) != junction.all()) {
        return !junction.all();
      }
    }
    return junction.all();
  }

  @Override
  protected int recursion(Expr.Rec rec, Variables variables, String marker, Exits exits) {
    List<String> factors = requireNonNull(rec.factors().get(marker));
    Map<Integer, String> outputs = new HashMap<>();
    int argument = argument(rec, variables, factors.get(0), outputs::put);
    Hubs hubs = new Hubs();
    int root = hubs.of(factors.get(1), argument);
    for (int i = 0; i < hubs.markers.size(); i++) {
      String inner = hubs.markers.get(i);
      int source = hubs.queue.getInt(2 * i);
      int hub = hubs.queue.getInt(2 * i + 1);
      if (!outputs.isEmpty() && outputs.containsKey(source)) {
        link(hub, exits.to(outputs.get(source) + inner));
      }
      pool.forEach(
          source,
          (label, target) -> {
            if (label == null) {
              link(hub, hubs.of(inner, target));
            } else {
              fill(
                  rec.body(),
                  variables.with(rec.label(), label).with(rec.graph(), target),
                  inner,
                  output -> hubs.of(output, target),
                  hub);
            }
          });
    }
    return root;
  }

  /**
   * The node of a recursion's result for each marker and each node of its argument, made when first
   * wanted.
   */
  private final class Hubs {
    final List<String> markers = new ArrayList<>();
    final IntArrayList queue = new IntArrayList();
    private final Map<String, Int2IntOpenHashMap> made = new HashMap<>();

    int of(String marker, int source) {
      return made.computeIfAbsent(marker, key -> new Int2IntOpenHashMap(2))
          .computeIfAbsent(
              source,
              key -> {
                markers.add(marker);
                queue.add(source);
                queue.add(node());
                return queue.topInt();
              });
    }
  }
}
