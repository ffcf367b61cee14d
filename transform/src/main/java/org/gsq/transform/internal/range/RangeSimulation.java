package org.gsq.transform.internal.range;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.service.algebra.LabelFilter;
import org.gsq.internal.service.algebra.Vertex;
import org.gsq.transform.internal.range.RangeNode.Slot;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a graph, or every graph of another range, conforms to a range with scoped
 * variables. A state is a node on the left, a range node, and the labels of the range node's
 * variables. States are built on demand, and then those that fail are taken out until none does.
 * Upper bounds play a part only in a range from a file, as results count only up to bisimulation.
 */
final class RangeSimulation {
  private static final int MAX_GUESSES = 256;

  /** An edge on the left. Passing it binds the {@code rebound} variables of the left side anew. */
  record Step(Slot label, Object target, Set<Slot> rebound) {}

  /** The left side. */
  interface Side {
    List<Step> steps(Object node);

    boolean surelyHas(Object node, LabelFilter labels);

    boolean surelyMeets(Object node, Vertex.Range limit);

    /** Tells whether it is a graph, for which a "no" must be certain. Otherwise a "yes" must be. */
    boolean isGraph();
  }

  private record Key(Object node, RangeNode rangeNode, Map<Slot, Slot> values) {}

  /** One way to answer a step, with the labels of all the variables that it needs. */
  record Reply(RangeNode.Option option, Map<Slot, Slot> values, State next) {}

  static final class Demand {
    final State owner;
    final Step step;
    final List<Reply> replies = new ArrayList<>();
    int alive;

    Demand(State owner, Step step) {
      this.owner = owner;
      this.step = step;
    }
  }

  static final class State {
    final Object node;
    final RangeNode rangeNode;

    State(Object node, RangeNode rangeNode) {
      this.node = node;
      this.rangeNode = rangeNode;
    }

    final List<Demand> demands = new ArrayList<>();
    private final List<Demand> users = new ArrayList<>();

    /** When the state was found to fail, counted from 1; and why. */
    int failure;

    @Nullable Demand unmet;
    @Nullable LabelFilter missing;
    Vertex.@Nullable Range broken;
  }

  private final Side left;
  private final Scopes right;
  private final Map<Key, State> states = new HashMap<>();
  private final Deque<Key> work = new ArrayDeque<>();
  private final List<State> failed = new ArrayList<>();
  final State start;

  /**
   * Whether some variable had too many labels to try, so that a "yes" for a graph is not certain.
   */
  boolean guessed;

  RangeSimulation(Side left, Object root, Scopes right) {
    this.left = left;
    this.right = right;
    this.start = state(new Key(root, right.root, Map.of()));
    while (!work.isEmpty()) {
      expand(work.remove());
    }
    for (int i = 0; i < failed.size(); i++) {
      for (Demand user : failed.get(i).users) {
        if (--user.alive == 0) {
          fail(user.owner, user, null);
        }
      }
    }
  }

  boolean holds() {
    return start.failure == 0;
  }

  /** Where a graph leaves the range: the labels that lead there, and the state at the node. */
  record Exit(List<Constant> path, State state) {}

  /** Of the ways to read an edge, the explanation follows the one that held out longest. */
  Exit exit() {
    List<Constant> path = new ArrayList<>();
    State state = start;
    while (state.unmet != null && !state.unmet.replies.isEmpty()) {
      path.add(state.unmet.step.label().constant().orElseThrow());
      state =
          state.unmet.replies.stream()
              .map(Reply::next)
              .max(Comparator.comparingInt(next -> next.failure))
              .orElseThrow();
    }
    return new Exit(path, state);
  }

  private State state(Key key) {
    return states.computeIfAbsent(
        key,
        unused -> {
          work.add(key);
          return new State(key.node(), key.rangeNode());
        });
  }

  private void fail(State state, @Nullable Demand unmet, @Nullable LabelFilter missing) {
    if (state.failure == 0) {
      failed.add(state);
      state.failure = failed.size();
      state.unmet = unmet;
      state.missing = missing;
    }
  }

  private void expand(Key key) {
    State state = state(key);
    for (Step step : left.steps(key.node())) {
      Demand demand = new Demand(state, step);
      state.demands.add(demand);
      right.options(key.rangeNode()).forEach(option -> reply(key, demand, option));
      if (demand.alive == 0) {
        fail(state, demand, null);
      }
    }
    for (Vertex.Range limit :
        Objects.requireNonNullElse(key.rangeNode().limits, List.<Vertex.Range>of())) {
      if (state.failure == 0 && !left.surelyMeets(key.node(), limit)) {
        state.broken = limit;
        fail(state, null, null);
      }
    }
    right.required(key.rangeNode()).stream()
        .filter(labels -> !left.surelyHas(key.node(), labels))
        .findFirst()
        .ifPresent(labels -> fail(state, null, labels));
  }

  private void reply(Key key, Demand demand, RangeNode.Option option) {
    Budget.current().tick();
    Slot label = option.edge().label();
    Slot given = demand.step.label();
    if (!given
        .constant()
        .map(label.labels.set()::contains)
        .orElseGet(() -> given.labels.isWithin(label.labels))) {
      return;
    }
    // A variable that some way here binds anew is open. Where the shortest way does not, opening it
    // errs on the side of "yes".
    Set<Slot> open =
        option.way().stream()
            .filter(RangeNode.Each.class::isInstance)
            .map(each -> ((RangeNode.Each) each).label())
            .collect(Collectors.toCollection(HashSet::new));
    if (left.isGraph() && !key.values().isEmpty() && key.rangeNode().limits == null) {
      open.addAll(right.binders(key.rangeNode()));
    }
    Map<Slot, Slot> values = new HashMap<>(key.values());
    values.keySet().removeAll(open);
    values.values().removeIf(demand.step.rebound()::contains);
    if (label.scoped && label.constant().isEmpty()) {
      Slot known = values.get(label);
      if (known != null ? !isSame(known, given) : !(open.contains(label) || left.isGraph())) {
        return;
      }
      // A label on the left that is no variable may differ from one edge to the next.
      if (given.scoped || given.constant().isPresent()) {
        values.put(label, given);
      }
    }
    Set<Slot> needed = right.free(option.edge().target());
    for (Map<Slot, Slot> choice :
        guesses(
            values,
            needed.stream()
                .filter(slot -> slot != label && open.contains(slot) && !values.containsKey(slot))
                .toList(),
            demand.step)) {
      Map<Slot, Slot> kept = new HashMap<>(choice);
      kept.keySet().retainAll(needed);
      State next = state(new Key(demand.step.target(), option.edge().target(), kept));
      demand.replies.add(new Reply(option, choice, next));
      demand.alive++;
      next.users.add(demand);
    }
  }

  private static boolean isSame(Slot one, Slot other) {
    return one == other || (one.constant().isPresent() && one.constant().equals(other.constant()));
  }

  /**
   * Tries the labels below a step for the variables that the step itself does not settle. Past a
   * limit they stay unknown.
   */
  private List<Map<Slot, Slot>> guesses(Map<Slot, Slot> values, List<Slot> unknown, Step step) {
    List<Map<Slot, Slot>> choices = List.of(values);
    Set<Slot> labels = unknown.isEmpty() ? Set.of() : labelsBelow(step.target());
    for (Slot slot : unknown) {
      List<Slot> fitting =
          labels.stream()
              .filter(
                  label ->
                      (label.scoped || label.constant().isPresent())
                          && label.labels.isWithin(slot.labels))
              .limit(MAX_GUESSES + 1)
              .toList();
      guessed |= choices.size() * fitting.size() > MAX_GUESSES;
      if (!fitting.isEmpty() && choices.size() * fitting.size() <= MAX_GUESSES) {
        List<Map<Slot, Slot>> longer = new ArrayList<>();
        for (Map<Slot, Slot> choice : choices) {
          for (Slot label : fitting) {
            longer.add(new HashMap<>(choice));
            longer.get(longer.size() - 1).put(slot, label);
          }
        }
        choices = longer;
      }
    }
    return choices;
  }

  private Set<Slot> labelsBelow(Object node) {
    Set<Slot> labels = new LinkedHashSet<>();
    Set<Object> seen = new HashSet<>(Set.of(node));
    Deque<Object> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      Budget.current().tick();
      for (Step step : left.steps(open.remove())) {
        labels.add(step.label());
        if (seen.add(step.target())) {
          open.add(step.target());
        }
      }
    }
    return labels;
  }

  /** Returns a graph as the left side. Equal labels are one object. */
  static Side of(DataGraph graph) {
    Map<Constant, Slot> slots = new HashMap<>();
    return new Side() {
      @Override
      public List<Step> steps(Object node) {
        return edges(node)
            .mapToObj(
                edge ->
                    new Step(
                        slots.computeIfAbsent(
                            graph.label(edge), label -> new Slot(LabelFilter.of(label), false)),
                        graph.target(edge),
                        Set.of()))
            .toList();
      }

      @Override
      public boolean surelyHas(Object node, LabelFilter labels) {
        return edges(node).anyMatch(edge -> labels.set().contains(graph.label(edge)));
      }

      @Override
      public boolean surelyMeets(Object node, Vertex.Range limit) {
        long count =
            edges(node)
                .filter(edge -> limit.labels().set().contains(graph.label(edge)))
                .mapToLong(graph::times)
                .sum();
        return limit.min() <= count && count <= limit.max();
      }

      private IntStream edges(Object node) {
        return IntStream.range(graph.firstEdge((Integer) node), graph.endEdge((Integer) node));
      }

      @Override
      public boolean isGraph() {
        return true;
      }
    };
  }

  static Side of(Scopes range) {
    return new Side() {
      @Override
      public List<Step> steps(Object node) {
        Set<Slot> rebound = range.binders((RangeNode) node);
        return range.options((RangeNode) node).stream()
            .map(option -> new Step(option.edge().label(), option.edge().target(), rebound))
            .toList();
      }

      @Override
      public boolean surelyHas(Object node, LabelFilter labels) {
        return range.required((RangeNode) node).stream().anyMatch(own -> own.isWithin(labels));
      }

      @Override
      public boolean surelyMeets(Object node, Vertex.Range limit) {
        List<Vertex.Range> own = Objects.requireNonNullElse(((RangeNode) node).limits, List.of());
        boolean none =
            range.options((RangeNode) node).stream()
                .noneMatch(option -> option.edge().label().labels.meets(limit.labels()));
        return (limit.min() == 0
                || own.stream()
                    .anyMatch(
                        other ->
                            other.min() >= limit.min() && other.labels().isWithin(limit.labels())))
            && (limit.max() == Vertex.UNBOUNDED
                || none
                || own.stream()
                    .anyMatch(
                        other ->
                            other.max() <= limit.max() && limit.labels().isWithin(other.labels())));
      }

      @Override
      public boolean isGraph() {
        return false;
      }
    };
  }
}
