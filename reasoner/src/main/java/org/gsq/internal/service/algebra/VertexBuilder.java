package org.gsq.internal.service.algebra;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.label.Constant;
import org.gsq.internal.label.LabelSet;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.compile.Rules;
import org.gsq.internal.language.tree.Block;
import org.gsq.internal.language.tree.Comparison;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;

/** Reads GSQ schemas as vertices. */
final class VertexBuilder {
  private final Compiler compiler;
  private final Map<Block, Vertex> vertices = new HashMap<>();
  private final Deque<Block> unread = new ArrayDeque<>();

  VertexBuilder(Compiler compiler) {
    this.compiler = compiler;
  }

  Vertex read(Reference schema) {
    Vertex root = vertex(schema);
    while (!unread.isEmpty()) {
      fill(unread.remove());
    }
    return root;
  }

  private Vertex vertex(Reference schema) {
    if (!(schema.definition() instanceof Definition.OfSchema own)) {
      throw new InputError(
          "",
          schema.definition().name()
              + " is a JSON Schema, but this operation works on GSQ schemas");
    }
    return vertex(schema.block(), Objects.requireNonNullElse(schema.member(), own.rootName()));
  }

  private Vertex vertex(Block block, String name) {
    return vertices.computeIfAbsent(
        block,
        key -> {
          unread.add(block);
          return new Vertex(name);
        });
  }

  private LabelFilter filter(Pred pred) {
    return new LabelFilter(pred, compiler.labels(pred));
  }

  private void fill(Block block) {
    Vertex vertex = requireNonNull(vertices.get(block));
    Rules rules = compiler.rules(block);
    rules.conditions().forEach(condition -> require(vertex, condition.source()));
    for (Rules.Admission admission : rules.admissions()) {
      LabelFilter labels =
          admission.entry() instanceof Block.Admit admit
              ? filter(admit.labels())
              : rest(rules, admission.labels());
      Block.Target target = admission.entry().target();
      String name =
          labels.pred() instanceof Pred.Is is && is.label().kind() == Constant.Kind.SYMBOL
              ? Quoting.asName(is.label().text())
              : "item";
      vertex.arcs.add(
          new Vertex.Arc(
              labels,
              target instanceof Block.Link link
                  ? vertex(link.reference())
                  : target instanceof Block.Inline inline
                      ? vertex(inline.block(), name)
                      : target instanceof Block.Value value
                          ? Vertex.value(filter(value.scalar()))
                          : target == Block.Plain.ANY ? Vertex.ANY : Vertex.LEAF));
    }
  }

  private static LabelFilter rest(Rules rules, LabelSet labels) {
    List<Pred> named =
        rules.admissions().stream()
            .filter(admission -> admission.labels().meets(LabelSet.SYMBOLS, Budget.current()))
            .map(Rules.Admission::entry)
            .filter(Block.Admit.class::isInstance)
            .map(entry -> ((Block.Admit) entry).labels())
            .toList();
    return named.isEmpty()
        ? LabelFilter.SYMBOL
        : new LabelFilter(
            new Pred.And(
                List.of(
                    Pred.Builtin.SYMBOL,
                    new Pred.Not(named.size() == 1 ? named.get(0) : new Pred.Or(named)))),
            labels);
  }

  private void require(Vertex vertex, Node condition) {
    if (condition instanceof Node.And and) {
      and.operands().forEach(operand -> require(vertex, operand));
    } else if (condition instanceof Node.Count count
        && count.comparison() != Comparison.UNEQUAL
        && Walk.find(count, Pred.To.class).isEmpty()
        && (count.bound() > 0 || count.comparison() != Comparison.LESS)
        && count.bound() < Limits.COUNT) {
      Comparison comparison = count.comparison();
      long strict = comparison.holds(0) ? 0 : 1;
      vertex.limit(
          new Vertex.Range(
              filter(count.edge()),
              comparison.holds(-1) ? 0 : count.bound() + strict,
              comparison.holds(1) ? Vertex.UNBOUNDED : count.bound() - strict));
    } else {
      vertex.conditions.add(condition);
    }
  }
}
