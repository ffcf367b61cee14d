package org.gsq.translator.internal.shacl;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.translator.internal.rdf.graph.PropertyPath;
import org.gsq.translator.internal.rdf.graph.RdfGraph;
import org.gsq.translator.internal.rdf.graph.RdfNode;
import org.gsq.translator.internal.rdf.graph.TermOrder;
import org.jspecify.annotations.Nullable;

/**
 * Checks one graph against shapes, as the SHACL recommendation defines it. It belongs to one
 * thread.
 *
 * <p>Where shapes use themselves, each pair of a shape and a node is taken to conform until it is
 * seen not to, and those that relied on it are then checked again. That gives the greatest
 * fixpoint, and takes no deep stack.
 */
final class ShapeValidator {
  /**
   * A constraint that a focus node breaks. {@code path} is the shape's own, or the predicate that a
   * closed shape does not allow.
   */
  record Failure(
      Constraint constraint, RdfNode focus, PropertyPath path, @Nullable RdfNode value) {}

  /** How often a pair may change its mind, which takes recursion through a negation. */
  private static final int MAX_CHANGES = 1_000;

  private record Pair(ShaclShape shape, RdfNode node) {}

  private static final class Assumption {
    final Pair pair;
    final Set<Assumption> dependents = new LinkedHashSet<>();
    boolean conforms = true;
    boolean queued = true;
    int changes;

    Assumption(Pair pair) {
      this.pair = pair;
    }
  }

  private final RdfGraph graph;
  private final Budget budget = Budget.current();
  private final Map<Pair, Boolean> settled;
  private final Set<Pair> reported = new HashSet<>();
  private Map<Pair, Assumption> assumed = Map.of();
  private Deque<Assumption> queue = new ArrayDeque<>();
  private @Nullable Assumption current;

  ShapeValidator(RdfGraph graph) {
    this(graph, new HashMap<>());
  }

  private ShapeValidator(RdfGraph graph, Map<Pair, Boolean> settled) {
    this.graph = graph;
    this.settled = settled;
  }

  /** Returns a validator that knows all that this one does, and has reported nothing. */
  ShapeValidator forAnotherReport() {
    return new ShapeValidator(graph, settled);
  }

  boolean conforms(ShaclShape shape, RdfNode node) {
    if (shape.cycle == 0 && (node.size() == 0 || shape.hasPath())) {
      return check(shape, node, null);
    }
    Pair pair = new Pair(shape, node);
    Boolean known = settled.get(pair);
    if (known != null) {
      return known;
    } else if (shape.cycle == 0) {
      boolean conforms = check(shape, node, null);
      settled.put(pair, conforms);
      return conforms;
    } else if (current == null || current.pair.shape().cycle != shape.cycle) {
      return solve(pair);
    }
    Assumption assumption = assume(pair);
    assumption.dependents.add(current);
    return assumption.conforms;
  }

  private Assumption assume(Pair pair) {
    return assumed.computeIfAbsent(
        pair,
        key -> {
          Assumption fresh = new Assumption(pair);
          queue.add(fresh);
          return fresh;
        });
  }

  private boolean solve(Pair start) {
    Assumption outer = current;
    Map<Pair, Assumption> outerAssumed = assumed;
    Deque<Assumption> outerQueue = queue;
    assumed = new HashMap<>();
    queue = new ArrayDeque<>();
    Assumption first = assume(start);
    while (!queue.isEmpty()) {
      Assumption next = queue.removeLast();
      next.queued = false;
      current = next;
      if (check(next.pair.shape(), next.pair.node(), null) != next.conforms) {
        if (++next.changes > MAX_CHANGES) {
          throw new Undecided(
              "the shape at "
                  + next.pair.shape().position
                  + " denies itself on a cycle in the data, which has no meaning");
        }
        next.conforms = !next.conforms;
        for (Assumption dependent : next.dependents) {
          if (!dependent.queued) {
            dependent.queued = true;
            queue.addFirst(dependent);
          }
        }
      }
    }
    assumed.forEach((pair, assumption) -> settled.put(pair, assumption.conforms));
    current = outer;
    assumed = outerAssumed;
    queue = outerQueue;
    return first.conforms;
  }

  /**
   * Tells whether a node meets a shape. With a listener, it goes on past each failure for as long
   * as that returns true.
   */
  boolean check(ShaclShape shape, RdfNode focus, @Nullable Predicate<Failure> listener) {
    budget.tick();
    if (shape.constraints.isEmpty()
        || (listener != null
            && shape.cycle > 0
            && shape.hasPath()
            && !reported.add(new Pair(shape, focus)))) {
      return true;
    }
    Collection<RdfNode> values = shape.path.from(focus, graph);
    for (Constraint constraint : shape.constraints) {
      if (!check(constraint, focus, values, listener)) {
        return false;
      }
    }
    return true;
  }

  boolean check(Constraint constraint, RdfNode focus, @Nullable Predicate<Failure> listener) {
    return check(constraint, focus, constraint.shape.path.from(focus, graph), listener);
  }

  private boolean check(
      Constraint constraint,
      RdfNode focus,
      Collection<RdfNode> values,
      @Nullable Predicate<Failure> listener) {
    Component component = constraint.component;
    if (component.isCount()) {
      long count = count(constraint, values);
      return (component.isLowerBound() ? count >= constraint.count : count <= constraint.count)
          || fail(constraint, focus, null, listener);
    } else if (component.isPair()) {
      return checkPair(constraint, focus, values, listener);
    } else if (component == Component.HAS_VALUE) {
      return values.contains(new RdfNode(constraint.parameter, 0))
          || fail(constraint, focus, null, listener);
    } else if (component == Component.UNIQUE_LANG) {
      return repeatedLanguages(values).stream()
          .allMatch(language -> fail(constraint, focus, null, listener));
    }
    for (RdfNode value : values) {
      boolean goesOn =
          component == Component.CLOSED
              ? checkClosed(constraint, focus, value, listener)
              : (component == Component.PROPERTY && listener != null)
                  ? check(constraint.shapes.get(0), value, listener)
                  : passes(constraint, value) || fail(constraint, focus, value, listener);
      if (!goesOn) {
        return false;
      }
    }
    return true;
  }

  private static boolean fail(
      Constraint constraint,
      RdfNode focus,
      @Nullable RdfNode value,
      @Nullable Predicate<Failure> listener) {
    return listener != null
        && listener.test(new Failure(constraint, focus, constraint.shape.path, value));
  }

  /** Returns how many of some values a count counts. */
  long count(Constraint constraint, Collection<RdfNode> values) {
    return constraint.shapes.isEmpty()
        ? values.size()
        : values.stream()
            .filter(
                value ->
                    conforms(constraint.shapes.get(0), value)
                        && constraint.siblings.stream()
                            .noneMatch(sibling -> conforms(sibling, value)))
            .count();
  }

  static Set<String> repeatedLanguages(Collection<RdfNode> values) {
    Set<String> seen = new HashSet<>();
    return values.stream()
        .map(value -> value.term().language())
        .filter(language -> !language.isEmpty() && !seen.add(language))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private boolean passes(Constraint constraint, RdfNode value) {
    List<ShaclShape> shapes = constraint.shapes;
    return switch (constraint.component) {
      case CLASS -> graph.isInstance(value, constraint.parameter);
      case NODE, PROPERTY -> conforms(shapes.get(0), value);
      case NOT -> !conforms(shapes.get(0), value);
      case AND -> shapes.stream().allMatch(shape -> conforms(shape, value));
      case OR -> shapes.stream().anyMatch(shape -> conforms(shape, value));
      case XONE -> shapes.stream().filter(shape -> conforms(shape, value)).count() == 1;
      default -> requireNonNull(constraint.test).test(value.term());
    };
  }

  private static boolean checkClosed(
      Constraint constraint, RdfNode focus, RdfNode value, @Nullable Predicate<Failure> listener) {
    for (int i = 0; i < value.size(); i++) {
      if (!constraint.predicates.contains(value.predicate(i))
          && (listener == null
              || !listener.test(
                  new Failure(
                      constraint,
                      focus,
                      new PropertyPath.Link(value.predicate(i), true),
                      value.object(i))))) {
        return false;
      }
    }
    return true;
  }

  private static boolean checkPair(
      Constraint constraint,
      RdfNode focus,
      Collection<RdfNode> values,
      @Nullable Predicate<Failure> listener) {
    Set<RdfNode> others = new LinkedHashSet<>(focus.objects(constraint.other()));
    Set<RdfNode> own = new HashSet<>(values);
    TermOrder order =
        constraint.component == Component.LESS_THAN ? TermOrder.LESS : TermOrder.AT_MOST;
    Stream<RdfNode> wrong =
        switch (constraint.component) {
          case EQUALS ->
              Stream.concat(
                  values.stream().filter(value -> !others.contains(value)),
                  others.stream().filter(other -> !own.contains(other)));
          case DISJOINT -> values.stream().filter(others::contains);
          default ->
              values.stream()
                  .flatMap(
                      value ->
                          others.stream()
                              .filter(other -> !order.holds(value.term(), other.term()))
                              .map(other -> value));
        };
    return wrong.toList().stream().allMatch(value -> fail(constraint, focus, value, listener));
  }
}
