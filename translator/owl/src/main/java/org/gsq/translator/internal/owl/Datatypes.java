package org.gsq.translator.internal.owl;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.IntervalBound;
import org.gsq.internal.data.label.LabelRange;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.data.label.regex.Regex;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLFacetRestriction;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.vocab.OWL2Datatype;
import org.semanticweb.owlapi.vocab.OWLFacet;

/** Sets of scalars as datatypes with facets. Where that is not exact, the datatype is wider. */
record Datatypes(OWLDataFactory owl, Consumer<String> omissions) {
  /**
   * What ECMA-262 and XML Schema read alike: letters, simple classes, groups and greedy repetition.
   */
  private static final Pattern PORTABLE =
      Pattern.compile(
          "(?:[\\w @:/,-]|\\\\[.+-]|\\[\\^?(?:\\w-\\w|[\\w .@:/])++]|\\((?!\\?)|\\)|(?:[*+?]|\\{\\d++(?:,\\d*+)?})(?!\\?))*+");

  OWLDataRange of(LabelSet scalars) {
    List<OWLDataRange> options = new ArrayList<>();
    for (LabelRange range : LabelRange.of(scalars, Budget.current())) {
      if (range.kind() == Constant.Kind.STRING || range.kind() == Constant.Kind.NUMBER) {
        OWLDataRange whole = range.kind() == Constant.Kind.STRING ? strings(range) : numbers(range);
        List<Constant> excluded = range.excluded(scalars);
        options.add(
            excluded.isEmpty()
                ? whole
                : owl.getOWLDataIntersectionOf(whole, owl.getOWLDataComplementOf(oneOf(excluded))));
      }
    }
    List<Constant> listed = new ArrayList<>(LabelRange.listed(scalars.and(LabelSet.SCALARS)));
    if (listed.remove(Constant.NULL)) {
      omissions.accept("null, which is no literal");
    }
    if (listed.containsAll(List.of(Constant.TRUE, Constant.FALSE))) {
      listed.removeIf(label -> label.kind() == Constant.Kind.BOOLEAN);
      options.add(owl.getBooleanOWLDatatype());
    }
    if (!listed.isEmpty()) {
      options.add(oneOf(listed));
    }
    return options.isEmpty()
        ? owl.getTopDatatype()
        : options.size() == 1 ? options.get(0) : owl.getOWLDataUnionOf(options);
  }

  private OWLDataRange oneOf(List<Constant> labels) {
    return owl.getOWLDataOneOf(
        labels.stream()
            .map(
                label ->
                    switch (label.kind()) {
                      case STRING -> owl.getOWLLiteral(label.text());
                      case NUMBER -> number(label.decimal());
                      default -> owl.getOWLLiteral(label.equals(Constant.TRUE));
                    }));
  }

  private OWLLiteral number(BigDecimal value) {
    return owl.getOWLLiteral(
        value.toPlainString(),
        value.scale() <= 0 ? OWL2Datatype.XSD_INTEGER : OWL2Datatype.XSD_DECIMAL);
  }

  private OWLDataRange strings(LabelRange range) {
    List<OWLFacetRestriction> facets = new ArrayList<>();
    if (range.from() != null) {
      facets.add(
          owl.getOWLFacetRestriction(
              OWLFacet.MIN_LENGTH, number(BigDecimal.valueOf(range.minLength()))));
    }
    if (range.to() != null && range.maxLength() < Integer.MAX_VALUE) {
      facets.add(
          owl.getOWLFacetRestriction(
              OWLFacet.MAX_LENGTH, number(BigDecimal.valueOf(range.maxLength()))));
    } else if (range.to() != null) {
      omissions.accept("a length past 2^31");
    }
    range
        .tests()
        .forEach(
            (test, passes) -> {
              String source = ((Regex) test).source();
              String inner = StringUtils.substring(source, 1, -1);
              if (passes
                  && source.startsWith("^")
                  && source.endsWith("$")
                  && PORTABLE.matcher(inner).matches()) {
                facets.add(owl.getOWLFacetRestriction(OWLFacet.PATTERN, owl.getOWLLiteral(inner)));
              } else {
                omissions.accept("the regex " + Quoting.string(source));
              }
            });
    return restricted(owl.getStringOWLDatatype(), facets);
  }

  private OWLDataRange numbers(LabelRange range) {
    List<OWLFacetRestriction> facets = new ArrayList<>();
    IntervalBound from = range.from();
    IntervalBound to = range.to();
    if (from != null) {
      facets.add(
          owl.getOWLFacetRestriction(
              from.after() ? OWLFacet.MIN_EXCLUSIVE : OWLFacet.MIN_INCLUSIVE, number(from.at())));
    }
    if (to != null) {
      facets.add(
          owl.getOWLFacetRestriction(
              to.after() ? OWLFacet.MAX_INCLUSIVE : OWLFacet.MAX_EXCLUSIVE, number(to.at())));
    }
    Map<?, Boolean> divisors = new LinkedHashMap<>(range.tests());
    boolean whole = divisors.remove(BigDecimal.ONE, true);
    divisors
        .keySet()
        .forEach(
            divisor ->
                omissions.accept("being a multiple of " + ((BigDecimal) divisor).toPlainString()));
    return restricted(
        whole ? owl.getIntegerOWLDatatype() : OWL2Datatype.XSD_DECIMAL.getDatatype(owl), facets);
  }

  private OWLDataRange restricted(OWLDatatype type, List<OWLFacetRestriction> facets) {
    return facets.isEmpty() ? type : owl.getOWLDatatypeRestriction(type, facets);
  }
}
