package org.gsq.internal.engine.game.parity;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gsq.internal.base.Budget;

/** Zielonka's algorithm, with strategies. It recurses on the number of priorities only. */
final class ZielonkaSolver {
  private final ParityGame game;
  private final Budget budget;
  private final ParityGame.Winners winners;
  private final Adjacency successors;
  private final Adjacency predecessors;

  /** The subgame at depth d of the recursion consists of the vertices whose entry is at least d. */
  private final int[] depths;

  /**
   * During an attraction: for each vertex met, its edges that do not lead into the attractor yet.
   */
  private final int[] escapes;

  private final int[] lastMet;
  private int attraction;

  private static final class Adjacency {
    final int[] starts;
    final int[] ends;

    Adjacency(int size, IntArrayList from, IntArrayList to) {
      starts = new int[size + 1];
      ends = new int[from.size()];
      from.forEach((int vertex) -> starts[vertex]++);
      for (int vertex = 0; vertex < size; vertex++) {
        starts[vertex + 1] += starts[vertex];
      }
      for (int edge = from.size() - 1; edge >= 0; edge--) {
        ends[--starts[from.getInt(edge)]] = to.getInt(edge);
      }
    }
  }

  ZielonkaSolver(ParityGame game, Budget budget) {
    int size = game.priorities.size();
    this.game = game;
    this.budget = budget;
    this.winners = new ParityGame.Winners(size);
    this.successors = new Adjacency(size, game.sources, game.targets);
    this.predecessors = new Adjacency(size, game.targets, game.sources);
    this.depths = new int[size];
    this.escapes = new int[size];
    this.lastMet = new int[size];
  }

  ParityGame.Winners solve() {
    solve(IntArrayList.toList(IntStream.range(0, depths.length)), 1);
    return winners;
  }

  private void solve(IntArrayList subgame, int depth) {
    IntArrayList rest = subgame;
    while (!rest.isEmpty()) {
      int least = Integer.MAX_VALUE;
      for (int i = 0; i < rest.size(); i++) {
        depths[rest.getInt(i)] = depth;
        least = Math.min(least, game.priorities.getInt(rest.getInt(i)));
      }
      int top = least;
      boolean even = top % 2 == 0;
      IntArrayList goal = where(rest, vertex -> game.priorities.getInt(vertex) == top);
      goal.forEach((int vertex) -> winners.moves[vertex] = anyMove(vertex, depth));
      IntArrayList inner = outsideAttractor(rest, goal, even, depth);
      solve(inner, depth + 1);
      IntArrayList lost = where(inner, vertex -> winners.even.get(vertex) != even);
      if (lost.isEmpty()) {
        break;
      }
      rest.forEach((int vertex) -> depths[vertex] = depth);
      IntArrayList remaining = outsideAttractor(rest, lost, !even, depth);
      rest.forEach((int vertex) -> depths[vertex] = depth - 1);
      rest = remaining;
    }
  }

  private int anyMove(int vertex, int depth) {
    int edge = successors.starts[vertex];
    while (depths[successors.ends[edge]] < depth) {
      edge++;
    }
    return successors.ends[edge];
  }

  /**
   * Gives the player all from which they can force the token into the goal, and returns the rest.
   */
  private IntArrayList outsideAttractor(
      IntArrayList subgame, IntArrayList goal, boolean even, int depth) {
    attraction++;
    for (int i = 0; i < goal.size(); i++) {
      lastMet[goal.getInt(i)] = attraction;
      escapes[goal.getInt(i)] = 0;
    }
    for (int i = 0; i < goal.size(); i++) {
      budget.tick();
      int vertex = goal.getInt(i);
      winners.even.set(vertex, even);
      for (int edge = predecessors.starts[vertex]; edge < predecessors.starts[vertex + 1]; edge++) {
        int before = predecessors.ends[edge];
        if (depths[before] < depth) {
          continue;
        } else if (lastMet[before] != attraction) {
          lastMet[before] = attraction;
          escapes[before] = game.ownedByEven.get(before) == even ? 1 : degree(before, depth);
        }
        if (--escapes[before] == 0) {
          winners.moves[before] = vertex;
          goal.add(before);
        }
      }
    }
    return where(subgame, vertex -> lastMet[vertex] != attraction || escapes[vertex] > 0);
  }

  private int degree(int vertex, int depth) {
    int degree = 0;
    for (int edge = successors.starts[vertex]; edge < successors.starts[vertex + 1]; edge++) {
      degree += depths[successors.ends[edge]] >= depth ? 1 : 0;
    }
    return degree;
  }

  private static IntArrayList where(IntArrayList vertices, IntPredicate test) {
    IntArrayList found = new IntArrayList();
    for (int i = 0; i < vertices.size(); i++) {
      if (test.test(vertices.getInt(i))) {
        found.add(vertices.getInt(i));
      }
    }
    return found;
  }
}
