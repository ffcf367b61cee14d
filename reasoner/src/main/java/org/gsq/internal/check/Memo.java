package org.gsq.internal.check;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/** Non-zero numbers for pairs of an op and a place. The first op at each node needs no hashing. */
final class Memo {
  private final int[] firstOp;
  private final int[] firstValue;
  private final Long2IntOpenHashMap others = new Long2IntOpenHashMap(0);

  Memo(int nodes) {
    firstOp = new int[nodes];
    firstValue = new int[nodes];
  }

  /** Returns the number for the pair, or 0. */
  int get(Op op, int place) {
    if (!op.onEdges && (firstOp[place] == op.id || firstOp[place] == 0)) {
      return firstValue[place];
    }
    return others.get(key(op, place));
  }

  void put(Op op, int place, int value) {
    if (!op.onEdges && (firstOp[place] == op.id || firstOp[place] == 0)) {
      firstOp[place] = op.id;
      firstValue[place] = value;
    } else {
      others.put(key(op, place), value);
    }
  }

  private static long key(Op op, int place) {
    return ((long) op.id << 32) | place;
  }
}
