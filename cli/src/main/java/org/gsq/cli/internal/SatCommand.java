package org.gsq.cli.internal;

import org.gsq.Reasoner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "sat",
    description = "Tell whether some graph satisfies A, and show one.",
    footer = "  gsq sat --with examples/papers.gsq 'Paper and some(cites / year)'")
final class SatCommand extends ProofCommand {
  @Parameters(paramLabel = "A", description = GsqCommand.OPERAND)
  private String operand = "";

  @Override
  Subject subject() {
    return new Subject("", 0, "satisfiable(" + operand + ")");
  }

  @Override
  void ask(Context context, Reasoner reasoner) {
    report(context, subject(), reasoner.satisfiable(context.operands().query(operand)), "example");
  }
}
