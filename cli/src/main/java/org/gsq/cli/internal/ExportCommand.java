package org.gsq.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gsq.Definitions;
import org.gsq.translator.DataFormat;
import org.gsq.translator.Export;
import org.gsq.translator.ExportFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Write definitions or data as OWL, DOT or GSQ.",
    footer = "  gsq export examples/papers.gsq --to manchester")
final class ExportCommand extends BaseCommand {
  @Parameters(
      index = "0",
      paramLabel = "A",
      description = "A whole .gsq file, FILE#Name, a formula, or a data file.")
  private String first = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "B",
      description = "A second one. The OWL then also asks how the two relate.")
  private @Nullable String second;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The file to write (default: standard output).")
  private String output = "-";

  @Option(
      names = "--to",
      paramLabel = "NAME",
      converter = Choice.OfExport.class,
      description =
          "rdfxml or owl (.owl, .rdf), turtle (.ttl), functional (.ofn), manchester (.omn), owlxml (.owx), dot or gsq. By default the extension tells.")
  private @Nullable ExportFormat to;

  @Mixin private DataOptions options = new DataOptions();

  @Override
  Status run(Context context) {
    ExportFormat format =
        to != null
            ? to
            : ExportFormat.of(Operands.path(output))
                .orElseThrow(
                    () ->
                        new BadInput(
                            "name the format with --to, or give -o a file that ends in .owl, .ttl, .ofn, .omn, .owx, .dot or .gsq"));
    Export export = export(first, "A", context.operands());
    if (second != null) {
      export = export.and(export(second, "B", context.operands()));
    }
    export = context.schema().map(export::withAssumption).orElse(export);
    if (output.equals("-")) {
      context.report().print(export.text(format).stripTrailing());
    } else {
      export.write(context.operands().output(Operands.path(output)), format);
    }
    return Status.HOLDS;
  }

  private Export export(String operand, String fallbackName, Operands operands) {
    Operands.InFile place = Operands.inFile(operand).orElse(null);
    if (place == null) {
      return Export.of(operands.query(operand), fallbackName);
    }
    operands.noteInput(place.file());
    if (DataFormat.of(place.file()).orElse(DataFormat.GSQ) != DataFormat.GSQ) {
      return data(place.file());
    }
    Definitions definitions = operands.load(place.file());
    String name = place.name();
    if (name == null && (second == null || definitions.queryNames().size() != 1)) {
      return Export.of(definitions);
    } else if (name != null
        && definitions.graphNames().contains(name)
        && !definitions.queryNames().contains(name)) {
      return Export.of(definitions.graph(name), name);
    }
    return Export.of(operands.query(operand), name == null ? fallbackName : name);
  }

  private Export data(Path file) {
    String name = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    List<Export> graphs = new ArrayList<>();
    options
        .reader()
        .forEach(
            file,
            document ->
                graphs.add(
                    Export.of(
                        document.graph(),
                        document.line().isPresent()
                            ? name + "_" + document.line().getAsInt()
                            : name)));
    return graphs.stream()
        .reduce(Export::and)
        .orElseThrow(() -> new BadInput(file + ": there are no graphs in it"));
  }
}
