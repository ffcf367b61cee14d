package org.gsq.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.mutable.MutableLong;
import org.gsq.Query;
import org.gsq.Schema;
import org.gsq.translator.IndexBuilder;

final class IndexCommand extends BaseCommand {
  private List<String> data = List.of();
  private final List<String> under = new ArrayList<>();
  private String output = "";
  private final DataOptions options = new DataOptions();

  @Override
  void declare(Usage usage) {
    usage.describe(
        "Classify a collection under schemas, and store that for select --index.",
        "gsq index examples/data --under examples/papers.gsq -o papers.index");
    usage.operands("DATA", "A data file or a folder.", typed -> data = typed);
    usage.repeated(
        "--under",
        "SCHEMA",
        "A schema or query to classify under, a .gsq file for all its schemas, or a folder of schema files. Repeat it for more.",
        under::add);
    usage.require("--under");
    usage.option("-o --output", "OUT", "The index file to write.", typed -> output = typed);
    usage.require("--output");
    options.declare(usage);
    super.declare(usage);
  }

  @Override
  Status run(Context context) {
    Report report = context.report;
    List<Query> schemas =
        new QueryOperands(context, own -> own.stream().filter(Schema.class::isInstance).toList())
            .of(under).values().stream().map(context::narrowed).toList();
    if (report.has(Status.ERROR)) {
      return Status.ERROR;
    } else if (schemas.isEmpty()) {
      throw new BadInput(String.join(", ", under) + ": there is no schema to classify under");
    } else if (data.contains("-")) {
      throw new BadInput("standard input cannot be indexed");
    }
    schemas.forEach(schema -> options.numericIf(schema::testsNumbers));
    IndexBuilder index = new IndexBuilder(Operands.path(output), schemas, options.reader(context));
    MutableLong graphs = new MutableLong();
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
                          file.toString(),
                          document,
                          report,
                          (subject, graph) -> graphs.increment())));
    }
    if (graphs.longValue() == 0) {
      throw new BadInput(String.join(", ", data) + ": there is no graph to index");
    }
    Path unused = context.operands.output(Operands.path(output));
    index.write();
    report.print(
        report.isJson()
            ? new JsonObject()
                .put("file", output)
                .put("graphs", graphs.longValue())
                .put("groups", index.groupCount())
                .toString()
            : "indexed "
                + Descriptions.count(graphs.longValue(), "graph")
                + " in "
                + Descriptions.count(index.groupCount(), "group"));
    return report.worst();
  }
}
