package org.gsq.cli.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.DataGuide;
import org.gsq.Graph;
import org.gsq.translator.Export;
import org.gsq.translator.ExportFormat;

/** Writes a DataGuide with its target sets. The subjects tell where each of its graphs is from. */
record GuideText(DataGuide guide, List<Subject> subjects) {
  private Subject place(DataGuide.Target target) {
    Subject source = subjects.get(target.graph());
    return new Subject(source.file(), target.line() > 0 ? target.line() : source.line(), "");
  }

  JsonObject json() {
    Graph graph = guide.graph();
    return JsonObject.of(graph)
        .put(
            "targets",
            IntStream.range(0, graph.nodeCount())
                .mapToObj(node -> guide.targets(node).stream().map(this::json).toList())
                .toList());
  }

  private JsonObject json(DataGuide.Target target) {
    return new JsonObject()
        .put("file", place(target).file())
        .put("line", place(target).line())
        .put("graph", target.graph())
        .put("node", target.node())
        .putIfAny("id", guide.id(target).orElse(""))
        .putIfAny("position", guide.position(target).orElse(""));
  }

  String gsq(String name) {
    Graph graph = guide.graph();
    // The export turns the name into one that the language allows.
    StringBuilder text =
        new StringBuilder(
            Export.of(Graph.builder().build(), name)
                .text(ExportFormat.GSQ)
                .replaceFirst("(?s) \\{.*", "\n"));
    for (int node :
        IntStream.concat(IntStream.of(graph.root()), IntStream.range(0, graph.nodeCount()))
            .distinct()
            .toArray()) {
      String edges =
          graph.edges(node).stream()
              .map(edge -> " " + edge.label() + " -> &" + edge.to())
              .collect(Collectors.joining(","));
      text.append("  &" + node + " {" + edges + " }  # ")
          .append(guide.targets(node).stream().map(this::words).collect(Collectors.joining(", ")))
          .append('\n');
    }
    return text.toString();
  }

  private String words(DataGuide.Target target) {
    return Descriptions.printable(place(target).place())
        + " "
        + Descriptions.printable(
            guide.id(target).or(() -> guide.position(target)).orElse("leaves"));
  }
}
