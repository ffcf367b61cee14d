package org.gsq.cli.internal;

import static java.util.Objects.requireNonNull;

import java.util.function.UnaryOperator;
import org.gsq.Answer;
import org.gsq.Graph;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.gsq.transform.GraphPattern;
import org.gsq.transform.ScopedSchema;

/** The commands that relate two queries or schemas. */
abstract class CompareCommand extends ProofCommand {
  String first = "";
  String second = "";
  boolean selection;

  @Override
  void declare(Usage usage) {
    usage.operand("A", GsqCommand.OPERAND, typed -> first = typed);
    usage.operand("B", "Likewise.", typed -> second = typed);
    usage.flag(
        "--selection",
        "Compare the nodes that two path queries select, not whether they select any.",
        on -> selection = on);
    super.declare(usage);
  }

  /** Asks the question; {@code source} narrows an operand from which the data comes. */
  abstract Answer compare(Reasoner reasoner, UnaryOperator<Query> source, Query a, Query b);

  @Override
  final Subject subject() {
    return new Subject("", 0, name() + "(" + first + ", " + second + ")");
  }

  abstract Answer compareSelections(Reasoner reasoner, Query a, Query b);

  /** Answers for operands that are no queries, and tells whether it has. */
  boolean askOtherwise(Context context, Reasoner reasoner) {
    return false;
  }

  @Override
  final void ask(Context context, Reasoner reasoner) {
    if (askOtherwise(context, reasoner)) {
      return;
    }
    Query a = context.operands.query(first);
    Query b = context.operands.query(second);
    if (selection && (Operands.isPattern(first) || Operands.isPattern(second))) {
      throw new BadInput("only contained compares rows, and only those of two patterns");
    } else if (selection) {
      report(context, subject(), compareSelections(reasoner, a, b), "in");
      return;
    }
    Answer answer = compare(reasoner, context::narrowed, a, b);
    boolean paths =
        answer.verdict() == Verdict.HOLDS
            && a.asJsonPath().isPresent()
            && b.asJsonPath().isPresent();
    report(
        context,
        paths
            ? subject()
                .noting(
                    "this is about whether they select anything; --selection compares what they select")
            : subject(),
        answer,
        answer.witness().map(witness -> caption(a, b, witness)).orElse(""));
  }

  private String caption(Query a, Query b, Graph witness) {
    return !a.matches(witness)
        ? "only the second accepts"
        : !b.matches(witness)
            ? "only the first accepts"
            : this instanceof Disjoint ? "both accept" : "their rows differ on";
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

    @Override
    Answer compareSelections(Reasoner reasoner, Query a, Query b) {
      return reasoner.selectionContained(a, b);
    }

    @Override
    boolean askOtherwise(Context context, Reasoner reasoner) {
      Operands operands = context.operands;
      if (Operands.isPattern(first) && Operands.isPattern(second)) {
        GraphPattern narrow = operands.pattern(first);
        GraphPattern wide = operands.pattern(second);
        Answer answer =
            selection ? narrow.rowsWithin(wide, reasoner) : narrow.matchesWithin(wide, reasoner);
        boolean partly = !selection && answer.verdict() == Verdict.HOLDS;
        report(
            context,
            partly
                ? subject()
                    .noting("this is about whether they match; --selection compares their rows")
                : subject(),
            answer,
            selection ? "the first has a row that the second lacks in" : "only the first matches");
        return true;
      }
      ScopedSchema narrow = operands.scoped(first).orElse(null);
      ScopedSchema wide = operands.scoped(second).orElse(null);
      if (selection || (narrow == null && wide == null)) {
        return false;
      }
      Answer answer =
          narrow == null
              ? requireNonNull(wide).contains(operands.query(first), reasoner)
              : wide == null
                  ? narrow.isWithin(operands.query(second), reasoner)
                  : narrow.isWithin(wide, reasoner);
      report(context, subject(), answer, "only the first accepts");
      return true;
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

    @Override
    Answer compareSelections(Reasoner reasoner, Query a, Query b) {
      return reasoner.selectionEquivalent(a, b);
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

    @Override
    Answer compareSelections(Reasoner reasoner, Query a, Query b) {
      return reasoner.selectionDisjoint(a, b);
    }
  }
}
