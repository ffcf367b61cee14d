package org.gsq.cli.internal;

import org.gsq.Graph;
import org.gsq.transform.Transformation;
import org.gsq.translator.ExportFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "transform",
    description = "Make a graph from another, with UnCAL or UnQL.",
    footer = "  gsq transform examples/outline.uncal examples/data/notes.json")
final class TransformCommand extends BaseCommand {
  static final String PROGRAM = "A .uncal file, or a transformation typed in place.";

  @Parameters(index = "0", paramLabel = "Q", description = PROGRAM)
  private String operand = "";

  @Parameters(index = "1", paramLabel = "DATA", description = DataOptions.GRAPH)
  private String data = "";

  @Option(
      names = "--to",
      paramLabel = "NAME",
      converter = Choice.OfExport.class,
      description = "gsq (default), dot, svg or json. By default the extension tells.")
  private @Nullable ExportFormat to;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Give up when more edges than this have been made.")
  private long limit = Long.MAX_VALUE;

  @Mixin private Output output = new Output();
  @Mixin private DataOptions options = new DataOptions();

  @Override
  Status run(Context context) {
    Transformation transformation =
        context.operands().program(operand, Transformation::load, Transformation::parse);
    Graph source = options.graph(data, context);
    if (limit < 0) {
      throw new BadInput("--limit cannot be negative");
    } else if (!context.schema().map(schema -> schema.matches(source)).orElse(true)) {
      throw new BadInput(data + ": the data does not conform to --schema; validate tells where");
    }
    output.put(context, transformation.apply(source, context.reasoner(), limit), to);
    return Status.HOLDS;
  }
}
