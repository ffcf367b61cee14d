package org.gsq.translator.internal.diagram;

/** Writes a diagram for Graphviz. */
public final class DotWriter {
  private DotWriter() {}

  public static String text(Diagram diagram) {
    StringBuilder out =
        new StringBuilder(
            "digraph gsq {\n  node [fontname=\"Helvetica\"];\n  edge [fontname=\"Helvetica\"];\n");
    for (int number = 0; number < diagram.boxes.size(); number++) {
      Diagram.Box box = diagram.boxes.get(number);
      String style =
          switch (box.shape()) {
            case BOX -> "shape=box, style=rounded";
            case ROOT -> "shape=box, style=rounded, peripheries=2";
            case NOTE -> "shape=note";
            case CIRCLE -> "width=0.2, shape=circle";
            case POINT -> "shape=point";
            case TEXT -> "shape=plaintext";
          };
      out.append(
          "  n"
              + number
              + " [label="
              + quote(String.join("\n", box.lines()))
              + ", "
              + style
              + "];\n");
    }
    diagram.arrows.forEach(
        arrow ->
            out.append(
                "  n"
                    + arrow.from()
                    + " -> n"
                    + arrow.to()
                    + " [label="
                    + quote(arrow.label())
                    + (arrow.dashed() ? ", style=dashed" : "")
                    + "];\n"));
    return out.append("}\n").toString();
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
