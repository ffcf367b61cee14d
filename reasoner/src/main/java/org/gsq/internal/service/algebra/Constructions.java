package org.gsq.internal.service.algebra;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.service.algebra.Vertex.Arc;

/** The product, the sum and the subset construction on vertices. */
final class Constructions {
  private static final int MAX_VERTICES = 20_000;

  private final Map<Object, Vertex> made = new HashMap<>();
  private final Deque<Runnable> work = new ArrayDeque<>();

  private final SharedConditions shared;

  /** Gives the conditions of some vertices that all of them guarantee. */
  interface SharedConditions {
    List<Node> of(Collection<Vertex> members);
  }

  private Constructions(SharedConditions shared) {
    this.shared = shared;
  }

  /** Returns a vertex for exactly what conforms to both. */
  static Vertex product(Vertex left, Vertex right) {
    Constructions constructions = new Constructions(members -> List.of());
    return constructions.finish(constructions.pair(left, right));
  }

  /** Returns a vertex with the arcs of both, and the constraints that both guarantee. */
  static Vertex sum(Vertex left, Vertex right, SharedConditions shared) {
    Vertex root = new Vertex(left.name);
    root.arcs.addAll(left.arcs);
    root.arcs.addAll(right.arcs);
    root.limitLikeAll(List.of(left, right));
    root.conditions.addAll(shared.of(List.of(left, right)));
    return root;
  }

  /**
   * Returns a vertex from which no label has two arcs, and which admits all that the given one
   * does.
   */
  static Vertex deterministic(Vertex root, SharedConditions shared) {
    Constructions constructions = new Constructions(shared);
    return constructions.finish(constructions.subset(Set.of(root)));
  }

  private Vertex finish(Vertex root) {
    while (!work.isEmpty()) {
      Budget.current().check();
      work.remove().run();
    }
    return root;
  }

  static void requireRoom(int vertices) {
    if (vertices > MAX_VERTICES) {
      throw new Undecided("the result would have more than " + MAX_VERTICES + " nodes");
    }
  }

  private Vertex make(Collection<Vertex> members, Consumer<Vertex> filler) {
    requireRoom(made.size());
    // A list and a set of the same members are different keys.
    Object key = members;
    if (!made.containsKey(key)) {
      Stream<String> names = members.stream().map(member -> member.name).distinct().limit(3);
      Vertex vertex = new Vertex(names.collect(Collectors.joining("_")));
      made.put(key, vertex);
      work.add(() -> filler.accept(vertex));
    }
    return requireNonNull(made.get(key));
  }

  private Vertex pair(Vertex left, Vertex right) {
    if (left == Vertex.ANY || right == Vertex.ANY || left == right) {
      return left == Vertex.ANY ? right : left;
    }
    return make(List.of(left, right), both -> fillPair(both, left, right));
  }

  private void fillPair(Vertex both, Vertex left, Vertex right) {
    LabelIndex<Arc> index = new LabelIndex<>(right.arcs, arc -> arc.labels().set());
    for (Arc mine : left.arcs) {
      LabelSet labels = mine.labels().set();
      Stream<Arc> named = labels.exceptions().stream().flatMap(label -> index.at(label).stream());
      for (Arc theirs : labels.isEnumeration() ? named.distinct().toList() : right.arcs) {
        if (mine.labels().meets(theirs.labels())) {
          Vertex target = pair(mine.target(), theirs.target());
          both.arcs.add(new Arc(mine.labels().and(theirs.labels()), target));
        }
      }
    }
    for (Vertex side : List.of(left, right)) {
      side.ranges.forEach(both::limit);
      both.conditions.addAll(side.conditions);
    }
  }

  private Vertex subset(Set<Vertex> members) {
    if (members.contains(Vertex.ANY) || members.equals(Set.of(Vertex.LEAF))) {
      return members.contains(Vertex.ANY) ? Vertex.ANY : Vertex.LEAF;
    }
    return make(members, vertex -> fillSubset(vertex, members));
  }

  private void fillSubset(Vertex vertex, Set<Vertex> members) {
    List<Arc> arcs = members.stream().flatMap(member -> member.arcs.stream()).toList();
    List<LabelSet> tests = arcs.stream().map(arc -> arc.labels().set()).toList();
    for (Map.Entry<List<Arc>, LabelSet> part :
        LabelIndex.partition(LabelSet.union(tests), arcs, arc -> arc.labels().set(), tests)
            .entrySet()) {
      List<Arc> inside = part.getKey();
      LabelFilter labels = inside.stream().map(Arc::labels).reduce(LabelFilter::and).orElseThrow();
      for (Arc other : labels.set().equals(part.getValue()) ? List.<Arc>of() : arcs) {
        labels = inside.contains(other) ? labels : labels.minus(other.labels());
      }
      Set<Vertex> targets = new LinkedHashSet<>(inside.stream().map(Arc::target).toList());
      vertex.arcs.add(new Arc(labels, subset(targets)));
    }
    vertex.limitLikeAll(members);
    vertex.conditions.addAll(shared.of(members));
  }
}
