package org.gsq.internal.engine.game.parity;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.gsq.internal.base.Budget;

/**
 * A game in which two players move a token along edges for ever. The player {@code even} wins a
 * play if the least priority that it meets again and again is even. Every vertex must have an edge.
 */
public final class ParityGame {
  final BitSet ownedByEven = new BitSet();
  final IntArrayList priorities = new IntArrayList();
  final IntArrayList sources = new IntArrayList();
  final IntArrayList targets = new IntArrayList();

  /** Who wins from each vertex, and for a vertex that the winner owns, where to move. */
  public static final class Winners {
    final BitSet even = new BitSet();
    final int[] moves;

    Winners(int size) {
      moves = new int[size];
    }

    public boolean evenWins(int vertex) {
      return even.get(vertex);
    }

    public int move(int vertex) {
      return moves[vertex];
    }
  }

  public int addVertex(boolean even, int priority) {
    ownedByEven.set(priorities.size(), even);
    priorities.add(priority);
    return priorities.size() - 1;
  }

  public void addEdge(int from, int to) {
    sources.add(from);
    targets.add(to);
  }

  public Winners solve(Budget budget) {
    return new ZielonkaSolver(this, budget).solve();
  }
}
