package org.gsq.transform.internal.uncal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.syntax.Grammar;
import org.gsq.internal.language.syntax.Tokens;
import org.gsq.internal.language.tree.ComparisonOperator;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Route;
import org.gsq.transform.internal.common.Computation;

/** Reads UnCAL, with the select-where of UnQL. */
public final class UncalParser {
  private final Grammar grammar;
  private final Tokens in;

  private UncalParser(Grammar grammar) {
    this.grammar = grammar;
    this.in = grammar.tokens();
  }

  /** An expression as it is written, and checked and without select-where. */
  public record Program(Expr written, Expr checked) {}

  public static Program parse(Grammar grammar) {
    Position position = grammar.tokens().position();
    Expr written = new UncalParser(grammar).expression();
    return new Program(written, TypeChecker.check(written, position, grammar.tokens()::note));
  }

  private Expr expression() {
    in.enter();
    Position position = in.position();
    List<Expr> parts =
        list(
            this::union,
            () ->
                in.take("\u2295")
                    || (in.is("(")
                        && in.is(1, "+")
                        && in.is(2, ")")
                        && in.take("(")
                        && in.take("+")
                        && in.take(")")));
    in.leave();
    return parts.size() == 1 ? parts.get(0) : new Expr.Beside(parts, Map.of(), position);
  }

  private static <T> List<T> list(Supplier<T> part, BooleanSupplier separator) {
    List<T> parts = new ArrayList<>();
    do {
      parts.add(part.get());
    } while (separator.getAsBoolean());
    return parts;
  }

  private Expr union() {
    Position position = in.position();
    List<Expr> parts = list(this::append, () -> in.take("U") || in.take("\u222a"));
    return parts.size() == 1 ? parts.get(0) : new Expr.Union(parts, position);
  }

  private Expr append() {
    in.enter();
    Expr front = primary();
    Position position = in.position();
    Expr result = in.take("@") ? new Expr.Append(front, append(), position) : front;
    in.leave();
    return result;
  }

  private Expr primary() {
    Position position = in.position();
    if (in.take("{")) {
      return new Expr.Union(braced(this::edge), position);
    } else if (in.is("&")) {
      String marker = marker();
      return (in.is(":") && in.is(1, "=") && in.take(":") && in.take("="))
          ? new Expr.Mark(marker, nested())
          : new Expr.Output(marker, position);
    } else if (in.type(0) == Tokens.Type.LABEL_NAME && !in.is(1, "+")) {
      return name();
    } else if (in.take("if")) {
      return conditional(position);
    } else if (in.takeCall("cycle")) {
      return new Expr.Cycle(closed(), Set.of());
    } else if (in.takeCall("rec")) {
      return recursion(position);
    } else if (in.take("select")) {
      Expr template = expression();
      in.expect("where");
      return new Expr.Select(template, list(this::clause, () -> in.take(",")), position);
    } else if (in.take("(")) {
      return in.take(")") ? new Expr.Nothing() : tuple(position);
    } else if (grammar.constants().atScalar() || in.type(0) == Tokens.Type.LABEL_NAME) {
      return new Expr.Edge(label(), Expr.EMPTY, position);
    }
    throw in.expected(
        "a graph, such as {a: {}}, $g, & or rec(...)", List.of("rec", "cycle", "select", "if"));
  }

  private Expr nested() {
    in.enter();
    Expr body = union();
    in.leave();
    return body;
  }

  private Expr tuple(Position position) {
    List<Expr> parts = list(this::expression, () -> in.take(","));
    in.expect(")");
    return parts.size() == 1 ? parts.get(0) : new Expr.Beside(parts, Map.of(), position);
  }

  private <T> List<T> braced(Supplier<T> part) {
    List<T> parts = in.is("}") ? List.of() : list(part, () -> in.take(",") && !in.is("}"));
    in.expect("}");
    return parts;
  }

  private Expr closed() {
    Expr inner = expression();
    in.expect(")");
    return inner;
  }

  private Expr edge() {
    Position position = in.position();
    Computation label = label();
    if (in.is("->")) {
      throw in.error("in UnCAL an edge takes ':', not '->'");
    }
    return new Expr.Edge(label, in.take(":") ? expression() : Expr.EMPTY, position);
  }

  private String marker() {
    return String.join(
        "",
        list(
            () -> {
              boolean named = in.touchesNext() && in.type(1) == Tokens.Type.WORD;
              in.expect("&");
              return named ? "&" + in.next() : "";
            },
            () -> in.is(1, "&") && in.take(".")));
  }

  private Expr.Name name() {
    if (in.type(0) != Tokens.Type.LABEL_NAME) {
      throw in.expected("a variable, such as $g");
    }
    Position position = in.position();
    return new Expr.Name(in.next(), position);
  }

  private Computation label() {
    return list(
            () -> {
              Position position = in.position();
              return in.type(0) == Tokens.Type.LABEL_NAME
                  ? new Computation.Name(in.next(), position)
                  : (Computation) new Computation.Literal(grammar.constants().constant("a label"));
            },
            () -> in.take("+"))
        .stream()
        .reduce((left, right) -> new Computation.Operation(left, '+', right))
        .orElseThrow();
  }

  private Expr conditional(Position position) {
    Expr.Test test = test();
    in.expect("then");
    Expr then = expression();
    in.expect("else");
    return new Expr.If(test, then, expression(), position);
  }

  private Expr recursion(Position position) {
    if (!in.take("\\") && !in.take("\u03bb")) {
      throw in.expected("a function, as in \\($l, $g). ...");
    }
    in.expect("(");
    String label = name().name();
    in.expect(",");
    Expr.Name graph = name();
    if (graph.name().equals(label)) {
      throw graph.position().error("the label and the graph need different names");
    }
    in.expect(")");
    in.expect(".");
    Expr body = closed();
    in.expect("(");
    return new Expr.Rec(label, graph.name(), body, closed(), Map.of(), position);
  }

  private Expr.Test test() {
    return new Expr.Junction(
        false,
        list(
            () -> new Expr.Junction(true, list(this::basicTest, () -> in.take("and"))),
            () -> in.take("or")));
  }

  private Expr.Test basicTest() {
    in.enter();
    Expr.Test test;
    if (in.take("not")) {
      test = new Expr.Not(basicTest());
    } else if (in.takeCall("isempty")) {
      Position position = in.position();
      test = new Expr.IsEmpty(closed(), position);
    } else if (in.take("(")) {
      test = test();
      in.expect(")");
    } else {
      test = comparison(label());
    }
    in.leave();
    return test;
  }

  private Expr.Test comparison(Computation left) {
    ComparisonOperator order =
        Stream.of(
                ComparisonOperator.LESS,
                ComparisonOperator.AT_MOST,
                ComparisonOperator.AT_LEAST,
                ComparisonOperator.GREATER)
            .filter(comparison -> in.take(comparison.symbol()))
            .findFirst()
            .orElse(null);
    if (order != null) {
      return order(left, order, label());
    } else if (in.take("in")) {
      return new Expr.In(left, grammar.operand());
    } else if (!in.is("=") && !in.is("!=")) {
      throw in.expected("'=', '!=', '<', '<=', '>', '>=' or 'in'");
    }
    boolean same = in.next().equals("=");
    Computation right = label();
    Expr.Test test =
        right instanceof Computation.Literal literal
            ? new Expr.In(left, new Pred.Is(literal.label()))
            : left instanceof Computation.Literal literal
                ? new Expr.In(right, new Pred.Is(literal.label()))
                : new Expr.Equal(left, right);
    return same ? test : new Expr.Not(test);
  }

  /** A comparison with a number is a set of labels, which ranges can use. */
  private static Expr.Test order(
      Computation left, ComparisonOperator comparison, Computation right) {
    if (right instanceof Computation.Literal bound
        && bound.label().kind() == Constant.Kind.NUMBER) {
      return new Expr.In(left, new Pred.Compare(comparison, bound.label().decimal()));
    }
    return left instanceof Computation.Literal bound && bound.label().kind() == Constant.Kind.NUMBER
        ? order(right, comparison.flipped(), left)
        : new Expr.Order(left, comparison, right);
  }

  private Object clause() {
    if (!in.is("{")) {
      return test();
    }
    Expr.Template pattern = template();
    in.expect("in");
    return new Expr.Binding(pattern, primary());
  }

  private Expr.Template template() {
    in.enter();
    Position position = in.position();
    Expr.Template nothing = new Expr.Template(null, List.of());
    Expr.Template template;
    if (in.take("{")) {
      template =
          new Expr.Template(
              null,
              braced(
                  () -> {
                    Position start = in.position();
                    Object way =
                        (in.type(0) == Tokens.Type.LABEL_NAME && !grammar.isLabelSet(in.text()))
                            ? name()
                            : grammar.path();
                    int end = in.endOfPrevious();
                    return new Expr.Branch(way, in.take(":") ? template() : nothing, start, end);
                  }));
    } else if (grammar.constants().atScalar()) {
      template =
          new Expr.Template(
              null,
              List.of(
                  new Expr.Branch(
                      new Route.Step(new Pred.Is(grammar.constants().constant("a value"))),
                      nothing,
                      position,
                      in.endOfPrevious())));
    } else {
      template = new Expr.Template(name(), List.of());
    }
    in.leave();
    return template;
  }
}
