package org.gsq.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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
    Operands operands = context.operands();
    int first = operands.inputs().size();
    Schema before = operands.schema(older);
    int second = operands.inputs().size();
    Schema after = operands.schema(newer);
    warnOfCommonFiles(
        operands.inputs().subList(first, second),
        operands.inputs().subList(second, operands.inputs().size()),
        context.report());
    context.warnIfAcceptsAll(newer, after);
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

  /** An old version that was copied alone finds the new versions of the files that it refers to. */
  private static void warnOfCommonFiles(List<Path> old, List<Path> current, Report report) {
    UnaryOperator<Path> plain = file -> file.toAbsolutePath().normalize();
    Set<Path> oldFiles = old.stream().map(plain).collect(Collectors.toSet());
    if (!current.isEmpty() && !oldFiles.contains(plain.apply(current.get(0)))) {
      current.stream()
          .distinct()
          .filter(file -> oldFiles.contains(plain.apply(file)))
          .forEach(
              file ->
                  report.warn(
                      file
                          + ": warning: both versions read this file, so a change in it goes unseen"));
    }
  }
}
