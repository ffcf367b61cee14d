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

final class AnalyzeCommand extends BaseCommand {
  private List<String> operands = List.of();
  private final List<String> ignored = new ArrayList<>();

  @Override
  void declare(Usage usage) {
    usage.describe(
        "Find queries that never or always match, their dead and idle parts, and those that repeat or contain one another.",
        "gsq analyze --schema examples/papers.gsq#Paper 'some(cites / titel)'");
    usage.operands(
        "QUERY",
        "FILE#Name, a .gsq file for all its queries, a JSON Schema, a folder of such files, a JSONPath, a formula, or a pattern.",
        typed -> operands = typed);
    usage.repeated(
        "--ignore",
        "KIND,...",
        "Leave out the findings of these kinds, such as contained.",
        typed -> ignored.addAll(List.of(typed.split(",", 0))));
    super.declare(usage);
  }

  @Override
  boolean reportsToCi() {
    return true;
  }

  @Override
  Status run(Context context) {
    Collection<Query> queries =
        context
            .operands
            .all(
                operands,
                context.report,
                own -> {
                  List<Query> proper =
                      own.stream().filter(query -> !(query instanceof Schema)).toList();
                  return proper.isEmpty() ? own : proper;
                })
            .values();
    if (queries.isEmpty() && context.operands.patterns.isEmpty() && context.report.total() == 0) {
      throw new BadInput(String.join(", ", operands) + ": there is no query to analyse");
    }
    Consumer<List<Warning>> report =
        findings ->
            findings.stream()
                .filter(finding -> !ignored.contains(finding.kind()))
                .forEach(context.report::finding);
    report.accept(context.reasoner.analyze(List.copyOf(queries)));
    for (String pattern : context.operands.patterns) {
      try {
        report.accept(
            context
                .operands
                .program(pattern, GraphPattern::load, GraphPattern::parse)
                .analyze(context.reasoner));
      } catch (GsqException e) {
        context.report.error(Subject.ofFile(pattern), e);
      }
    }
    return context.report.worst();
  }
}
