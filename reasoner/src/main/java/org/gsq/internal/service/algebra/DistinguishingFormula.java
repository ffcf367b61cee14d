package org.gsq.internal.service.algebra;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.data.Bisimulation;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.engine.WitnessCheck;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * Finds a formula that holds of one graph and not of another, by the simulation game or the
 * bisimulation game on the pairs of nodes that the roots reach. There is none exactly if the second
 * graph simulates the first, or is bisimilar to it.
 */
public final class DistinguishingFormula {
  private static final class Pair {
    final List<Challenge> watchers = new ArrayList<>(1);
    @Nullable Node formula;
  }

  /** An edge of one side that needs an answer on the other. Answers are tried one at a time. */
  private static final class Challenge {
    final Pair owner;
    final boolean fromLeft;
    final int edge;
    final IntList answers;
    final List<Node> reasons = new ArrayList<>(0);
    int next;

    Challenge(Pair owner, boolean fromLeft, int edge, IntList answers) {
      this.owner = owner;
      this.fromLeft = fromLeft;
      this.edge = edge;
      this.answers = answers;
    }
  }

  private final DataGraph left;
  private final DataGraph right;
  private final boolean bothWays;

  /** The classes of bisimilar nodes, the left graph's first. Such a pair needs no game. */
  private final int[] classes;

  private final Long2ObjectOpenHashMap<Pair> pairs = new Long2ObjectOpenHashMap<>();
  private final Deque<Challenge> work = new ArrayDeque<>();

  private DistinguishingFormula(DataGraph left, DataGraph right, boolean bothWays, Budget budget) {
    this.left = left;
    this.right = right;
    this.bothWays = bothWays;
    this.classes = Bisimulation.classes(List.of(left, right), budget);
  }

  /**
   * Returns a formula that the left graph satisfies and the right one does not; without {@code
   * bothWays}, one without negation.
   */
  public static Optional<Node> between(
      DataGraph left, DataGraph right, boolean bothWays, Budget budget) {
    DistinguishingFormula game = new DistinguishingFormula(left, right, bothWays, budget);
    Pair root = game.pair(left.root(), right.root());
    while (root.formula == null && !game.work.isEmpty()) {
      budget.tick();
      game.answer(game.work.remove());
    }
    return Optional.ofNullable(root.formula);
  }

  /**
   * Like {@link #between}, but the model checker confirms the formula. Runs on a {@link DeepStack}.
   */
  public static Optional<Node> checked(
      DataGraph left, DataGraph right, boolean bothWays, Budget budget) {
    Optional<Node> gap = between(left, right, bothWays, budget);
    if (gap.isPresent()) {
      Formula formula = new Compiler().node(gap.get());
      EvaluationPlan plan = new EvaluationPlan(List.of(formula));
      if (!plan.holds(formula, left, budget) || plan.holds(formula, right, budget)) {
        throw WitnessCheck.rejection("simulation");
      }
    }
    return gap;
  }

  private Pair pair(int u, int v) {
    int mine = classes[u];
    int theirs = classes[left.nodeCount() + v];
    return pairs.computeIfAbsent(
        ((long) mine << 32) | theirs,
        key -> {
          Pair pair = new Pair();
          if (mine != theirs) {
            challenge(pair, true, u, v);
            if (bothWays) {
              challenge(pair, false, v, u);
            }
          }
          return pair;
        });
  }

  private void challenge(Pair pair, boolean fromLeft, int node, int otherNode) {
    DataGraph graph = fromLeft ? left : right;
    DataGraph other = fromLeft ? right : left;
    Map<Constant, IntList> answers = new HashMap<>();

    Set<List<Object>> offered = new HashSet<>();
    for (int edge = other.firstEdge(otherNode); edge < other.endEdge(otherNode); edge++) {
      if (offered.add(List.of(other.label(edge), classOf(!fromLeft, other.target(edge))))) {
        answers
            .computeIfAbsent(other.label(edge), key -> new IntArrayList(1))
            .add(other.target(edge));
      }
    }
    for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
      if (!offered.contains(List.of(graph.label(edge), classOf(fromLeft, graph.target(edge))))) {
        work.add(
            new Challenge(
                pair, fromLeft, edge, answers.getOrDefault(graph.label(edge), IntList.of())));
      }
    }
  }

  private int classOf(boolean onLeft, int node) {
    return classes[onLeft ? node : left.nodeCount() + node];
  }

  private void answer(Challenge challenge) {
    DataGraph graph = challenge.fromLeft ? left : right;
    int target = graph.target(challenge.edge);
    for (;
        challenge.owner.formula == null && challenge.next < challenge.answers.size();
        challenge.next++) {
      int answer = challenge.answers.getInt(challenge.next);
      Pair next = challenge.fromLeft ? pair(target, answer) : pair(answer, target);
      if (next.formula == null) {
        next.watchers.add(challenge);
        return;
      }
      challenge.reasons.add(challenge.fromLeft ? next.formula : negated(next.formula));
    }
    if (challenge.owner.formula == null) {
      Route step = new Route.Step(new Pred.Is(graph.label(challenge.edge)));
      Node some = new Node.Some(step, Node.all(challenge.reasons));
      challenge.owner.formula = challenge.fromLeft ? some : negated(some);
      work.addAll(challenge.owner.watchers);
    }
  }

  private static Node negated(Node formula) {
    return formula instanceof Node.No no
        ? new Node.Some(no.path(), no.target())
        : new Node.No(((Node.Some) formula).path(), ((Node.Some) formula).target());
  }
}
