package org.gsq.internal.engine.game;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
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
    for (int id : goals.ids) {
      Formula blamed = null;
      for (int i = 0; i < child.residuals.size(); i++) {
        if (child.residuals.get(i).id() == id
            && (blamed == null || counts.contains(child.carriers.get(i)))) {
          blamed = child.carriers.get(i);
        }
      }
      counts.add(requireNonNull(blamed));
    }
  }
}
