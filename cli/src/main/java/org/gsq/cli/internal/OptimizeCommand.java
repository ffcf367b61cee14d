package org.gsq.cli.internal;

import org.gsq.Query;
import org.gsq.translator.Export;

final class OptimizeCommand extends BaseCommand {
  private String operand = "";
  private final Output output = new Output();

  @Override
  void declare(Usage usage) {
    usage.describe(
        "Print a query without its dead and idle parts, proved equivalent under the schema.",
        "gsq optimize --schema examples/papers.gsq#Paper 'some(title) and some((cites | quotes) / year)'");
    usage.operand(
        "QUERY",
        "FILE#Name, a file with one query, a JSONPath, or a formula.",
        typed -> operand = typed);
    output.declare(usage);
    super.declare(usage);
  }

  @Override
  Status run(Context context) {
    Query simpler = context.reasoner.optimize(context.operands.query(operand));
    String text = simpler.asJsonPath().orElseGet(simpler::toString);
    if (output.format().isPresent()) {
      output.put(context, Export.of(simpler, "Optimized"));
    } else {
      output.put(
          context, (context.report.isJson() ? new JsonObject().put("query", text) : text) + "\n");
    }
    return Status.HOLDS;
  }
}
