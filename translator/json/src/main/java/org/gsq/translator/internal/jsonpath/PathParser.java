package org.gsq.translator.internal.jsonpath;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.label.Constant;
import org.gsq.translator.internal.jsonpath.Expression.Call;
import org.gsq.translator.internal.jsonpath.Expression.Segment;
import org.gsq.translator.internal.jsonpath.Expression.Selection;
import org.gsq.translator.internal.jsonpath.Expression.Selector;
import org.jspecify.annotations.Nullable;

/** Reads a query by the grammar and the typing rules of RFC 9535. */
final class PathParser {
  private static final long MAX_INTEGER = (1L << 53) - 1;
  private static final Pattern INTEGER = Pattern.compile("-?[0-9]+");
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?");
  private static final Pattern WORD = Pattern.compile("[a-z][a-z0-9_]*");
  private static final Pattern MEMBER =
      Pattern.compile(
          "[A-Za-z_\\x{80}-\\x{D7FF}\\x{E000}-\\x{10FFFF}][\\w\\x{80}-\\x{D7FF}\\x{E000}-\\x{10FFFF}]*");
  private static final Pattern OPERATOR = Pattern.compile("==|!=|<=|>=|<|>");
  private static final Pattern HEX = Pattern.compile("[0-9a-fA-F]{4}");
  private static final List<String> FUNCTIONS =
      List.of("length", "count", "value", "match", "search");

  private final IntFunction<Position> places;
  private final String text;
  private int at;
  private int depth;

  private PathParser(String text, IntFunction<Position> places) {
    this.places = places;
    this.text = text;
  }

  static Selection parse(String text, IntFunction<Position> places) {
    PathParser parser = new PathParser(text, places);
    parser.expect("$");
    Selection query = new Selection(0, true, parser.segments());
    if (parser.at < parser.text.length()) {
      throw parser.error(
          parser.text.charAt(parser.at) == '-'
              ? "a name with a hyphen needs brackets, as in ['first-name']"
              : "expected '.', '[' or the end of the query");
    }
    return query;
  }

  private List<Segment> segments() {
    List<Segment> segments = new ArrayList<>();
    while (true) {
      int before = at;
      skipBlanks();
      boolean descendant = take("..");
      if (take("[")) {
        segments.add(new Segment(descendant, list(",", this::selector)));
        expect("]");
      } else if (descendant || take(".")) {
        int start = at;
        segments.add(
            new Segment(
                descendant,
                List.of(
                    take("*")
                        ? new Expression.Wildcard(start)
                        : new Expression.Name(
                            start,
                            match(MEMBER).orElseThrow(() -> error("expected a name or '*'"))))));
      } else {
        at = before;
        return segments;
      }
    }
  }

  /** Reads parts between separators, and the blanks around them. */
  private <T> List<T> list(String separator, Supplier<T> part) {
    if (++depth > Limits.NESTING) {
      throw error("this nests more than " + Limits.NESTING + " levels deep");
    }
    List<T> parts = new ArrayList<>();
    do {
      skipBlanks();
      parts.add(part.get());
      skipBlanks();
    } while (take(separator));
    depth--;
    return parts;
  }

  private Selector selector() {
    int start = at;
    if (isQuote()) {
      return new Expression.Name(start, string());
    } else if (take("*")) {
      return new Expression.Wildcard(start);
    } else if (take("?")) {
      return new Expression.Filter(start, asTest(disjunction()));
    }
    Long first = integer();
    if (!take(":")) {
      if (first == null) {
        throw error("expected a name in quotes, '*', an index, a slice or a filter");
      }
      return new Expression.Index(start, first);
    }
    Long end = integer();
    return new Expression.Slice(
        start, first, end, Objects.requireNonNullElse(take(":") ? integer() : null, 1L));
  }

  /** Reads an integer if there is one, and the blanks around it. */
  private @Nullable Long integer() {
    skipBlanks();
    int start = at;
    String digits = match(INTEGER).orElse(null);
    if (digits != null
        && (digits.matches("0.+|-0.*")
            || digits.length() > Long.toString(-MAX_INTEGER).length()
            || Math.abs(Long.parseLong(digits)) > MAX_INTEGER)) {
      throw error(start, "invalid JSONPath: an index has no leading zero, and is below 2^53");
    }
    skipBlanks();
    return digits == null ? null : Long.valueOf(digits);
  }

  private Expression disjunction() {
    return junction(false, "||", () -> junction(true, "&&", this::basic));
  }

  private Expression junction(boolean all, String separator, Supplier<Expression> operand) {
    int start = at;
    List<Expression> operands = list(separator, operand);
    return operands.size() == 1
        ? operands.get(0)
        : new Expression.Junction(start, all, operands.stream().map(this::asTest).toList());
  }

  private Expression basic() {
    int start = at;
    if (take("!")) {
      skipBlanks();
      return new Expression.Negation(start, asTest(primary()));
    }
    Expression left = primary();
    skipBlanks();
    int middle = at;
    Optional<String> operator = match(OPERATOR);
    skipBlanks();
    return operator.isEmpty()
        ? left
        : new Expression.Compare(middle, asValue(left), operator.get(), asValue(primary()));
  }

  private Expression primary() {
    int start = at;
    if (take("(")) {
      Expression inner = asTest(disjunction());
      expect(")");
      return new Expression.Junction(start, true, List.of(inner));
    } else if (take("@") || take("$")) {
      return new Selection(start, text.charAt(start) == '$', segments());
    } else if (isQuote()) {
      return new Expression.Literal(start, Constant.string(string()));
    }
    Optional<String> number = match(NUMBER);
    String word =
        number.isPresent()
            ? ""
            : match(WORD).orElseThrow(() -> error("expected a query, a value or a function"));
    if (number.isEmpty() && take("(")) {
      return call(start, word);
    }
    try {
      return new Expression.Literal(
          start,
          switch (word) {
            case "" -> Constant.number(number.orElseThrow());
            case "true", "false" -> Constant.bool(word.equals("true"));
            case "null" -> Constant.NULL;
            default ->
                throw new IllegalArgumentException(
                    "'" + word + "' is no value; a string needs quotes, and a query starts with @");
          });
    } catch (IllegalArgumentException e) {
      throw error(start, "invalid JSONPath: " + e.getMessage());
    }
  }

  private Call call(int start, String function) {
    if (!FUNCTIONS.contains(function)) {
      throw error(
          start,
          "invalid JSONPath: there is no function '"
              + function
              + "'"
              + Spelling.hint(function, FUNCTIONS));
    }
    Call call = new Call(start, function, list(",", this::disjunction));
    expect(")");
    if (call.arguments().size() != (isTest(call) ? 2 : 1)) {
      throw error(
          start,
          "invalid JSONPath: "
              + function
              + "() takes "
              + (isTest(call) ? "two arguments" : "one argument"));
    } else if (function.equals("length") || isTest(call)) {
      call.arguments().forEach(this::asValue);
    } else if (!(call.arguments().get(0) instanceof Selection)) {
      throw error(start, "invalid JSONPath: " + function + "() takes a query");
    }
    return call;
  }

  private static boolean isTest(Call call) {
    return call.function().equals("match") || call.function().equals("search");
  }

  private Expression asTest(Expression expression) {
    if (expression instanceof Expression.Literal
        || (expression instanceof Call call && !isTest(call))) {
      throw error(
          expression.offset(),
          "invalid JSONPath: this is a value, and must be compared with something");
    }
    return expression;
  }

  private Expression asValue(Expression expression) {
    if (expression instanceof Expression.Literal
        || (expression instanceof Call call && !isTest(call))
        || (expression instanceof Selection query && query.isSingular())) {
      return expression;
    }
    throw error(
        expression.offset(),
        "invalid JSONPath: a single value must stand here, such as a literal or a path of names and indexes");
  }

  private boolean isQuote() {
    return text.startsWith("'", at) || text.startsWith("\"", at);
  }

  private String string() {
    char quote = text.charAt(at++);
    StringBuilder value = new StringBuilder();
    while (!take(String.valueOf(quote))) {
      if (at == text.length() || text.charAt(at) < ' ') {
        throw error("expected the closing " + quote);
      } else if (!take("\\")) {
        value.append(text.charAt(at++));
      } else if (take("u")) {
        value.append(
            (char)
                Integer.parseInt(
                    match(HEX).orElseThrow(() -> error("expected four hexadecimal digits")), 16));
      } else {
        int escape = at < text.length() ? (quote + "\\/bfnrt").indexOf(text.charAt(at)) : -1;
        if (escape < 0) {
          throw error("this is no escape; write \\\\ for a backslash");
        }
        value.append((quote + "\\/\b\f\n\r\t").charAt(escape));
        at++;
      }
    }
    if (value.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
      throw error("the string has half of a surrogate pair");
    }
    return value.toString();
  }

  private Optional<String> match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return Optional.empty();
    }
    at = matcher.end();
    return Optional.of(matcher.group());
  }

  private void skipBlanks() {
    while (at < text.length() && " \t\n\r".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
  }

  private boolean take(String expected) {
    boolean found = text.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }

  private void expect(String expected) {
    if (!take(expected)) {
      throw error("expected '" + expected + "'");
    }
  }

  private InputError error(int offset, String message) {
    return places.apply(offset).error(message);
  }

  private InputError error(String problem) {
    return error(at, "invalid JSONPath: " + problem);
  }
}
