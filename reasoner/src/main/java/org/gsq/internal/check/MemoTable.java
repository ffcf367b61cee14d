package org.gsq.internal.check;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Non-zero numbers for pairs of an op and a place. A node's first op takes two array cells, and its
 * further ops go to a small hash table of its own, so that work at one node stays in one place.
 */
final class MemoTable {
  private static final int FIRST_TABLE = 8;
  private static final int[][] NO_TABLES = {};

  /** At 2v the id of the first op at node v, and at 2v + 1 its number. */
  private final int[] first;

  /**
   * By node: pairs of an op's id and its number, then the count of pairs. At most half are in use.
   */
  private int[][] tables = NO_TABLES;

  private @Nullable Long2IntOpenHashMap onEdges;

  MemoTable(int nodes) {
    first = new int[2 * nodes];
  }

  /** Returns the number for the pair, or 0. */
  int get(Operation op, int place) {
    if (op.onEdges) {
      return onEdges == null ? 0 : onEdges.get(key(op, place));
    } else if (first[2 * place] == op.id) {
      return first[2 * place + 1];
    }
    int[] table = tables == NO_TABLES ? null : tables[place];
    return table == null ? 0 : table[slot(table, op.id) + 1];
  }

  void put(Operation op, int place, int value) {
    if (op.onEdges) {
      onEdges = onEdges == null ? new Long2IntOpenHashMap() : onEdges;
      onEdges.put(key(op, place), value);
    } else if (first[2 * place] == op.id || first[2 * place] == 0) {
      first[2 * place] = op.id;
      first[2 * place + 1] = value;
    } else {
      tables = tables == NO_TABLES ? new int[first.length / 2][] : tables;
      int[] table = tables[place];
      if (table == null || 4 * table[table.length - 1] >= table.length - 1) {
        table = grown(table);
        tables[place] = table;
      }
      store(table, op.id, value);
    }
  }

  private static int[] grown(int @Nullable [] old) {
    int[] table = new int[(old == null ? FIRST_TABLE : 2 * (old.length - 1)) + 1];
    for (int i = 0; old != null && i < old.length - 1; i += 2) {
      if (old[i] != 0) {
        store(table, old[i], old[i + 1]);
      }
    }
    return table;
  }

  private static void store(int[] table, int id, int value) {
    int slot = slot(table, id);
    table[table.length - 1] += table[slot] == 0 ? 1 : 0;
    table[slot] = id;
    table[slot + 1] = value;
  }

  private static int slot(int[] table, int id) {
    int mask = table.length - 3;
    int slot = Integer.rotateRight(id * 0x9E3779B9, 14) & mask;
    while (table[slot] != id && table[slot] != 0) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private static long key(Operation op, int place) {
    return ((long) op.id << 32) | place;
  }
}
