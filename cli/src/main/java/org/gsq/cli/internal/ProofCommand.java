package org.gsq.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gsq.Answer;
import org.gsq.Reasoner;
import org.gsq.translator.Export;
import org.gsq.translator.ExportFormat;
import org.gsq.translator.TextFiles;
import org.jspecify.annotations.Nullable;

/** A command that asks questions about all graphs, and may save their witnesses. */
abstract class ProofCommand extends BaseCommand {
  private @Nullable Path witnessFile;
  private boolean crossCheck;
  private boolean why;
  private final List<Export> witnesses = new ArrayList<>();

  /** The witnesses that have a text of their own in the format of the file. */
  private final List<String> texts = new ArrayList<>();

  @Override
  void declare(Usage usage) {
    usage.option(
        "--witness",
        "FILE",
        "Also write the witnesses, whole, to a .gsq, .dot, .svg, .json or .ttl file.",
        typed -> witnessFile = Operands.path(typed));
    usage.flag(
        "--cross-check",
        "Also ask HermiT, and exit with 2 if it disagrees.",
        on -> crossCheck = on);
    usage.flag(
        "--why",
        "Where there is no witness, list the rules and query parts that rule one out.",
        on -> why = on);
    super.declare(usage);
  }

  /** Asks the questions, and reports each answer through {@link #report}. */
  abstract void ask(Context context, Reasoner reasoner);

  @Override
  final Status run(Context context) {
    ExportFormat format =
        witnessFile == null
            ? null
            : ExportFormat.of(witnessFile)
                .orElseThrow(
                    () ->
                        new BadInput(
                            witnessFile
                                + ": the name of a witness file must end in .gsq, .dot, .svg, .json or .ttl"));
    if (why) {
      context.report.giveReasons();
    }
    ask(context, context.reasoner.withCrossCheck(crossCheck));
    if (witnessFile != null && format != null) {
      for (int i = 0; i < texts.size(); i++) {
        String name = witnessFile.toString();
        TextFiles.write(
            context.operands.output(
                Operands.path(
                    i == 0 ? name : name.replaceFirst("\\.[^.]*$", "-" + (i + 1) + "$0"))),
            texts.get(i));
      }
      if (witnesses.isEmpty() && texts.isEmpty()) {
        context.report.warn("no answer has a witness, so " + witnessFile + " was not written");
      } else if (texts.isEmpty()) {
        Exports.joined(witnesses).write(context.operands.output(witnessFile), format);
      }
    }
    return context.report.worst();
  }

  /** Returns the note for an answer all of whose witnesses have undeclared fields. */
  String undeclared() {
    return "it fails only on data with fields that the schema does not declare; with --declared-only it holds";
  }

  final void report(Context context, Subject subject, Answer answer, String caption) {
    context.report.answer(
        answer.needsUndeclaredData() ? subject.noting(undeclared()) : subject, answer, caption);
    keepWitness(subject, answer);
  }

  final void keepWitness(Subject subject, Answer answer) {
    if (witnessFile != null
        && ExportFormat.of(witnessFile)
            .filter(format -> format.name().equalsIgnoreCase(answer.witnessSyntax()))
            .isPresent()) {
      answer.witnessText().ifPresent(texts::add);
    } else if (witnessFile != null && answer.witness().isPresent()) {
      witnesses.add(
          Export.of(
              answer.witness().orElseThrow(),
              subject.line() > 0 ? "Witness_" + subject.line() : "Witness"));
    }
  }
}
