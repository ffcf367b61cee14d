package org.gsq.internal.service.oracle;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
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
   * Classifies the formulas. A question that stays open counts as "not contained", and leaves a
   * doubt.
   */
  public static Taxonomy of(List<Formula> formulas, Oracle oracle) {
    List<Integer> empty = new ArrayList<>();
    List<List<Integer>> groups = new ArrayList<>();
    List<BitSet> above = new ArrayList<>();
    List<Predicate<Formula>> implied = new ArrayList<>();
    for (int i = 0; i < formulas.size(); i++) {
      Formula formula = formulas.get(i);
      if (oracle.isImpossible(formula)) {
        empty.add(i);
        continue;
      }
      Predicate<Formula> implies = oracle.consequences(formula);
      IntFunction<Formula> leader = group -> formulas.get(groups.get(group).get(0));
      BitSet wider = new BitSet();
      for (int group = 0; group < groups.size(); group++) {
        if (!wider.get(group) && implies.test(leader.apply(group))) {
          wider.set(group);
          wider.or(above.get(group));
        }
      }
      OptionalInt same =
          wider.stream().filter(group -> implied.get(group).test(formula)).findFirst();
      if (same.isPresent()) {
        groups.get(same.getAsInt()).add(i);
        continue;
      }
      for (int group = 0; group < groups.size(); group++) {
        above.get(group).set(groups.size(), !wider.get(group) && implied.get(group).test(formula));
      }
      groups.add(new ArrayList<>(List.of(i)));
      above.add(wider);
      implied.add(implies);
    }
    List<List<Integer>> parents =
        above.stream()
            .map(
                all ->
                    all.stream()
                        .filter(
                            parent ->
                                all.stream().noneMatch(between -> above.get(between).get(parent)))
                        .boxed()
                        .toList())
            .toList();
    return new Taxonomy(groups, parents, empty, oracle.doubt());
  }
}
