package org.gsq.internal.service.algebra;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.tree.Block;
import org.gsq.internal.language.tree.Block.Multiplicity;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;

/** Writes vertices as a schema that reads as a person would have written it. */
final class SchemaWriter {
  private final Map<Vertex, String> names = new LinkedHashMap<>();
  private final List<Reference> links = new ArrayList<>();
  private final Definition.OfSchema schema;
  private final boolean bareValues;

  /**
   * Writes all that the root reaches. With {@code nameAll}, values too are nodes that can be named.
   * With {@code bareValues}, no value has annotations.
   */
  SchemaWriter(String name, Vertex root, boolean nameAll, boolean bareValues) {
    this.bareValues = bareValues;
    Map<String, Integer> uses = new HashMap<>(Map.of("any", 1));
    for (Vertex vertex : root.reach()) {
      if (vertex == root
          || nameAll
          || (!vertex.isBuiltIn() && vertex.asValue(bareValues).isEmpty())) {
        String free = vertex.name;
        while (uses.putIfAbsent(free, 1) != null) {
          free = vertex.name + uses.merge(vertex.name, 1, Integer::sum);
        }
        names.put(vertex, free);
      }
    }
    Map<String, Block> blocks = new LinkedHashMap<>();
    names.forEach((vertex, node) -> blocks.put(node, block(vertex)));
    schema = new Definition.OfSchema(name, Position.NOWHERE, blocks);
    links.forEach(link -> link.link(schema, link.name()));
  }

  Definition.OfSchema schema() {
    return schema;
  }

  Block blockOf(Vertex vertex) {
    return requireNonNull(schema.nodes().get(names.get(vertex)));
  }

  private Block block(Vertex vertex) {
    Map<LabelSet, Vertex.Range> ranges = new LinkedHashMap<>();
    vertex.ranges.forEach(range -> ranges.put(range.labels().set(), range));
    List<Block.Entry> entries = new ArrayList<>();
    Block.Entry rest = null;
    for (Vertex.Arc arc : vertex.arcs) {
      Vertex.Range range = ranges.get(arc.labels().set());
      Multiplicity multiplicity =
          range == null || range.min() > 1
              ? Multiplicity.MANY
              : range.max() == 1
                  ? (range.min() == 1 ? Multiplicity.ONE : Multiplicity.OPTIONAL)
                  : range.min() == 1 && range.max() == Vertex.UNBOUNDED
                      ? Multiplicity.SOME
                      : Multiplicity.MANY;
      if (multiplicity != Multiplicity.MANY) {
        ranges.remove(arc.labels().set());
      }
      if (rest == null && multiplicity == Multiplicity.MANY && isRest(arc, vertex)) {
        rest = new Block.Rest(target(arc.target()), Position.NOWHERE);
      } else {
        entries.add(
            new Block.Admit(
                multiplicity, arc.labels().pred(), target(arc.target()), Position.NOWHERE));
      }
    }
    Optional.ofNullable(rest).ifPresent(entries::add);
    Stream.concat(
            ranges.values().stream().flatMap(Vertex.Range::counts), vertex.conditions.stream())
        .forEach(condition -> entries.add(new Block.Require(condition, Position.NOWHERE)));
    return new Block(entries, Position.NOWHERE);
  }

  private static boolean isRest(Vertex.Arc arc, Vertex vertex) {
    if (arc.labels().set().isEnumeration()) {
      return false;
    }
    List<LabelSet> others =
        vertex.arcs.stream()
            .filter(other -> other != arc)
            .map(other -> other.labels().set())
            .toList();
    return arc.labels()
        .isSame(
            new LabelFilter(Pred.Builtin.SYMBOL, LabelSet.SYMBOLS.minus(LabelSet.union(others))));
  }

  private Block.Target target(Vertex vertex) {
    if (vertex.isBuiltIn()) {
      return vertex == Vertex.ANY ? Block.Plain.ANY : Block.Plain.LEAF;
    }
    String name = names.get(vertex);
    if (name == null) {
      LabelFilter scalars = vertex.asValue(bareValues).orElseThrow();
      // A value target may name no symbol, and those in its predicate are no scalars anyway.
      return new Block.Value(withoutSymbols(scalars.pred()));
    }
    links.add(new Reference(name, null, Position.NOWHERE));
    return new Block.Link(links.get(links.size() - 1));
  }

  private static Pred withoutSymbols(Pred pred) {
    List<Pred> parts =
        Walk.parts(pred).stream()
            .filter(Pred.class::isInstance)
            .map(part -> withoutSymbols((Pred) part))
            .toList();
    if (pred instanceof Pred.Is is && is.label().kind() == Constant.Kind.SYMBOL) {
      return LabelFilter.NONE.pred();
    }
    return pred instanceof Pred.And
        ? new Pred.And(parts)
        : pred instanceof Pred.Or
            ? new Pred.Or(parts)
            : pred instanceof Pred.Not ? new Pred.Not(parts.get(0)) : pred;
  }
}
