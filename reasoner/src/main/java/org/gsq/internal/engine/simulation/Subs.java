package org.gsq.internal.engine.simulation;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * <i>subs</i>: the greatest simulation between consistent shapes, explored from the roots only.
 *
 * <p>A pair (u, v) is removed when a node of shape u can break a bound of v, counting edges rather
 * than labels, or can have an edge whose target has no partner left among v's targets. If a pair
 * stays, every node of the first shape has the second. The converse needs a counterexample.
 *
 * <p>See Calvanese, De Giacomo and Lenzerini, figure 3 and theorem 14, in docs/bibliography.md.
 */
final class Subs {
  /** Two shapes. Once removed, it holds the edges of a node that shows why. */
  static final class Pair {
    final Shape narrow;
    final Shape wide;
    final List<Need> watchers = new ArrayList<>(1);

    /** Kept only once the pair or one of its needs has failed, since fans take most of the room. */
    @Nullable EdgeCountConstraints edgeCounts;

    @Nullable LongList counts;

    /** The edge that found no partner, if that was the reason. */
    @Nullable Need unmet;

    Pair(Shape narrow, Shape wide) {
      this.narrow = narrow;
      this.wide = wide;
    }
  }

  /** A target that needs a partner among some options, which are tried one at a time. */
  static final class Need {
    final @Nullable Pair owner;
    final int kind;
    final Shape target;
    final List<Shape> options;
    final List<Pair> failed = new ArrayList<>();

    Need(@Nullable Pair owner, int kind, Shape target, List<Shape> options) {
      this.owner = owner;
      this.kind = kind;
      this.target = target;
      this.options = options.contains(target) ? List.of(target) : options;
    }
  }

  private final Rnec rnec;
  private final Rin rin;
  private final Map<List<Shape>, Pair> pairs = new HashMap<>();
  private final Deque<Pair> unexplored = new ArrayDeque<>();
  private final Deque<Need> unserved = new ArrayDeque<>();

  Subs(Rnec rnec, Rin rin) {
    this.rnec = rnec;
    this.rin = rin;
  }

  /** Returns null if one of the wide shapes simulates the narrow one, and else the failed need. */
  @Nullable Need refute(Shape narrow, List<Shape> wide) {
    Need root = new Need(null, -1, narrow, wide);
    unserved.add(root);
    while (!unserved.isEmpty() || !unexplored.isEmpty()) {
      if (unserved.isEmpty()) {
        explore(unexplored.remove());
      } else {
        serve(unserved.remove());
      }
      if (root.failed.size() == root.options.size()) {
        return root;
      }
    }
    return null;
  }

  private void explore(Pair pair) {
    if (pair.narrow == pair.wide) {
      return;
    }
    EdgeCountConstraints edgeCounts = rnec.edgeCounts(pair.narrow, pair.wide);
    pair.edgeCounts = edgeCounts;
    for (Formula bound : pair.wide.bounds) {
      if (remove(pair, edgeCounts.fillAgainst(bound), null)) {
        return;
      }
    }
    if (!pair.narrow.others.containsAll(pair.wide.others)
        && remove(pair, edgeCounts.fill(), null)) {
      return;
    }
    pair.edgeCounts = null;
    for (int i = 0; i < edgeCounts.kinds().size(); i++) {
      EdgeCountConstraints.Kind kind = edgeCounts.kinds().get(i);
      List<Shape> options = rin.consistent(rnec.targets(pair.wide, kind.labels()));
      for (Shape target : kind.consistentTargets()) {
        if (!options.contains(target)) {
          unserved.add(new Need(pair, i, target, options));
        }
      }
    }
  }

  private void serve(Need need) {
    Pair owner = need.owner;
    if (owner != null && owner.counts != null) {
      return;
    }
    while (need.failed.size() < need.options.size()) {
      Pair partner =
          pairs.computeIfAbsent(
              List.of(need.target, need.options.get(need.failed.size())),
              key -> {
                unexplored.add(new Pair(key.get(0), key.get(1)));
                return unexplored.getLast();
              });
      if (partner.counts == null) {
        partner.watchers.add(need);
        return;
      }
      need.failed.add(partner);
    }
    if (owner != null) {
      EdgeCountConstraints edgeCounts =
          owner.edgeCounts != null ? owner.edgeCounts : rnec.edgeCounts(owner.narrow, owner.wide);
      owner.edgeCounts = edgeCounts;
      remove(owner, edgeCounts.fillWith(need.kind), need);
    }
  }

  /** Removes the pair if the counts exist, and tells whether they do. */
  private boolean remove(Pair pair, @Nullable LongList counts, @Nullable Need unmet) {
    if (counts != null) {
      pair.counts = counts;
      pair.unmet = unmet;
      unserved.addAll(pair.watchers);
    }
    return counts != null;
  }
}
