package org.gsq.cli.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gsq.Contract;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Schema;
import org.gsq.Warning;

final class AnalyzeCommand extends BaseCommand {
  /**
   * Of more findings than this with one message, the text shows the first and the places of the
   * others.
   */
  private static final int MAX_ALIKE = 3;

  private List<String> operands = List.of();
  private final Ignored ignored = new Ignored();
  private boolean why;

  @Override
  void declare(Usage usage) {
    usage.describe(
        "Find the mistakes in queries and schemas: what never or always matches, dead and idle parts, and queries that repeat or contain one another.",
        "gsq analyze --schema examples/papers.gsq#Paper 'some(cites / titel)'");
    usage.operands(
        "QUERY",
        "FILE#Name, a file of queries, a JSON Schema, an OpenAPI document, a CRD, a folder of such files, a JSONPath, a formula, a pattern or a transformation.",
        typed -> operands = typed);
    usage.repeated(
        "--ignore",
        "KIND,...",
        "Leave out the findings of these kinds, such as contained. KIND@FILE and KIND@FILE:LINE leave them out there alone, and the kind may be all.",
        ignored::add);
    usage.flag("--why", "Give all the reasons for each finding that has some.", on -> why = on);
    super.declare(usage);
  }

  @Override
  boolean reportsToCi() {
    return true;
  }

  @Override
  Status run(Context context) {
    Report report = context.report;
    ignored.warnOfUnknownKinds(report);
    QueryOperands found =
        new QueryOperands(
            context,
            own -> {
              List<Query> proper =
                  own.stream().filter(query -> !(query instanceof Schema)).toList();
              return proper.isEmpty() ? own : proper;
            });
    Set<Warning> earlier = context.operands.unchecked.known();
    List<Contract> documents = new ArrayList<>();
    Collection<Query> queries =
        found.withoutAssumption().keepingDocuments(documents).of(operands).values();
    if (queries.isEmpty()
        && documents.isEmpty()
        && found.programs.isEmpty()
        && report.total() == 0) {
      throw new BadInput(String.join(", ", operands) + ": there is no query to analyse");
    }
    List<Warning> findings = new ArrayList<>(context.reasoner.analyze(List.copyOf(queries)));
    documents.forEach(
        document ->
            findings.addAll(
                document.analyze(
                    context.reasoner,
                    fault -> report.error(Subject.ofFile(document.name()), fault))));
    context.operands.unchecked.leaveToAnalysis(earlier);
    report(findings, report);
    for (String program : found.programs) {
      try {
        report(
            Operands.isPattern(program)
                ? context.operands.pattern(program).analyze(context.reasoner)
                : context.operands.transformation(program).analyze(context.reasoner),
            report);
      } catch (GsqException e) {
        report.error(Subject.ofFile(program), e);
      }
    }
    return report.worst();
  }

  private void report(List<Warning> all, Report report) {
    Set<String> seen = new HashSet<>();
    // Schemas that refer to one file share its findings.
    List<Warning> findings =
        all.stream()
            .filter(
                finding ->
                    !ignored.covers(finding)
                        && (seen.add(finding.toString()) || finding.file().startsWith("<")))
            .toList();
    Function<Warning, List<String>> likeness =
        finding -> List.of(finding.file(), finding.message());
    Map<List<String>, List<Warning>> alike =
        findings.stream().collect(Collectors.groupingBy(likeness));
    for (Warning finding : findings) {
      List<Warning> group = requireNonNull(alike.get(likeness.apply(finding)));
      boolean folds =
          report.isText() && !why && group.size() > MAX_ALIKE && !finding.file().startsWith("<");
      if (!folds || group.get(0) == finding) {
        boolean unasked =
            finding.kind().equals("never-matches") || finding.kind().equals("undeclared-only");
        report.finding(finding, why || unasked ? finding.why() : Optional.empty(), why);
      }
      if (folds && group.get(0) == finding) {
        report.print(
            group.stream()
                .skip(1)
                .map(other -> other.line() + ":" + other.column())
                .collect(Collectors.joining(", ", "  also at ", "")));
      }
    }
  }
}
