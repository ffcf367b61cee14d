package org.gsq.internal.service.algebra;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Block;
import org.gsq.internal.language.tree.ComparisonOperator;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.schema.Admissions;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;

/** Derives vertices from the schema graph. Those of a GSQ schema keep their author's predicates. */
final class VertexBuilder {
  private final Compiler compiler;
  private final Map<SchemaNode, Vertex> vertices = new HashMap<>();
  private final Map<Definition, ImportedVertices> imports = new HashMap<>();
  private final Deque<SchemaNode> unread = new ArrayDeque<>();

  VertexBuilder(Compiler compiler) {
    this.compiler = compiler;
  }

  Vertex read(Reference schema) {
    if (!(schema.definition() instanceof Definition.OfSchema)) {
      return imported(schema).root();
    }
    Vertex root = vertex(compiler.schemaNode(schema), nameOf(schema));
    while (!unread.isEmpty()) {
      fill(unread.remove());
    }
    return root;
  }

  private ImportedVertices imported(Reference schema) {
    return imports.computeIfAbsent(
        schema.definition(), key -> new ImportedVertices(schema, compiler));
  }

  private static String nameOf(Reference node) {
    return Objects.requireNonNullElse(
        node.member(), ((Definition.OfSchema) node.definition()).rootName());
  }

  private Vertex vertex(SchemaNode node, String name) {
    return vertices.computeIfAbsent(
        node,
        key -> {
          unread.add(node);
          return new Vertex(name);
        });
  }

  private LabelFilter filter(Pred pred) {
    return new LabelFilter(pred, compiler.labels(pred));
  }

  private void fill(SchemaNode node) {
    Vertex vertex = requireNonNull(vertices.get(node));
    for (Rule rule : node.ownRules()) {
      require(vertex, ((Block.Entry) requireNonNull(rule.origin().syntax())).condition());
    }
    List<Admissions.Entry> entries = node.admissions().orElseThrow().entries();
    for (Admissions.Entry entry : entries) {
      LabelFilter labels =
          Block.entryOf(entry) instanceof Block.Admit admit
              ? filter(admit.labels())
              : rest(entries, entry.labels());
      targets(entry, labels).forEach(target -> vertex.arcs.add(new Vertex.Arc(labels, target)));
    }
  }

  private List<Vertex> targets(Admissions.Entry entry, LabelFilter labels) {
    Block.Target target = Block.entryOf(entry).target();
    if (target instanceof Block.Link link) {
      return Block.of(link) == null
          ? imported(link.reference()).options()
          : List.of(vertex(entry.target(), nameOf(link.reference())));
    } else if (target instanceof Block.Inline) {
      String name =
          labels.pred() instanceof Pred.Is is && is.label().kind() == Constant.Kind.SYMBOL
              ? Quoting.asName(is.label().text())
              : "item";
      return List.of(vertex(entry.target(), name));
    }
    return List.of(
        target instanceof Block.Value value
            ? Vertex.value(filter(value.scalar()))
            : target == Block.Plain.ANY ? Vertex.ANY : Vertex.LEAF);
  }

  private static LabelFilter rest(List<Admissions.Entry> entries, LabelSet labels) {
    List<Pred> named =
        entries.stream()
            .filter(entry -> entry.labels().meets(LabelSet.SYMBOLS, Budget.current()))
            .map(Block::entryOf)
            .filter(Block.Admit.class::isInstance)
            .map(entry -> ((Block.Admit) entry).labels())
            .toList();
    Pred others = new Pred.And(List.of(Pred.Builtin.SYMBOL, new Pred.Not(Pred.any(named))));
    return named.isEmpty() ? LabelFilter.SYMBOL : new LabelFilter(others, labels);
  }

  private void require(Vertex vertex, Node written) {
    Node condition = Walk.body(written);
    if (condition instanceof Node.And and) {
      and.operands().forEach(operand -> require(vertex, operand));
    } else if (condition instanceof Node.Count count
        && count.comparison() != ComparisonOperator.UNEQUAL
        && Walk.find(count, Pred.To.class).isEmpty()
        && (count.bound() > 0 || count.comparison() != ComparisonOperator.LESS)
        && count.bound() < Limits.COUNT) {
      ComparisonOperator comparison = count.comparison();
      long strict = comparison.holds(0) ? 0 : 1;
      vertex.limit(
          new Vertex.Range(
              filter(count.edge()),
              comparison.holds(-1) ? 0 : count.bound() + strict,
              comparison.holds(1) ? Vertex.UNBOUNDED : count.bound() - strict));
    } else if (!requireEdge(vertex, condition)) {
      vertex.conditions.add(written);
    }
  }

  /** Adds a lower bound if that is all that a condition asks, as {@code some(a | b)} does. */
  private boolean requireEdge(Vertex vertex, Node condition) {
    Formula formula = compiler.node(condition);
    List<Formula> options =
        formula.kind() == Formula.Kind.OR ? formula.operands() : List.of(formula);
    if (!options.stream()
        .allMatch(
            option ->
                option.kind() == Formula.Kind.AT_LEAST
                    && option.isLocalCount()
                    && option.count() == 1)) {
      return false;
    }
    LabelSet labels = LabelSet.union(options.stream().map(Formula::counted).toList());
    Optional<LabelFilter> own =
        Walk.find(condition, Pred.class).stream()
            .filter(pred -> Walk.find(pred, Pred.To.class).isEmpty())
            .map(this::filter)
            .filter(filter -> filter.set().equals(labels))
            .findFirst();
    vertex.limit(
        new Vertex.Range(own.orElseGet(() -> FormulaTrees.filter(labels)), 1, Vertex.UNBOUNDED));
    return true;
  }
}
