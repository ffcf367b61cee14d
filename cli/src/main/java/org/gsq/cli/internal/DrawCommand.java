package org.gsq.cli.internal;

import java.util.List;
import org.gsq.translator.Export;
import org.gsq.translator.ExportFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "draw",
    description = "Draw schemas, graphs or a hierarchy as SVG.",
    footer = "  gsq draw examples/papers.gsq#Paper")
final class DrawCommand extends BaseCommand {
  @Parameters(arity = "1..*", paramLabel = "A", description = Exports.OPERAND)
  private List<String> operands = List.of();

  @Option(
      names = "--hierarchy",
      description = "Draw how the schemas and queries contain one another.")
  private boolean hierarchy;

  @Mixin private Output output = new Output();
  @Mixin private DataOptions options = new DataOptions();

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
