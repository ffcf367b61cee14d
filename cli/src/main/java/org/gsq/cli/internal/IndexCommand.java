package org.gsq.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gsq.Query;
import org.gsq.Schema;
import org.gsq.translator.IndexBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "index",
    description = "Classify a collection under schemas, and store that for select --index.",
    footer = "  gsq index examples/data --under examples/papers.gsq -o papers.index")
final class IndexCommand extends BaseCommand {
  @Parameters(arity = "1..*", paramLabel = "DATA", description = "A data file or a folder.")
  private List<String> data = List.of();

  @Option(
      names = "--under",
      required = true,
      paramLabel = "SCHEMA",
      description =
          "A schema or query to classify under, a .gsq file for all its schemas, or a folder of schema files. Repeat it for more.")
  private List<String> under = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The index file to write.")
  private String output = "";

  @Mixin private DataOptions options = new DataOptions();

  @Override
  Status run(Context context) {
    Report report = context.report();
    List<Query> schemas =
        context
            .operands()
            .all(under, report, own -> own.stream().filter(Schema.class::isInstance).toList())
            .values()
            .stream()
            .map(context::narrowed)
            .toList();
    if (report.has(Status.ERROR)) {
      return Status.ERROR;
    } else if (schemas.isEmpty()) {
      throw new BadInput(String.join(", ", under) + ": there is no schema to classify under");
    } else if (data.contains("-")) {
      throw new BadInput("standard input cannot be indexed");
    }
    IndexBuilder index = new IndexBuilder(Operands.path(output), schemas, options.reader(context));
    long[] graphs = {0};
    options.expect(data, context);
    for (String argument : data) {
      options.forEachFile(
          argument,
          context,
          file ->
              index.add(
                  file,
                  document ->
                      DataOptions.deliver(
                          file.toString(), document, report, (subject, graph) -> graphs[0]++)));
    }
    if (graphs[0] == 0) {
      throw new BadInput(String.join(", ", data) + ": there is no graph to index");
    }
    Path unused = context.operands().output(Operands.path(output));
    index.write();
    report.print(
        report.isJson()
            ? new JsonObject()
                .text("file", output)
                .raw("graphs", graphs[0])
                .raw("groups", index.groupCount())
                .toString()
            : "indexed "
                + Descriptions.count(graphs[0], "graph")
                + " in "
                + Descriptions.count(index.groupCount(), "group"));
    return report.worst();
  }
}
