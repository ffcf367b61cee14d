package org.gsq.cli.internal;

import org.gsq.Query;
import org.gsq.translator.Export;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "optimize",
    description =
        "Print a query without its dead and idle parts, proved equivalent under the schema.",
    footer =
        "  gsq optimize --schema examples/papers.gsq#Paper 'some(title) and some((cites | quotes) / year)'")
final class OptimizeCommand extends BaseCommand {
  @Parameters(
      paramLabel = "QUERY",
      description = "FILE#Name, a file with one query, a JSONPath, or a formula.")
  private String operand = "";

  @Mixin private Output output = new Output();

  @Override
  Status run(Context context) {
    Query simpler = context.reasoner().optimize(context.operands().query(operand));
    String text = simpler.asJsonPath().orElseGet(simpler::toString);
    if (output.format().isPresent()) {
      output.put(context, Export.of(simpler, "Optimized"));
    } else {
      output.put(
          context,
          (context.report().isJson() ? new JsonObject().text("query", text) : text) + "\n");
    }
    return Status.HOLDS;
  }
}
