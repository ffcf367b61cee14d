package org.gsq.translator.internal.diagram;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.service.export.ExportContents;
import org.gsq.internal.service.export.NamedHierarchy;

/** Turns definitions into a diagram. */
public final class DiagramBuilder {
  private final Diagram diagram = new Diagram();
  private final Printer printer;

  private final Compiler compiler = new Compiler();
  private final SchemaDrawing schemas = new SchemaDrawing(diagram);

  /** The box of each definition that is no schema. */
  private final Map<Definition, Integer> boxes = new HashMap<>();

  private DiagramBuilder(ExportContents contents) {
    printer = new Printer(contents.trees());
  }

  public static Diagram of(ExportContents contents) {
    DiagramBuilder builder = new DiagramBuilder(contents);
    builder.printer.definitions().forEach(builder::open);
    builder.printer.definitions().forEach(builder::fill);
    builder.schemas.fill();
    return builder.diagram;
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
                  schemas.open(
                      compiler.schemaNode(block),
                      node.equals(schema.rootName()),
                      name + "." + node));
    } else if (definition instanceof Definition.OfImport) {
      schemas.open(compiler.schemaNode(Reference.to(definition, null)), true, name);
    } else {
      boxes.put(
          definition,
          definition instanceof Definition.OfGraph
              ? diagram.box(Diagram.Shape.ROOT, name)
              : diagram.box(Diagram.Shape.NOTE, printer.print(definition)));
    }
  }

  private void fill(Definition definition) {
    if (definition instanceof Definition.OfGraph graph) {
      fill(graph.graph(), box(Reference.to(graph, null)));
    } else if (boxes.containsKey(definition)) {
      int own = boxes.get(definition);
      Walk.find(definition, Reference.class).stream()
          .map(this::box)
          .distinct()
          .forEach(used -> diagram.arrow(own, used, "", true));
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

  private int box(Reference use) {
    Integer box = boxes.get(use.definition());
    return box != null ? box : schemas.box(compiler.schemaNode(use));
  }
}
