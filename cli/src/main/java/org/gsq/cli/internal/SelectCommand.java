package org.gsq.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.gsq.Answer;
import org.gsq.Definitions;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Selector;
import org.gsq.translator.IndexSearch;
import org.jspecify.annotations.Nullable;

final class SelectCommand extends BaseCommand {
  private String operand = "";
  private List<String> data = List.of();
  private @Nullable Path index;
  private boolean explain;
  private boolean schemas;
  private final DataOptions options = new DataOptions();

  @Override
  void declare(Usage usage) {
    usage.describe(
        "List the graphs that satisfy a query. Exits 0 if there are any, and 1 if not.",
        "gsq select 'some(_* / matches(\"Graph\"))' examples/data");
    usage.operand("QUERY", GsqCommand.OPERAND, typed -> operand = typed);
    usage.operands("DATA", DataOptions.DATA, typed -> data = typed);
    usage.option(
        "--index",
        "FILE",
        "Accept or skip whole groups of graphs through this index.",
        typed -> index = Operands.path(typed));
    usage.flag(
        "--explain",
        "Tell, on standard error, what the index skipped and why.",
        on -> explain = on);
    usage.flag(
        "--schemas",
        "Also list the schemas in the collection's .gsq files that the query contains.",
        on -> schemas = on);
    options.declare(usage);
    super.declare(usage);
  }

  @Override
  Status run(Context context) {
    Query query = context.narrowed(context.operands.query(operand));
    Selector selector = context.reasoner.selector(query);
    options.numericIf(query::testsNumbers);
    Report report = context.report;
    try (ParallelScan scan =
        options.newScan(
            context, (subject, document) -> selection(subject, document.test(selector), report))) {
      IndexSearch search = index == null ? null : new IndexSearch(index, selector, scan.reader());
      Optional.ofNullable(search)
          .flatMap(IndexSearch::staleness)
          .ifPresent(
              reason -> report.warn(index + ": warning: every file is read, since " + reason));
      if (search == null && !schemas) {
        options.addAll(data, context, scan);
      } else {
        data.forEach(argument -> search(argument, query, scan, search, context));
      }
      if (explain) {
        explain(search, report);
      }
    }
    if (report.has(Status.ERROR)) {
      return Status.ERROR;
    }
    return !report.has(Status.HOLDS)
        ? Status.FAILS
        : report.has(Status.UNKNOWN) ? Status.UNKNOWN : Status.HOLDS;
  }

  private static Runnable selection(Subject subject, Answer answer, Report report) {
    return () -> report.selection(subject, answer);
  }

  private void search(
      String argument,
      Query query,
      ParallelScan scan,
      @Nullable IndexSearch search,
      Context context) {
    Report report = context.report;
    List<Path> read = context.operands.inputs();
    int before = read.size();
    if (search == null || argument.equals("-") || DataOptions.isNamedGraph(argument)) {
      options.addAll(List.of(argument), context, scan);
    } else {
      options.expect(List.of(argument), context);
      options.forEachFile(
          argument,
          context,
          search::unchanged,
          scan::fault,
          file -> search.forEach(file, item -> add(file, item, scan, report)));
      scan.finish();
    }
    for (Path file : schemas ? List.copyOf(read.subList(before, read.size())) : List.<Path>of()) {
      selectSchemas(file, context.schema.map(query::and).orElse(query), context);
    }
  }

  private static void add(Path file, IndexSearch.Item item, ParallelScan scan, Report report) {
    // Only JSON has a line for a graph that is not selected.
    if (item.action() != IndexSearch.Action.SKIPPED || report.isJson()) {
      Subject subject = Subject.of(file.toString(), item.line());
      scan.add(subject, () -> selection(subject, item.answer(), report));
    }
  }

  /** A schema is an answer if all that conforms to it is. */
  private static void selectSchemas(Path file, Query query, Context context) {
    if (!Operands.isGsq(file)) {
      return;
    }
    Reasoner reasoner = context.reasoner.withAssumption(Query.TRUE);
    try {
      Definitions definitions = context.operands.load(file);
      for (String name : definitions.queryNames()) {
        if (definitions.query(name) instanceof Schema schema) {
          context.report.selection(
              Subject.ofFile(file + "#" + name), reasoner.contained(schema, query));
        }
      }
    } catch (GsqException e) {
      context.report.warn(file + ": its schemas were passed over");
    }
  }

  private void explain(@Nullable IndexSearch search, Report report) {
    if (search == null) {
      report.warn("opened " + Descriptions.count(report.total(), "graph") + ": there is no index");
      return;
    }
    for (IndexSearch.Step step : search.steps()) {
      report.warn(
          step.action().name().toLowerCase(Locale.ROOT)
              + " "
              + Descriptions.count(step.documents(), "graph")
              + (step.schemas().isEmpty() ? "" : " under " + step.schemas())
              + ": "
              + step.reason());
    }
    if (search.unsearchedFiles() > 0) {
      report.warn(
          "left out "
              + Descriptions.count(search.unsearchedFiles(), "indexed file")
              + ": removed, or not among the data");
    }
  }
}
