package org.gsq.internal.service.algebra;

import java.util.List;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.data.label.regex.Regex;
import org.gsq.internal.language.compile.Labels;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Walk;

/** A label predicate together with its set, combined so that the text stays short. */
public record LabelFilter(Pred pred, LabelSet set) {
  public static final LabelFilter ANY = new LabelFilter(Pred.Builtin.ANY, LabelSet.ALL);
  public static final LabelFilter SYMBOL = new LabelFilter(Pred.Builtin.SYMBOL, LabelSet.SYMBOLS);
  public static final LabelFilter SCALAR = new LabelFilter(Pred.Builtin.SCALAR, LabelSet.SCALARS);
  public static final LabelFilter ANNOTATION =
      new LabelFilter(new Pred.Named(Regex.of("^@")), Labels.ANNOTATIONS);
  public static final LabelFilter NONE = new LabelFilter(Pred.NONE, LabelSet.NONE);

  public static LabelFilter of(Constant label) {
    return new LabelFilter(new Pred.Is(label), LabelSet.of(label));
  }

  public boolean isEmpty() {
    return set.isEmpty(Budget.current());
  }

  public boolean meets(LabelFilter other) {
    return set.meets(other.set, Budget.current());
  }

  public boolean isWithin(LabelFilter other) {
    return set.isEnumeration()
        ? set.exceptions().stream().allMatch(other.set::contains)
        : set.minus(other.set).isEmpty(Budget.current());
  }

  public boolean isSame(LabelFilter other) {
    return isWithin(other) && other.isWithin(this);
  }

  public LabelFilter and(LabelFilter other) {
    if (isWithin(other) || other.isWithin(this)) {
      return isWithin(other) ? this : other;
    }
    LabelSet both = set.and(other.set);
    return new LabelFilter(
        both.isEnumeration()
            ? Pred.any(both.exceptions().stream().<Pred>map(Pred.Is::new).toList())
            : new Pred.And(operands(other, Pred.And.class)),
        both);
  }

  public LabelFilter or(LabelFilter other) {
    return other.isWithin(this)
        ? this
        : isWithin(other)
            ? other
            : new LabelFilter(new Pred.Or(operands(other, Pred.Or.class)), set.or(other.set));
  }

  public LabelFilter minus(LabelFilter other) {
    Pred opposite = other.pred instanceof Pred.Not not ? not.operand() : new Pred.Not(other.pred);
    return meets(other) ? and(new LabelFilter(opposite, other.set.not())) : this;
  }

  private List<Pred> operands(LabelFilter other, Class<?> connective) {
    return Stream.of(pred, other.pred)
        .flatMap(
            part ->
                connective.isInstance(part)
                    ? Walk.parts(part).stream().map(Pred.class::cast)
                    : Stream.of(part))
        .toList();
  }
}
