package org.gsq.cli.internal;

import java.util.function.UnaryOperator;
import org.gsq.Answer;
import org.gsq.Query;
import org.gsq.Reasoner;

/** The commands that relate two queries or schemas. */
abstract class CompareCommand extends ProofCommand {
  private String first = "";
  private String second = "";

  @Override
  void declare(Usage usage) {
    usage.operand("A", GsqCommand.OPERAND, typed -> first = typed);
    usage.operand("B", "Likewise.", typed -> second = typed);
    super.declare(usage);
  }

  /** Asks the question; {@code source} narrows an operand from which the data comes. */
  abstract Answer compare(Reasoner reasoner, UnaryOperator<Query> source, Query a, Query b);

  @Override
  final Subject subject() {
    return new Subject("", 0, name() + "(" + first + ", " + second + ")");
  }

  @Override
  final void ask(Context context, Reasoner reasoner) {
    Query a = context.operands.query(first);
    Query b = context.operands.query(second);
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

  static final class Contained extends CompareCommand {
    @Override
    void declare(Usage usage) {
      usage.describe(
          "Tell whether every graph that satisfies A satisfies B; if not, show one.",
          "gsq contained examples/papers.gsq#Paper examples/papers.gsq#SectionsEnd");
      super.declare(usage);
    }

    @Override
    Answer compare(Reasoner reasoner, UnaryOperator<Query> source, Query a, Query b) {
      return reasoner.contained(source.apply(a), b);
    }
  }

  static final class Equivalent extends CompareCommand {
    @Override
    void declare(Usage usage) {
      usage.describe(
          "Tell whether the same graphs satisfy A and B; if not, show one.",
          "gsq equivalent 'no(a)' 'count(a) = 0'");
      super.declare(usage);
    }

    @Override
    Answer compare(Reasoner reasoner, UnaryOperator<Query> source, Query a, Query b) {
      Query left = source.apply(a);
      Query right = source.apply(b);
      return left == a && right == b
          ? reasoner.equivalent(a, b)
          : reasoner.contained(left.or(right), a.and(b));
    }
  }

  static final class Disjoint extends CompareCommand {
    @Override
    void declare(Usage usage) {
      usage.describe(
          "Tell whether no graph satisfies both A and B; if one does, show it.",
          "gsq disjoint examples/papers.gsq#Paper 'no(title)'");
      super.declare(usage);
    }

    @Override
    Answer compare(Reasoner reasoner, UnaryOperator<Query> source, Query a, Query b) {
      return reasoner.disjoint(source.apply(a), source.apply(b));
    }
  }
}
