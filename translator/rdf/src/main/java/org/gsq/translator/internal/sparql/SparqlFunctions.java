package org.gsq.translator.internal.sparql;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.BooleanUtils;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.regex.Regex;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.TermOrder;
import org.gsq.translator.internal.rdf.graph.Timeline;
import org.gsq.translator.internal.rdf.graph.XpathRegex;
import org.gsq.translator.internal.rdf.graph.Xsd;
import org.gsq.translator.internal.rdf.logic.TermFilter;
import org.gsq.translator.internal.sparql.Sparql.Call;
import org.gsq.translator.internal.sparql.Sparql.Exists;
import org.gsq.translator.internal.sparql.Sparql.Fixed;
import org.gsq.translator.internal.sparql.Sparql.Value;
import org.gsq.translator.internal.sparql.Sparql.Variable;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions on one row. Null stands for an error. */
final class SparqlFunctions {
  /** The terms whose values are known, so that they can be seen to differ from others. */
  static final TermFilter KNOWN = TermFilter.ORDERED.or(TermFilter.NAN);

  /** The terms that equal only themselves. */
  static final TermFilter SINGULAR = TermFilter.LITERAL.not().or(TermFilter.TAGGED);

  private final SparqlEvaluator patterns;
  private final Map<String, RdfTerm> row;

  SparqlFunctions(SparqlEvaluator patterns, Map<String, RdfTerm> row) {
    this.patterns = patterns;
    this.row = row;
  }

  static @Nullable TermOrder order(String operator) {
    return Arrays.stream(TermOrder.values())
        .filter(order -> order.symbol.equals(operator))
        .findFirst()
        .orElse(null);
  }

  /** Returns the effective Boolean value. */
  @Nullable Boolean truth(Value expression) {
    RdfTerm term = value(expression);
    if (term == null || !term.isLiteral()) {
      return null;
    }
    Xsd.Datatype type = Xsd.of(term.datatype());
    Constant number = Xsd.number(term);
    if (type != null && type.isNumeric()) {
      return number != null ? number.decimal().signum() != 0 : TermOrder.infinity(term) != 0;
    } else if (term.datatype().equals(Xsd.BOOLEAN)) {
      return Objects.equals(Xsd.truth(term), true);
    }
    return TermFilter.TEXT.test(term) ? !term.text().isEmpty() : null;
  }

  private static @Nullable RdfTerm term(@Nullable Boolean truth) {
    return truth == null ? null : RdfTerm.bool(truth);
  }

  @Nullable RdfTerm value(Value expression) {
    if (expression instanceof Variable variable) {
      return row.get(variable.name());
    } else if (expression instanceof Fixed fixed) {
      return fixed.term();
    } else if (expression instanceof Exists exists) {
      return term(!patterns.match(exists.group(), row).isEmpty());
    }
    Call call = (Call) expression;
    List<Value> arguments = call.arguments();
    switch (call.function()) {
      case "&&", "||" -> {
        boolean decisive = call.function().equals("||");
        List<@Nullable Boolean> truths = new ArrayList<>();
        arguments.forEach(argument -> truths.add(truth(argument)));
        return truths.contains(decisive)
            ? term(decisive)
            : truths.contains(null) ? null : term(!decisive);
      }
      case "!" -> {
        return term(BooleanUtils.negate(truth(arguments.get(0))));
      }
      case "BOUND" -> {
        return term(value(arguments.get(0)) != null);
      }
      case "IF" -> {
        Boolean test = truth(arguments.get(0));
        return test == null ? null : value(arguments.get(test ? 1 : 2));
      }
      case "COALESCE" -> {
        return arguments.stream()
            .map(this::value)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
      }
      default -> {
        List<RdfTerm> terms = arguments.stream().map(this::value).filter(Objects::nonNull).toList();
        if (terms.isEmpty() && arguments.isEmpty()) {
          throw unknown(call);
        }
        return terms.size() < arguments.size() ? null : apply(call, terms);
      }
    }
  }

  private static Undecided unknown(Call call) {
    return new Undecided(
        "the answer depends on "
            + Quoting.brief(call.text())
            + " at "
            + call.position()
            + ", which cannot be evaluated");
  }

  private static @Nullable RdfTerm apply(Call call, List<RdfTerm> terms) {
    RdfTerm a = terms.get(0);
    RdfTerm b = terms.get(Math.min(1, terms.size() - 1));
    if (call.function().matches("[!<>]?=|[<>]")
        && a.datatype().endsWith("uration")
        && b.datatype().endsWith("uration")) {
      throw unknown(call);
    }
    boolean text = TermFilter.TEXT.test(a);
    boolean compatible =
        text && (b.isString() || (TermFilter.TEXT.test(b) && b.language().equals(a.language())));
    return switch (call.function()) {
      case "=", "!=" -> {
        Boolean same =
            (isAboutLanguage(call) && a.isString() && b.isString())
                ? Boolean.valueOf(a.text().equalsIgnoreCase(b.text()))
                : equal(a, b);
        yield term(call.function().equals("=") ? same : BooleanUtils.negate(same));
      }
      case "<", "<=", ">", ">=" -> {
        Integer sign = TermOrder.compare(a, b);
        yield sign != null
            ? term(requireNonNull(order(call.function())).accepts(sign))
            : TermFilter.NUMERIC.test(a) && TermFilter.NUMERIC.test(b) ? term(false) : null;
      }
      case "+", "-", "*" -> arithmetic(call, a, b);
      case "SAMETERM" -> term(a.equals(b));
      case "ISIRI" -> term(a.isIri());
      case "ISBLANK" -> term(a.isBlank());
      case "ISLITERAL" -> term(a.isLiteral());
      case "ISNUMERIC" -> term(TermFilter.NUMERIC.test(a));
      case "STR" -> a.isBlank() ? null : RdfTerm.string(a.text());
      case "LANG" -> a.isLiteral() ? RdfTerm.string(a.language()) : null;
      case "DATATYPE" -> a.isLiteral() ? RdfTerm.iri(a.datatype()) : null;
      case "STRLEN" ->
          text ? RdfTerm.literal(String.valueOf(a.text().codePoints().count()), Xsd.INTEGER) : null;
      case "LCASE" ->
          text
              ? new RdfTerm(a.kind(), a.text().toLowerCase(Locale.ROOT), a.datatype(), a.language())
              : null;
      case "UCASE" ->
          text
              ? new RdfTerm(a.kind(), a.text().toUpperCase(Locale.ROOT), a.datatype(), a.language())
              : null;
      case "STRSTARTS" -> compatible ? term(a.text().startsWith(b.text())) : null;
      case "STRENDS" -> compatible ? term(a.text().endsWith(b.text())) : null;
      case "CONTAINS" -> compatible ? term(a.text().contains(b.text())) : null;
      case "LANGMATCHES" ->
          a.isString() && b.isString()
              ? term(
                  TermFilter.languageIn(List.of(b.text())).test(RdfTerm.tagged("", a.text()))
                      || (a.text() + b.text()).isEmpty())
              : null;
      case "REGEX" ->
          text && terms.stream().skip(1).allMatch(RdfTerm::isString)
              ? term(
                  regex(b.text(), terms.size() > 2 ? terms.get(2).text() : "")
                      .orElseThrow(() -> unknown(call))
                      .find(a.text()))
              : null;
      case "YEAR" ->
          Timeline.seconds(a) == null
              ? null
              : a.datatype().endsWith("#time") || a.text().contains("T24")
                  ? throwing(call)
                  : RdfTerm.literal(a.text().replaceFirst("^(-?)0*(\\d+).*", "$1$2"), Xsd.INTEGER);
      default -> throwing(call);
    };
  }

  /** Engines differ in the case that they give to a language tag. */
  private static boolean isAboutLanguage(Call call) {
    return call.arguments().stream()
        .anyMatch(argument -> argument instanceof Call inner && inner.function().equals("LANG"));
  }

  private static RdfTerm throwing(Call call) {
    throw unknown(call);
  }

  static Optional<Regex> regex(String source, String flags) {
    try {
      return Optional.of(XpathRegex.of(source, flags));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Values of different known kinds are unequal, as the common engines have it. */
  private static @Nullable Boolean equal(RdfTerm a, RdfTerm b) {
    Integer sign = TermOrder.compare(a, b);
    if (sign != null) {
      return sign == 0;
    } else if (KNOWN.test(a) && KNOWN.test(b)) {
      return Timeline.family(a.datatype()).contains(b.datatype()) ? null : false;
    } else if (a.equals(b) || SINGULAR.test(a) || SINGULAR.test(b)) {
      return a.equals(b);
    }
    return null;
  }

  private static @Nullable RdfTerm arithmetic(Call call, RdfTerm a, RdfTerm b) {
    Constant x = Xsd.number(a);
    Constant y = Xsd.number(b);
    if (!TermFilter.NUMERIC.test(a) || !TermFilter.NUMERIC.test(b)) {
      return null;
    } else if (x == null
        || y == null
        || Stream.of(a, b).anyMatch(term -> requireNonNull(Xsd.of(term.datatype())).isFloating())) {
      throw unknown(call);
    }
    BigDecimal result =
        call.function().equals("*")
            ? x.decimal().multiply(y.decimal())
            : x.decimal().add(call.function().equals("+") ? y.decimal() : y.decimal().negate());
    boolean whole = !a.datatype().equals(Xsd.DECIMAL) && !b.datatype().equals(Xsd.DECIMAL);
    String digits = result.stripTrailingZeros().toPlainString();
    return RdfTerm.literal(
        whole || digits.contains(".") ? digits : digits + ".0", whole ? Xsd.INTEGER : Xsd.DECIMAL);
  }
}
