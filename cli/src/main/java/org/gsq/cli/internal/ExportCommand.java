package org.gsq.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.gsq.Definitions;
import org.gsq.Query;
import org.gsq.translator.DataFormat;
import org.gsq.translator.Document;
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
      description =
          "A whole .gsq file, FILE#Name, a formula, or data; - reads data from standard input.")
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
    Export export = export(first, "A", context);
    if (second != null) {
      export = export.and(export(second, "B", context));
    }
    export = context.schema().map(export::withAssumption).orElse(export);
    if (output.equals("-")) {
      context.report().print(export.text(format).stripTrailing());
    } else {
      export.write(context.operands().output(Operands.path(output)), format);
    }
    return Status.HOLDS;
  }

  private Export export(String operand, String fallbackName, Context context) {
    Operands operands = context.operands();
    if (operand.equals("-")) {
      return data(
          operand,
          "Input",
          action -> options.reader().forEach(context.console().in(), operand, action));
    }
    Operands.InFile place = Operands.inFile(operand).orElse(null);
    if (place == null || isSchema(place)) {
      return Export.of(operands.query(operand), fallbackName);
    }
    operands.noteInput(place.file());
    if (DataFormat.of(place.file()).orElse(DataFormat.GSQ) != DataFormat.GSQ) {
      return data(
          operand,
          String.valueOf(place.file().getFileName()).replaceFirst("\\.[^.]*$", ""),
          action -> options.reader().forEach(place.file(), action));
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

  /**
   * A JSON or YAML file is data, unless its name, a fragment or a {@code $schema} marks it as a
   * schema.
   */
  private boolean isSchema(Operands.InFile place) {
    if (!Operands.isJsonSchema(place.file()) || options.hasFormat()) {
      return false;
    } else if (place.name() != null
        || String.valueOf(place.file().getFileName()).contains("schema")) {
      return true;
    }
    boolean[] marked = {false};
    options
        .reader()
        .forEach(
            place.file(),
            document -> marked[0] |= Query.parse("some(`$schema`)").matches(document.graph()));
    return marked[0];
  }

  private static Export data(String file, String name, Consumer<Consumer<Document>> documents) {
    List<Export> graphs = new ArrayList<>();
    documents.accept(
        document ->
            graphs.add(
                Export.of(
                    document.graph(),
                    document.line().isPresent() ? name + "_" + document.line().getAsInt() : name)));
    return graphs.stream()
        .reduce(Export::and)
        .orElseThrow(() -> new BadInput(file + ": there are no graphs in it"));
  }
}
