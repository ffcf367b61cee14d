package org.gsq.transform.internal.pattern;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.check.Evaluation;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;

/** The predicates of one search, compiled for one store. */
final class CompiledPredicates {
  final IndexedGraph store;
  final Budget budget;
  private final Compiler compiler = new Compiler();
  private final Map<Pred, IntPredicate> edges = new HashMap<>();

  CompiledPredicates(IndexedGraph store, Budget budget) {
    this.store = store;
    this.budget = budget;
  }

  /** Returns the labels that an edge must have to pass, if they are few enough to list. */
  Optional<Set<Constant>> listed(Pred pred) {
    return Walk.find(pred, Pred.To.class).isEmpty()
        ? Optional.of(compiler.labels(pred))
            .filter(LabelSet::isEnumeration)
            .map(LabelSet::exceptions)
        : Optional.empty();
  }

  IntPredicate edge(Pred pred) {
    return edges.computeIfAbsent(pred, this::compile);
  }

  private IntPredicate compile(Pred pred) {
    if (Walk.find(pred, Pred.To.class).isEmpty()) {
      IntPredicate labels = label(pred);
      return edge -> labels.test(store.labelIds[edge]);
    } else if (pred instanceof Pred.To to) {
      IntPredicate target = formula(to.target());
      return edge -> target.test(store.targets[edge]);
    }
    List<IntPredicate> parts = Walk.parts(pred).stream().map(part -> compile((Pred) part)).toList();
    return pred instanceof Pred.Not
        ? parts.get(0).negate()
        : parts.stream()
            .reduce(pred instanceof Pred.And ? IntPredicate::and : IntPredicate::or)
            .orElseThrow();
  }

  /** Returns a test of the numbers of labels. */
  private IntPredicate label(Pred pred) {
    if (pred instanceof Pred.Is is) {
      int wanted = store.id(is.label());
      return id -> id == wanted;
    }
    LabelSet set = compiler.labels(pred);
    byte[] known = new byte[store.labels.size()];
    return id -> {
      if (known[id] == 0) {
        known[id] = (byte) (set.contains(store.labels.get(id)) ? 1 : -1);
      }
      return known[id] > 0;
    };
  }

  private IntPredicate formula(Node node) {
    Formula formula = compiler.node(node);
    compiler.domainOf(node).requirePlain("a pattern");
    compiler.domainOf(node).require(store.graph, "pattern", Position.NOWHERE);
    Evaluation evaluation =
        new Evaluation(new EvaluationPlan(List.of(formula)), store.graph, budget);
    return at -> evaluation.holds(formula, store.original(at));
  }

  /** Returns the test that a variable puts on a node by itself. */
  IntPredicate node(Variable variable) {
    IntPredicate value =
        variable.values.stream().map(this::label).reduce(id -> true, IntPredicate::and);
    IntPredicate own =
        variable.needsValue()
            ? node -> store.valueId(node) >= 0 && value.test(store.valueId(node))
            : node -> true;
    return variable.formulas.stream()
        .map(this::formula)
        .reduce(
            variable.isRoot() ? own.and(node -> node == store.graph.root()) : own,
            IntPredicate::and);
  }
}
