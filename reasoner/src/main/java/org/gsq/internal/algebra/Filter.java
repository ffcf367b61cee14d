package org.gsq.internal.algebra;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gsq.internal.compile.Labels;
import org.gsq.internal.label.Constant;
import org.gsq.internal.label.LabelSet;
import org.gsq.internal.model.Pred;
import org.gsq.internal.model.Walk;
import org.gsq.internal.regex.Regex;
import org.gsq.internal.util.Budget;

/** A label predicate together with its set, combined so that the text stays short. */
public record Filter(Pred pred, LabelSet set) {
  public static final Filter ANY = new Filter(Pred.Builtin.ANY, LabelSet.ALL);
  public static final Filter SYMBOL = new Filter(Pred.Builtin.SYMBOL, LabelSet.SYMBOLS);
  public static final Filter SCALAR = new Filter(Pred.Builtin.SCALAR, LabelSet.SCALARS);
  public static final Filter ANNOTATION =
      new Filter(new Pred.Named(Regex.of("^@")), Labels.ANNOTATIONS);
  public static final Filter NONE = new Filter(new Pred.Not(Pred.Builtin.ANY), LabelSet.NONE);

  public static Filter of(Constant label) {
    return new Filter(new Pred.Is(label), LabelSet.of(label));
  }

  public boolean isEmpty() {
    return set.isEmpty(Budget.current());
  }

  public boolean meets(Filter other) {
    return set.meets(other.set, Budget.current());
  }

  public boolean isWithin(Filter other) {
    return set.isEnumeration()
        ? set.exceptions().stream().allMatch(other.set::contains)
        : set.minus(other.set).isEmpty(Budget.current());
  }

  public boolean isSame(Filter other) {
    return isWithin(other) && other.isWithin(this);
  }

  public Filter and(Filter other) {
    return isWithin(other)
        ? this
        : other.isWithin(this)
            ? other
            : listed(set.and(other.set))
                .orElseGet(
                    () ->
                        new Filter(
                            new Pred.And(operands(other, Pred.And.class)), set.and(other.set)));
  }

  public Filter or(Filter other) {
    return other.isWithin(this)
        ? this
        : isWithin(other)
            ? other
            : new Filter(new Pred.Or(operands(other, Pred.Or.class)), set.or(other.set));
  }

  public Filter minus(Filter other) {
    return meets(other)
        ? and(
            new Filter(
                other.pred instanceof Pred.Not not ? not.operand() : new Pred.Not(other.pred),
                other.set.not()))
        : this;
  }

  private List<Pred> operands(Filter other, Class<?> connective) {
    return Stream.of(pred, other.pred)
        .flatMap(
            part ->
                connective.isInstance(part)
                    ? Walk.parts(part).stream().map(Pred.class::cast)
                    : Stream.of(part))
        .toList();
  }

  private static Optional<Filter> listed(LabelSet set) {
    if (!set.isEnumeration()) {
      return Optional.empty();
    }
    List<Pred> members = set.exceptions().stream().<Pred>map(Pred.Is::new).toList();
    return Optional.of(
        members.isEmpty()
            ? NONE
            : new Filter(members.size() == 1 ? members.get(0) : new Pred.Or(members), set));
  }
}
