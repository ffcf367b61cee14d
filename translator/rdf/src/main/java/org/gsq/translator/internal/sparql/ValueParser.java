package org.gsq.translator.internal.sparql;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.text.Spelling;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.Xsd;
import org.gsq.translator.internal.sparql.Sparql.Call;
import org.gsq.translator.internal.sparql.Sparql.Exists;
import org.gsq.translator.internal.sparql.Sparql.Fixed;
import org.gsq.translator.internal.sparql.Sparql.Group;
import org.gsq.translator.internal.sparql.Sparql.Value;
import org.gsq.translator.internal.sparql.Sparql.Variable;
import org.gsq.translator.internal.sparql.SparqlTokens.Kind;

/** Reads expressions. */
final class ValueParser {
  private static final Set<String> AGGREGATES =
      Set.of("COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT");

  /** The built-in functions, by the least and the most arguments that they take. */
  private static final Map<String, String> FUNCTIONS =
      Map.of(
          "00",
          "RAND NOW UUID STRUUID",
          "01",
          "BNODE",
          "0*",
          "CONCAT COALESCE",
          "11",
          "STR LANG DATATYPE BOUND IRI URI ABS CEIL FLOOR ROUND STRLEN UCASE LCASE ENCODE_FOR_URI YEAR MONTH DAY HOURS MINUTES SECONDS TIMEZONE TZ MD5 SHA1 SHA256 SHA384 SHA512 ISIRI ISURI ISBLANK ISLITERAL ISNUMERIC",
          "22",
          "LANGMATCHES CONTAINS STRSTARTS STRENDS STRBEFORE STRAFTER STRLANG STRDT SAMETERM",
          "23",
          "REGEX SUBSTR",
          "33",
          "IF",
          "34",
          "REPLACE");

  private static final Map<String, String> ARITIES = new TreeMap<>();

  static {
    FUNCTIONS.forEach(
        (arity, names) ->
            Stream.of(StringUtils.split(names)).forEach(name -> ARITIES.put(name, arity)));
  }

  private final SparqlTokens tokens;
  private final SparqlTerms terms;
  private final Supplier<Group> groups;

  /** How many aggregates have been read. */
  int aggregates;

  ValueParser(SparqlTokens tokens, SparqlTerms terms, Supplier<Group> groups) {
    this.tokens = tokens;
    this.terms = terms;
    this.groups = groups;
  }

  Value expression() {
    return terms.nested(() -> chain(() -> chain(this::comparison, "&&"), "||"));
  }

  private Call call(String function, List<Value> arguments, int start) {
    return new Call(function, arguments, tokens.position(start), tokens.since(start));
  }

  private Value chain(Supplier<Value> operand, String... operators) {
    int start = tokens.start;
    Value left = operand.get();
    while (tokens.at(operators)) {
      String operator = tokens.next();
      left = call(operator, List.of(left, operand.get()), start);
    }
    return left;
  }

  private Value sum() {
    return chain(() -> chain(this::unary, "*", "/"), "+", "-");
  }

  private Value comparison() {
    int start = tokens.start;
    Value left = sum();
    if (tokens.at("=", "!=", "<", ">", "<=", ">=")) {
      String operator = tokens.next();
      return call(operator, List.of(left, sum()), start);
    } else if (!tokens.at("IN", "NOT")) {
      return left;
    }
    boolean negated = tokens.take("NOT");
    tokens.expect("IN");
    List<Value> tests =
        arguments().stream().<Value>map(member -> call("=", List.of(left, member), start)).toList();
    Call any = call("||", tests, start);
    return negated ? call("!", List.of(any), start) : any;
  }

  private Value unary() {
    int start = tokens.start;
    if (!tokens.at("!", "+", "-")) {
      return primary();
    }
    String operator = tokens.next();
    boolean numeral = tokens.kind == Kind.NUMBER && !operator.equals("!");
    Value operand = terms.nested(this::unary);
    if (numeral && operand instanceof Fixed number) {
      return new Fixed(RdfTerm.literal(operator + number.term().text(), number.term().datatype()));
    }
    return call(
        operator,
        operator.equals("!")
            ? List.of(operand)
            : List.of(new Fixed(RdfTerm.literal("0", Xsd.INTEGER)), operand),
        start);
  }

  Value primary() {
    int start = tokens.start;
    if (tokens.take("(")) {
      Value inner = expression();
      tokens.expect(")");
      return inner;
    } else if (tokens.at("NOT", "EXISTS")) {
      boolean negated = tokens.take("NOT");
      tokens.expect("EXISTS");
      Exists exists = new Exists(groups.get());
      return negated ? call("!", List.of(exists), start) : exists;
    } else if (tokens.kind == Kind.WORD && !tokens.at("true", "false")) {
      return builtIn();
    }
    Value term = terms.term();
    return term instanceof Fixed name && name.term().isIri() && tokens.at("(")
        ? call(name.term().toString(), arguments(), start)
        : term;
  }

  private Value builtIn() {
    int start = tokens.start;
    String name = tokens.token.toUpperCase(Locale.ROOT);
    String arity = ARITIES.get(name);
    if (arity == null && !AGGREGATES.contains(name)) {
      throw tokens.error(
          "there is no function " + tokens.token + Spelling.hint(name, ARITIES.keySet()));
    }
    tokens.next();
    List<Value> arguments = arguments();
    if (arity == null) {
      aggregates++;
    } else if (arguments.size() < arity.charAt(0) - '0'
        || (arity.charAt(1) != '*' && arguments.size() > arity.charAt(1) - '0')
        || (name.equals("BOUND") && !(arguments.get(0) instanceof Variable))) {
      throw tokens
          .position(start)
          .error("not valid SPARQL: " + name + " does not take these arguments");
    }
    return call(name.equals("ISURI") ? "ISIRI" : name, arguments, start);
  }

  private List<Value> arguments() {
    List<Value> arguments = new ArrayList<>();
    tokens.expect("(");
    tokens.take("DISTINCT");
    if (!tokens.take("*") && !tokens.at(")")) {
      do {
        arguments.add(expression());
      } while (tokens.take(","));
    }
    if (tokens.take(";")) {
      tokens.expect("SEPARATOR");
      tokens.expect("=");
      tokens.expect(Kind.STRING, "a string");
    }
    tokens.expect(")");
    return arguments;
  }
}
