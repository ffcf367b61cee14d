package org.gsq.internal.data;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.HashMap;
import java.util.Map;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/**
 * Makes the equal labels of a large graph one object: all symbols, and other labels if they recur
 * soon. Keeping all of those would cost more than it saves.
 */
final class LabelPool {
  private static final int RECENT = 1 << 13;

  private final Map<Constant, Constant> symbols = new HashMap<>();
  private final @Nullable Constant[] recent = new Constant[RECENT];

  /** Comparing these first spares a look at a label that is long out of the cache. */
  private final int[] hashes = new int[RECENT];

  Constant share(Constant label) {
    if (label.kind() == Constant.Kind.SYMBOL) {
      return symbols.computeIfAbsent(label, key -> key);
    }
    int slot = HashCommon.mix(label.hashCode()) & (RECENT - 1);
    Constant earlier = recent[slot];
    if (hashes[slot] == label.hashCode() && earlier != null && earlier.equals(label)) {
      return earlier;
    }
    recent[slot] = label;
    hashes[slot] = label.hashCode();
    return label;
  }
}
