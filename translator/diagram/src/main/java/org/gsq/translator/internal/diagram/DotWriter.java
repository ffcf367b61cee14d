package org.gsq.translator.internal.diagram;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a diagram for Graphviz. */
public final class DotWriter {
  /** Graphviz cannot lay out a label of some thousand characters on one line. */
  private static final int LONGEST_LINE = 1_000;

  private static final int WRAPPED_LINE = 200;

  /** Graphviz refuses a quoted string of 16,384 bytes, and a character takes up to five. */
  private static final int LONGEST_STRING = 3_000;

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

  /** Returns a label, as several strings that Graphviz joins if it is long. */
  private static String quote(String text) {
    String wrapped =
        Arrays.stream(text.split("\n", -1))
            .flatMap(line -> cut(line, line.length() > LONGEST_LINE ? WRAPPED_LINE : LONGEST_LINE))
            .collect(Collectors.joining("\n"));
    return cut(wrapped, LONGEST_STRING)
        .map(DotWriter::escape)
        .collect(Collectors.joining("\" + \"", "\"", "\""));
  }

  /** Cuts text into one part or more, of at most so many code points. */
  private static Stream<String> cut(String text, int length) {
    int[] points = text.codePoints().toArray();
    return IntStream.iterate(0, at -> at == 0 || at < points.length, at -> at + length)
        .mapToObj(at -> new String(points, at, Math.min(length, points.length - at)));
  }

  /** Graphviz expands backslash escapes and HTML entities in labels. */
  private static String escape(String text) {
    return text.replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("&", "&amp;")
        .replace("\n", "\\n");
  }
}
