package org.gsq.cli.internal;

import java.util.ArrayList;
import java.util.List;
import org.gsq.Algebra;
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
        "Write a schema to which all the data conforms, in GSQ, as a JSON Schema or as SHACL, or its strong DataGuide.",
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
      write(new GuideText(Algebra.of(context.reasoner).dataGuide(graphs), subjects), context);
    } else {
      inference
          .text(output.file())
          .ifPresentOrElse(
              text -> output.put(context, text),
              () -> output.put(context, Export.of(inference.schema(name), name)));
    }
    return Status.HOLDS;
  }

  private void write(GuideText text, Context context) {
    ExportFormat format = output.format().orElse(ExportFormat.GSQ);
    if (format != ExportFormat.GSQ && format != ExportFormat.JSON) {
      output.put(context, Export.of(text.guide().graph(), name));
    } else {
      output.put(
          context,
          context.report.isJson() || format == ExportFormat.JSON
              ? text.json() + "\n"
              : text.gsq(name));
    }
  }
}
