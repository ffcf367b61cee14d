package org.gsq.cli.internal;

import org.gsq.Answer;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Verdict;

final class SatCommand extends ProofCommand {
  private String operand = "";

  @Override
  void declare(Usage usage) {
    usage.describe(
        "Tell whether some graph satisfies A, and show one.",
        "gsq sat --with examples/papers.gsq 'Paper and some(cites / year)'");
    usage.operand("A", GsqCommand.OPERAND, typed -> operand = typed);
    super.declare(usage);
  }

  @Override
  Subject subject() {
    return new Subject("", 0, "satisfiable(" + operand + ")");
  }

  @Override
  String undeclared() {
    return "it matches only through properties that the schema does not declare; --declared-only makes that a failure";
  }

  @Override
  void ask(Context context, Reasoner reasoner) {
    Query query = context.narrowed(context.operands.query(operand));
    Answer answer = reasoner.satisfiable(query);

    boolean dead = answer.verdict() == Verdict.FAILS && context.schema.isPresent();
    report(
        context,
        dead
            ? subject()
                .noting(
                    "the query is dead: nothing that conforms to the schema"
                        + (context.declaredOnly ? " and keeps to its declared properties" : "")
                        + " matches")
            : subject(),
        answer,
        "example");
  }
}
