package org.gsq.cli.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Schema;
import org.gsq.Warning;
import org.gsq.transform.GraphPattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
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
          "FILE#Name, a .gsq file for all its queries, a JSON Schema, a folder of such files, a JSONPath, a formula, or a pattern.")
  private List<String> operands = List.of();

  @Option(
      names = "--ignore",
      split = ",",
      paramLabel = "KIND",
      description = "Leave out the findings of these kinds, such as contained.")
  private List<String> ignored = new ArrayList<>();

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
    if (queries.isEmpty()
        && context.operands().patterns.isEmpty()
        && context.report().total() == 0) {
      throw new BadInput(String.join(", ", operands) + ": there is no query to analyse");
    }
    Consumer<List<Warning>> report =
        findings ->
            findings.stream()
                .filter(finding -> !ignored.contains(finding.kind()))
                .forEach(context.report()::finding);
    report.accept(context.reasoner().analyze(List.copyOf(queries)));
    for (String pattern : context.operands().patterns) {
      try {
        report.accept(
            context
                .operands()
                .program(pattern, GraphPattern::load, GraphPattern::parse)
                .analyze(context.reasoner()));
      } catch (GsqException e) {
        context.report().error(Subject.ofFile(pattern), e);
      }
    }
    return context.report().worst();
  }
}
