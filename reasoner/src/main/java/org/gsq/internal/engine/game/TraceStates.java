package org.gsq.internal.engine.game;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gsq.internal.base.Components;
import org.gsq.internal.engine.game.tracking.Tracker;
import org.gsq.internal.logic.Fixpoints;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.Trap;

/**
 * The threads that traces are made of: each is a formula within one of its traps, and has a number.
 * A connective counts as being in the traps of its operands, which covers the ones that are made
 * while solving.
 */
final class TraceStates {
  private record Place(Formula formula, Trap trap) {}

  private final Formulas formulas;
  private final Fixpoints fixpoints = new Fixpoints(List.of());
  private final boolean finite;
  private final Map<Formula, List<Trap>> connectives = new HashMap<>();
  private final Map<Place, Integer> numbers = new HashMap<>();
  private final List<Place> traceStates = new ArrayList<>();
  private final Set<Formula> unguarded = new HashSet<>();
  private final BitSet added = new BitSet();

  /** With {@code finite}, every infinite play is lost anyway, so no trace needs tracking. */
  TraceStates(Formulas formulas, boolean finite) {
    this.finite = finite;
    this.formulas = formulas;
  }

  /** Takes in a formula that is to be solved. */
  void add(Formula root) {
    if (added.get(root.id())) {
      return;
    }
    added.set(root.id());
    List<Formula> fresh = fixpoints.add(List.of(root));
    fresh.stream().filter(Formula::isClaim).forEach(claim -> add(claim.consequence()));
    List<Formula> least =
        fresh.stream().filter(formula -> formula.kind() == Formula.Kind.MU).toList();
    for (List<Formula> component :
        Components.of(least, formula -> formula.isModal() ? List.of() : formula.operands())) {
      if (component.size() > 1) {
        component.stream()
            .filter(formula -> formula.kind() == Formula.Kind.MU)
            .forEach(unguarded::add);
      }
    }
  }

  /** Tells whether traces are tracked from node to node. */
  boolean areTracked() {
    return !finite && !fixpoints.traps().isEmpty();
  }

  /** Tells whether a tracked trace can pass through a count. */
  boolean canCarryTrace(Formula count) {
    return areTracked() && !trapsOf(count).isEmpty();
  }

  /** Returns the least fixpoints that can be unfolded again at the same node. */
  Set<Formula> unguarded() {
    return unguarded;
  }

  List<Trap> trapsOf(Formula formula) {
    if (!formula.isConnective() || fixpoints.traps().isEmpty()) {
      return fixpoints.trapsOf(formula);
    }
    List<Trap> traps = connectives.get(formula);
    if (traps == null) {
      traps =
          formula.operands().stream()
              .flatMap(operand -> trapsOf(operand).stream())
              .distinct()
              .toList();
      connectives.put(formula, traps);
    }
    return traps;
  }

  /** Tells whether a formula itself lies on a cycle that can put off a least fixpoint. */
  boolean isTrapped(Formula formula) {
    return !fixpoints.trapsOf(formula).isEmpty();
  }

  int number(Formula formula, Trap trap) {
    return numbers.computeIfAbsent(
        new Place(formula, trap),
        thread -> {
          traceStates.add(thread);
          return traceStates.size() - 1;
        });
  }

  Formula formula(int thread) {
    return traceStates.get(thread).formula();
  }

  Trap trap(int thread) {
    return traceStates.get(thread).trap();
  }

  /**
   * Adds to a tracker the threads that begin at a node. Those of alternating traps are all
   * followed. Weak traps take turns, one at a time, so that n pending eventualities cost a factor
   * of n and not of 2^n; a trace that is bad for ever is still there when its turn comes.
   */
  Tracker begin(Tracker tracker, Goals goals, Tracker before) {
    int last = weakTrap(before);
    int count = fixpoints.traps().size();
    IntArrayList alternating = new IntArrayList();
    IntArrayList weak = new IntArrayList();
    int soonest = weakTrap(tracker) < 0 ? count : -1;
    for (int id : goals.ids) {
      for (Trap trap : trapsOf(formulas.get(id))) {
        int wait = Math.floorMod(trap.number() - last - 1, count);
        if (!trap.isWeak()) {
          alternating.add(number(formulas.get(id), trap));
        } else if (wait <= soonest) {
          weak.size(wait == soonest ? weak.size() : 0);
          weak.add(number(formulas.get(id), trap));
          soonest = wait;
        }
      }
    }
    Tracker result = weak.isEmpty() ? tracker : tracker.watch(weak);
    return alternating.isEmpty() ? result : result.watch(alternating);
  }

  private int weakTrap(Tracker tracker) {
    for (int thread : tracker.threads()) {
      if (trap(thread).isWeak()) {
        return trap(thread).number();
      }
    }
    return -1;
  }
}
