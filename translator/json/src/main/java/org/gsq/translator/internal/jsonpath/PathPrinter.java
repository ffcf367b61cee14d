package org.gsq.translator.internal.jsonpath;

import java.util.Objects;
import java.util.stream.Collectors;
import org.gsq.internal.base.text.Quoting;
import org.gsq.translator.internal.jsonpath.Expression.Segment;
import org.gsq.translator.internal.jsonpath.Expression.Selection;
import org.gsq.translator.internal.jsonpath.Expression.Selector;

/** Writes a syntax tree as JSONPath. */
final class PathPrinter {
  private PathPrinter() {}

  static String text(Expression expression) {
    if (expression instanceof Selection query) {
      return (query.absolute() ? "$" : "@")
          + query.segments().stream().map(PathPrinter::text).collect(Collectors.joining());
    } else if (expression instanceof Expression.Literal literal) {
      return literal.value().toString();
    } else if (expression instanceof Expression.Call call) {
      return call.arguments().stream()
          .map(PathPrinter::text)
          .collect(Collectors.joining(", ", call.function() + "(", ")"));
    } else if (expression instanceof Expression.Compare compare) {
      return text(compare.left()) + " " + compare.operator() + " " + text(compare.right());
    } else if (expression instanceof Expression.Negation negation) {
      Expression operand = negation.operand();
      return operand instanceof Selection || operand instanceof Expression.Call
          ? "!" + text(operand)
          : "!(" + text(operand) + ")";
    }
    Expression.Junction junction = (Expression.Junction) expression;
    return junction.operands().stream()
        .map(
            operand ->
                operand instanceof Expression.Junction && junction.operands().size() > 1
                    ? "(" + text(operand) + ")"
                    : text(operand))
        .collect(Collectors.joining(junction.all() ? " && " : " || "));
  }

  static String text(Segment segment) {
    Selector first = segment.selectors().get(0);
    boolean plain = first instanceof Expression.Name name && name.name().matches("[A-Za-z_]\\w*");
    if (segment.selectors().size() == 1 && plain) {
      return (segment.descendant() ? ".." : ".") + ((Expression.Name) first).name();
    }
    return segment.selectors().stream()
        .map(PathPrinter::selector)
        .collect(Collectors.joining(", ", segment.descendant() ? "..[" : "[", "]"));
  }

  private static String selector(Selector selector) {
    if (selector instanceof Expression.Name name) {
      return Quoting.string(name.name());
    } else if (selector instanceof Expression.Index index) {
      return Long.toString(index.position());
    } else if (selector instanceof Expression.Slice slice) {
      return Objects.toString(slice.start(), "")
          + ":"
          + Objects.toString(slice.end(), "")
          + (slice.step() == 1 ? "" : ":" + slice.step());
    }
    return selector instanceof Expression.Filter filter ? "?" + text(filter.test()) : "*";
  }
}
