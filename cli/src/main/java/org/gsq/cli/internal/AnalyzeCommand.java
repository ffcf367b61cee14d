package org.gsq.cli.internal;

import java.util.Collection;
import java.util.List;
import org.gsq.Query;
import org.gsq.Schema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "analyze",
    description =
        "Find queries that never or always match, their dead and idle parts, and those that repeat or contain one another.",
    footer = "  gsq analyze --schema examples/papers.gsq#Paper 'some(cites / titel)'")
final class AnalyzeCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "QUERY",
      description =
          "FILE#Name, a .gsq file for all its queries, a JSON Schema, a folder of such files, a JSONPath, or a formula.")
  private List<String> operands = List.of();

  @Override
  boolean reportsToCi() {
    return true;
  }

  @Override
  Status run(Context context) {
    Collection<Query> queries =
        context
            .operands()
            .all(
                operands,
                context.report(),
                own -> {
                  List<Query> proper =
                      own.stream().filter(query -> !(query instanceof Schema)).toList();
                  return proper.isEmpty() ? own : proper;
                })
            .values();
    if (queries.isEmpty() && context.report().total() == 0) {
      throw new BadInput(String.join(", ", operands) + ": there is no query to analyse");
    }
    context.reasoner().analyze(List.copyOf(queries)).forEach(context.report()::finding);
    return context.report().worst();
  }
}
