package org.gsq.internal.service.algebra;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelRange;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.data.label.regex.Regex;
import org.gsq.internal.language.tree.ComparisonOperator;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;

/** Turns formulas and sets of labels back into GSQ, where it has words for them. */
final class FormulaTrees {
  /** Shared parts are written out each time, so a small formula can have a vast tree. */
  private static final int MAX_PARTS = 5_000;

  private FormulaTrees() {}

  /** Tells whether the formula is small and free of recursion, huge counts and distinct items. */
  static boolean isWritable(Formula formula) {
    return size(formula, MAX_PARTS) <= MAX_PARTS;
  }

  private static int size(Formula formula, int room) {
    if (formula.isVariable()
        || formula.isOpaque()
        || (formula.isModal() && formula.count() >= Limits.COUNT)
        || (formula.kind() == Formula.Kind.TEST && !isWritable(formula.labels()))) {
      return MAX_PARTS + 1;
    }
    int size = 1;
    for (Iterator<Formula> parts = formula.operands().iterator();
        parts.hasNext() && size <= room; ) {
      size += size(parts.next(), room - size);
    }
    return size;
  }

  static boolean isWritable(LabelSet set) {
    return LabelRange.of(set, Budget.current()).stream()
        .allMatch(
            range ->
                range.kind() == Constant.Kind.NUMBER
                    || Math.max(range.minLength(), range.maxLength()) < Limits.COUNT);
  }

  static Node node(Formula formula) {
    return switch (formula.kind()) {
      case AND -> new Node.And(formula.operands().stream().map(FormulaTrees::node).toList());
      case OR -> new Node.Or(formula.operands().stream().map(FormulaTrees::node).toList());
      case AT_LEAST ->
          new Node.Count(edge(formula.operand()), ComparisonOperator.AT_LEAST, formula.count());
      case ALL_BUT ->
          formula.count() == 0
              ? new Node.Only(edge(formula.operand()), Position.NOWHERE)
              : new Node.Count(
                  edge(formula.operand().not()), ComparisonOperator.AT_MOST, formula.count());
      default -> formula.kind() == Formula.Kind.TRUE ? Node.TRUE : Node.FALSE;
    };
  }

  private static Pred edge(Formula formula) {
    return switch (formula.kind()) {
      case AND -> new Pred.And(formula.operands().stream().map(FormulaTrees::edge).toList());
      case OR -> new Pred.Or(formula.operands().stream().map(FormulaTrees::edge).toList());
      case TO -> new Pred.To(node(formula.operand()));
      default -> filter(formula.support()).pred();
    };
  }

  static LabelFilter filter(LabelSet given) {
    // Equal sets should look alike, so that a range finds its arc.
    LabelSet set =
        LabelRange.of(given, Budget.current()).isEmpty()
            ? LabelSet.of(LabelRange.listed(given))
            : given;
    Pred direct = pred(set);
    Pred opposite = pred(set.not());
    boolean negate =
        Walk.find(opposite, Pred.class).size() + 1 < Walk.find(direct, Pred.class).size();
    return new LabelFilter(
        set.isAll() ? Pred.Builtin.ANY : negate ? new Pred.Not(opposite) : direct, set);
  }

  private static Pred pred(LabelSet set) {
    boolean scalars = LabelSet.SCALARS.minus(set).isNone();
    LabelSet rest = scalars ? set.minus(LabelSet.SCALARS) : set;
    boolean booleans = LabelSet.BOOLEANS.minus(rest).isNone();
    List<Pred> parts =
        new ArrayList<>(
            scalars
                ? List.of(Pred.Builtin.SCALAR)
                : booleans ? List.of(Pred.Builtin.BOOLEAN) : List.of());
    LabelRange.of(rest, Budget.current()).forEach(range -> parts.add(pred(range, rest)));
    LabelRange.listed(booleans ? rest.minus(LabelSet.BOOLEANS) : rest)
        .forEach(label -> parts.add(new Pred.Is(label)));
    return Pred.any(parts);
  }

  private static Pred pred(LabelRange range, LabelSet set) {
    Constant.Kind kind = range.kind();
    List<Pred> parts = new ArrayList<>();
    List<Pred> refused = new ArrayList<>();
    range.tests().forEach((test, passes) -> (passes ? parts : refused).add(test(kind, test)));
    range.excluded(set).forEach(label -> refused.add(new Pred.Is(label)));
    if (kind == Constant.Kind.NUMBER) {
      if (range.from() != null) {
        ComparisonOperator above =
            range.from().after() ? ComparisonOperator.GREATER : ComparisonOperator.AT_LEAST;
        parts.add(new Pred.Compare(above, range.from().at()));
      }
      if (range.to() != null) {
        ComparisonOperator below =
            range.to().after() ? ComparisonOperator.AT_MOST : ComparisonOperator.LESS;
        parts.add(new Pred.Compare(below, range.to().at()));
      }
    } else if (range.from() != null || range.to() != null) {
      parts.add(
          kind == Constant.Kind.STRING
              ? new Pred.Length(range.minLength(), range.maxLength())
              : new Pred.Named(Regex.of(range.lengthPattern())));
    }
    if (parts.isEmpty()) {
      parts.add(Pred.Builtin.valueOf(kind.name()));
    }
    if (!refused.isEmpty()) {
      parts.add(new Pred.Not(Pred.any(refused)));
    }
    return Pred.all(parts);
  }

  private static Pred test(Constant.Kind kind, Object test) {
    if (test instanceof Regex pattern) {
      return kind == Constant.Kind.STRING ? new Pred.Matches(pattern) : new Pred.Named(pattern);
    }
    BigDecimal divisor = (BigDecimal) test;
    return divisor.compareTo(BigDecimal.ONE) == 0
        ? Pred.Builtin.INTEGER
        : new Pred.MultipleOf(divisor);
  }
}
