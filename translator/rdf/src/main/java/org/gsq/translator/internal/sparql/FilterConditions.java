package org.gsq.translator.internal.sparql;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.gsq.internal.base.Limits;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.translator.internal.rdf.graph.RdfGraph;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.TermOrder;
import org.gsq.translator.internal.rdf.graph.Timeline;
import org.gsq.translator.internal.rdf.graph.Xsd;
import org.gsq.translator.internal.rdf.logic.TermFilter;
import org.gsq.translator.internal.sparql.Sparql.Call;
import org.gsq.translator.internal.sparql.Sparql.Exists;
import org.gsq.translator.internal.sparql.Sparql.Fixed;
import org.gsq.translator.internal.sparql.Sparql.Value;
import org.gsq.translator.internal.sparql.Sparql.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Turns the expression of a filter into conditions on the rows of one {@link Conjunct}. An
 * expression can be true, false or an error, so there is one condition for each of the first two.
 */
final class FilterConditions {
  /**
   * What an expression makes of one variable's term: {@code defined} tells where it is no error.
   */
  private record Reading(String variable, String function, TermFilter defined) {}

  private final Conjuncts conjuncts;
  private final Conjunct row;

  FilterConditions(Conjuncts conjuncts, Conjunct row) {
    this.conjuncts = conjuncts;
    this.row = row;
  }

  /** Returns the test that a row passes the filter. */
  Conjunct passing(Value expression) {
    boolean worded =
        Sparql.values(expression)
            .allMatch(
                part ->
                    part instanceof Variable variable
                        ? row.bound().contains(variable.name())
                        : !(part instanceof Exists)
                            && !(part instanceof Call call
                                && call.function().matches("RAND|NOW|(STR)?UUID|BNODE|<.+>")));
    List<String> words =
        Sparql.values(expression)
            .filter(part -> worded)
            .map(
                part ->
                    part instanceof Call call
                        ? Conjunct.FIXED + call.function() + "/" + call.arguments().size()
                        : Conjunct.word(part))
            .toList();
    return Conjunct.of(is(expression, true), Set.of(), words);
  }

  /** Returns the condition that an expression has this truth value. */
  Condition is(Value expression, boolean truth) {
    if (expression instanceof Exists exists) {
      return conjuncts.matches(
          truth, conjuncts.of(exists.group(), row.and(Conjunct.EMPTY)), exists.group(), row);
    } else if (expression instanceof Fixed) {
      return Condition.of(
          Objects.equals(
              new SparqlFunctions(new SparqlEvaluator(RdfGraph.of(Set.of())), Map.of())
                  .truth(expression),
              truth));
    } else if (!(expression instanceof Call)) {
      return new Condition.Opaque();
    }
    Call call = (Call) expression;
    List<Value> arguments = call.arguments();
    List<String> variables =
        Sparql.values(call)
            .filter(Variable.class::isInstance)
            .map(part -> ((Variable) part).name())
            .toList();
    if (call.function().equals("!")) {
      return is(arguments.get(0), !truth);
    } else if (call.function().matches("&&|\\|\\|")) {
      return new Condition.Junction(
          call.function().equals("&&") == truth,
          arguments.stream().map(part -> is(part, truth)).toList());
    } else if (variables.stream().anyMatch(row::isUnsure)) {
      return new Condition.Opaque();
    } else if (call.function().equals("BOUND")) {
      return Condition.of(row.bound().containsAll(variables) == truth);
    } else if (!row.bound().containsAll(variables)) {
      return Sparql.values(call)
              .anyMatch(
                  part ->
                      part instanceof Call inner
                          && inner.function().matches("BOUND|IF|COALESCE|&&|\\|\\||<.+>"))
          ? new Condition.Opaque()
          : Condition.of(false);
    }
    boolean swapped =
        arguments.size() == 2
            && arguments.get(0) instanceof Fixed
            && call.function().matches("[!<>]?=|[<>]|SAMETERM");
    Reading reading = arguments.isEmpty() ? null : reading(arguments.get(swapped ? 1 : 0));
    List<Value> rest =
        arguments.isEmpty()
            ? arguments
            : swapped ? arguments.subList(0, 1) : arguments.subList(1, arguments.size());
    TermFilter filter =
        reading == null || !rest.stream().allMatch(Fixed.class::isInstance)
            ? null
            : filter(
                call.function(),
                reading,
                rest.stream().map(fixed -> ((Fixed) fixed).term()).toList(),
                swapped,
                truth);
    return reading == null || filter == null
        ? new Condition.Opaque()
        : new Condition.OnTerm(reading.variable(), filter);
  }

  private static @Nullable Reading reading(Value value) {
    if (value instanceof Variable variable) {
      return new Reading(variable.name(), "", TermFilter.NONE.not());
    }
    Reading inner =
        value instanceof Call call && call.arguments().size() == 1
            ? reading(call.arguments().get(0))
            : null;
    if (inner == null) {
      return null;
    }
    return switch (((Call) value).function() + " " + inner.function()) {
      case "STR " -> new Reading(inner.variable(), "STR", TermFilter.BLANK.not());
      case "LANG ", "DATATYPE " ->
          new Reading(inner.variable(), ((Call) value).function(), TermFilter.LITERAL);
      case "STRLEN " -> new Reading(inner.variable(), "STRLEN", TermFilter.TEXT);
      case "STRLEN STR" -> new Reading(inner.variable(), "STRLEN", inner.defined());
      default -> null;
    };
  }

  /**
   * Returns the terms for which a function of a reading and some constants has this truth value, or
   * null if there is no filter for them.
   */
  private static @Nullable TermFilter filter(
      String function, Reading reading, List<RdfTerm> constants, boolean swapped, boolean truth) {
    if (function.equals("!=")) {
      return filter("=", reading, constants, swapped, !truth);
    }
    TermOrder written = SparqlFunctions.order(function);
    TermOrder order = written != null && swapped ? written.mirrored() : written;
    boolean plain = reading.function().isEmpty();
    if (order != null && plain && constants.get(0).datatype().endsWith("uration")) {
      return null;
    } else if (order != null && plain) {
      return truth ? compares(order, constants.get(0)) : differs(order, constants.get(0));
    }
    TermFilter yes =
        order != null
            ? compares(order, reading.function(), constants.get(0))
            : test(function, reading.function(), constants);
    TermFilter defined =
        plain && function.matches("REGEX|STR.*|CONTAINS") ? TermFilter.TEXT : reading.defined();
    return yes == null ? null : defined.and(truth ? yes : yes.not());
  }

  private static TermFilter compares(TermOrder order, RdfTerm bound) {
    return TermOrder.isOrdered(bound)
        ? TermFilter.compares(order, bound)
        : order == TermOrder.EQUAL && !TermFilter.NAN.test(bound)
            ? TermFilter.among(List.of(bound))
            : TermFilter.NONE;
  }

  private static TermFilter differs(TermOrder order, RdfTerm bound) {
    TermFilter yes = compares(order, bound);
    TermFilter comparable =
        TermOrder.isOrdered(bound)
            ? TermFilter.compares(TermOrder.LESS, bound)
                .or(TermFilter.compares(TermOrder.AT_LEAST, bound))
            : TermFilter.NONE;
    if (order != TermOrder.EQUAL) {
      return (TermFilter.NUMERIC.test(bound) ? TermFilter.NUMERIC : comparable).and(yes.not());
    }
    TermFilter sameFamily =
        Timeline.family(bound.datatype()).stream()
            .map(TermFilter::typed)
            .reduce(TermFilter.NONE, TermFilter::or);
    TermFilter others =
        SparqlFunctions.SINGULAR.test(bound)
            ? TermFilter.NONE.not()
            : SparqlFunctions.KNOWN.test(bound)
                ? comparable.or(SparqlFunctions.KNOWN.and(sameFamily.not()))
                : TermFilter.NONE;
    return others.or(SparqlFunctions.SINGULAR).and(yes.not());
  }

  private static @Nullable TermFilter compares(TermOrder order, String reading, RdfTerm bound) {
    Constant number = Xsd.number(bound);
    if (reading.equals("STRLEN")
        && number != null
        && LabelSet.INTEGERS.contains(number)
        && number.decimal().abs().compareTo(BigDecimal.valueOf(Limits.COUNT)) < 0) {
      LabelSet reaching = LabelSet.minLength(Math.max(0, number.decimal().longValue()));
      LabelSet past = LabelSet.minLength(Math.max(0, number.decimal().longValue() + 1));
      return TermFilter.text(
          LabelSet.union(
              List.of(
                  order.accepts(-1) ? LabelSet.STRINGS.minus(reaching) : LabelSet.NONE,
                  order.accepts(0) ? reaching.minus(past) : LabelSet.NONE,
                  order.accepts(1) ? past : LabelSet.NONE)));
    } else if (reading.equals("STR") && bound.isString()) {
      return TermFilter.text(order, bound.text());
    } else if (order != TermOrder.EQUAL) {
      return null;
    }
    LabelSet text = LabelSet.of(Constant.string(bound.text().toLowerCase(Locale.ROOT)));
    return reading.equals("DATATYPE") && bound.isIri()
        ? TermFilter.typed(bound.text())
        : !bound.isString() || !reading.equals("LANG")
            ? null
            : bound.text().isEmpty() ? TermFilter.TAGGED.not() : TermFilter.language(text);
  }

  private static @Nullable TermFilter test(
      String function, String reading, List<RdfTerm> constants) {
    boolean strings = constants.stream().allMatch(RdfTerm::isString);
    String first = constants.isEmpty() ? "" : constants.get(0).text();
    if (reading.equals("LANG")) {
      return function.equals("LANGMATCHES") && strings && !first.isEmpty()
          ? TermFilter.languageIn(List.of(first))
          : null;
    } else if (function.matches("REGEX|STRSTARTS|STRENDS|CONTAINS")
        && strings
        && reading.matches("(STR)?")) {
      String source =
          function.equals("REGEX")
              ? first
              : (function.equals("STRSTARTS") ? "^" : "")
                  + first.replaceAll("[\\\\^$.|?*+()\\[\\]{}]", "\\\\$0")
                  + (function.equals("STRENDS") ? "$" : "");
      return SparqlFunctions.regex(source, constants.size() > 1 ? constants.get(1).text() : "")
          .map(regex -> TermFilter.text(LabelSet.matching(regex)))
          .orElse(null);
    }
    return switch (reading + function) {
      case "ISIRI" -> TermFilter.IRI;
      case "ISBLANK" -> TermFilter.BLANK;
      case "ISLITERAL" -> TermFilter.LITERAL;
      case "ISNUMERIC" -> TermFilter.NUMERIC;
      case "SAMETERM" -> TermFilter.among(constants);
      default -> null;
    };
  }
}
