package org.gsq.internal.service.question;

import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;

/** Finds the tests that are meant for numbers or booleans, and so go wrong on data that is text. */
public final class NumericTests {
  private static final Constant ZERO = Constant.number(0, 0);

  private NumericTests() {}

  /** Tells whether a formula, a path or a predicate has such a test, or builds on one. */
  public static boolean occurIn(Object tree) {
    try {
      return DeepStack.call(() -> search(tree));
    } catch (Undecided e) {
      // What cannot be compiled gives no answer that could mislead.
      return false;
    }
  }

  private static boolean search(Object tree) {
    if (tree instanceof Node node) {
      return new Compiler()
          .node(node).closure().stream()
              .anyMatch(part -> part.kind() == Formula.Kind.TEST && isNumeric(part.labels()));
    } else if (tree instanceof Pred pred && Walk.find(pred, Pred.To.class).isEmpty()) {
      return isNumeric(new Compiler().labels(pred));
    }
    return Walk.parts(tree).stream().anyMatch(NumericTests::search);
  }

  /** A set that treats numbers and booleans all as it does null, or a string, is not about them. */
  private static boolean isNumeric(LabelSet labels) {
    LabelSet others = labels.contains(ZERO) ? labels.not() : labels;
    return !others.and(LabelSet.NUMBERS).hasNone(Constant.Kind.NUMBER)
        || others.contains(Constant.TRUE)
        || others.contains(Constant.FALSE)
        || (others.contains(Constant.NULL) && others.contains(Constant.string("")));
  }
}
