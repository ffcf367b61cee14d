package org.gsq.cli.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.gsq.Assertion;
import org.gsq.Definitions;
import org.gsq.GsqException;
import org.gsq.Reasoner;
import org.gsq.translator.DataFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description =
        "Run the assertions in files, and warn about dead schema nodes, edges and queries.",
    footer = "  gsq check examples/papers.gsq")
final class CheckCommand extends ProofCommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A .gsq file, a folder of them, or - for standard input.")
  private List<String> files = List.of();

  @Option(names = "--no-warnings", description = "Do not look for dead or suspect parts.")
  private boolean noWarnings;

  @Override
  void ask(Context context, Reasoner reasoner) {
    for (String file : files) {
      if (file.equals("-")) {
        check(context, reasoner, file, () -> context.operands().load(context.console().in(), file));
      } else {
        Folders.forEach(
            Operands.path(file),
            path -> DataFormat.of(path).equals(Optional.of(DataFormat.GSQ)),
            context.report(),
            path -> check(context, reasoner, path.toString(), () -> context.operands().load(path)));
      }
    }
    context.report().summarise();
  }

  private void check(
      Context context, Reasoner reasoner, String file, Supplier<Definitions> loader) {
    Definitions definitions;
    try {
      definitions = loader.get();
    } catch (GsqException e) {
      context.report().error(Subject.ofFile(file), e);
      return;
    }
    for (Assertion assertion : definitions.assertions()) {
      Subject subject = new Subject(file, assertion.line(), assertion.name());
      try {
        report(context, subject, reasoner.check(assertion), "witness");
      } catch (GsqException e) {
        context.report().error(subject, e);
      }
    }
    if (!noWarnings) {
      reasoner.warnings(definitions).forEach(warning -> context.report().warn(warning.toString()));
      if (definitions.assertions().isEmpty()) {
        context.report().warn(file + ": there are no assertions in the file");
      }
    }
  }
}
