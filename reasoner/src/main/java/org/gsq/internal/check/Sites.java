package org.gsq.internal.check;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.Declarations;
import org.gsq.internal.logic.schema.Origin;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;
import org.jspecify.annotations.Nullable;

/** Follows a schema through data that conforms to it, and tells what it declares at each place. */
public final class Sites {
  private final Formulas formulas;
  private final Map<SchemaNode, Declarations> declarations = new HashMap<>();

  public Sites(Formulas formulas) {
    this.formulas = formulas;
  }

  /** Returns the place at the root of the data. */
  public Site root(List<SchemaNode> schemas, Valuation data) {
    return new Site(schemas, data.graph().root(), data);
  }

  private Declarations of(SchemaNode node) {
    return declarations.computeIfAbsent(node, key -> Declarations.of(node, formulas));
  }

  /** A node of the data, with the schema nodes that apply to it. */
  public final class Site {
    private final Set<SchemaNode> applying = new LinkedHashSet<>();
    private final int node;
    private final Valuation data;

    private Site(List<SchemaNode> schemas, int node, Valuation data) {
      this.node = node;
      this.data = data;
      schemas.forEach(this::apply);
    }

    private void apply(SchemaNode schema) {
      if (applying.add(schema)) {
        of(schema).groups().stream()
            .flatMap(List::stream)
            .filter(branch -> data.holds(branch.condition(), node))
            .forEach(branch -> apply(branch.schemaNode()));
      }
    }

    public int node() {
      return node;
    }

    public Set<SchemaNode> applying() {
      return applying;
    }

    /** Returns the place behind one of the node's edges. */
    public Site step(int edge) {
      int target = data.graph().target(edge);
      return new Site(
          applying.stream()
              .flatMap(schema -> of(schema).steps().stream())
              .filter(
                  step ->
                      step.labels().contains(data.graph().label(edge))
                          && data.holds(step.target().condition(), target))
              .map(step -> step.target().schemaNode())
              .toList(),
          target,
          data);
    }

    /** Tells whether the schema lists the whole values that are allowed here. */
    public boolean isListed() {
      return applying.stream().anyMatch(schema -> !of(schema).listed().isEmpty());
    }

    /** Returns the fields that are declared here. With none, the node is free-form. */
    public LabelSet fields() {
      return LabelSet.union(applying.stream().map(schema -> of(schema).fields()).toList());
    }

    /** Returns the fields that are declared here, as each rule has them. */
    public List<LabelSet> declarations() {
      return applying.stream()
          .flatMap(schema -> schema.rules().stream())
          .map(
              rule ->
                  rule instanceof Rule.Check check
                      ? check.declares()
                      : rule instanceof Rule.Each each
                              && each.declares()
                              && !each.options().isEmpty()
                          ? each.labels()
                          : LabelSet.NONE)
          .filter(labels -> !labels.isNone())
          .toList();
    }

    /** Returns the fields that are declared here by name. */
    public Set<Constant> names() {
      return declarations().stream()
          .filter(LabelSet::isEnumeration)
          .flatMap(labels -> labels.exceptions().stream())
          .filter(label -> label.kind() == Constant.Kind.SYMBOL)
          .collect(toSet());
    }
  }

  /** Returns the fields of the data that the schema does not declare, nearest the root first. */
  public List<BrokenRule> undeclared(SchemaNode schema, Valuation data, int limit) {
    record Way(Site site, @Nullable Way from, @Nullable Constant label) {}
    DataGraph graph = data.graph();
    List<BrokenRule> found = new ArrayList<>();
    Set<List<Object>> seen = new HashSet<>();
    Deque<Way> open = new ArrayDeque<>(List.of(new Way(root(List.of(schema), data), null, null)));
    while (!open.isEmpty() && found.size() < limit) {
      data.budget().tick();
      Way way = open.remove();
      Site site = way.site();
      LabelSet fields = site.fields();
      for (int edge : site.isListed() ? new int[0] : graph.edges(site.node).toArray()) {
        Constant label = graph.label(edge);
        if (label.kind() == Constant.Kind.SYMBOL && !fields.isNone() && !fields.contains(label)) {
          List<Constant> path = new ArrayList<>();
          for (Way step = way; step.from() != null; step = step.from()) {
            path.add(requireNonNull(step.label()));
          }
          Collections.reverse(path);
          found.add(undeclared(site, path, label, graph.edgeLine(edge)));
        } else if (graph.value(graph.target(edge)) == null
            && graph.degree(graph.target(edge)) > 0) {
          Site next = site.step(edge);
          if (!next.applying.isEmpty() && seen.add(List.of(edge, next.applying))) {
            open.add(new Way(next, way, label));
          }
        }
      }
    }
    return found;
  }

  private BrokenRule undeclared(Site site, List<Constant> path, Constant label, int line) {
    String problem =
        "the property "
            + Quoting.string(label.text())
            + " is not declared"
            + Spelling.hint(label.text(), site.names().stream().map(Constant::text).toList());
    Position position =
        site.applying.stream()
            .filter(schema -> !of(schema).fields().isNone())
            .flatMap(schema -> schema.position().stream())
            .findFirst()
            .orElse(Position.NOWHERE);
    return new BrokenRule(
        path,
        line,
        problem,
        new Origin(
            "declared",
            position,
            () -> "only declared properties are allowed",
            (graph, node, edge) -> problem),
        label);
  }
}
