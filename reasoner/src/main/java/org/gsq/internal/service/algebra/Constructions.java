package org.gsq.internal.service.algebra;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.service.algebra.Vertex.Arc;

/** The product, the sum and the subset construction on vertices. */
final class Constructions {
  private static final int MAX_VERTICES = 20_000;

  private final Map<Object, Vertex> made = new HashMap<>();
  private final Deque<Runnable> work = new ArrayDeque<>();

  private Constructions() {}

  /** Returns a vertex for exactly what conforms to both. */
  static Vertex product(Vertex left, Vertex right) {
    Constructions constructions = new Constructions();
    return constructions.finish(constructions.pair(left, right));
  }

  /** Returns a vertex with the arcs of both, and the constraints that both guarantee. */
  static Vertex sum(Vertex left, Vertex right) {
    Vertex root = new Vertex(left.name);
    root.arcs.addAll(left.arcs);
    root.arcs.addAll(right.arcs);
    root.constrainLikeAll(List.of(left, right));
    return root;
  }

  /**
   * Returns a vertex from which no label has two arcs, and which admits all that the given one
   * does.
   */
  static Vertex deterministic(Vertex root) {
    Constructions constructions = new Constructions();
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

  private Vertex make(Object key, Collection<Vertex> members, Consumer<Vertex> filler) {
    requireRoom(made.size());
    return made.computeIfAbsent(
        key,
        unused -> {
          Vertex vertex =
              new Vertex(
                  members.stream()
                      .map(member -> member.name)
                      .distinct()
                      .limit(3)
                      .collect(Collectors.joining("_")));
          work.add(() -> filler.accept(vertex));
          return vertex;
        });
  }

  private Vertex pair(Vertex left, Vertex right) {
    if (left == Vertex.ANY || right == Vertex.ANY || left == right) {
      return left == Vertex.ANY ? right : left;
    }
    return make(
        List.of(left, right),
        List.of(left, right),
        both -> {
          LabelIndex<Arc> index = new LabelIndex<>(right.arcs, arc -> arc.labels().set());
          for (Arc mine : left.arcs) {
            LabelSet labels = mine.labels().set();
            for (Arc theirs :
                labels.isEnumeration()
                    ? labels.exceptions().stream()
                        .flatMap(label -> index.at(label).stream())
                        .distinct()
                        .toList()
                    : right.arcs) {
              if (mine.labels().meets(theirs.labels())) {
                both.arcs.add(
                    new Arc(
                        mine.labels().and(theirs.labels()), pair(mine.target(), theirs.target())));
              }
            }
          }
          for (Vertex side : List.of(left, right)) {
            side.ranges.forEach(both::limit);
            both.conditions.addAll(side.conditions);
          }
        });
  }

  private Vertex subset(Set<Vertex> members) {
    if (members.contains(Vertex.ANY) || members.equals(Set.of(Vertex.LEAF))) {
      return members.contains(Vertex.ANY) ? Vertex.ANY : Vertex.LEAF;
    }
    return make(
        members,
        members,
        vertex -> {
          List<Arc> arcs = members.stream().flatMap(member -> member.arcs.stream()).toList();
          LabelIndex<Arc> index = new LabelIndex<>(arcs, arc -> arc.labels().set());
          Map<List<Arc>, LabelSet> cases = new LinkedHashMap<>();
          List<LabelSet> tests = arcs.stream().map(arc -> arc.labels().set()).toList();
          for (LabelClass labels :
              LabelClass.split(LabelSet.union(tests), tests, Budget.current())) {
            cases.merge(
                index.at(labels).stream().filter(arc -> labels.isIn(arc.labels().set())).toList(),
                labels.labels(),
                LabelSet::or);
          }
          cases.forEach(
              (inside, set) -> {
                LabelFilter labels =
                    inside.stream().map(Arc::labels).reduce(LabelFilter::and).orElseThrow();
                for (Arc other : labels.set().equals(set) ? List.<Arc>of() : arcs) {
                  labels = inside.contains(other) ? labels : labels.minus(other.labels());
                }
                vertex.arcs.add(
                    new Arc(
                        labels,
                        subset(
                            inside.stream()
                                .map(Arc::target)
                                .collect(Collectors.toCollection(LinkedHashSet::new)))));
              });
          vertex.constrainLikeAll(members);
        });
  }
}
