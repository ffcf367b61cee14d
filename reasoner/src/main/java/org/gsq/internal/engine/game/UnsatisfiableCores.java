package org.gsq.internal.engine.game;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sets of formulas known to be unsatisfiable, in a trie that finds one within a given set. */
final class UnsatisfiableCores {
  private final Int2ObjectOpenHashMap<UnsatisfiableCores> branches = new Int2ObjectOpenHashMap<>(0);
  private @Nullable Goals core;

  void add(Goals goals) {
    UnsatisfiableCores node = this;
    for (int i = goals.ids.length - 1; i >= 0; i--) {
      node = node.branches.computeIfAbsent(goals.ids[i], id -> new UnsatisfiableCores());
    }
    node.core = goals;
  }

  /** Returns a subset of the goals that is known to be unsatisfiable, or null. */
  @Nullable Goals within(Goals goals) {
    int[] ids = goals.ids;
    for (int i = 1; i < ids.length; i++) {
      if (ids[i] == (ids[i - 1] ^ 1)) {
        return Goals.of(new int[] {ids[i - 1], ids[i]});
      }
    }
    return within(ids, ids.length);
  }

  private @Nullable Goals within(int[] ids, int end) {
    Goals found = core;
    for (int i = 0; found == null && i < end && !branches.isEmpty(); i++) {
      UnsatisfiableCores branch = branches.get(ids[i]);
      found = branch == null ? null : branch.within(ids, i);
    }
    return found;
  }

  Stream<Goals> all() {
    return Stream.concat(
        Stream.ofNullable(core), branches.values().stream().flatMap(UnsatisfiableCores::all));
  }
}
