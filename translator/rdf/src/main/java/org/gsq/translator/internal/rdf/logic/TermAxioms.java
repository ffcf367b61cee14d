package org.gsq.translator.internal.rdf.logic;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.translator.internal.rdf.graph.Rdf;
import org.gsq.translator.internal.rdf.graph.RdfData;
import org.gsq.translator.internal.rdf.graph.Timeline;
import org.gsq.translator.internal.rdf.graph.Xsd;

/** What is true of each term in a view. */
final class TermAxioms {
  static final LabelSet IRIS = Xsd.texts("[A-Za-z][A-Za-z0-9+.-]*:[^\\x00-\\x20<>\"{}|^`\\\\]*");
  private static final LabelSet TAGS = Xsd.texts("[a-z]+(?:-[a-z0-9]+)*");

  private final RdfFormulas rdf;
  private final Formulas formulas;

  private TermAxioms(RdfFormulas rdf) {
    this.rdf = rdf;
    this.formulas = rdf.formulas;
  }

  /** Returns the formula, for the root, that all it leads to are terms. */
  static Formula all(RdfFormulas rdf) {
    TermAxioms axioms = new TermAxioms(rdf);
    Formulas formulas = rdf.formulas;
    Formula hub = formulas.only(formulas.edge(RdfFormulas.PREDICATES, rdf.isLiteral().not()));
    return rdf.somewhere(
            formulas
                .and(
                    axioms.kinds(),
                    axioms.datatypes(),
                    formulas.atLeast(2, RdfFormulas.HUB).not(),
                    formulas.every(RdfFormulas.HUB, hub))
                .not())
        .not();
  }

  /** Likewise with just the axioms about the kinds of term. */
  static Formula outline(RdfFormulas rdf) {
    return rdf.somewhere(new TermAxioms(rdf).kinds().not()).not();
  }

  private Formula implies(Formula premise, Formula conclusion) {
    return formulas.or(premise.not(), conclusion);
  }

  private Formula kinds() {
    Formula leaf = formulas.only(formulas.constant(false));
    List<Formula> parts = new ArrayList<>();
    for (Constant attribute : RdfFormulas.ATTRIBUTES) {
      LabelSet values =
          attribute.equals(RdfData.VALUE)
              ? LabelSet.NUMBERS
              : attribute.equals(RdfData.TEXT)
                  ? LabelSet.STRINGS
                  : attribute.equals(RdfData.LANGUAGE)
                      ? TAGS
                      : attribute.equals(RdfData.ID)
                          ? IRIS
                          : IRIS.minus(RdfFormulas.strings(List.of(Xsd.STRING, Rdf.LANG_STRING)));
      parts.add(formulas.atLeast(2, LabelSet.of(attribute)).not());
      parts.add(
          formulas.every(
              LabelSet.of(attribute),
              formulas.and(
                  formulas.some(LabelSet.ALL),
                  formulas.atLeast(2, LabelSet.ALL).not(),
                  formulas.only(formulas.edge(values, leaf)))));
    }
    parts.add(formulas.some(LabelSet.of(List.of(Constant.NULL, Constant.ARRAY))).not());
    parts.add(formulas.atLeast(2, LabelSet.SCALARS).not());
    parts.add(formulas.every(LabelSet.SCALARS, leaf));
    Formula resource =
        formulas
            .some(
                LabelSet.SCALARS.or(
                    LabelSet.of(
                        List.of(RdfData.TYPE, RdfData.LANGUAGE, RdfData.TEXT, RdfData.VALUE))))
            .not();
    Formula literal =
        formulas.and(
            rdf.isLiteral(),
            formulas.some(RdfFormulas.PREDICATES.or(LabelSet.of(RdfData.ID))).not(),
            implies(rdf.hasLanguage(), rdf.has(RdfData.TYPE).not()));
    parts.add(formulas.or(resource, literal));
    return formulas.and(parts);
  }

  private Formula datatypes() {
    Formula spelt = formulas.some(LabelSet.NUMBERS.or(LabelSet.BOOLEANS));
    Formula hasText = rdf.has(RdfData.TEXT);
    Formula hasValue = rdf.has(RdfData.VALUE);
    List<Formula> cases = new ArrayList<>();
    for (Xsd.Datatype type : Xsd.all()) {
      Formula valid = formulas.some(type.texts());
      if (type.isNumeric()) {
        Formula number =
            formulas.and(formulas.some(type.numbers()), rdf.has(RdfData.TEXT, type.texts()));
        boolean unbounded =
            type.numbers().equals(LabelSet.NUMBERS) || type.iri().equals(Xsd.INTEGER);
        cases.add(
            formulas.and(
                rdf.hasDatatype(type.iri()),
                hasValue.not(),
                formulas.or(
                    number,
                    formulas.and(
                        spelt.not(), hasText.not(), unbounded ? valid.not() : rdf.always()))));
      } else if (type.iri().equals(Xsd.BOOLEAN)) {
        cases.add(
            formulas.and(
                rdf.hasDatatype(type.iri()),
                hasValue.not(),
                formulas.or(
                    truth(true, "true", "1"),
                    truth(false, "false", "0"),
                    formulas.and(spelt.not(), hasText.not(), valid.not()))));
      } else if (!Timeline.family(type.iri()).isEmpty()) {
        boolean days = !type.iri().contains("ime");
        Formula moment =
            !days
                ? hasValue
                : formulas.and(
                    multiple(60), formulas.or(formulas.some(Timeline.ZONED), multiple(86_400)));
        cases.add(
            formulas.and(
                rdf.hasDatatype(type.iri()),
                spelt.not(),
                hasText.not(),
                formulas.or(
                    formulas.and(valid, moment), formulas.and(valid.not(), hasValue.not()))));
      }
    }
    LabelSet special =
        RdfFormulas.strings(
            Xsd.all().stream()
                .filter(
                    type ->
                        type.isNumeric()
                            || type.iri().equals(Xsd.BOOLEAN)
                            || !Timeline.family(type.iri()).isEmpty())
                .map(Xsd.Datatype::iri)
                .toList());
    Formula plain = formulas.and(spelt.not(), hasText.not(), hasValue.not());
    return formulas.or(
        formulas.and(plain, rdf.has(RdfData.TYPE, special).not()), formulas.or(cases));
  }

  private Formula truth(boolean value, String... texts) {
    return formulas.and(
        rdf.has(Constant.bool(value)), rdf.has(RdfData.TEXT, RdfFormulas.strings(List.of(texts))));
  }

  private Formula multiple(int seconds) {
    return rdf.has(RdfData.VALUE, LabelSet.multiplesOf(BigDecimal.valueOf(seconds)));
  }
}
