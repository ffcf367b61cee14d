package org.gsq.translator.internal.export;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.label.Constant;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Block;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.translator.internal.diagram.Diagram;
import org.gsq.translator.internal.jsonschema.SchemaSketch;

/** Turns definitions into a diagram. What leads to no other schema node is a line in its box. */
public final class DiagramBuilder {
  private final Diagram diagram = new Diagram();
  private final Printer printer;

  /** The box of each block, and of each definition that is no GSQ schema. */
  private final IdentityHashMap<Object, Integer> boxes = new IdentityHashMap<>();

  private DiagramBuilder(ExportContents contents) {
    printer = new Printer(contents.trees());
  }

  public static Diagram of(ExportContents contents) {
    DiagramBuilder sketch = new DiagramBuilder(contents);
    sketch.printer.definitions().forEach(sketch::open);
    sketch.printer.definitions().forEach(sketch::fill);
    return sketch.diagram;
  }

  /** Draws a hierarchy, with an arrow from each group to those that it contains. */
  public static Diagram of(NamedHierarchy named) {
    Diagram diagram = new Diagram();
    Function<List<NamedHierarchy.Member>, String> names =
        members ->
            members.stream().map(NamedHierarchy.Member::name).collect(Collectors.joining("\n= "));
    for (int group = 0; group < named.groups().size(); group++) {
      int box =
          diagram.box(
              named.parents().get(group).isEmpty() ? Diagram.Shape.ROOT : Diagram.Shape.BOX,
              names.apply(named.groups().get(group)));
      named.parents().get(group).forEach(parent -> diagram.arrow(parent, box, "", false));
    }
    if (!named.empty().isEmpty()) {
      diagram.box(Diagram.Shape.NOTE, "nothing\n= " + names.apply(named.empty()));
    }
    return diagram;
  }

  private void open(Definition definition) {
    String name = printer.nameOf(definition);
    if (definition instanceof Definition.OfSchema schema) {
      schema
          .nodes()
          .forEach(
              (node, block) ->
                  boxes.put(
                      block,
                      diagram.box(
                          node.equals(schema.rootName()) ? Diagram.Shape.ROOT : Diagram.Shape.BOX,
                          name + "." + node)));
    } else {
      boolean rooted =
          definition instanceof Definition.OfGraph || definition instanceof Definition.OfJsonSchema;
      boxes.put(
          definition,
          rooted
              ? diagram.box(Diagram.Shape.ROOT, name)
              : diagram.box(Diagram.Shape.NOTE, printer.print(definition)));
    }
  }

  private void fill(Definition definition) {
    if (definition instanceof Definition.OfSchema schema) {
      schema.nodes().values().forEach(this::fill);
    } else if (definition instanceof Definition.OfGraph graph) {
      fill(graph.graph(), box(graph));
    } else if (definition instanceof Definition.OfJsonSchema json) {
      SchemaSketch.draw(json.schema(), diagram, box(json));
    } else {
      Walk.find(definition, Reference.class).stream()
          .map(this::box)
          .distinct()
          .forEach(used -> diagram.arrow(box(definition), used, "", true));
    }
  }

  private void fill(Block block) {
    for (Block.Entry entry : block.entries()) {
      Block.Target target = entry instanceof Block.EdgeEntry edge ? edge.target() : null;
      if (target instanceof Block.Inline inline) {
        boxes.put(inline.block(), diagram.box(Diagram.Shape.BOX, ""));
        fill(inline.block());
      }
      if (target instanceof Block.Inline || target instanceof Block.Link) {
        diagram.arrow(
            box(block),
            box(
                target instanceof Block.Link link
                    ? link.reference()
                    : ((Block.Inline) target).block()),
            entry instanceof Block.Admit admit
                ? printer.print(
                    new Block.Admit(
                        admit.multiplicity(), admit.labels(), Block.Plain.LEAF, admit.position()))
                : "...",
            false);
      } else {
        diagram.write(box(block), printer.print(entry));
      }
    }
  }

  /**
   * Leaves and values are drawn at each edge to them; one shared dot would only tangle the picture.
   */
  private void fill(DataGraph graph, int root) {
    Map<Integer, Integer> inner = new HashMap<>(Map.of(graph.root(), root));
    IntUnaryOperator place =
        node -> inner.computeIfAbsent(node, key -> diagram.box(Diagram.Shape.CIRCLE, ""));
    for (int node = 0; node < graph.nodeCount(); node++) {
      if (node != graph.root() && (graph.degree(node) == 0 || graph.value(node) != null)) {
        continue;
      }
      for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
        int target = graph.target(edge);
        Constant value = graph.value(target);
        diagram.arrow(
            place.applyAsInt(node),
            graph.degree(target) == 0
                ? diagram.box(Diagram.Shape.POINT, "")
                : value != null
                    ? diagram.box(Diagram.Shape.TEXT, value.toString())
                    : place.applyAsInt(target),
            graph.label(edge) + (graph.times(edge) == 1 ? "" : " times " + graph.times(edge)),
            false);
      }
    }
  }

  private int box(Object thing) {
    return requireNonNull(
        boxes.get(
            thing instanceof Reference use
                ? use.definition() instanceof Definition.OfSchema ? use.block() : use.definition()
                : thing));
  }
}
