package org.gsq.transform.internal.range;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.service.algebra.Vertex;
import org.gsq.transform.internal.range.RangeNode.Slot;
import org.jspecify.annotations.Nullable;

/**
 * Proposes a source for a view, from the proof that it is in the range: each variable that the
 * proof binds is an edge of the source. No proposal is certain.
 */
final class SourceProposer {
  private record Visit(
      RangeSimulation.State state, RangeNode rangeNode, Map<Object, Integer> places) {}

  private final SourceDraft draft;
  private final SourcePolicy policy;
  private final List<List<Integer>> same = new ArrayList<>();
  private final Map<RangeSimulation.State, Map<Object, Integer>> visited = new HashMap<>();
  private final Deque<Visit> work = new ArrayDeque<>();

  /** By node and variable, how many labels it has been given that the view does not fix. */
  private final Map<List<Object>, Integer> freeLabels = new HashMap<>();

  private final Map<List<Object>, Integer> children = new HashMap<>();

  private SourceProposer(Vertex schema, SourcePolicy policy) {
    this.draft = new SourceDraft(schema);
    this.policy = policy;
  }

  static SourceDraft propose(
      Vertex schema, RangeNode range, RangeSimulation.State proof, SourcePolicy policy) {
    SourceProposer proposer = new SourceProposer(schema, policy);
    proposer.work.add(
        new Visit(proof, range, enter(range, new HashMap<>(Map.of(RangeNode.SOURCE, 0)))));
    while (!proposer.work.isEmpty()) {
      proposer.follow(proposer.work.remove());
    }
    proposer.draft.merge(
        proposer.same, edge -> policy.mergesAll() || proposer.draft.isSingle(edge));
    return proposer.draft;
  }

  private static Map<Object, Integer> enter(RangeNode rangeNode, Map<Object, Integer> places) {
    RangeNode.Move move = rangeNode.move;
    if (move != null) {
      places.compute(move.recursion(), (key, old) -> places.get(move.place()));
    }
    return places;
  }

  private void follow(Visit visit) {
    Budget.current().tick();
    Map<Object, Integer> before = visited.putIfAbsent(visit.state(), visit.places());
    Object recursion = visit.rangeNode().move != null ? visit.rangeNode().move.recursion() : null;
    if (before != null) {
      // The view comes back to a node, so the source does too.
      if (before.containsKey(recursion) && visit.places().containsKey(recursion)) {
        same.add(
            List.of(
                requireNonNull(before.get(recursion)),
                requireNonNull(visit.places().get(recursion))));
      }
      return;
    }
    for (RangeSimulation.Demand demand : visit.state().demands) {
      List<RangeSimulation.Reply> replies =
          demand.replies.stream().filter(option -> option.next().failure == 0).toList();
      RangeSimulation.Reply reply =
          policy.pick(replies, List.of(visit.rangeNode(), replies.size()));
      Map<Object, Integer> places = new HashMap<>(visit.places());
      RangeNode at = visit.rangeNode();
      for (RangeNode.Item item : reply.option().way()) {
        if (item instanceof RangeNode.Each each) {
          bind(
              each,
              places.get(at.recursion),
              reply.values().getOrDefault(each.label(), each.label()),
              places);
        }
        at = item.target();
        enter(at, places);
      }
      work.add(new Visit(reply.next(), at, places));
    }
  }

  private void bind(
      RangeNode.Each each, @Nullable Integer parent, Slot value, Map<Object, Integer> places) {
    places.remove(each.label());
    if (parent != null) {
      int earlier = freeLabels.merge(List.of(parent, value), 1, Integer::sum) - 1;
      value
          .constant()
          .or(() -> policy.label(value, draft.types.get(parent), earlier))
          .ifPresent(label -> places.put(each.label(), child(parent, label, each.below())));
    }
  }

  private int child(int parent, Constant label, Vertex type) {
    return policy.mergesAll()
        ? children.computeIfAbsent(List.of(parent, label), key -> draft.grow(parent, label, type))
        : draft.grow(parent, label, type);
  }
}
