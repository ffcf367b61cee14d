package org.gsq.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.Algebra;
import org.gsq.DataGuide;
import org.gsq.Graph;
import org.gsq.SchemaInference;
import org.gsq.translator.Export;
import org.gsq.translator.ExportFormat;

final class InferCommand extends BaseCommand {
  private List<String> data = List.of();
  private String name = "Inferred";
  private boolean dataGuide;
  private final Output output = new Output();
  private final DataOptions options = new DataOptions();

  @Override
  void declare(Usage usage) {
    usage.describe(
        "Write a schema to which all the data conforms, or its strong DataGuide.",
        "gsq infer examples/data/notes.json");
    usage.operands("DATA", DataOptions.DATA, typed -> data = typed);
    usage.option(
        "--name", "NAME", "What to call the result (default Inferred).", typed -> name = typed);
    usage.flag(
        "--dataguide", "Write the strong DataGuide, with its target sets.", on -> dataGuide = on);
    output.declare(usage);
    options.declare(usage);
    super.declare(usage);
  }

  @Override
  Status run(Context context) {
    if (!dataGuide && output.format().equals(Optional.of(ExportFormat.JSON))) {
      throw new BadInput(
          "infer writes a GSQ schema, not a JSON Schema; give -o a file that ends in .gsq");
    }
    SchemaInference inference = new SchemaInference();
    List<Subject> subjects = new ArrayList<>();
    List<Graph> graphs = new ArrayList<>();
    int read =
        options.forEachGraph(
            data,
            context,
            (subject, graph) -> {
              if (dataGuide) {
                subjects.add(subject);
                graphs.add(graph);
              } else {
                inference.add(graph);
              }
            });
    if (context.report.has(Status.ERROR)) {
      context.report.warn("nothing was written, since not all of the data could be read");
      return Status.ERROR;
    } else if (read == 0) {
      throw new BadInput(String.join(", ", data) + ": there is no graph to infer from");
    } else if (dataGuide) {
      write(Algebra.of(context.reasoner).dataGuide(graphs), subjects, context);
    } else {
      output.put(context, Export.of(inference.schema(name), name));
    }
    return Status.HOLDS;
  }

  private void write(DataGuide guide, List<Subject> subjects, Context context) {
    Graph graph = guide.graph();
    Function<DataGuide.Target, Subject> place =
        target ->
            new Subject(
                subjects.get(target.graph()).file(),
                target.line() > 0 ? target.line() : subjects.get(target.graph()).line(),
                "");
    if (output
        .format()
        .filter(format -> format != ExportFormat.GSQ && format != ExportFormat.JSON)
        .isPresent()) {
      output.put(context, Export.of(graph, name));
    } else if (context.report.isJson() || output.format().equals(Optional.of(ExportFormat.JSON))) {
      output.put(
          context,
          JsonObject.of(graph)
                  .put(
                      "targets",
                      IntStream.range(0, graph.nodeCount())
                          .mapToObj(
                              node ->
                                  guide.targets(node).stream()
                                      .map(
                                          target ->
                                              new JsonObject()
                                                  .put("file", place.apply(target).file())
                                                  .put("line", place.apply(target).line())
                                                  .put("graph", target.graph())
                                                  .put("node", target.node()))
                                      .toList())
                          .toList())
              + "\n");
    } else {
      // The export turns the name into one that the language allows.
      StringBuilder text =
          new StringBuilder(
              Export.of(Graph.builder().build(), name)
                  .text(ExportFormat.GSQ)
                  .replaceFirst("(?s) \\{.*", "\n"));
      IntStream.concat(
              IntStream.of(graph.root()),
              IntStream.range(0, graph.nodeCount()).filter(node -> node != graph.root()))
          .forEach(
              node ->
                  text.append("  &")
                      .append(node)
                      .append(
                          graph.edges(node).stream()
                              .map(edge -> " " + edge.label() + " -> &" + edge.to())
                              .collect(Collectors.joining(",", " {", " }  # ")))
                      .append(
                          guide.targets(node).stream()
                              .map(
                                  target ->
                                      Descriptions.printable(place.apply(target).place())
                                          + " &"
                                          + target.node())
                              .collect(Collectors.joining(", ")))
                      .append('\n'));
      output.put(context, text.toString());
    }
  }
}
