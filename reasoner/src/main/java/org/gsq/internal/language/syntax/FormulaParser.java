package org.gsq.internal.language.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.module.Services;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.data.label.regex.Regex;
import org.gsq.internal.language.tree.ComparisonOperator;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Polarity;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.language.tree.Scope;
import org.gsq.internal.spi.PlugIns;
import org.gsq.internal.spi.QueryLanguage;

/**
 * Reads predicates, paths and node formulas. A parenthesis may open an edge formula or a path, so
 * both are read as paths, and the Boolean operators then insist on single steps.
 */
final class FormulaParser {
  private static final List<String> NODE_CALLS =
      List.of("some", "no", "every", "only", "count", "declared");
  private static final List<String> EDGE_CALLS =
      List.of("matches", "named", "multipleOf", "length", "to");

  private final Tokens in;
  private final Scope scope;
  private final Linker linker;
  private final ConstantParser constants;
  private final Deque<Node.Binder> binders = new ArrayDeque<>();

  /** Whether the formula being read is about labels alone. */
  private boolean labelsOnly;

  FormulaParser(Tokens in, Scope scope, Linker linker) {
    this.in = in;
    this.scope = scope;
    this.linker = linker;
    this.constants = new ConstantParser(in, scope);
  }

  Node node() {
    Node left = implication();
    int links = 0;
    for (; in.take("iff"); links++) {
      in.enter();
      left = new Node.Iff(left, implication());
    }
    for (; links > 0; links--) {
      in.leave();
    }
    return left;
  }

  private Node implication() {
    Node left = list("or", () -> list("and", this::nodeOperand, Node.And::new), Node.Or::new);
    return in.take("implies") ? new Node.Implies(left, nested(this::implication)) : left;
  }

  private <T> T list(String separator, Supplier<T> operand, Function<List<T>, T> join) {
    T first = operand.get();
    if (!in.is(separator)) {
      return first;
    }
    List<T> operands = new ArrayList<>(List.of(first));
    while (in.take(separator)) {
      operands.add(operand.get());
    }
    return join.apply(List.copyOf(operands));
  }

  private <T> T nested(Supplier<T> part) {
    in.enter();
    T result = part.get();
    in.leave();
    return result;
  }

  /** Reads a part and the parenthesis that closes it. */
  private <T> T closed(Supplier<T> part) {
    T result = nested(part);
    in.expect(")");
    return result;
  }

  private Node nodeOperand() {
    Position position = in.position();
    if (in.take("not")) {
      return new Node.Not(nested(this::nodeOperand));
    } else if (in.take("(")) {
      return closed(this::node);
    } else if (in.is("true") || in.is("false")) {
      return new Node.Truth(in.next().equals("true"));
    } else if ((in.is("mu") || in.is("nu")) && in.isName(1) && in.is(2, ".")) {
      return fixpoint();
    } else if (in.takeCall("some")) {
      return closed(() -> pathTest((path, target) -> new Node.Some(path, target, position)));
    } else if (in.takeCall("no")) {
      return closed(() -> pathTest((path, target) -> new Node.No(path, target, position)));
    } else if (in.takeCall("every")) {
      return closed(() -> every(position));

    } else if (in.takeCall("declared")) {
      return closed(this::declared);
    } else if (in.takeCall("only")) {
      return new Node.Only(closed(this::edge), position);
    } else if (in.takeCall("count")) {
      Pred edge = closed(this::edge);
      ComparisonOperator comparison =
          comparison().orElseThrow(() -> in.expected("a comparison such as '>= 1'"));
      return new Node.Count(edge, comparison, in.integer(Limits.COUNT), position);
    } else if (in.isName(0) && in.is(1, "(")) {
      QueryLanguage language = PlugIns.queryLanguage(in.text()).orElseThrow(this::unknownCall);
      in.skip();
      in.expect("(");
      return closed(() -> embedded(language));
    }
    return name();
  }

  private InputError unknownCall() {
    List<String> languages =
        PlugIns.QUERY_LANGUAGES.all().stream().map(QueryLanguage::keyword).toList();
    return languages.isEmpty() && in.type(2) == Tokens.Type.STRING
        ? in.error(Services.missing("a query in another language"))
        : in.expected(
            "some, no, every, only or count before '('",
            Stream.concat(NODE_CALLS.stream(), languages.stream()).toList());
  }

  private Node embedded(QueryLanguage language) {
    Position position = in.position();
    String query = in.quoted(Tokens.Type.STRING, "a query in double quotes");
    // Escapes shift the columns, so places within the query are exact only without them.
    boolean verbatim = position.source().text().startsWith(query, position.offset() + 1);
    IntFunction<Position> place =
        offset -> new Position(position.source(), position.offset() + (verbatim ? offset + 1 : 0));
    return new Node.Embedded(language, language.read(query, place), position);
  }

  private Node declared() {
    Position position = in.position();
    String name = in.name("the name of a schema");
    return new Node.Declared(
        linker.schema(name, in.take(".") ? in.name("the name of a schema node") : null, position));
  }

  private Node fixpoint() {
    boolean least = in.next().equals("mu");
    Node.Binder binder = new Node.Binder(in.next());
    in.expect(".");
    binders.push(binder);
    Node.Fixpoint fixpoint = new Node.Fixpoint(least, binder, nested(this::node));
    binders.pop();
    Polarity.check(fixpoint);
    return fixpoint;
  }

  private Node name() {
    Position position = in.position();
    String name = in.name("a formula");
    String member = in.take(".") ? in.name("the name of a schema node") : null;
    for (Node.Binder binder : binders) {
      if (member == null && binder.name().equals(name)) {
        return new Node.Variable(binder, position);
      }
    }
    return new Node.Use(
        linker.formula(name, member, position, binders.stream().map(Node.Binder::name).toList()));
  }

  private Node pathTest(BiFunction<Route, Node, Node> test) {
    Route path = wholePath();
    if (!in.take(",")) {
      return test.apply(path, Node.TRUE);
    }
    return test.apply(path, target(path));
  }

  private Node target(Route path) {
    Route last =
        path instanceof Route.Sequence steps ? steps.parts().get(steps.parts().size() - 1) : path;
    if ((in.is("true") || in.is("false"))
        && in.is(1, ")")
        && last instanceof Route.Step step
        && step.edge() instanceof Pred.Is is
        && !is.label().isScalar()) {
      String message =
          "'%s' here is the formula, not the value; to test for the value, write '%s / %1$s'";
      scope.add(
          new Remark(in.position(), "formula-for-value", message.formatted(in.text(), is.label())));
    }
    return node();
  }

  private Node every(Position position) {
    Route path = wholePath();
    in.expect(",");
    return new Node.Every(path, target(path), position);
  }

  private Optional<ComparisonOperator> comparison() {
    return Arrays.stream(ComparisonOperator.values()).filter(c -> in.take(c.symbol())).findFirst();
  }

  Route wholePath() {
    Position position = in.position();
    Route path = path();
    if (path.steps() > Limits.PATH_STEPS) {
      throw position.error(
          "with its repetitions written out, this path has more than "
              + Limits.PATH_STEPS
              + " steps");
    }
    return path;
  }

  private Route path() {
    int start = in.position().offset();
    return list(
        "|", () -> list("/", () -> repetition(start), Route.Sequence::new), Route.Choice::new);
  }

  /** Reads one operand of the path that starts at the given offset. */
  private Route repetition(int pathStart) {
    boolean first = in.position().offset() == pathStart;
    Position position = in.position();
    Route route = edgeOperand();
    if (in.is("and") || in.is("or")) {
      Position operator = in.position();
      String word = in.text();
      route = new Route.Step(connectives(step(route, position)), position);
      if (!first || Stream.of("/", "|", "*", "+", "?", "{").anyMatch(in::is)) {
        throw needsParentheses(operator, word);
      }
    }
    int rounds = 0;
    for (; in.is("*") || in.is("+") || in.is("?") || in.is("{"); rounds++) {
      in.enter();
      route = repeat(route);
    }
    for (; rounds > 0; rounds--) {
      in.leave();
    }
    if (in.is("and") || in.is("or")) {
      throw needsParentheses(in.position(), in.text());
    }
    return route;
  }

  private static InputError needsParentheses(Position operator, String word) {
    return operator.error(
        "'"
            + word
            + "' joins single edges, and needs parentheses inside a path"
            + (word.equals("or") ? "; to choose between paths, write '|'" : ""));
  }

  private Route repeat(Route body) {
    Position position = in.position();
    String mark = in.next();
    if (!mark.equals("{")) {
      return new Route.Repeat(
          body, mark.equals("+") ? 1 : 0, mark.equals("?") ? 1 : Route.UNBOUNDED);
    }
    int min = (int) in.integer(Limits.PATH_STEPS);
    int max =
        !in.take(",") ? min : in.is("}") ? Route.UNBOUNDED : (int) in.integer(Limits.PATH_STEPS);
    in.expect("}");
    if (max != Route.UNBOUNDED && max < min) {
      throw position.error("the bounds of this repetition are out of order");
    }
    return new Route.Repeat(body, min, max);
  }

  /** Reads a predicate on labels. */
  Pred pred() {
    labelsOnly = true;
    Pred pred = connectives(operandStep());
    labelsOnly = false;
    return pred;
  }

  /** Reads a predicate on labels that has no connective outside parentheses. */
  Pred operand() {
    labelsOnly = true;
    Pred pred = operandStep();
    labelsOnly = false;
    return pred;
  }

  private Pred edge() {
    Position position = in.position();
    return step(path(), position);
  }

  /** Reads the rest of an edge formula whose first operand is read. */
  private Pred connectives(Pred first) {
    Deque<Pred> read = new ArrayDeque<>(List.of(first));
    return list(
        "or",
        () -> list("and", () -> read.isEmpty() ? operandStep() : read.pop(), Pred.And::new),
        Pred.Or::new);
  }

  private Pred operandStep() {
    Position position = in.position();
    return step(edgeOperand(), position);
  }

  private Pred step(Route route, Position position) {
    if (route instanceof Route.Step step) {
      return step.edge();
    }
    throw position.error(
        "this is a path, but only a single edge can stand here"
            + (in.is("or")
                ? "; to choose between paths, write '|'"
                : route instanceof Route.Choice ? "; to choose between labels, write 'or'" : ""));
  }

  private Route edgeOperand() {
    Position position = in.position();
    if (in.take("not")) {
      return new Route.Step(new Pred.Not(nested(this::operandStep)), position);
    }
    return in.take("(") ? closed(this::path) : new Route.Step(atom(), position);
  }

  /** Tells whether the token so far ahead can start a predicate. */
  boolean startsPred(int ahead) {
    return switch (in.type(ahead)) {
      case WORD -> !in.is(ahead, "and") && !in.is(ahead, "or");
      case MARK -> Stream.of("(", "[", "<", "<=", ">", ">=").anyMatch(mark -> in.is(ahead, mark));
      case END -> false;
      case LABEL_NAME, QUOTED_SYMBOL, STRING, NUMBER -> true;
    };
  }

  private Pred atom() {
    Position position = in.position();
    if (in.type(0) == Tokens.Type.LABEL_NAME || in.is("_")) {
      String name = in.next();
      Optional<Pred.Builtin> builtin =
          Arrays.stream(Pred.Builtin.values()).filter(b -> b.spelling().equals(name)).findFirst();
      return builtin.isPresent()
          ? builtin.get()
          : new Pred.Use(linker.label(name.substring(1), position));
    } else if (in.type(0) == Tokens.Type.MARK && !in.is("=") && !in.is("!=")) {
      Optional<ComparisonOperator> comparison = comparison();
      if (comparison.isPresent()) {
        return new Pred.Compare(comparison.get(), in.number().decimal());
      }
    } else if (in.isName(0) && in.is(1, "(")) {
      return call(position);
    }
    return new Pred.Is(constants.constant("a label"));
  }

  private Pred call(Position position) {
    if (in.takeCall("matches")) {
      return new Pred.Matches(closed(this::pattern));
    } else if (in.takeCall("named")) {
      return new Pred.Named(closed(this::pattern));
    } else if (in.takeCall("multipleOf")) {
      return new Pred.MultipleOf(closed(in::number).decimal());
    } else if (in.takeCall("length")) {
      long min = in.integer(Limits.COUNT);
      in.expect(",");
      return new Pred.Length(min, closed(() -> in.take("_") ? -1 : in.integer(Limits.COUNT)));
    } else if (!in.takeCall("to")) {
      throw NODE_CALLS.contains(in.text()) || PlugIns.queryLanguage(in.text()).isPresent()
          ? in.error(
              "'"
                  + in.text()
                  + "' tests a node, but a label must stand here; to test where an edge leads, write to(...)")
          : in.expected("matches, named, multipleOf, length or to before '('", EDGE_CALLS);
    } else if (labelsOnly) {
      throw position.error(
          "to(...) cannot stand in a label predicate; it belongs in a query or a 'require'");
    }
    return new Pred.To(closed(this::node));
  }

  private Regex pattern() {
    Position position = in.position();
    try {
      return Regex.of(in.quoted(Tokens.Type.STRING, "a regex in double quotes"));
    } catch (IllegalArgumentException e) {
      throw position.error(String.valueOf(e.getMessage()));
    }
  }
}
