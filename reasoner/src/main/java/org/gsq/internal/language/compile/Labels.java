package org.gsq.internal.language.compile;

import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.data.label.regex.Regex;
import org.gsq.internal.language.tree.ComparisonOperator;
import org.gsq.internal.language.tree.Pred;

/** The set of labels that a predicate describes. */
public final class Labels {
  /** The symbols that may stand beside a value, such as an RDF literal's language. */
  public static final LabelSet ANNOTATIONS = LabelSet.named(Regex.of("^@"));

  private Labels() {}

  /** Returns the set for a predicate that has no parts. */
  public static LabelSet ofAtom(Pred pred) {
    if (pred instanceof Pred.Is is) {
      return LabelSet.of(is.label());
    } else if (pred instanceof Pred.Compare compare) {
      ComparisonOperator comparison = compare.comparison();
      boolean inclusive =
          comparison == ComparisonOperator.AT_LEAST || comparison == ComparisonOperator.AT_MOST;
      boolean below =
          comparison == ComparisonOperator.LESS || comparison == ComparisonOperator.AT_MOST;
      return below
          ? LabelSet.below(compare.bound(), inclusive)
          : LabelSet.above(compare.bound(), inclusive);
    } else if (pred instanceof Pred.Matches matches) {
      return LabelSet.matching(matches.pattern());
    } else if (pred instanceof Pred.Named named) {
      return LabelSet.named(named.pattern());
    } else if (pred instanceof Pred.MultipleOf multiple) {
      return LabelSet.multiplesOf(multiple.divisor());
    } else if (pred instanceof Pred.Length length) {
      return LabelSet.minLength(length.min())
          .minus(length.max() < 0 ? LabelSet.NONE : LabelSet.minLength(length.max() + 1));
    }
    return switch ((Pred.Builtin) pred) {
      case ANY -> LabelSet.ALL;
      case SYMBOL -> LabelSet.SYMBOLS;
      case STRING -> LabelSet.STRINGS;
      case NUMBER -> LabelSet.NUMBERS;
      case INTEGER -> LabelSet.INTEGERS;
      case BOOLEAN -> LabelSet.BOOLEANS;
      case SCALAR -> LabelSet.SCALARS;
      case INDEX -> LabelSet.INDEXES;
    };
  }
}
