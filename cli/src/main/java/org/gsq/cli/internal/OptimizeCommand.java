package org.gsq.cli.internal;

import java.util.function.Function;
import java.util.function.Supplier;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.translator.Export;

final class OptimizeCommand extends BaseCommand {
  private String operand = "";
  private final Output output = new Output();

  @Override
  void declare(Usage usage) {
    usage.describe(
        "Print a query without its dead and idle parts and with its wildcards narrowed, proved equivalent under the schema.",
        "gsq optimize --schema examples/papers.gsq#Paper 'some(title) and some((cites | quotes) / year)'");
    usage.operand(
        "QUERY",
        "FILE#Name, a file with one query, a JSONPath, a formula, a pattern or a transformation.",
        typed -> operand = typed);
    output.declare(usage);
    super.declare(usage);
  }

  @Override
  Status run(Context context) {
    Function<Reasoner, Object> optimizer = optimizer(context.operands);
    Object simpler = optimizer.apply(context.reasoner);
    String text = text(simpler);
    if (simpler instanceof Query query && output.format().isPresent()) {
      output.put(context, Export.of(query, "Optimized"));
    } else {
      output.put(
          context, (context.report.isJson() ? new JsonObject().put("query", text) : text) + "\n");
    }
    if (context.schema.orElse(Query.TRUE) instanceof Schema schema
        && text.matches("(?s).*(\\b_\\b|\\$symbol|\\.\\.|\\*).*")) {
      suggestDeclared(
          text,
          () -> optimizer.apply(context.reasoner.withAssumption(schema.declaredOnly())),
          context.report);
    }
    return Status.HOLDS;
  }

  private Function<Reasoner, Object> optimizer(Operands operands) {
    if (Operands.isPattern(operand)) {
      return operands.pattern(operand)::optimize;
    } else if (Operands.isTransformation(operand)) {
      return operands.transformation(operand)::optimize;
    }
    Query query = operands.query(operand);
    return reasoner -> reasoner.optimize(query);
  }

  private static String text(Object program) {
    return program instanceof Query query
        ? query.asJsonPath().orElseGet(query::toString)
        : program.toString().stripTrailing();
  }

  /** Undeclared fields can lead anywhere, so they mostly keep a wildcard as wide as it is. */
  private static void suggestDeclared(String text, Supplier<Object> declared, Report report) {
    String narrower;
    try {
      narrower = text(declared.get());
    } catch (GsqException e) {
      // The result stands without the suggestion.
      return;
    }
    if (!narrower.equals(text)) {
      report.warn(
          "note: the schema admits fields that it does not declare. Without those, --declared-only gives:\n"
              + narrower.indent(2).stripTrailing());
    }
  }
}
