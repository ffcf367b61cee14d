package org.gsq.transform.internal.pattern;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.language.tree.Route;
import org.gsq.transform.internal.pattern.Conjunction.Arc;

/**
 * Finds the matches of a pattern by backtracking over propagated domains. Each method tries what it
 * can, and returns true to end the loops above it: because the listener wants no more, or because
 * the variables that are left matter to no result and one way to bind them has been found.
 */
final class Search {
  private final Conjunction pattern;
  private final CompiledPredicates tests;
  private final IndexedGraph store;
  private final CandidateSets domains;
  private final Assignment now;
  private final int[] slots;
  private final List<JoinOrder.Stage> stages;

  /** The variables that the results or the conditions use. */
  private final Set<Variable> used;

  private final Variable[] keys;
  private final List<List<Arc>> parallel;
  private final Predicate<Assignment> filter;
  private final Predicate<Assignment> listener;

  /** The number of stages after which all outputs are bound. */
  private final int decided;

  private final boolean mayRepeat;
  private final LongOpenHashSet seenPairs = new LongOpenHashSet();
  private final Set<List<Object>> seen = new HashSet<>();
  private boolean stopped;

  /** The listener gets each result, and returns whether it wants more. */
  Search(
      Conjunction pattern,
      CompiledPredicates tests,
      MatchCache.Hints hints,
      Predicate<Assignment> listener) {
    this.pattern = pattern;
    this.tests = tests;
    this.store = tests.store;
    this.listener = listener;
    this.filter = hints.filter();
    this.domains = new CandidateSets(pattern, tests, hints.domains());
    this.now = new Assignment(pattern, store);
    this.slots = now.slots;
    this.stages = JoinOrder.of(pattern, domains);
    Set<Variable> outputs = pattern.outputs();
    this.used =
        pattern.usedBy(
            pattern.conditions().stream()
                .flatMap(condition -> Stream.of(condition.left(), condition.right())));
    used.addAll(outputs);
    this.keys = outputs.toArray(Variable[]::new);
    this.decided =
        outputs.isEmpty()
            ? 0
            : 1
                + (int)
                    stages.stream().takeWhile(stage -> !stage.bound().containsAll(outputs)).count();
    this.mayRepeat =
        decided > 0
            && stages.get(decided - 1).bound().stream()
                .anyMatch(variable -> !variable.isRoot() && !outputs.contains(variable));
    this.parallel =
        pattern.arcs().stream()
            .filter(arc -> pattern.injective() && arc.hasEdges())
            .collect(Collectors.groupingBy(arc -> List.of(arc.from(), arc.to())))
            .values()
            .stream()
            .filter(group -> group.size() > 1)
            .toList();
  }

  /** Runs the search, and tells whether it came to its end. */
  boolean run() {
    stage(0);
    return !stopped;
  }

  private boolean stage(int depth) {
    tests.budget.tick();
    if (depth > 0) {
      for (Conjunction.Condition condition : stages.get(depth - 1).conditions()) {
        if (!condition.holds(now)) {
          return false;
        }
      }
    }
    boolean found =
        depth == stages.size() ? finish() : advance(stages.get(depth), () -> stage(depth + 1));
    return stopped || (found && depth > decided);
  }

  private boolean finish() {
    if (!filter.test(now)
        || !parallel.stream().allMatch(group -> areApart(group, new ArrayList<>()))) {
      return false;
    }
    stopped = (!mayRepeat || isNew()) && !listener.test(now);
    return true;
  }

  private boolean isNew() {
    if (keys.length <= 2
        && keys[0].kind != Variable.Kind.TRAIL
        && keys[keys.length - 1].kind != Variable.Kind.TRAIL) {
      return seenPairs.add((long) slots[keys[0].slot] << 32 | slots[keys[keys.length - 1].slot]);
    }
    return seen.add(Arrays.stream(keys).map(now::identity).toList());
  }

  /**
   * Tells whether parallel arcs can stand for different edges. One edge of the graph may stand for
   * several.
   */
  private boolean areApart(List<Arc> arcs, List<IntList> taken) {
    if (taken.size() == arcs.size()) {
      return true;
    }
    for (IntList edges : now.edges(arcs.get(taken.size()), tests)) {
      tests.budget.tick();
      if (Collections.frequency(taken, edges)
          < edges.intStream().mapToDouble(store.graph::times).reduce(1, (a, b) -> a * b)) {
        taken.add(edges);
        if (areApart(arcs, taken)) {
          return true;
        }
        taken.remove(taken.size() - 1);
      }
    }
    return false;
  }

  private boolean advance(JoinOrder.Stage stage, BooleanSupplier rest) {
    Arc arc = stage.arc();
    if (arc == null) {
      return choose(requireNonNull(stage.node()), rest);
    }
    boolean backwards = slots[arc.from().slot] == Assignment.UNBOUND;
    int start = slots[(backwards ? arc.to() : arc.from()).slot];
    Variable far = backwards ? arc.from() : arc.to();
    Variable label = arc.label();
    Variable trail = arc.trail();
    if (label != null) {
      IntPredicate test = tests.edge(arc.step());
      LongOpenHashSet tried = new LongOpenHashSet(2);
      return store.anyEdge(
          start,
          backwards,
          edge ->
              test.test(edge)
                  && tried.add((long) store.labelIds[edge] << 32 | end(edge, backwards))
                  && bindLabel(
                      label,
                      store.labelIds[edge],
                      () -> bindNode(far, end(edge, backwards), rest)));
    } else if (trail != null
        && (used.contains(trail) || pattern.injective() || arc.repetition().min() > 1)) {
      // Otherwise a shortest path is a trail, and any will do.
      return extend(arc, backwards, start, new IntArrayList(), new Int2IntOpenHashMap(), rest);
    } else if (slots[far.slot] != Assignment.UNBOUND) {
      return domains.walker(arc, backwards).joins(start, slots[far.slot]) && rest.getAsBoolean();
    }
    IntArrayList ends = domains.walker(arc, backwards).from(start);
    for (int i = 0; i < ends.size(); i++) {
      if (bindNode(far, ends.getInt(i), rest)) {
        return true;
      }
    }
    return false;
  }

  private int end(int edge, boolean backwards) {
    return backwards ? store.sources[edge] : store.targets[edge];
  }

  private boolean choose(Variable variable, BooleanSupplier rest) {
    for (Variable name : variable.valueNames) {
      if (slots[name.slot] != Assignment.UNBOUND) {
        return IndexedGraph.any(
            store.byLabel.get(),
            slots[name.slot],
            edge -> bindNode(variable, store.sources[edge], rest));
      }
    }
    return domains.nodes(variable).stream().anyMatch(node -> bindNode(variable, node, rest));
  }

  private boolean extend(
      Arc arc,
      boolean backwards,
      int at,
      IntArrayList edges,
      Int2IntOpenHashMap uses,
      BooleanSupplier rest) {
    tests.budget.tick();
    Route.Repeat bounds = arc.repetition();
    if (edges.size() >= bounds.min()
        && bindNode(
            backwards ? arc.from() : arc.to(),
            at,
            () -> {
              IntList trail = new IntArrayList(edges);
              if (backwards) {
                Collections.reverse(trail);
              }
              now.trails[requireNonNull(arc.trail()).slot] = trail;
              return rest.getAsBoolean();
            })) {
      return true;
    }
    IntPredicate test = tests.edge(arc.step());
    return edges.size() != bounds.max()
        && store.anyEdge(
            at,
            backwards,
            edge -> {
              if (!test.test(edge) || uses.get(edge) >= store.graph.times(edge)) {
                return false;
              }
              uses.addTo(edge, 1);
              edges.push(edge);
              boolean done = extend(arc, backwards, end(edge, backwards), edges, uses, rest);
              uses.addTo(edges.popInt(), -1);
              return done;
            });
  }

  private boolean bindNode(Variable variable, int node, BooleanSupplier rest) {
    if (slots[variable.slot] != Assignment.UNBOUND) {
      return slots[variable.slot] == node && rest.getAsBoolean();
    } else if (!domains.allows(variable, node)
        || (pattern.injective()
            && pattern.variables().stream()
                .anyMatch(
                    other -> other.kind == Variable.Kind.NODE && slots[other.slot] == node))) {
      return false;
    }
    slots[variable.slot] = node;
    boolean done = bindValue(variable, 0, rest);
    slots[variable.slot] = Assignment.UNBOUND;
    return done;
  }

  private boolean bindValue(Variable node, int place, BooleanSupplier rest) {
    return place == node.valueNames.size()
        ? rest.getAsBoolean()
        : bindLabel(
            node.valueNames.get(place),
            store.valueId(slots[node.slot]),
            () -> bindValue(node, place + 1, rest));
  }

  private boolean bindLabel(Variable variable, int label, BooleanSupplier rest) {
    int before = slots[variable.slot];
    if (before != Assignment.UNBOUND && before != label) {
      return false;
    }
    slots[variable.slot] = label;
    boolean done = rest.getAsBoolean();
    slots[variable.slot] = before;
    return done;
  }
}
