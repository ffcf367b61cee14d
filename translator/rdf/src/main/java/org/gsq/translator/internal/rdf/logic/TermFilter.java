package org.gsq.translator.internal.rdf.logic;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.translator.internal.rdf.graph.RdfData;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.TermOrder;
import org.gsq.translator.internal.rdf.graph.Timeline;
import org.gsq.translator.internal.rdf.graph.XpathRegex;
import org.gsq.translator.internal.rdf.graph.Xsd;

/** A test of one term, both as code and as a formula. The two agree on every term. */
public record TermFilter(Predicate<RdfTerm> code, Function<RdfFormulas, Formula> formula) {
  public static final TermFilter IRI = new TermFilter(RdfTerm::isIri, RdfFormulas::isIri);
  public static final TermFilter BLANK = new TermFilter(RdfTerm::isBlank, RdfFormulas::isBlank);
  public static final TermFilter LITERAL =
      new TermFilter(RdfTerm::isLiteral, RdfFormulas::isLiteral);
  public static final TermFilter TAGGED =
      new TermFilter(term -> !term.language().isEmpty(), RdfFormulas::hasLanguage);
  public static final TermFilter NONE = among(List.of());

  /** A string, with or without a language. */
  public static final TermFilter TEXT =
      new TermFilter(term -> term.isString() || !term.language().isEmpty(), RdfFormulas::isText);

  public static final TermFilter NAN =
      among(Stream.of(Xsd.DOUBLE, Xsd.FLOAT).map(type -> RdfTerm.literal("NaN", type)).toList());

  public static final TermFilter NUMERIC =
      new TermFilter(
          term -> Xsd.number(term) != null || Xsd.isNoNumber(term),
          rdf ->
              rdf.formulas.or(rdf.formulas.some(LabelSet.NUMBERS), floating(Xsd.NO_NUMBERS, rdf)));

  /** A term that has a value to compare. */
  public static final TermFilter ORDERED =
      new TermFilter(
          TermOrder::isOrdered,
          rdf ->
              rdf.formulas.or(
                  rdf.formulas.some(LabelSet.NUMBERS.or(LabelSet.BOOLEANS)),
                  rdf.isString(LabelSet.STRINGS),
                  rdf.has(RdfData.VALUE),
                  floating(Xsd.NO_NUMBERS.minus(RdfFormulas.strings(List.of("NaN"))), rdf)));

  public boolean test(RdfTerm term) {
    return code.test(term);
  }

  public TermFilter not() {
    return new TermFilter(code.negate(), rdf -> formula.apply(rdf).not());
  }

  public TermFilter and(TermFilter other) {
    return new TermFilter(
        code.and(other.code),
        rdf -> rdf.formulas.and(formula.apply(rdf), other.formula.apply(rdf)));
  }

  public TermFilter or(TermFilter other) {
    return not().and(other.not()).not();
  }

  public static TermFilter among(List<RdfTerm> terms) {
    Set<RdfTerm> set = new LinkedHashSet<>(terms);
    return new TermFilter(set::contains, rdf -> rdf.isAmong(set));
  }

  /** An IRI or a literal whose text is one of some. */
  public static TermFilter text(LabelSet texts) {
    return new TermFilter(
        term -> !term.isBlank() && texts.contains(Constant.string(term.text())),
        rdf -> rdf.hasText(texts));
  }

  /** An IRI or a literal whose text compares like this with another. */
  public static TermFilter text(TermOrder order, String bound) {
    return text(OrderedTexts.strings(order, bound));
  }

  public static TermFilter language(LabelSet tags) {
    return new TermFilter(
        term -> !term.language().isEmpty() && tags.contains(Constant.string(term.language())),
        rdf -> rdf.has(RdfData.LANGUAGE, tags));
  }

  /** A literal whose language is in a range, as {@code langMatches} has it. */
  public static TermFilter languageIn(List<String> ranges) {
    return ranges.isEmpty()
        ? NONE
        : ranges.contains("*")
            ? TAGGED
            : language(
                Xsd.texts(
                    ranges.stream()
                        .map(range -> XpathRegex.quoted(range.toLowerCase(Locale.ROOT)))
                        .sorted()
                        .collect(Collectors.joining("|", "(?:", ")(?:-[^]*)?"))));
  }

  /** A literal with this datatype, well formed or not. */
  public static TermFilter typed(String datatype) {
    return new TermFilter(
        term -> term.isLiteral() && term.datatype().equals(datatype),
        rdf -> rdf.hasDatatype(datatype));
  }

  /** A well-formed literal with this datatype. */
  public static TermFilter valid(String datatype) {
    Xsd.Datatype type = Xsd.of(datatype);
    return typed(datatype)
        .and(
            new TermFilter(
                Xsd::isWellFormed,
                rdf ->
                    type == null
                        ? rdf.always()
                        : rdf.formulas.some(
                            type.isNumeric()
                                ? type.numbers()
                                    .or(type.isFloating() ? Xsd.NO_NUMBERS : LabelSet.NONE)
                                : datatype.equals(Xsd.BOOLEAN)
                                    ? LabelSet.BOOLEANS
                                    : type.texts())));
  }

  /** A term that compares like this with a bound. */
  public static TermFilter compares(TermOrder order, RdfTerm bound) {
    return new TermFilter(term -> order.holds(term, bound), rdf -> compares(order, bound, rdf));
  }

  private static Formula compares(TermOrder order, RdfTerm bound, RdfFormulas rdf) {
    Formulas formulas = rdf.formulas;
    Constant number = Xsd.number(bound);
    BigDecimal moment = Timeline.seconds(bound);
    if (bound.isString()) {
      return rdf.isString(OrderedTexts.strings(order, bound.text()));
    } else if (moment != null) {
      Formula zoned = formulas.some(Timeline.ZONED);
      Formula alike = Timeline.hasZone(bound) ? zoned : zoned.not();
      LabelSet far =
          LabelSet.above(moment.add(Timeline.LEEWAY), false)
              .or(LabelSet.below(moment.subtract(Timeline.LEEWAY), false));
      return formulas.and(
          rdf.has(RdfData.TYPE, RdfFormulas.strings(Timeline.family(bound.datatype()))),
          rdf.has(RdfData.VALUE, numbers(order, moment)),
          formulas.or(alike, rdf.has(RdfData.VALUE, far)));
    }
    LabelSet finite =
        number != null
            ? numbers(order, number.decimal())
            : order.holds(RdfTerm.literal("0", Xsd.INTEGER), bound)
                ? LabelSet.NUMBERS
                : LabelSet.of(
                    Stream.of(true, false)
                        .filter(truth -> order.holds(RdfTerm.bool(truth), bound))
                        .map(Constant::bool)
                        .toList());
    LabelSet infinite =
        LabelSet.of(
            Xsd.NO_NUMBERS.exceptions().stream()
                .filter(text -> order.holds(RdfTerm.literal(text.text(), Xsd.DOUBLE), bound))
                .toList());
    return formulas.or(formulas.some(finite), floating(infinite, rdf));
  }

  private static Formula floating(LabelSet texts, RdfFormulas rdf) {
    return rdf.formulas.and(
        rdf.formulas.some(texts),
        rdf.has(RdfData.TYPE, RdfFormulas.strings(List.of(Xsd.DOUBLE, Xsd.FLOAT))));
  }

  private static LabelSet numbers(TermOrder order, BigDecimal bound) {
    return switch (order) {
      case LESS, AT_MOST -> LabelSet.below(bound, order == TermOrder.AT_MOST);
      case EQUAL -> LabelSet.of(Constant.number(bound));
      case AT_LEAST, GREATER -> LabelSet.above(bound, order == TermOrder.AT_LEAST);
    };
  }
}
