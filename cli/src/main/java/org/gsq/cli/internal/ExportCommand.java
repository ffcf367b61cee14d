package org.gsq.cli.internal;

import org.gsq.translator.Export;
import org.gsq.translator.ExportFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Write definitions or data as OWL, DOT, SVG or GSQ.",
    footer = "  gsq export examples/papers.gsq --to manchester")
final class ExportCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "A", description = Exports.OPERAND)
  private String first = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "B",
      description = "A second one. The OWL then also asks how the two relate.")
  private @Nullable String second;

  @Option(
      names = "--to",
      paramLabel = "NAME",
      converter = Choice.OfExport.class,
      description =
          "rdfxml or owl (.owl, .rdf), turtle (.ttl), functional (.ofn), manchester (.omn), owlxml (.owx), dot, svg or gsq. By default the extension tells.")
  private @Nullable ExportFormat to;

  @Mixin private Output output = new Output();
  @Mixin private DataOptions options = new DataOptions();

  @Override
  Status run(Context context) {
    ExportFormat format =
        to != null
            ? to
            : output
                .format()
                .orElseThrow(
                    () ->
                        new BadInput(
                            "name the format with --to, or give -o a file that ends in .owl, .ttl, .ofn, .omn, .owx, .dot, .svg or .gsq"));
    Exports exports = new Exports(context, options);
    Export export = exports.of(first, "A", second != null);
    if (second != null) {
      export = export.and(exports.of(second, "B", true));
    }
    output.put(context, context.schema().map(export::withAssumption).orElse(export).text(format));
    return Status.HOLDS;
  }
}
