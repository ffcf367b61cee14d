package org.gsq.cli.internal;

import java.util.List;
import java.util.stream.Collectors;
import org.gsq.Label;
import org.gsq.transform.ViewRange;
import org.gsq.translator.Export;
import org.gsq.translator.ExportFormat;
import org.jspecify.annotations.Nullable;

/** The commands about what a transformation can give for the sources that conform to a schema. */
abstract class RangeCommand extends BaseCommand {
  String operand = "";
  final Output output = new Output();
  final DataOptions options = new DataOptions();

  @Override
  void declare(Usage usage) {
    usage.operand("Q", TransformCommand.PROGRAM, typed -> operand = typed);
    output.declare(usage);
    options.declare(usage);
    super.declare(usage);
  }

  final ViewRange range(String program, Context context) {
    return context.operands.transformation(program).range(context.reasoner);
  }

  /** Prints a verdict, and writes its source to the output file if one is named. */
  final Status report(String question, String other, ViewRange.Finding finding, Context context) {
    Status status = Status.valueOf(finding.verdict().name());
    String name = question + "(" + operand + ", " + other + ")";
    List<String> path = finding.path().stream().map(Label::toString).toList();
    boolean placed = status == Status.FAILS && finding.source().isEmpty();
    if (context.report.isJson()) {
      JsonObject json = new JsonObject().put("name", name).put("verdict", status.word());
      finding.source().ifPresent(source -> json.put("witness", JsonObject.of(source)));
      if (placed) {
        json.put("path", path);
      }
      context.report.print(json.putIfAny("reason", finding.reason()));
    } else {
      String why =
          (placed ? "at " + (path.isEmpty() ? "the root" : String.join(" / ", path)) + ": " : "")
              + finding.reason();
      String details =
          (why
                  + finding
                      .source()
                      .map(source -> "\nsource: " + Descriptions.describe(source))
                      .orElse(""))
              .strip();
      context.report.verdict(status, Descriptions.printable(name), details);
    }
    finding
        .source()
        .filter(source -> output.isFile())
        .ifPresent(source -> output.put(context, Export.of(source, "Source")));
    return status;
  }

  static final class Range extends RangeCommand {
    private @Nullable String within;
    private @Nullable String admits;
    private boolean scoped;

    @Override
    void declare(Usage usage) {
      usage.describe(
          "Write a schema for all that a transformation can give, or check its results against one.",
          "gsq range examples/outline.uncal --schema examples/papers.gsq#Paper");
      usage.option(
          "--within",
          "T",
          "Tell whether every result conforms to this schema or query, or is in the range of this .uncal file.",
          typed -> within = typed);
      usage.option(
          "--admits",
          "DATA",
          "Tell whether this graph conforms to the range, scoped variables included.",
          typed -> admits = typed);
      usage.flag(
          "--scoped",
          "Write the range with its scoped variables, as for an OUT that ends in .range.",
          on -> scoped = on);
      super.declare(usage);
    }

    @Override
    Status run(Context context) {
      if (within != null && admits != null) {
        throw new BadInput("give --within or --admits, not both");
      }
      ViewRange range = range(operand, context);
      if (within != null) {
        return report(
            "within",
            within,
            within.matches("(?i).*\\.(uncal|unql)")
                ? range.isWithin(range(within, context))
                : range.isWithin(context.operands.query(within)),
            context);
      } else if (admits != null) {
        return report("admits", admits, range.admits(options.graph(admits, context)), context);
      }
      if (scoped || output.hasExtension("range")) {
        output.put(context, range.scoped().toString());
        return Status.HOLDS;
      }
      ExportFormat format = output.format().orElse(ExportFormat.GSQ);
      List<String> variables = format == ExportFormat.GSQ ? range.variables() : List.of();
      output.put(
          context,
          Export.of(range.schema(), "Range").text(format)
              + (variables.isEmpty()
                  ? ""
                  : variables.stream()
                      .collect(
                          Collectors.joining(
                              "\n#   ",
                              "\n# With scoped variables, which a .range file keeps:\n#   ",
                              "\n"))));
      return Status.HOLDS;
    }
  }

  static final class Updatable extends RangeCommand {
    private String view = "";

    @Override
    void declare(Usage usage) {
      super.declare(usage);
      usage.describe(
          "Look for a source that gives a view. Exits 1 if there is none, and 3 if none was found.",
          "gsq updatable examples/outline.uncal examples/outline-view.json --schema examples/papers.gsq#Paper");
      usage.operand("VIEW", DataOptions.GRAPH, typed -> view = typed);
    }

    @Override
    Status run(Context context) {
      return report(
          "updatable",
          view,
          range(operand, context).findSource(options.graph(view, context)),
          context);
    }
  }
}
