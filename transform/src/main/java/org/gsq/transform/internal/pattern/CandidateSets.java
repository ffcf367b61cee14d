package org.gsq.transform.internal.pattern;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gsq.transform.internal.pattern.Conjunction.Arc;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that each variable can still stand for. Indexes give a first set for one variable of
 * each connected part. That is carried along the arcs and back, a whole set at a time, which leaves
 * no dead end in a tree.
 */
final class CandidateSets {
  private record Crossing(Arc arc, boolean backwards) {}

  private final Conjunction pattern;
  private final CompiledPredicates tests;
  private final @Nullable BitSet[] sets;
  private final IntPredicate[] own;
  private final Map<Crossing, PathSearch> walkers = new HashMap<>();

  CandidateSets(Conjunction pattern, CompiledPredicates tests, Map<Variable, BitSet> known) {
    this.pattern = pattern;
    this.tests = tests;
    this.sets = new BitSet[pattern.variables().size()];
    this.own = pattern.variables().stream().map(tests::node).toArray(IntPredicate[]::new);
    known.forEach((variable, nodes) -> narrow(variable, nodes.stream()));
    List<Variable> nodes =
        pattern.variables().stream()
            .filter(variable -> variable.kind == Variable.Kind.NODE)
            .toList();
    for (Variable node : nodes) {
      if (node.isRoot()) {
        narrow(node, IntStream.of(tests.store.graph.root()));
      }
      node.values.stream()
          .flatMap(value -> tests.listed(value).stream())
          .findFirst()
          .ifPresent(
              labels ->
                  narrow(
                      node, tests.store.edgesWith(labels).map(edge -> tests.store.sources[edge])));
    }
    Set<Variable> done = new HashSet<>();
    nodes.stream().sorted(Comparator.comparingInt(this::size)).toList().stream()
        .filter(node -> !done.contains(node))
        .forEachOrdered(node -> propagate(node, done));
  }

  PathSearch walker(Arc arc, boolean backwards) {
    return walkers.computeIfAbsent(
        new Crossing(arc, backwards), key -> new PathSearch(arc.path(), backwards, tests));
  }

  boolean allows(Variable variable, int node) {
    BitSet set = sets[variable.slot];
    return set != null ? set.get(node) : own[variable.slot].test(node);
  }

  int size(Variable variable) {
    BitSet set = sets[variable.slot];
    return set != null ? set.cardinality() : Integer.MAX_VALUE;
  }

  BitSet nodes(Variable variable) {
    if (sets[variable.slot] == null) {
      narrow(variable, tests.store.reachable.stream());
    }
    return requireNonNull(sets[variable.slot]);
  }

  private void narrow(Variable variable, IntStream nodes) {
    BitSet kept = new BitSet();
    nodes.filter(node -> allows(variable, node)).forEach(kept::set);
    sets[variable.slot] = kept;
  }

  private void propagate(Variable start, Set<Variable> done) {
    List<Crossing> crossings = new ArrayList<>();
    List<Variable> reached = new ArrayList<>(List.of(start));
    done.add(start);
    for (int i = 0; i < reached.size(); i++) {
      for (Arc arc : pattern.arcs()) {
        boolean backwards = arc.from() != reached.get(i);
        if ((!backwards || arc.to() == reached.get(i))
            && done.add(backwards ? arc.from() : arc.to())) {
          crossings.add(new Crossing(arc, backwards));
          reached.add(backwards ? arc.from() : arc.to());
        }
      }
    }
    if (sets[start.slot] == null) {
      pattern.arcs().stream()
          .filter(arc -> arc.from() == start || arc.to() == start)
          .forEach(
              arc ->
                  walker(arc, arc.from() != start)
                      .starts()
                      .ifPresent(nodes -> narrow(start, nodes)));
    }
    // With one arc, the search itself does no more than propagation would.
    if (crossings.size() > 1) {
      crossings.forEach(crossing -> carry(crossing.arc(), crossing.backwards()));
      Collections.reverse(crossings);
      crossings.forEach(crossing -> carry(crossing.arc(), !crossing.backwards()));
    }
  }

  private void carry(Arc arc, boolean backwards) {
    narrow(
        backwards ? arc.from() : arc.to(),
        walker(arc, backwards).from(nodes(backwards ? arc.to() : arc.from())).intStream());
  }
}
