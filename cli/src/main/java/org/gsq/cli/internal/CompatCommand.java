package org.gsq.cli.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.gsq.Answer;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Warning;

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
  private final Map<String, Path> oldMappings = new LinkedHashMap<>();
  private final Map<String, Path> newMappings = new LinkedHashMap<>();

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
        typed -> mode = Choice.of(Mode.values()).convert(typed));
    usage.repeated(
        "--old-map",
        "URI=DIR",
        "Like --map, for OLD alone and before all else.",
        typed -> map(typed, oldMappings));
    usage.repeated("--new-map", "URI=DIR", "Likewise for NEW.", typed -> map(typed, newMappings));
    super.declare(usage);
  }

  @Override
  void ask(Context context, Reasoner reasoner) {
    Operands operands = context.operands;
    int first = operands.inputs().size();
    Schema before = operands.schema(older, oldMappings);
    // The old version has what the new one has, or else it shows as a change.
    operands.unchecked.clear();
    int second = operands.inputs().size();
    Schema after = operands.schema(newer, newMappings);
    warnOfCommonFiles(
        operands.inputs().subList(first, second),
        operands.inputs().subList(second, operands.inputs().size()),
        context.report);
    List<Warning> unchecked = reasoner.uncheckedChanges(before, after, context.declaredOnly);
    operands.unchecked.setChanges(unchecked);
    if (mode != Mode.FORWARD) {
      reportBreaks(
          context, reasoner.breaks(context.narrowed(before), after), unchecked, "backward", "old");
    }
    if (mode != Mode.BACKWARD) {
      reportBreaks(
          context, reasoner.breaks(context.narrowed(after), before), unchecked, "forward", "new");
    }
    context.warnIfAcceptsAll(newer, after);
    context.report.summarise();
  }

  private void reportBreaks(
      Context context,
      List<Answer> breaks,
      List<Warning> unchecked,
      String direction,
      String accepting) {
    context.report.attachUnchecked(unchecked);
    for (Answer answer : breaks) {
      report(
          context,
          new Subject(newer, 0, direction),
          answer,
          "only the " + accepting + " schema accepts");
    }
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
