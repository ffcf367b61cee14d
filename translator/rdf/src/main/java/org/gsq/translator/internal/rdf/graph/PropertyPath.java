package org.gsq.translator.internal.rdf.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/** A property path of SPARQL or SHACL. Inversion is pushed down to the single steps. */
public sealed interface PropertyPath {

  /** One triple with this predicate, followed forwards or backwards. */
  record Link(Constant predicate, boolean forward) implements PropertyPath {}

  /** One triple with any predicate but these. */
  record Other(List<Constant> predicates, boolean forward) implements PropertyPath {}

  record Sequence(List<PropertyPath> parts) implements PropertyPath {
    /** The path of a node shape, which stays where it is. */
    public static final PropertyPath SELF = new Sequence(List.of());
  }

  record Alternative(List<PropertyPath> parts) implements PropertyPath {}

  /**
   * The body once, and also not at all if it is {@code optional}, and more often if it is {@code
   * unbounded}.
   */
  record Repeat(PropertyPath body, boolean optional, boolean unbounded) implements PropertyPath {
    public String symbol() {
      return !unbounded ? "?" : optional ? "*" : "+";
    }
  }

  default List<PropertyPath> parts() {
    return this instanceof Repeat repeat ? List.of(repeat.body()) : List.of();
  }

  /** Returns the path with each of its parts replaced. */
  default PropertyPath with(List<PropertyPath> others) {
    return this instanceof Repeat repeat
        ? new Repeat(others.get(0), repeat.optional(), repeat.unbounded())
        : this instanceof Sequence
            ? new Sequence(others)
            : this instanceof Alternative ? new Alternative(others) : this;
  }

  default PropertyPath inverse() {
    if (this instanceof Link link) {
      return new Link(link.predicate(), !link.forward());
    } else if (this instanceof Other other) {
      return new Other(other.predicates(), !other.forward());
    }
    List<PropertyPath> inverted =
        new ArrayList<>(parts().stream().map(PropertyPath::inverse).toList());
    if (this instanceof Sequence) {
      Collections.reverse(inverted);
    }
    return with(inverted);
  }

  /** Returns the predicate, if the path is just that. */
  default @Nullable Constant plain() {
    return this instanceof Link link && link.forward() ? link.predicate() : null;
  }

  default List<Link> links() {
    return this instanceof Link link
        ? List.of(link)
        : parts().stream().flatMap(part -> part.links().stream()).toList();
  }

  default boolean isForward() {
    return this instanceof Link link
        ? link.forward()
        : this instanceof Other other
            ? other.forward()
            : parts().stream().allMatch(PropertyPath::isForward);
  }

  /** Tells whether the path may take no step at all. */
  default boolean isNullable() {
    return this instanceof Sequence
        ? parts().stream().allMatch(PropertyPath::isNullable)
        : (this instanceof Repeat repeat && repeat.optional())
            || parts().stream().anyMatch(PropertyPath::isNullable);
  }

  /** Returns the nodes that the path leads to, each once. */
  default Collection<RdfNode> from(RdfNode start, RdfGraph graph) {
    if (this instanceof Link link) {
      return link.forward()
          ? start.objects(link.predicate())
          : graph.inverse(link.predicate()).getOrDefault(start, List.of());
    }
    return this == Sequence.SELF ? List.of(start) : from(Set.of(start), graph);
  }

  private Set<RdfNode> from(Set<RdfNode> starts, RdfGraph graph) {
    Budget.current().tick();
    Set<RdfNode> ends = new LinkedHashSet<>();
    if (this instanceof Link) {
      starts.forEach(start -> ends.addAll(from(start, graph)));
    } else if (this instanceof Other other) {
      for (RdfNode subject : other.forward() ? starts : graph.subjects()) {
        for (int i = 0; i < subject.size(); i++) {
          if (!other.predicates().contains(subject.predicate(i))
              && (other.forward() || starts.contains(subject.object(i)))) {
            ends.add(other.forward() ? subject.object(i) : subject);
          }
        }
      }
    } else if (this instanceof Repeat repeat) {
      ends.addAll(repeat.optional() ? starts : Set.of());
      for (Set<RdfNode> front = starts; !front.isEmpty(); ) {
        Set<RdfNode> next = repeat.body().from(front, graph);
        front = new LinkedHashSet<>();
        for (RdfNode node : next) {
          if (ends.add(node) && repeat.unbounded()) {
            front.add(node);
          }
        }
      }
    } else if (this instanceof Alternative) {
      parts().forEach(part -> ends.addAll(part.from(starts, graph)));
    } else {
      Set<RdfNode> reached = starts;
      for (PropertyPath part : parts()) {
        reached = part.from(reached, graph);
      }
      ends.addAll(reached);
    }
    return ends;
  }

  /** Returns the path as SPARQL writes it. */
  default String text(Prefixes prefixes) {
    if (this instanceof Link link) {
      return (link.forward() ? "" : "^") + prefixes.show(link.predicate().text());
    } else if (this instanceof Other other) {
      return other.predicates().stream()
          .map(predicate -> prefixes.show(predicate.text()))
          .collect(Collectors.joining("|", other.forward() ? "!(" : "^!(", ")"));
    }
    return parts().stream()
            .map(
                part ->
                    part.plain() != null || (part.parts().isEmpty() && !(this instanceof Repeat))
                        ? part.text(prefixes)
                        : "(" + part.text(prefixes) + ")")
            .collect(Collectors.joining(this instanceof Sequence ? "/" : "|"))
        + (this instanceof Repeat repeat ? repeat.symbol() : "");
  }
}
