package org.gsq.cli.internal;

import org.gsq.translator.Export;
import org.gsq.translator.ExportFormat;
import org.gsq.translator.OwlStyle;
import org.jspecify.annotations.Nullable;

final class ExportCommand extends BaseCommand {
  private String first = "";
  private @Nullable String second;
  private @Nullable ExportFormat to;
  private OwlStyle style = OwlStyle.REIFIED;
  private @Nullable String iri;
  private final Output output = new Output();
  private final DataOptions options = new DataOptions();

  @Override
  void declare(Usage usage) {
    usage.describe(
        "Write definitions or data as OWL, DOT, SVG, GSQ, JSON or JSON Schema.",
        "gsq export examples/papers.gsq --to manchester");
    usage.operand("A", Exports.OPERAND, typed -> first = typed);
    usage.operands(
        "B",
        0,
        1,
        "A second one. The OWL then also asks how the two relate.",
        typed -> second = typed.isEmpty() ? null : typed.get(0));
    usage.option(
        "--to",
        "NAME",
        "rdfxml or owl (.owl, .rdf), turtle (.ttl), functional (.ofn), manchester (.omn), owlxml (.owx), dot, svg, gsq, json or json-schema. By default the extension tells.",
        typed -> to = Choice.ofExport().convert(typed));
    usage.option(
        "--style",
        "NAME",
        "For OWL: reified (default), for proofs; or direct, for reading.",
        typed -> style = Choice.of(OwlStyle.values()).convert(typed));
    usage.option("--iri", "IRI", "For OWL: the namespace of the entities.", typed -> iri = typed);
    output.declare(usage);
    options.declare(usage);
    super.declare(usage);
  }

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
    export = (iri == null ? export : export.withNamespace(iri)).withStyle(style);
    output.put(context, context.schema.map(export::withAssumption).orElse(export).text(format));
    return Status.HOLDS;
  }
}
