package org.gsq.cli.internal;

import java.util.function.UnaryOperator;
import org.gsq.Answer;
import org.gsq.Query;
import org.gsq.Reasoner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The commands that relate two queries or schemas. */
abstract class CompareCommand extends ProofCommand {
  @Parameters(index = "0", paramLabel = "A", description = GsqCommand.OPERAND)
  private String first = "";

  @Parameters(index = "1", paramLabel = "B", description = "Likewise.")
  private String second = "";

  /** Asks the question; {@code source} narrows an operand from which the data comes. */
  abstract Answer compare(Reasoner reasoner, UnaryOperator<Query> source, Query a, Query b);

  @Override
  final Subject subject() {
    return new Subject(
        "", 0, getClass().getAnnotation(Command.class).name() + "(" + first + ", " + second + ")");
  }

  @Override
  final void ask(Context context, Reasoner reasoner) {
    Query a = context.operands().query(first);
    Query b = context.operands().query(second);
    Answer answer = compare(reasoner, context::narrowed, a, b);
    report(
        context,
        subject(),
        answer,
        answer
            .witness()
            .map(
                witness ->
                    !a.matches(witness)
                        ? "only the second accepts"
                        : b.matches(witness) ? "both accept" : "only the first accepts")
            .orElse(""));
  }

  @Command(
      name = "contained",
      description = "Tell whether every graph that satisfies A satisfies B; if not, show one.",
      footer = "  gsq contained examples/papers.gsq#Paper examples/papers.gsq#SectionsEnd")
  static final class Contained extends CompareCommand {
    @Override
    Answer compare(Reasoner reasoner, UnaryOperator<Query> source, Query a, Query b) {
      return reasoner.contained(source.apply(a), b);
    }
  }

  @Command(
      name = "equivalent",
      description = "Tell whether the same graphs satisfy A and B; if not, show one.",
      footer = "  gsq equivalent 'no(a)' 'count(a) = 0'")
  static final class Equivalent extends CompareCommand {
    @Override
    Answer compare(Reasoner reasoner, UnaryOperator<Query> source, Query a, Query b) {
      Query left = source.apply(a);
      Query right = source.apply(b);
      return left == a && right == b
          ? reasoner.equivalent(a, b)
          : reasoner.contained(left.or(right), a.and(b));
    }
  }

  @Command(
      name = "disjoint",
      description = "Tell whether no graph satisfies both A and B; if one does, show it.",
      footer = "  gsq disjoint examples/papers.gsq#Paper 'no(title)'")
  static final class Disjoint extends CompareCommand {
    @Override
    Answer compare(Reasoner reasoner, UnaryOperator<Query> source, Query a, Query b) {
      return reasoner.disjoint(source.apply(a), source.apply(b));
    }
  }
}
