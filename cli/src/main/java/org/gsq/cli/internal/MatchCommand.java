package org.gsq.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.Warning;
import org.gsq.transform.GraphPattern;
import org.gsq.transform.PatternMatcher;
import org.gsq.translator.ExportFormat;
import org.jspecify.annotations.Nullable;

final class MatchCommand extends BaseCommand {
  /** So many graphs without a row are searched for the cause. */
  private static final int MAX_SEARCHED = 20;

  private String operand = "";
  private List<String> data = List.of();
  private @Nullable String to;
  private long limit = Long.MAX_VALUE;
  private final List<String> cached = new ArrayList<>();
  private final Output output = new Output();
  private final DataOptions options = new DataOptions();
  private long rows;
  private boolean cut;
  private int searched;

  @Override
  void declare(Usage usage) {
    usage.describe(
        "Find a pattern in data, and list the matches or build a graph from them. Exits 1 if a table has no rows.",
        "gsq match 'match p - cites+ -> q, q - title -> t' examples/data/notes.json");
    usage.operand(
        "PATTERN", "A .match file, or a pattern typed in place.", typed -> operand = typed);
    usage.operands("DATA", DataOptions.DATA, typed -> data = typed);
    usage.option(
        "--to",
        "NAME",
        "table (default), jsonl or csv; for a graph, gsq (default), dot, svg or json.",
        typed -> to = typed);
    usage.option(
        "--limit",
        "N",
        "Stop after so many rows, or give up on a graph of more edges.",
        typed -> limit = wholeNumber(typed));
    usage.repeated(
        "--cache",
        "PATTERN",
        "Match this wider pattern first, and search among its matches.",
        cached::add);
    output.declare(usage);
    options.declare(usage);
    super.declare(usage);
  }

  @Override
  Status run(Context context) {
    Function<String, GraphPattern> read = text -> context.operands.pattern(text);
    GraphPattern pattern = read.apply(operand);
    options.numericIf(pattern::testsNumbers);
    List<GraphPattern> wider = cached.stream().map(read).toList();
    if (limit < 0 || wider.stream().anyMatch(GraphPattern::buildsGraph)) {
      throw new BadInput(
          limit < 0
              ? "--limit cannot be negative"
              : "--cache takes a pattern that returns a table");
    }
    Function<Graph, PatternMatcher> prepare =
        graph -> {
          PatternMatcher plain = PatternMatcher.of(graph, context.reasoner);
          PatternMatcher matcher = wider.isEmpty() ? plain : plain.withCache();
          wider.forEach(other -> matcher.forEach(other, Long.MAX_VALUE, row -> {}));
          return matcher;
        };
    if (!pattern.buildsGraph()) {
      return list(pattern, prepare, context);
    } else if (data.size() > 1) {
      throw new BadInput("a graph is built from one graph, but several are given");
    }
    ExportFormat format = to == null ? null : Choice.ofExport().pick("--to", to);
    output.put(
        context,
        prepare.apply(options.graph(data.get(0), context)).construct(pattern, limit),
        format);
    return Status.HOLDS;
  }

  private Status list(
      GraphPattern pattern, Function<Graph, PatternMatcher> prepare, Context context) {
    if (output.isFile()) {
      throw new BadInput("rows stream to standard output; -o is for a pattern that builds a graph");
    }
    Report report = context.report;
    Rows table =
        new Rows(
            to != null
                ? Choice.of(Rows.Style.values()).pick("--to", to)
                : report.isJson() ? Rows.Style.JSONL : Rows.Style.TABLE,
            pattern.columns(),
            report);
    Map<String, Warning> warnings = new LinkedHashMap<>();
    options.forEachGraph(
        data,
        context,
        (subject, graph) -> {
          try {
            if (!cut && context.schema.map(schema -> schema.matches(graph)).orElse(true)) {
              PatternMatcher matcher = prepare.apply(graph);
              cut =
                  !matcher.forEach(
                      pattern,
                      limit - rows,
                      row -> {
                        rows++;
                        table.add(subject, row);
                      });
              if (rows == 0 && !cut && ++searched <= MAX_SEARCHED) {
                matcher
                    .warnings(pattern)
                    .forEach(warning -> warnings.put(warning.toString(), warning));
              }
            }
          } catch (GsqException e) {
            if (!e.isUnknown()) {
              throw e;
            }
            table.flush();
            report.unknown(subject, subject.place() + ": stopped early: " + e.problem());
          }
        });
    table.flush();
    if (rows == 0) {
      warnings.values().forEach(report::warning);
    }
    if (cut) {
      report.warn("stopped early, at the limit of " + Descriptions.count(limit, "row"));
    }
    return (report.worst() == Status.HOLDS && rows == 0 && !cut) ? Status.FAILS : report.worst();
  }
}
