package org.gsq.cli.internal;

import org.gsq.Reasoner;
import org.gsq.Schema;

final class CompatCommand extends ProofCommand {
  /** Which way compatibility is wanted. */
  enum Mode {
    BACKWARD,
    FORWARD,
    FULL
  }

  private String older = "";
  private String newer = "";
  private Mode mode = Mode.BACKWARD;

  @Override
  void declare(Usage usage) {
    usage.describe(
        "List the ways in which a new schema is incompatible with an old one, each with a document.",
        "gsq compat examples/shop-v1.schema.json examples/shop-v2.schema.json");
    usage.operand("OLD", "A JSON Schema or a GSQ schema.", typed -> older = typed);
    usage.operand("NEW", "Likewise.", typed -> newer = typed);
    usage.option(
        "--mode",
        "NAME",
        "backward (default): NEW accepts all that OLD does; forward: the other way round; full: both.",
        typed -> mode = Choice.ofMode().convert(typed));
    super.declare(usage);
  }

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
