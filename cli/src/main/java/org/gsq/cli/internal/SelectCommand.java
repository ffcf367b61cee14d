package org.gsq.cli.internal;

import java.util.List;
import org.gsq.Query;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "select",
    description = "List the graphs that satisfy a query. Exits 0 if there are any, and 1 if not.",
    footer = "  gsq select 'some(_* / matches(\"Graph\"))' examples/data")
final class SelectCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "QUERY", description = GsqCommand.OPERAND)
  private String operand = "";

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "DATA", description = DataOptions.DATA)
  private List<String> data = List.of();

  @Mixin private DataOptions options = new DataOptions();

  @Override
  Status run(Context context) {
    Query asked = context.narrowed(context.operands().query(operand));
    Query query = context.schema().map(asked::and).orElse(asked);
    Report report = context.report();
    options.forEachGraph(
        data,
        context,
        (subject, graph) -> report.selection(subject, context.reasoner().satisfies(graph, query)));
    if (report.has(Status.ERROR)) {
      return Status.ERROR;
    }
    return !report.has(Status.HOLDS)
        ? Status.FAILS
        : report.has(Status.UNKNOWN) ? Status.UNKNOWN : Status.HOLDS;
  }
}
