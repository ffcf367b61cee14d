package org.gsq.translator.internal.jsonpath;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gsq.internal.data.label.Constant;
import org.gsq.translator.internal.jsonpath.Expression.Segment;
import org.gsq.translator.internal.jsonpath.Expression.Selection;
import org.gsq.translator.internal.jsonpath.Expression.Selector;

/** Removes the selectors that select nothing, and the conditions whose outcome is known. */
final class PathPruner {
  private static final Expression ALWAYS = new Expression.Literal(0, Constant.TRUE);
  private static final Expression NEVER = new Expression.Literal(0, Constant.FALSE);

  private final IdentityHashMap<Object, Boolean> known;

  PathPruner(IdentityHashMap<Object, Boolean> known) {
    this.known = known;
  }

  /** Returns what is left of the query, or nothing if it selects nothing. */
  Optional<Selection> prune(Selection query) {
    List<Segment> segments =
        query.segments().stream()
            .map(
                segment ->
                    new Segment(
                        segment.descendant(),
                        segment.selectors().stream().flatMap(this::prune).toList()))
            .toList();
    return segments.stream().anyMatch(segment -> segment.selectors().isEmpty())
        ? Optional.empty()
        : Optional.of(new Selection(query.offset(), query.absolute(), segments));
  }

  private Stream<Selector> prune(Selector selector) {
    if (known.containsKey(selector)) {
      return Stream.empty();
    } else if (selector instanceof Expression.Filter filter) {
      Expression test = test(filter.test());
      return test == NEVER
          ? Stream.empty()
          : Stream.of(
              test == ALWAYS
                  ? new Expression.Wildcard(filter.offset())
                  : new Expression.Filter(filter.offset(), test));
    }
    return Stream.of(selector);
  }

  private Expression test(Expression test) {
    Boolean outcome = known.get(test);
    if (outcome != null) {
      return outcome ? ALWAYS : NEVER;
    } else if (test instanceof Selection query) {
      return prune(query).<Expression>map(rest -> rest).orElse(NEVER);
    } else if (test instanceof Expression.Negation negation) {
      Expression operand = test(negation.operand());
      return operand == ALWAYS
          ? NEVER
          : operand == NEVER ? ALWAYS : new Expression.Negation(test.offset(), operand);
    } else if (test instanceof Expression.Junction junction) {
      Expression neutral = junction.all() ? ALWAYS : NEVER;
      List<Expression> rest =
          junction.operands().stream()
              .map(this::test)
              .filter(operand -> operand != neutral)
              .toList();
      return rest.stream()
          .filter(operand -> operand == ALWAYS || operand == NEVER)
          .findFirst()
          .orElseGet(
              () ->
                  rest.isEmpty()
                      ? neutral
                      : rest.size() == 1
                          ? rest.get(0)
                          : new Expression.Junction(test.offset(), junction.all(), rest));
    }
    return test;
  }
}
