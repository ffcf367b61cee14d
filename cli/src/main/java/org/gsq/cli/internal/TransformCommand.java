package org.gsq.cli.internal;

import org.gsq.Graph;
import org.gsq.transform.Transformation;
import org.gsq.translator.ExportFormat;
import org.jspecify.annotations.Nullable;

final class TransformCommand extends BaseCommand {
  static final String PROGRAM = "A .uncal file, or a transformation typed in place.";
  private String operand = "";
  private String data = "";
  private @Nullable ExportFormat to;
  private long limit = Long.MAX_VALUE;
  private final Output output = new Output();
  private final DataOptions options = new DataOptions();

  @Override
  void declare(Usage usage) {
    usage.describe(
        "Make a graph from another, with UnCAL or UnQL.",
        "gsq transform examples/outline.uncal examples/data/notes.json");
    usage.operand("Q", PROGRAM, typed -> operand = typed);
    usage.operand("DATA", DataOptions.GRAPH, typed -> data = typed);
    usage.option(
        "--to",
        "NAME",
        "gsq (default), dot, svg or json. By default the extension tells.",
        typed -> to = Choice.ofExport().convert(typed));
    usage.option(
        "--limit",
        "N",
        "Give up when more edges than this have been made.",
        typed -> limit = wholeNumber(typed));
    output.declare(usage);
    options.declare(usage);
    super.declare(usage);
  }

  @Override
  Status run(Context context) {
    Transformation transformation = context.operands.transformation(operand);
    options.numericIf(transformation::testsNumbers);
    Graph source = options.graph(data, context);
    if (limit < 0) {
      throw new BadInput("--limit cannot be negative");
    } else if (!context.schema.map(schema -> schema.matches(source)).orElse(true)) {
      throw new BadInput(data + ": the data does not conform to --schema; validate tells where");
    }
    output.put(context, transformation.apply(source, context.reasoner, limit), to);
    return Status.HOLDS;
  }
}
