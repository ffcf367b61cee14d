package org.gsq.transform.internal.pattern;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.PathAutomaton;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.language.tree.Walk;
import org.gsq.transform.internal.pattern.Conjunction.Arc;
import org.jspecify.annotations.Nullable;

/**
 * A sufficient test that every match of a narrow pattern holds a match of a wide one: the wide
 * one's variables and arcs map to the narrow one's, each to one that asks at least as much.
 */
public final class Containment {
  private static final int MAX_STEPS = 20_000;

  private record Pair(int state, Set<Integer> others) {}

  private final Compiler compiler = new Compiler();
  private final Conjunction wide;
  private final Conjunction narrow;
  private final Budget budget;
  private int steps;

  private Containment(Conjunction wide, Conjunction narrow, Budget budget) {
    this.wide = wide;
    this.narrow = narrow;
    this.budget = budget;
  }

  /** Returns the narrow pattern's variable for each node of the wide one, if a mapping is found. */
  public static Optional<Map<Variable, Variable>> mapping(
      Conjunction wide, Conjunction narrow, Budget budget) {
    if (wide == narrow) {
      return Optional.of(
          wide.variables().stream()
              .collect(Collectors.toMap(variable -> variable, variable -> variable)));
    }
    boolean comparable = wide.conditions().isEmpty() && (!wide.injective() || narrow.injective());
    return comparable
        ? new Containment(wide, narrow, budget).mapArcs(new ArrayList<>(), Map.of())
        : Optional.empty();
  }

  /**
   * Tells whether some mapping takes each of the wide pattern's given nodes to the narrow one's at
   * the same place.
   */
  static boolean maps(
      Conjunction wide,
      List<Variable> nodes,
      Conjunction narrow,
      List<Variable> images,
      Budget budget) {
    Containment search = new Containment(wide, narrow, budget);
    Map<Variable, Variable> mapped = new HashMap<>();
    return wide.conditions().isEmpty()
        && (!wide.injective() || narrow.injective())
        && IntStream.range(0, nodes.size())
            .allMatch(i -> search.mapNode(nodes.get(i), images.get(i), mapped))
        && search.mapArcs(new ArrayList<>(), mapped).isPresent();
  }

  private Optional<Map<Variable, Variable>> mapArcs(
      List<Arc> images, Map<Variable, Variable> mapped) {
    if (images.size() == wide.arcs().size()) {
      return mapRest(mapped);
    }
    Arc arc = wide.arcs().get(images.size());
    for (Arc image : narrow.arcs()) {
      Map<Variable, Variable> more = new HashMap<>(mapped);
      boolean fitting =
          (!arc.hasEdges() || image.hasEdges())
              && !(wide.injective() && images.stream().anyMatch(other -> other == image));
      if (++steps < MAX_STEPS
          && fitting
          && mapNode(arc.from(), image.from(), more)
          && mapNode(arc.to(), image.to(), more)
          && mapLabel(arc.label(), image.label(), more)
          && includes(arc.path(), image.path())) {
        Optional<Map<Variable, Variable>> found =
            mapArcs(Stream.concat(images.stream(), Stream.of(image)).toList(), more);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** Maps the nodes that are on no arc. */
  private Optional<Map<Variable, Variable>> mapRest(Map<Variable, Variable> mapped) {
    Variable node =
        wide.variables().stream()
            .filter(
                variable -> variable.kind == Variable.Kind.NODE && !mapped.containsKey(variable))
            .findFirst()
            .orElse(null);
    return node == null
        ? Optional.of(mapped)
        : narrow.variables().stream()
            .filter(image -> image.kind == Variable.Kind.NODE && ++steps < MAX_STEPS)
            .flatMap(
                image -> {
                  Map<Variable, Variable> more = new HashMap<>(mapped);
                  return mapNode(node, image, more) ? mapRest(more).stream() : Stream.empty();
                })
            .findFirst();
  }

  private boolean mapNode(Variable node, Variable image, Map<Variable, Variable> mapped) {
    if (mapped.containsKey(node)) {
      return mapped.get(node) == image;
    } else if ((wide.injective() && mapped.containsValue(image))
        || (node.isRoot() && !image.isRoot())
        || (node.needsValue()
            && !(image.needsValue() && values(image).minus(values(node)).isEmpty(budget)))) {
      return false;
    }
    mapped.put(node, image);
    return image.formulas.stream()
            .map(compiler::node)
            .toList()
            .containsAll(node.formulas.stream().map(compiler::node).toList())
        && node.valueNames.stream()
            .allMatch(
                name ->
                    mapLabel(
                        name, image.valueNames.isEmpty() ? null : image.valueNames.get(0), mapped));
  }

  private LabelSet values(Variable node) {
    return node.values.stream().map(compiler::labels).reduce(LabelSet.SCALARS, LabelSet::and);
  }

  /** A label variable that stands in just one place asks for nothing. */
  private boolean mapLabel(
      @Nullable Variable label, @Nullable Variable image, Map<Variable, Variable> mapped) {
    long uses =
        wide.arcs().stream().filter(arc -> arc.label() == label).count()
            + wide.variables().stream()
                .filter(node -> label != null && node.valueNames.contains(label))
                .count();
    return label == null
        || uses == 1
        || (image != null && mapped.computeIfAbsent(label, key -> image) == image);
  }

  /** Runs the inner path's automaton against the subset automaton of the outer one. */
  private boolean includes(Route outer, Route inner) {
    if (Stream.of(outer, inner).anyMatch(path -> !Walk.find(path, Pred.To.class).isEmpty())) {
      return outer instanceof Route.Step a
          && inner instanceof Route.Step b
          && compiler.edge(a.edge()) == compiler.edge(b.edge());
    }
    PathAutomaton all = new PathAutomaton(outer, false);
    PathAutomaton some = new PathAutomaton(inner, false);
    Set<Pair> seen = new HashSet<>();
    Deque<Pair> work = new ArrayDeque<>(List.of(new Pair(0, Set.of(0))));
    while (!work.isEmpty()) {
      Pair pair = work.pop();
      if (++steps > MAX_STEPS
          || (some.accepts(pair.state()) && pair.others().stream().noneMatch(all::accepts))) {
        return false;
      }
      List<PathAutomaton.Move> answers =
          pair.others().stream().flatMap(state -> all.moves(state).stream()).toList();
      for (PathAutomaton.Move move : some.moves(pair.state())) {
        for (LabelClass labels :
            LabelClass.split(
                compiler.labels(move.edge()),
                answers.stream().map(answer -> compiler.labels(answer.edge())).toList(),
                budget)) {
          Pair next =
              new Pair(
                  move.next(),
                  answers.stream()
                      .filter(answer -> labels.isIn(compiler.labels(answer.edge())))
                      .map(PathAutomaton.Move::next)
                      .collect(Collectors.toSet()));
          if (seen.add(next)) {
            work.push(next);
          }
        }
      }
    }
    return true;
  }
}
