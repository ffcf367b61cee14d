package org.gsq.internal.domain;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/** What a domain tells the solver about each node, and how a strategy then becomes a witness. */
public interface NodeAxioms {
  /** Either a witness, or stronger axioms with which to search again. */
  record Attempt(@Nullable DataGraph witness, NodeAxioms axioms) {}

  /** Returns the formula that every node of a model satisfies. */
  Formula everyNode();

  /**
   * Returns what to solve for a goal: the goal, with all that the root of a model satisfies beside
   * it.
   */
  default Formula atRoot(Formula goal) {
    return goal;
  }

  /** Returns parts of {@link #everyNode} that rule out a lower bound. This only saves search. */
  default List<Formula> against(Formula lowerBound, Budget budget) {
    return List.of();
  }

  /** Returns what is known to follow from a proposition that the logic cannot express. */
  default Formula consequence(Formula proposition) {
    return everyNode();
  }

  /** Tells whether these axioms will do for another goal of the same factory. */
  default boolean suit(Formula goal) {
    return true;
  }

  /**
   * Makes a witness for the goal, or throws {@link Undecided}. By default it is the strategy
   * itself, with one label of each class, which will not do for a domain with unique keys.
   */
  default Attempt build(Strategy root, Formula goal, Budget budget) {
    GraphBuilder builder = new GraphBuilder();
    List<Strategy> nodes = new ArrayList<>(List.of(root));
    IdentityHashMap<Strategy, Integer> numbers = new IdentityHashMap<>();
    numbers.put(root, builder.node());
    for (int node = 0; node < nodes.size(); node++) {
      budget.tick();
      // Parallel edges become one with a count, which is checked once.
      Map<Map.Entry<Constant, Integer>, Long> edges = new LinkedHashMap<>();
      for (Strategy.Offer offer : nodes.get(node).offers()) {
        Integer target = numbers.get(offer.target());
        if (target == null) {
          target = builder.node();
          numbers.put(offer.target(), target);
          nodes.add(offer.target());
        }
        edges.merge(
            Map.entry(offer.labels().requireExample(), target),
            offer.times(),
            (a, b) -> Math.min(a + b, 2 * Limits.COUNT));
      }
      int source = node;
      edges.forEach(
          (edge, times) -> builder.edge(source, edge.getKey(), edge.getValue(), times, 0));
    }
    return new Attempt(builder.buildWitness(0), this);
  }
}
