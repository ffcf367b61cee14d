package org.gsq.translator.internal.jsonpath;

import java.util.List;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.jspecify.annotations.Nullable;

/** The syntax tree of what stands in a filter. Offsets point into the query, for errors. */
sealed interface Expression {
  int offset();

  /** A query from the root ({@code $}) or from the current node ({@code @}). */
  record Selection(int offset, boolean absolute, List<Segment> segments) implements Expression {
    /** Tells whether it can select at most one node. */
    boolean isSingular() {
      return segments.stream()
          .allMatch(
              segment ->
                  !segment.descendant()
                      && segment.selectors().size() == 1
                      && (segment.selectors().get(0) instanceof Name
                          || segment.selectors().get(0) instanceof Index));
    }
  }

  record Literal(int offset, Constant value) implements Expression {}

  record Call(int offset, String function, List<Expression> arguments) implements Expression {}

  record Compare(int offset, Expression left, String operator, Expression right)
      implements Expression {}

  record Negation(int offset, Expression operand) implements Expression {}

  /** A conjunction or a disjunction; with one operand, a parenthesis. */
  record Junction(int offset, boolean all, List<Expression> operands) implements Expression {}

  record Segment(boolean descendant, List<Selector> selectors) {}

  /** What picks among the children of a node. */
  sealed interface Selector {
    int offset();
  }

  record Name(int offset, String name) implements Selector {}

  record Wildcard(int offset) implements Selector {}

  record Index(int offset, long position) implements Selector {}

  record Slice(int offset, @Nullable Long start, @Nullable Long end, long step)
      implements Selector {}

  record Filter(int offset, Expression test) implements Selector {}

  /** The children with some labels. No text has it; it serves for questions about wildcards. */
  record Among(int offset, LabelSet labels) implements Selector {}
}
