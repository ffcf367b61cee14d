package org.gsq.internal.engine.game;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.gsq.internal.logic.Formula;

/**
 * Counts that cannot hold together. With {@code blocks}, that is so only as long as the prover
 * makes the listed choices and must avoid those blocks.
 */
final class Conflict {
  final Set<Formula> counts = new LinkedHashSet<>();
  final IntSet choices = new IntLinkedOpenHashSet(0);
  final List<Block> blocks = new ArrayList<>(0);

  /**
   * The refuter's threat at one state: any edge that hands down these goals, with these traces, is
   * at least as good for her as one that she has already been offered.
   */
  record Block(List<Traces.Link> links, Goals goals) {}

  void addAll(Conflict other) {
    counts.addAll(other.counts);
    choices.addAll(other.choices);
    other.blocks.stream().filter(block -> !blocks.contains(block)).forEach(blocks::add);
  }

  /** Blames one carrier for each of the goals, preferring those that are blamed already. */
  void blame(EdgeKind child, Goals goals) {
    // The places of the residuals, in the order of the goals and then in their own.
    long[] places =
        IntStream.range(0, child.residuals.size())
            .filter(i -> goals.contains(child.residuals.get(i).id()))
            .mapToLong(i -> (long) child.residuals.get(i).id() << Integer.SIZE | i)
            .sorted()
            .toArray();
    int next = 0;
    for (int id : goals.ids) {
      Formula blamed = null;
      for (; next < places.length && places[next] >>> Integer.SIZE == id; next++) {
        Formula carrier = child.carriers.get((int) places[next]);
        blamed = blamed == null || counts.contains(carrier) ? carrier : blamed;
      }
      counts.add(requireNonNull(blamed));
    }
  }
}
