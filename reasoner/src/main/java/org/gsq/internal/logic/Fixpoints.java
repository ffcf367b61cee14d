package org.gsq.internal.logic;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gsq.internal.base.Components;
import org.gsq.internal.logic.Formula.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The cycle structure of some formulas: which depend on one another, and how their fixpoints truly
 * alternate. It comes from peeling the outermost variables off each strongly connected component.
 */
public final class Fixpoints {
  private final BitSet known = new BitSet();
  private final Int2IntOpenHashMap strata = new Int2IntOpenHashMap();
  private final Int2IntOpenHashMap priorities = new Int2IntOpenHashMap();
  private final List<Trap> traps = new ArrayList<>();
  private final Map<Formula, List<Trap>> trapsByMember = new HashMap<>();
  private int lastStratum;

  public Fixpoints(Collection<Formula> roots) {
    List<Formula> unused = add(roots);
  }

  /** Takes in more formulas, and returns those of them, and of all they reach, that are new. */
  public List<Formula> add(Collection<Formula> roots) {
    List<Formula> fresh =
        Formula.reach(roots, formula -> !known.get(formula.id())).stream()
            .filter(formula -> !known.get(formula.id()))
            .toList();
    for (List<Formula> component :
        Components.of(
            fresh.stream().filter(Formula::isVariable).toList(),
            formula -> known.get(formula.id()) ? List.of() : formula.operands())) {
      if (isCycle(component) && !known.get(component.get(0).id())) {
        lastStratum++;
        component.forEach(member -> strata.put(member.id(), lastStratum));
        peel(component, null);
      }
    }
    fresh.forEach(formula -> known.set(formula.id()));
    return fresh;
  }

  /**
   * Returns 0 for a formula on no cycle. Formulas that depend on one another share a positive
   * number, which is above those of the other cycles that they reach.
   */
  public int stratum(Formula formula) {
    return strata.get(formula.id());
  }

  /**
   * Returns the priority of a variable that is outermost on some cycle, and 0 for all else. The
   * highest priority on a cycle is odd exactly if its outermost variable is a least fixpoint.
   */
  public int priority(Formula formula) {
    return priorities.get(formula.id());
  }

  public List<Trap> traps() {
    return traps;
  }

  /** Returns the traps that hold the formula, outermost first. */
  public List<Trap> trapsOf(Formula formula) {
    return trapsByMember.getOrDefault(formula, List.of());
  }

  private static boolean isCycle(List<Formula> component) {
    return component.size() > 1 || component.get(0).operands().contains(component.get(0));
  }

  /** Returns the top priority of the component; {@code trap} is that of a directly enclosing mu. */
  private int peel(List<Formula> component, @Nullable Trap trap) {
    List<Formula> variables = component.stream().filter(Formula::isVariable).toList();
    Formula outermost = Collections.min(variables, Comparator.comparingInt(Formula::level));
    boolean least = outermost.kind() == Kind.MU;
    int innerFrom =
        variables.stream()
            .filter(variable -> variable.kind() != outermost.kind())
            .mapToInt(Formula::level)
            .min()
            .orElse(Integer.MAX_VALUE);
    List<Formula> tops =
        variables.stream().filter(variable -> variable.level() < innerFrom).toList();
    if (tops.isEmpty()) {
      // Variables of one system stand here both ways. It is meant for finite trees, where no cycle
      // matters.
      variables.forEach(variable -> priorities.put(variable.id(), 2));
      return 2;
    }
    Trap own = !least ? null : trap != null ? trap : newTrap(component);
    if (own != null) {
      own.tops.addAll(tops);
    } else if (trap != null) {
      trap.weak = false;
    }
    int priority = least ? 1 : 2;
    if (tops.size() < variables.size()) {
      Set<Formula> rest = new LinkedHashSet<>(component);
      tops.forEach(rest::remove);
      for (List<Formula> inner :
          Components.of(
              rest, formula -> formula.operands().stream().filter(rest::contains).toList())) {
        if (isCycle(inner)) {
          int below = peel(inner, own);
          priority = Math.max(priority, below + (below + priority) % 2);
        }
      }
    }
    for (Formula top : tops) {
      priorities.put(top.id(), priority);
    }
    return priority;
  }

  private Trap newTrap(List<Formula> members) {
    Trap trap = new Trap(traps.size());
    traps.add(trap);
    members.forEach(
        member -> trapsByMember.computeIfAbsent(member, key -> new ArrayList<>(1)).add(trap));
    return trap;
  }
}
