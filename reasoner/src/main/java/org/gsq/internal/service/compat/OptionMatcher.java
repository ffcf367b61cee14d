package org.gsq.internal.service.compat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.gsq.internal.base.Budget;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.logic.schema.Unchecked;

/** Pairs the options of an old version with those of a new one, whatever their order. */
final class OptionMatcher {
  record Match(SchemaNode old, SchemaNode current) {}

  private final Formula always;
  private final Map<SchemaNode, Set<Object>> traits = new HashMap<>();

  /** A recursive schema has the same options in many places. */
  private final Map<List<List<SchemaNode>>, List<Match>> known = new HashMap<>();

  OptionMatcher(Formula always) {
    this.always = always;
  }

  /** Takes out of the two lists the options that are alike, the most alike first. */
  List<Match> match(List<SchemaNode> old, List<SchemaNode> current) {
    List<Match> matches =
        known.computeIfAbsent(
            List.of(List.copyOf(old), List.copyOf(current)), key -> pair(old, current));
    old.removeAll(matches.stream().map(Match::old).collect(Collectors.toSet()));
    current.removeAll(matches.stream().map(Match::current).collect(Collectors.toSet()));
    return matches;
  }

  private List<Match> pair(List<SchemaNode> old, List<SchemaNode> current) {
    record Candidate(Match match, double likeness) {}
    Map<Object, List<SchemaNode>> byTrait = new HashMap<>();
    current.forEach(
        option ->
            traits(option)
                .forEach(
                    trait -> byTrait.computeIfAbsent(trait, key -> new ArrayList<>()).add(option)));
    List<Candidate> candidates = new ArrayList<>();
    for (SchemaNode option : old) {
      Budget.current().check();
      Map<SchemaNode, Integer> shared = new LinkedHashMap<>();
      traits(option)
          .forEach(
              trait ->
                  byTrait
                      .getOrDefault(trait, List.of())
                      .forEach(other -> shared.merge(other, 1, Integer::sum)));
      shared.forEach(
          (other, count) ->
              candidates.add(
                  new Candidate(
                      new Match(option, other),
                      (option.formula() == other.formula() ? 1 : 0)
                          + (double) count
                              / (traits(option).size() + traits(other).size() - count))));
    }
    candidates.sort(Comparator.comparingDouble(candidate -> -candidate.likeness()));
    Set<SchemaNode> oldLeft = new HashSet<>(old);
    Set<SchemaNode> currentLeft = new HashSet<>(current);
    List<Match> matches = new ArrayList<>();
    for (Candidate candidate : candidates) {
      Match match = candidate.match();
      if (oldLeft.contains(match.old()) && currentLeft.remove(match.current())) {
        oldLeft.remove(match.old());
        matches.add(match);
      }
    }

    return matches;
  }

  /**
   * An option is known by its meaning, its conditions, its fields and their meanings, and what it
   * leaves unchecked.
   */
  private Set<Object> traits(SchemaNode option) {
    Set<Object> found = traits.get(option);
    if (found == null) {
      found = new LinkedHashSet<>(List.of(option.formula()));
      // Property names may lead back to the option.
      traits.put(option, found);
      SchemaView view = new SchemaView(List.of(), List.of(option), always);
      for (SchemaNode part : view.substance()) {
        for (Rule rule : part.rules()) {
          if (rule instanceof Rule.Check check) {
            found.add(check.condition());
          } else if (rule instanceof Rule.Each each) {
            found.add(each.labels());
            for (SchemaNode target : each.options()) {
              found.add(List.of(each.labels(), target.formula()));
              for (Unchecked constraint :
                  new SchemaView(List.of(), List.of(target), always).unchecked()) {
                found.add(List.of(each.labels(), constraint.text()));
              }
            }
          }
        }
      }
      for (Unchecked constraint : view.unchecked()) {
        found.add(constraint.text());
      }
      for (SchemaNode inner : view.takeOptions()) {
        found.addAll(List.copyOf(traits(inner)));
      }
    }
    return found;
  }
}
