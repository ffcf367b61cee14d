package org.gsq.internal.check;

import java.util.Arrays;
import org.gsq.internal.base.Budget;
import org.jspecify.annotations.Nullable;

/**
 * A growing array of longs that takes little room: it is kept in pages, so growing copies nothing,
 * and a page holds ints until a value needs more. A cell that was never set is 0.
 */
final class PagedLongArray {
  private static final int PAGE_BITS = 14;
  private static final int PAGE = 1 << PAGE_BITS;

  private int[][] low = {new int[16]};

  /** For the pages that need it: by how many times 2^32 each value exceeds its int. */
  private int[] @Nullable [] high = new int[1][];

  private int room = 16;

  long get(int index) {
    int[] upper = high[index >>> PAGE_BITS];
    long value = low[index >>> PAGE_BITS][index & (PAGE - 1)];
    return upper == null ? value : value + ((long) upper[index & (PAGE - 1)] << Integer.SIZE);
  }

  /** Returns a value that is known to be an int. */
  int getInt(int index) {
    return low[index >>> PAGE_BITS][index & (PAGE - 1)];
  }

  void set(int index, long value) {
    while (index >= room) {
      grow();
    }
    int page = index >>> PAGE_BITS;
    low[page][index & (PAGE - 1)] = (int) value;
    if (value != (int) value && high[page] == null) {
      high[page] = new int[PAGE];
    }
    int[] upper = high[page];
    if (upper != null) {
      upper[index & (PAGE - 1)] = (int) ((value - (int) value) >> Integer.SIZE);
    }
  }

  private void grow() {
    if (room < PAGE) {
      room *= 2;
      low[0] = Arrays.copyOf(low[0], room);
      return;
    } else if (room > Integer.MAX_VALUE - PAGE) {
      throw Budget.outOfMemory();
    }
    int page = room >>> PAGE_BITS;
    if (page == low.length) {
      low = Arrays.copyOf(low, 2 * page);
      high = Arrays.copyOf(high, 2 * page);
    }
    low[page] = new int[PAGE];
    room += PAGE;
  }
}
