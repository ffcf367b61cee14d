package org.gsq.internal.engine.game.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The clauses, the partial assignment, and unit propagation by two watched literals. Variable v has
 * the literals 2v and 2v + 1. A clause that is the reason for a literal has that literal first.
 */
final class Propagator {
  static final int NONE = -1;
  private static final int[] DELETED = {};
  private static final int CROWDED = 512;

  /** By literal: 1 if true, -1 if false, 0 if open. */
  byte[] values = new byte[0];

  int[] levels = new int[0];
  int[] reasons = new int[0];
  int[] trail = new int[0];
  int assigned;

  /**
   * By variable: the last cone that it lay in. Above level 0, only those of the current cone are
   * assigned.
   */
  int[] cones = new int[0];

  int cone;

  final IntArrayList levelStarts = new IntArrayList();
  private int propagated;

  private int[][] clauses = new int[64][];
  private int clauseCount;

  /** By literal: pairs of a clause that watches it, and another literal of that clause. */
  private int[][] watches = new int[0][];

  private int[] watchSizes = new int[0];

  void grow(int variables) {
    values = Arrays.copyOf(values, 2 * variables);
    levels = Arrays.copyOf(levels, variables);
    reasons = Arrays.copyOf(reasons, variables);
    trail = Arrays.copyOf(trail, variables);
    cones = Arrays.copyOf(cones, variables);
    int old = watches.length;
    watches = Arrays.copyOf(watches, 2 * variables);
    Arrays.fill(watches, old, watches.length, DELETED);
    watchSizes = Arrays.copyOf(watchSizes, 2 * variables);
  }

  int level() {
    return levelStarts.size();
  }

  int[] clause(int number) {
    return clauses[number];
  }

  /** Adds a clause of two or more literals, watching the first two. */
  int attach(int[] literals) {
    if (clauseCount == clauses.length) {
      clauses = Arrays.copyOf(clauses, 2 * clauseCount);
    }
    clauses[clauseCount] = literals;
    watch(literals[0], clauseCount, literals[1]);
    watch(literals[1], clauseCount, literals[0]);
    return clauseCount++;
  }

  /**
   * Adds a clause of two literals. If the second is in very many already, it does not force the
   * first, which spares a long search whenever it fails. A conflict is found all the same.
   */
  void attachImplication(int first, int second) {
    boolean crowded = watchSizes[second] > CROWDED;
    int unused = attach(new int[] {first, second});
    watchSizes[second] -= crowded ? 2 : 0;
  }

  /**
   * Drops a clause, which must be no reason above level 0. Its watches go when they are next met.
   */
  void delete(int number) {
    clauses[number] = DELETED;
  }

  boolean isDeleted(int number) {
    return clauses[number] == DELETED;
  }

  private void watch(int literal, int clause, int other) {
    int size = watchSizes[literal];
    if (size == watches[literal].length) {
      watches[literal] = Arrays.copyOf(watches[literal], Math.max(4, 2 * size));
    }
    watches[literal][size] = clause;
    watches[literal][size + 1] = other;
    watchSizes[literal] = size + 2;
  }

  void assign(int literal, int reason) {
    values[literal] = 1;
    values[literal ^ 1] = -1;
    levels[literal >> 1] = level();
    reasons[literal >> 1] = reason;
    trail[assigned++] = literal;
  }

  /** Takes back all above the level. The literals stay in the trail's array, past its end. */
  void backtrack(int level) {
    if (level < level()) {
      for (int end = levelStarts.getInt(level); assigned > end; ) {
        int literal = trail[--assigned];
        values[literal] = 0;
        values[literal ^ 1] = 0;
      }
      propagated = assigned;
      levelStarts.size(level);
    }
  }

  /** Assigns all that follows, and returns a clause that has become false, or {@link #NONE}. */
  int propagate() {
    int conflict = NONE;
    while (conflict == NONE && propagated < assigned) {
      conflict = visit(trail[propagated++] ^ 1);
    }
    return conflict;
  }

  private int visit(int falsified) {
    int[] list = watches[falsified];
    int size = watchSizes[falsified];
    int kept = 0;
    int conflict = NONE;
    boolean everywhere = level() == 0;
    for (int i = 0; i < size; i += 2) {
      int number = list[i];
      int other = list[i + 1];
      if (conflict == NONE && values[other] <= 0) {
        int[] clause = clauses[number];
        if (clause == DELETED) {
          continue;
        }
        other = clause[0] ^ clause[1] ^ falsified;
        if (values[other] <= 0) {
          clause[0] = other;
          int free = 2;
          while (free < clause.length && values[clause[free]] < 0) {
            free++;
          }
          if (free < clause.length) {
            clause[1] = clause[free];
            clause[free] = falsified;
            watch(clause[1], number, other);
            continue;
          }
          clause[1] = falsified;
          if (values[other] < 0) {
            conflict = number;
          } else if (everywhere || cones[other >> 1] == cone) {
            assign(other, number);
          }
        }
      }
      list[kept++] = number;
      list[kept++] = other;
    }
    watchSizes[falsified] = kept;
    return conflict;
  }
}
