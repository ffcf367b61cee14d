package org.gsq.internal.data;

import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/**
 * Some edges in the order in which they were added, linked to the block before them. A builder
 * starts a new block when one is full, so it never copies, and never holds much unused room.
 */
final class EdgeBlock {
  private static final int MAX_ROOM = 1 << 16;

  final @Nullable EdgeBlock earlier;
  final int[] sources;
  final int[] targets;
  final Constant[] labels;

  /** Null while no edge has a line. */
  int @Nullable [] lines;

  /**
   * Null while no edge stands for several. Else one less than the number, so that 0 is the usual.
   */
  long @Nullable [] repeats;

  int size;

  EdgeBlock(@Nullable EdgeBlock earlier, int room) {
    this.earlier = earlier;
    this.sources = new int[room];
    this.targets = new int[room];
    this.labels = new Constant[room];
  }

  /** Adds an edge to this block or to a new one, and returns that block. */
  EdgeBlock add(int from, Constant label, int to, long times, int line) {
    if (size == sources.length) {
      return new EdgeBlock(this, Math.min(MAX_ROOM, 2 * size)).add(from, label, to, times, line);
    }
    sources[size] = from;
    targets[size] = to;
    labels[size] = label;
    if (line > 0) {
      lines = lines == null ? new int[sources.length] : lines;
      lines[size] = line;
    }
    if (times > 1) {
      repeats = repeats == null ? new long[sources.length] : repeats;
      repeats[size] = times - 1;
    }
    size++;
    return this;
  }
}
