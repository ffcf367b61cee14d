package org.gsq.internal.service.algebra;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.tree.ComparisonOperator;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;

/**
 * A schema node in a uniform shape, for constructions: values, leaves and "anything" are vertices
 * like any other, and every count of labels is a bound. Vertices compare by identity.
 */
public final class Vertex {
  public static final long UNBOUNDED = Long.MAX_VALUE;
  public static final Vertex LEAF = new Vertex("leaf");
  public static final Vertex ANY = anything();

  public record Arc(LabelFilter labels, Vertex target) {}

  public record Range(LabelFilter labels, long min, long max) {
    /** Returns the range as formulas. */
    public Stream<Node> counts() {
      Pred pred = labels.pred();
      if (min == max) {
        return Stream.of(new Node.Count(pred, ComparisonOperator.EQUAL, min));
      }
      return Stream.<Node>concat(
          min == 0
              ? Stream.empty()
              : Stream.of(new Node.Count(pred, ComparisonOperator.AT_LEAST, min)),
          max == UNBOUNDED
              ? Stream.empty()
              : Stream.of(new Node.Count(pred, ComparisonOperator.AT_MOST, max)));
    }
  }

  public final String name;
  public final List<Arc> arcs = new ArrayList<>();
  public final List<Range> ranges = new ArrayList<>();

  /** The requirements that are no ranges. */
  public final List<Node> conditions = new ArrayList<>();

  public Vertex(String name) {
    this.name = name;
  }

  private static Vertex anything() {
    Vertex any = new Vertex("anything");
    any.arcs.add(new Arc(LabelFilter.ANY, any));
    return any;
  }

  public static Vertex value(LabelFilter scalars) {
    Vertex value = new Vertex("value");
    value.arcs.add(new Arc(scalars.and(LabelFilter.SCALAR), LEAF));
    value.arcs.add(new Arc(LabelFilter.ANNOTATION, ANY));
    value.ranges.add(new Range(LabelFilter.SCALAR, 1, 1));
    return value;
  }

  public boolean isBuiltIn() {
    return this == LEAF || this == ANY;
  }

  /** Returns the scalars, if this vertex is just what a value target means. */
  public Optional<LabelFilter> asValue() {
    return asValue(false);
  }

  /** With {@code bare}, values never have annotations, so the vertex need not admit them. */
  public Optional<LabelFilter> asValue(boolean bare) {
    if (!conditions.isEmpty()
        || ranges.size() != 1
        || ranges.get(0).min() != 1
        || ranges.get(0).max() != 1
        || !ranges.get(0).labels().set().equals(LabelSet.SCALARS)) {
      return Optional.empty();
    }
    List<Arc> rest =
        arcs.stream()
            .filter(arc -> arc.target() != ANY || !arc.labels().isSame(LabelFilter.ANNOTATION))
            .toList();
    boolean fits =
        (bare || rest.size() < arcs.size())
            && rest.stream()
                .allMatch(arc -> arc.target() == LEAF && arc.labels().isWithin(LabelFilter.SCALAR));
    return fits ? rest.stream().map(Arc::labels).reduce(LabelFilter::or) : Optional.empty();
  }

  /** Adds a range, or tightens the one on the same labels. */
  public void limit(Range range) {
    for (int i = 0; i < ranges.size(); i++) {
      Range old = ranges.get(i);
      if (old.labels().set().equals(range.labels().set())) {
        long min = Math.max(old.min(), range.min());
        long max = Math.min(old.max(), range.max());
        ranges.set(i, new Range(old.labels(), min, max));
        return;
      }
    }
    if (range.min() > 0 || range.max() < UNBOUNDED) {
      ranges.add(range);
    }
  }

  /** Returns what this vertex plainly guarantees about the number of edges with some labels. */
  Range guarantee(LabelFilter labels) {
    long min =
        ranges.stream()
            .filter(range -> range.labels().isWithin(labels))
            .mapToLong(Range::min)
            .max()
            .orElse(0);
    long max =
        arcs.stream().noneMatch(arc -> arc.labels().meets(labels))
            ? 0
            : ranges.stream()
                .filter(range -> labels.isWithin(range.labels()))
                .mapToLong(Range::max)
                .min()
                .orElse(UNBOUNDED);
    return new Range(labels, min, max);
  }

  /** Takes on the ranges that each of the given vertices guarantees. */
  void limitLikeAll(Collection<Vertex> members) {
    for (Vertex member : members) {
      for (Range range : member.ranges) {
        List<Range> each = members.stream().map(other -> other.guarantee(range.labels())).toList();
        limit(
            new Range(
                range.labels(),
                each.stream().mapToLong(Range::min).min().orElseThrow(),
                each.stream().mapToLong(Range::max).max().orElseThrow()));
      }
    }
  }

  /** Returns the vertices that this one reaches, itself first. */
  List<Vertex> reach() {
    Set<Vertex> seen = new HashSet<>(Set.of(this));
    List<Vertex> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      all.get(i).arcs.stream().map(Arc::target).filter(seen::add).forEachOrdered(all::add);
    }
    return all;
  }
}
