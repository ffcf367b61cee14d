package org.gsq.cli.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.gsq.Assertion;
import org.gsq.Checker;
import org.gsq.Definitions;
import org.gsq.GsqException;
import org.gsq.Reasoner;

final class CheckCommand extends ProofCommand {
  private List<String> files = List.of();
  private boolean noWarnings;

  private final Map<Subject, String> sources = new HashMap<>();

  @Override
  void declare(Usage usage) {
    usage.describe(
        "Run the assertions in files, and warn about dead schema nodes, edges and queries.",
        "gsq check examples/papers.gsq");
    usage.operands(
        "FILE", "A .gsq file, a folder of them, or - for standard input.", typed -> files = typed);
    usage.flag("--no-warnings", "Do not look for dead or suspect parts.", on -> noWarnings = on);

    super.declare(usage);
  }

  @Override
  Map<Subject, String> sources() {
    return sources;
  }

  @Override
  boolean reportsToCi() {
    return true;
  }

  @Override
  String undeclared() {
    return "every witness has a field that its schema does not declare; declared(S) leaves those out";
  }

  @Override
  void ask(Context context, Reasoner reasoner) {

    if (noWarnings) {
      context.operands.unchecked.hide();
    }
    for (String file : files) {
      if (file.equals("-")) {
        check(context, reasoner, file, () -> context.operands.load(context.console.in(), file));
      } else {
        Folders.forEach(
            Operands.path(file),
            Operands::isGsq,
            context.report,
            path -> check(context, reasoner, path.toString(), () -> context.operands.load(path)));
      }
    }
    context.report.summarise();
  }

  private void check(
      Context context, Reasoner reasoner, String file, Supplier<Definitions> loader) {
    Definitions definitions;
    try {
      definitions = loader.get();
    } catch (GsqException e) {
      context.report.error(Subject.ofFile(file), e);
      return;
    }
    checkAssertions(context, reasoner.checker(), file, definitions.assertions());
    if (!noWarnings) {
      context.report.progress().describe(file + ": looking for dead parts");
      reasoner.warnings(definitions).forEach(context.report::warning);
      if (definitions.assertions().isEmpty()) {
        context.report.warn(file + ": there are no assertions in the file");
      }
    }
  }

  private void checkAssertions(
      Context context, Checker checker, String file, List<Assertion> assertions) {
    Progress progress = context.report.progress();
    progress.expect(assertions::size);
    for (Assertion assertion : assertions) {
      progress.describe(file + ":" + assertion.line());
      Subject subject = new Subject(file, assertion.line(), assertion.name());
      if (context.report.isRecording()) {
        sources.put(subject, assertion.toString());
      }
      try {
        report(context, subject, checker.check(assertion), "witness");
      } catch (GsqException e) {
        context.report.error(subject, e);
      }
      progress.advance(1);
    }
  }
}
