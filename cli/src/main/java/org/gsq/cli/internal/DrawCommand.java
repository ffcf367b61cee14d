package org.gsq.cli.internal;

import java.util.List;
import org.gsq.translator.Export;
import org.gsq.translator.ExportFormat;

final class DrawCommand extends BaseCommand {
  private List<String> operands = List.of();
  private boolean hierarchy;
  private final Output output = new Output();
  private final DataOptions options = new DataOptions();

  @Override
  void declare(Usage usage) {
    usage.describe(
        "Draw schemas, graphs or a hierarchy as SVG.", "gsq draw examples/papers.gsq#Paper");
    usage.operands("A", Exports.OPERAND, typed -> operands = typed);
    usage.flag(
        "--hierarchy",
        "Draw how the schemas and queries contain one another.",
        on -> hierarchy = on);
    output.declare(usage);
    options.declare(usage);
    super.declare(usage);
  }

  @Override
  Status run(Context context) {
    ExportFormat format =
        output.isFile() ? output.format().orElse(ExportFormat.GSQ) : ExportFormat.SVG;
    if (format != ExportFormat.SVG && format != ExportFormat.DOT) {
      throw new BadInput("the name of a drawing must end in .svg or .dot");
    } else if (hierarchy) {
      return ClassifyCommand.classify(context, operands, format, output);
    }
    Exports exports = new Exports(context, options);
    output.put(
        context,
        operands.stream()
            .map(operand -> exports.of(operand, "Query", false))
            .reduce(Export::and)
            .orElseThrow()
            .text(format));
    return Status.HOLDS;
  }
}
