package org.gsq.transform.internal.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.syntax.Grammar;
import org.gsq.internal.language.syntax.Tokens;
import org.gsq.internal.language.tree.ComparisonOperator;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Route;
import org.gsq.transform.internal.common.Computation;
import org.gsq.transform.internal.pattern.Conjunction.Arc;
import org.gsq.transform.internal.pattern.Conjunction.Column;
import org.gsq.transform.internal.pattern.Conjunction.Fresh;

/** Reads a pattern. */
public final class PatternParser {
  private static final List<String> KEYWORDS =
      List.of("where", "return", "focus", "create", "link");

  private final Grammar grammar;
  private final Tokens in;
  private final List<Variable> variables = new ArrayList<>();
  private final Map<String, Variable> named = new LinkedHashMap<>();
  private final List<Arc> arcs = new ArrayList<>();
  private final List<Conjunction.Condition> conditions = new ArrayList<>();
  private final List<Computation.Name> compared = new ArrayList<>();
  private final Map<String, Integer> arities = new HashMap<>();

  private PatternParser(Grammar grammar) {
    this.grammar = grammar;
    this.in = grammar.tokens();
  }

  public static Conjunction parse(Grammar grammar) {
    return new PatternParser(grammar).pattern();
  }

  private Conjunction pattern() {
    Position position = in.position();
    if (!in.take("match")) {
      throw in.expected("'match'", List.of("match"));
    }
    boolean injective = in.take("injective");
    each(this::chain);
    if (in.take("where")) {
      each(this::condition);
    }
    Position end = in.position();
    Conjunction pattern =
        new Conjunction(variables, arcs, conditions, compared, injective, goal(), position);
    if (!pattern.focusedArcs().stream().allMatch(Arc::hasEdges)) {
      throw end.error("between the nodes of a focus, only single steps and trails can stand");
    }
    return pattern;
  }

  private void each(Runnable part) {
    do {
      part.run();
    } while (in.take(","));
  }

  private Variable declare(String name, Variable.Kind kind, Position position) {
    Variable variable = named.get(name);
    if (variable == null) {
      variable = new Variable(name, kind, variables.size());
      variables.add(variable);
      if (!name.isEmpty()) {
        named.put(name, variable);
      }
    } else if (variable.kind != kind || kind == Variable.Kind.TRAIL) {
      throw position.error(
          "'" + name + "' already names a " + variable.kind.name().toLowerCase(Locale.ROOT));
    }
    return variable;
  }

  private Variable labelVariable() {
    Position position = in.position();
    in.expect("?");
    return declare("?" + in.name("a name after '?'"), Variable.Kind.LABEL, position);
  }

  private void chain() {
    Variable from = node();
    while (in.take("-")) {
      Position position = in.position();
      Variable label = in.is("?") ? labelVariable() : null;
      boolean isTrail =
          label == null
              && in.is("trail")
              && !Stream.of("->", "/", "|", "*", "+", "?", "{").anyMatch(mark -> in.is(1, mark))
              && in.take("trail");
      Route path =
          label == null
              ? grammar.path()
              : new Route.Step(in.take(":") ? grammar.pred() : Pred.Builtin.ANY, position);
      int end = in.endOfPrevious();
      if (isTrail
          && !(path instanceof Route.Step
              || (path instanceof Route.Repeat repeat
                  && repeat.body() instanceof Route.Step
                  && repeat.min() > 0))) {
        throw position.error(
            "a trail repeats one step at least once, as in 'trail cites+' or 'trail _{1,3}'");
      }
      Variable trail =
          isTrail
              ? declare(
                  in.take("as") ? in.name("a name for the trail") : "",
                  Variable.Kind.TRAIL,
                  position)
              : null;
      if (in.is(".")) {
        throw in.error("the steps of a path are joined by '/'");
      }
      in.expect("->");
      Variable to = node();
      arcs.add(new Arc(from, path, to, label, trail, position, end));
      from = to;
    }
    if (in.is("->")) {
      throw in.error("an arc is written 'x - label -> y', with a blank before the '-'");
    }
  }

  private Variable node() {
    Position position = in.position();
    if (KEYWORDS.contains(in.text())) {
      throw in.expected("the name of a node");
    }
    Variable node =
        declare(in.take("_") ? "" : in.name("the name of a node"), Variable.Kind.NODE, position);
    while (in.is("[") || in.is("(")) {
      if (in.next().equals("(")) {
        node.formulas.add(grammar.formula());
        in.expect(")");
        continue;
      }
      boolean hasName = in.is("?");
      if (hasName) {
        node.valueNames.add(labelVariable());
      }
      if (!hasName || in.take(":")) {
        node.values.add(grammar.pred());
      }
      in.expect("]");
    }
    return node;
  }

  /**
   * A comparison of a node with a constant becomes a test on the node, which indexes and analysis
   * can use.
   */
  private void condition() {
    Computation left = sum();
    ComparisonOperator comparison =
        Arrays.stream(ComparisonOperator.values())
            .filter(c -> in.take(c.symbol()))
            .findFirst()
            .orElseThrow(() -> in.expected("a comparison"));
    Computation right = sum();
    Variable node = left instanceof Computation.Name name ? named.get(name.name()) : null;
    Constant bound = right instanceof Computation.Literal literal ? literal.label() : null;
    boolean equality = comparison.holds(-1) == comparison.holds(1);
    boolean ofNodes =
        equality
            && Conjunction.Condition.isNode(node)
            && right instanceof Computation.Name other
            && Conjunction.Condition.isNode(named.get(other.name()));
    Stream.of(left, right)
        .flatMap(side -> side.names().stream())
        .filter(name -> !ofNodes && Conjunction.Condition.isNode(named.get(name.name())))
        .forEach(compared::add);
    if (node == null
        || node.kind != Variable.Kind.NODE
        || bound == null
        || !(equality || bound.kind() == Constant.Kind.NUMBER)) {
      conditions.add(new Conjunction.Condition(left, comparison, right));
    } else {
      node.values.add(
          !equality
              ? new Pred.Compare(comparison, bound.decimal())
              : comparison.holds(0) ? new Pred.Is(bound) : new Pred.Not(new Pred.Is(bound)));
    }
  }

  private Computation sum() {
    in.enter();
    Computation result = product();
    // A minus sign that touches a digit has become part of the number.
    while (in.is("+")
        || in.is("-")
        || (in.type(0) == Tokens.Type.NUMBER && in.text().startsWith("-"))) {
      boolean signed = in.type(0) == Tokens.Type.NUMBER;
      char operator = signed ? '-' : in.next().charAt(0);
      result =
          new Computation.Operation(
              result,
              operator,
              signed
                  ? new Computation.Operation(
                      new Computation.Literal(Constant.number("-1")), '*', product())
                  : product());
    }
    in.leave();
    return result;
  }

  private Computation product() {
    Computation result = factor();
    while (in.is("*") || in.is("/")) {
      result = new Computation.Operation(result, in.next().charAt(0), factor());
    }
    return result;
  }

  private Computation factor() {
    if (in.take("(")) {
      Computation inner = sum();
      in.expect(")");
      return inner;
    } else if (!in.is("?") && (!in.isName(0) || in.is(1, ":"))) {
      return new Computation.Literal(grammar.constants().constant("a variable or a constant"));
    }
    Position position = in.position();
    String name = (in.take("?") ? "?" : "") + in.name("a name");
    if (!named.containsKey(name)) {
      String hint = Spelling.hint(name, named.keySet());
      in.note(
          position.error(
              "the pattern has no variable '"
                  + name
                  + "'"
                  + (hint.isEmpty() && !name.startsWith("?")
                      ? "; a symbol needs backquotes here"
                      : hint)));
      return new Computation.Literal(Constant.NULL);
    }
    return new Computation.Name(name, position);
  }

  private Stream<Computation.Name> allNames() {
    return named.values().stream()
        .filter(variable -> !variable.isRoot())
        .map(variable -> new Computation.Name(variable.name, Position.NOWHERE));
  }

  private Conjunction.Goal goal() {
    if (in.take("return")) {
      List<Column> columns = new ArrayList<>();
      each(
          () -> {
            Position position = in.position();
            Computation content = sum();
            String title =
                in.take("as")
                    ? in.name("a name for the column")
                    : content instanceof Computation.Name name
                        ? name.name()
                        : "column" + (columns.size() + 1);
            if (columns.stream().anyMatch(column -> column.title().equals(title))) {
              throw position.error("there is already a column '" + title + "'");
            }
            columns.add(new Column(title, content));
          });
      return new Conjunction.Table(columns);
    } else if (in.take("focus")) {
      List<Variable> nodes = new ArrayList<>();
      each(
          () -> {
            Position position = in.position();
            nodes.add(
                Optional.ofNullable(
                        factor() instanceof Computation.Name name ? named.get(name.name()) : null)
                    .filter(variable -> variable.kind == Variable.Kind.NODE)
                    .orElseThrow(
                        () -> {
                          in.requireAllKnown();
                          return position.error("a focus lists nodes");
                        }));
          });
      return new Conjunction.Focus(nodes);
    } else if (in.is("create") || in.is("link")) {
      return build();
    } else if (in.type(0) != Tokens.Type.END) {
      throw in.expected("',', where, return, focus or link", KEYWORDS);
    }
    return new Conjunction.Table(allNames().map(name -> new Column(name.name(), name)).toList());
  }

  private Conjunction.Build build() {
    Position position = in.position();
    List<Fresh> created = new ArrayList<>();
    if (in.take("create")) {
      each(() -> created.add(fresh()));
    }
    in.expect("link");
    List<Conjunction.Link> links = new ArrayList<>();
    each(
        () -> {
          Object from = fresh();
          do {
            in.expect("-");
            Computation label =
                (in.is("(") || in.is("?"))
                    ? factor()
                    : new Computation.Literal(grammar.constants().constant("a label"));
            in.expect("->");
            Object to = (in.isName(0) && in.is(1, "(")) ? fresh() : sum();
            links.add(new Conjunction.Link((Fresh) from, label, to));
            from = to;
          } while (from instanceof Fresh && in.is("-"));
        });
    Fresh root = created.isEmpty() ? links.get(0).from() : created.get(0);
    if (!root.arguments().isEmpty()) {
      throw position.error(
          "the first term is the root of the result, and can have no arguments; start with one such as Result()");
    }
    return new Conjunction.Build(root, links);
  }

  private Fresh fresh() {
    Position position = in.position();
    if (!in.is(1, "(")) {
      throw in.expected("a new node such as Author(a), since edges cannot be added to the data");
    }
    String function = in.name("the name of a Skolem function");
    in.expect("(");
    List<Computation> arguments = new ArrayList<>();
    if (in.take("*")) {
      allNames().forEach(arguments::add);
    } else if (!in.is(")")) {
      each(() -> arguments.add(sum()));
    }
    in.expect(")");
    int arity = arities.computeIfAbsent(function, key -> arguments.size());
    if (arity != arguments.size()) {
      throw position.error(
          "'"
              + function
              + "' has "
              + arguments.size()
              + " arguments here, but "
              + arity
              + " before");
    }
    return new Fresh(function, arguments);
  }
}
