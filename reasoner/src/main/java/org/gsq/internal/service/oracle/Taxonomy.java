package org.gsq.internal.service.oracle;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.gsq.internal.logic.Formula;

/**
 * How some formulas contain one another. They are named by their places in a list. Equivalent ones
 * form a group; each group knows the groups directly above it. Those that nothing satisfies are in
 * none.
 */
public record Taxonomy(
    List<List<Integer>> groups,
    List<List<Integer>> parents,
    List<Integer> empty,
    Optional<String> doubt) {
  /**
   * Classifies formulas. A question that stays open counts as "not contained", and leaves a doubt.
   */
  public static Taxonomy of(List<Formula> formulas, Oracle oracle) {
    return of(
        formulas.size(),
        i -> {
          if (oracle.isImpossible(formulas.get(i))) {
            return Optional.empty();
          }
          Predicate<Formula> implies = oracle.consequences(formulas.get(i));
          return Optional.of(other -> implies.test(formulas.get(other)));
        },
        oracle);
  }

  /** Takes, for each item that is not empty, a test for the items that contain it. */
  public static Taxonomy of(
      int size, IntFunction<Optional<IntPredicate>> containers, Oracle oracle) {
    List<Integer> empty = new ArrayList<>();
    List<List<Integer>> groups = new ArrayList<>();
    List<BitSet> above = new ArrayList<>();
    List<IntPredicate> implied = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      int item = i;
      IntPredicate implies = containers.apply(item).orElse(null);
      if (implies == null) {
        empty.add(item);
        continue;
      }
      BitSet wider = new BitSet();
      for (int group = 0; group < groups.size(); group++) {
        if (!wider.get(group) && implies.test(groups.get(group).get(0))) {
          wider.set(group);
          wider.or(above.get(group));
        }
      }
      OptionalInt same = wider.stream().filter(group -> implied.get(group).test(item)).findFirst();
      if (same.isPresent()) {
        groups.get(same.getAsInt()).add(item);
        continue;
      }
      for (int group = 0; group < groups.size(); group++) {
        above.get(group).set(groups.size(), !wider.get(group) && implied.get(group).test(item));
      }
      groups.add(new ArrayList<>(List.of(item)));
      above.add(wider);
      implied.add(implies);
    }
    List<List<Integer>> parents = new ArrayList<>();
    for (BitSet all : above) {
      BitSet nearest = (BitSet) all.clone();
      all.stream().forEach(between -> nearest.andNot(above.get(between)));
      parents.add(nearest.stream().boxed().toList());
    }
    return new Taxonomy(groups, parents, empty, oracle.doubt());
  }
}
