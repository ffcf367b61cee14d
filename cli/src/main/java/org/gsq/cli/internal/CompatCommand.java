package org.gsq.cli.internal;

import org.gsq.Reasoner;
import org.gsq.Schema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compat",
    description =
        "List the ways in which a new schema is incompatible with an old one, each with a document.",
    footer = "  gsq compat examples/shop-v1.schema.json examples/shop-v2.schema.json")
final class CompatCommand extends ProofCommand {
  /** Which way compatibility is wanted. */
  enum Mode {
    BACKWARD,
    FORWARD,
    FULL
  }

  @Parameters(index = "0", paramLabel = "OLD", description = "A JSON Schema or a GSQ schema.")
  private String older = "";

  @Parameters(index = "1", paramLabel = "NEW", description = "Likewise.")
  private String newer = "";

  @Option(
      names = "--mode",
      paramLabel = "NAME",
      converter = Choice.OfMode.class,
      description =
          "backward (default): NEW accepts all that OLD does; forward: the other way round; full: both.")
  private Mode mode = Mode.BACKWARD;

  @Override
  void ask(Context context, Reasoner reasoner) {
    Schema before = context.operands().schema(older);
    Schema after = context.operands().schema(newer);
    if (mode != Mode.FORWARD) {
      reasoner
          .breaks(context.narrowed(before), after)
          .forEach(
              answer ->
                  report(
                      context,
                      new Subject(newer, 0, "backward"),
                      answer,
                      "only the old schema accepts"));
    }
    if (mode != Mode.BACKWARD) {
      reasoner
          .breaks(context.narrowed(after), before)
          .forEach(
              answer ->
                  report(
                      context,
                      new Subject(newer, 0, "forward"),
                      answer,
                      "only the new schema accepts"));
    }
    context.report().summarise();
  }
}
