package org.gsq.internal.language.syntax;

import java.util.Arrays;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.language.tree.Scope;

/**
 * The parts of GSQ that the languages of other modules build on. Names are linked once the text is
 * read.
 */
public final class Grammar {
  private final Tokens in;
  private final Scope scope;
  private final FormulaParser formulas;

  Grammar(Tokens in, Scope scope, FormulaParser formulas) {
    this.in = in;
    this.scope = scope;
    this.formulas = formulas;
  }

  public Tokens tokens() {
    return in;
  }

  public ConstantParser constants() {
    return new ConstantParser(in, scope);
  }

  public Node formula() {
    return formulas.node();
  }

  public Route path() {
    return formulas.wholePath();
  }

  public Pred pred() {
    return formulas.pred();
  }

  /** Reads a predicate that has no connective outside parentheses. */
  public Pred operand() {
    return formulas.operand();
  }

  /** Tells whether a name with its dollar sign stands for a set of labels. */
  public boolean isLabelSet(String name) {
    return scope.names(Scope.Space.LABEL).containsKey(name.substring(1))
        || Arrays.stream(Pred.Builtin.values())
            .anyMatch(builtin -> builtin.spelling().equals(name));
  }
}
