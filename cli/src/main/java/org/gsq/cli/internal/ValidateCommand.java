package org.gsq.cli.internal;

import java.util.List;
import org.gsq.Answer;
import org.gsq.Query;
import org.gsq.Schema;
import org.gsq.TypedNode;
import org.gsq.Verdict;
import org.gsq.transform.ScopedSchema;
import org.gsq.translator.Document;

final class ValidateCommand extends BaseCommand {
  private String operand = "";
  private List<String> data = List.of();
  private boolean types;
  private boolean all;
  private final Output output = new Output();
  private final StringBuilder reports = new StringBuilder();
  private final DataOptions options = new DataOptions();

  @Override
  void declare(Usage usage) {
    usage.describe(
        "Check that data conforms to a schema, and say where it does not.",
        "gsq validate examples/papers.gsq#Paper examples/data/notes.json");
    usage.operand("SCHEMA", GsqCommand.OPERAND, typed -> operand = typed);
    usage.operands("DATA", DataOptions.DATA, typed -> data = typed);
    usage.flag(
        "--types", "Also tell which schema nodes each data node conforms to.", on -> types = on);
    usage.flag("--all", "List every violation, not just the one nearest the root.", on -> all = on);
    output.declare(usage, "Also write the standard validation report of SHACL to this file.");
    options.declare(usage);
    super.declare(usage);
  }

  @Override
  boolean reportsToCi() {
    return true;
  }

  @Override
  Status run(Context context) {
    Checking checking =
        context
            .operands
            .scoped(operand)
            .map(scoped -> checking(scoped, context))
            .orElseGet(() -> checking(context));
    int read =
        options.inParallel(
            data, context, (subject, document) -> inScope(subject, document, checking, context));
    if (read == 0 && context.report.total() == 0) {
      throw new BadInput(String.join(", ", data) + ": there is no graph to validate");
    } else if (read > context.report.total()) {
      context.report.warn(
          (read - context.report.total())
              + " of "
              + read
              + " graphs do not conform to --schema, and were passed over");
    }
    if (!reports.isEmpty()) {
      output.put(context, reports.toString());
    }
    context.report.summarise();
    return context.report.worst();
  }

  /** Checks one graph, and returns what reports the result. */
  private interface Checking {
    Runnable check(Subject subject, Document document);
  }

  private static Runnable inScope(
      Subject subject, Document document, Checking checking, Context context) {
    Answer scope =
        context.schema.map(schema -> document.satisfies(schema, context.reasoner)).orElse(null);
    return scope == null || scope.verdict() == Verdict.HOLDS
        ? checking.check(subject, document)
        : scope.verdict() == Verdict.UNKNOWN
            ? context.report.validation(subject, scope, false, List.of())
            : () -> {};
  }

  private Checking checking(ScopedSchema schema, Context context) {
    if (types) {
      throw new BadInput("--types needs a schema without scoped variables");
    }
    return (subject, document) -> {
      Answer answer = schema.validate(document.graph(), context.reasoner);
      return context.report.validation(subject, answer, all, List.of());
    };
  }

  private Checking checking(Context context) {
    Query schema = types ? context.operands.schema(operand) : context.operands.query(operand);
    context.warnIfAcceptsAll(operand, schema);
    Query strict = context.narrowed(schema);
    options.numericIf(schema::testsNumbers);
    return (subject, document) -> check(subject, document, schema, strict, context);
  }

  private Runnable check(
      Subject subject, Document document, Query schema, Query strict, Context context) {
    Answer answer = document.satisfies(strict, context.reasoner);
    List<TypedNode> nodes =
        (types && answer.verdict() != Verdict.UNKNOWN)
            ? ((Schema) schema).types(document.graph())
            : List.of();
    boolean undeclared =
        strict != schema
            && answer.verdict() == Verdict.FAILS
            && document.satisfies(schema, context.reasoner).verdict() == Verdict.HOLDS;
    Subject noted =
        undeclared ? subject.noting("it has a property that the schema does not declare") : subject;
    String standard =
        output.isFile() && answer.verdict() != Verdict.UNKNOWN
            ? answer
                .report()
                .orElseThrow(
                    () ->
                        new BadInput(
                            "-o needs a schema whose language has a standard report, as SHACL does; --report writes HTML for any"))
            : "";
    Runnable result = context.report.validation(noted, answer, all, nodes);
    return () -> {
      reports.append(standard);
      result.run();
    };
  }
}
