package org.gsq.translator.internal.export;

import java.util.IdentityHashMap;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.label.Constant;
import org.gsq.internal.model.Block;
import org.gsq.internal.model.Definition;
import org.gsq.internal.model.Reference;
import org.gsq.internal.model.Walk;
import org.gsq.internal.syntax.Printer;

/** Draws definitions for Graphviz, each in a frame of its own. */
public final class DotWriter {
  private final Printer printer;
  private final StringBuilder out =
      new StringBuilder(
          "digraph gsq {\n  node [fontname=\"Helvetica\"];\n  edge [fontname=\"Helvetica\"];\n");

  /** Edges go after all frames, since naming a node inside a frame would pull it in. */
  private final StringBuilder edges = new StringBuilder();

  private final IdentityHashMap<Object, String> ids = new IdentityHashMap<>();
  private int unnamed;

  private DotWriter(Bundle bundle) {
    printer = new Printer(bundle.trees());
  }

  public static String text(Bundle bundle) {
    DotWriter writer = new DotWriter(bundle);
    writer.printer.definitions().forEach(writer::definition);
    return writer.out.append(writer.edges).append("}\n").toString();
  }

  private void definition(Definition definition) {
    if (definition instanceof Definition.OfSchema schema) {
      frame(
          "schema",
          schema,
          () ->
              schema
                  .nodes()
                  .forEach((name, block) -> block(block, name, name.equals(schema.rootName()))));
    } else if (definition instanceof Definition.OfGraph graph) {
      frame("graph", graph, () -> graph(id(graph) + "_", graph.graph()));
    } else {
      node(id(definition), printer.print(definition), "shape=note");
      for (Reference use : Walk.find(definition, Reference.class)) {
        edges
            .append("  ")
            .append(id(definition))
            .append(" -> ")
            .append(
                id(
                    use.definition() instanceof Definition.OfSchema
                        ? use.block()
                        : use.definition()))
            .append(" [style=dashed];\n");
      }
    }
  }

  private void frame(String kind, Definition definition, Runnable contents) {
    out.append("  subgraph cluster_")
        .append(id(definition))
        .append(" {\n  label=")
        .append(quote(kind + " " + printer.nameOf(definition)))
        .append(";\n");
    contents.run();
    out.append("  }\n");
  }

  private void block(Block block, String name, boolean root) {
    StringBuilder label = new StringBuilder(name);
    for (Block.Entry entry : block.entries()) {
      if (entry instanceof Block.EdgeEntry edge) {
        String text = "...";
        if (entry instanceof Block.Admit admit) {
          text =
              printer.print(
                  new Block.Admit(
                      admit.multiplicity(), admit.labels(), Block.Plain.LEAF, admit.position()));
        }
        edge(id(block), target(edge.target()), text);
      } else {
        label.append('\n').append(printer.print(entry));
      }
    }
    node(id(block), label.toString(), "shape=box, style=rounded" + (root ? ", peripheries=2" : ""));
  }

  private String target(Block.Target target) {
    if (target instanceof Block.Inline inline) {
      block(inline.block(), "", false);
    }
    Block block = Block.of(target);
    if (block != null) {
      return id(block);
    } else if (target == Block.Plain.LEAF) {
      return end("", "shape=point");
    }
    return end(
        target instanceof Block.Value value ? printer.print(value.scalar()) : "any",
        "shape=plaintext");
  }

  /**
   * Leaves and values are drawn at each edge to them; one shared dot would only tangle the picture.
   */
  private void graph(String prefix, DataGraph graph) {
    for (int node = 0; node < graph.nodeCount(); node++) {
      if (node != graph.root() && (graph.degree(node) == 0 || graph.value(node) != null)) {
        continue;
      }
      node(
          prefix + node,
          "",
          "width=0.2, shape=" + (node == graph.root() ? "doublecircle" : "circle"));
      for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
        int target = graph.target(edge);
        Constant value = graph.value(target);
        String to =
            graph.degree(target) == 0
                ? end("", "shape=point")
                : value != null ? end(value.toString(), "shape=plaintext") : prefix + target;
        edge(
            prefix + node,
            to,
            graph.label(edge) + (graph.times(edge) == 1 ? "" : " times " + graph.times(edge)));
      }
    }
  }

  private String end(String label, String style) {
    String id = "end" + unnamed++;
    node(id, label, style);
    return id;
  }

  private String id(Object thing) {
    return ids.computeIfAbsent(thing, key -> "n" + ids.size());
  }

  private void node(String id, String label, String style) {
    out.append("    ")
        .append(id)
        .append(" [label=")
        .append(quote(label))
        .append(", ")
        .append(style)
        .append("];\n");
  }

  private void edge(String from, String to, String label) {
    edges
        .append("  ")
        .append(from)
        .append(" -> ")
        .append(to)
        .append(" [label=")
        .append(quote(label))
        .append("];\n");
  }

  /** Graphviz expands backslash escapes and HTML entities in labels. */
  private static String quote(String text) {
    return '"'
        + text.replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("&", "&amp;")
            .replace("\n", "\\n")
        + '"';
  }
}
