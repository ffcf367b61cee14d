package org.gsq.translator.internal.rdf.logic;

import static org.gsq.translator.internal.rdf.graph.RdfData.GRAPH;
import static org.gsq.translator.internal.rdf.graph.RdfData.ID;
import static org.gsq.translator.internal.rdf.graph.RdfData.LANGUAGE;
import static org.gsq.translator.internal.rdf.graph.RdfData.TEXT;
import static org.gsq.translator.internal.rdf.graph.RdfData.TYPE;
import static org.gsq.translator.internal.rdf.graph.RdfData.VALUE;
import static org.gsq.translator.internal.rdf.graph.RdfData.scalar;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.translator.internal.rdf.graph.Prefixes;
import org.gsq.translator.internal.rdf.graph.PropertyPath;
import org.gsq.translator.internal.rdf.graph.Rdf;
import org.gsq.translator.internal.rdf.graph.RdfData;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.Xsd;

/**
 * Formulas about the views of RDF graphs; see {@link RdfData}. There is one of these for each
 * factory.
 *
 * <p>The solver's models have two more kinds of edge, which only the consequences of claims speak
 * of. {@code @inverse} leads to a hub, whose edges are the node's incoming triples, turned round.
 * An index marks the node that a variable of a query stands for.
 */
public final class RdfFormulas {
  static final Constant INVERSE = Constant.symbol("@inverse");
  static final List<Constant> ATTRIBUTES = List.of(ID, TYPE, LANGUAGE, TEXT, VALUE);

  /** The labels of triples. */
  public static final LabelSet PREDICATES =
      LabelSet.SYMBOLS.minus(LabelSet.of(ATTRIBUTES)).minus(LabelSet.of(List.of(GRAPH, INVERSE)));

  /** The labels that lead from a term to other terms. */
  public static final LabelSet ONWARD = PREDICATES.or(LabelSet.of(GRAPH));

  public static final LabelSet HUB = LabelSet.of(INVERSE);

  public final Formulas formulas;
  private final Map<String, Formula> claims = new HashMap<>();
  private Prefixes prefixes = Prefixes.NONE;
  private boolean focused;
  private int marks;

  private RdfFormulas(Formulas formulas) {
    this.formulas = formulas;
  }

  public static RdfFormulas of(Formulas formulas) {
    return formulas.shared(RdfFormulas.class, RdfFormulas.class, () -> new RdfFormulas(formulas));
  }

  /** Has witnesses use these prefixes. */
  public void use(Prefixes more) {
    prefixes = prefixes.and(more);
  }

  /** Has witnesses say which node is at the root. */
  public void showFocus() {
    focused = true;
  }

  boolean showsFocus() {
    return focused;
  }

  Prefixes prefixes() {
    return prefixes.and(Prefixes.USUAL);
  }

  /** Returns the one formula for all the claims that have this key, and so say the same. */
  public Formula claim(String key, Supplier<RdfClaim> claim) {
    return claims.computeIfAbsent(key, absent -> formulas.claim(claim.get()));
  }

  public Formula always() {
    return formulas.constant(true);
  }

  public Formula isIri() {
    return has(ID);
  }

  public Formula isLiteral() {
    return formulas.some(LabelSet.SCALARS);
  }

  public Formula isBlank() {
    return formulas.or(isIri(), isLiteral()).not();
  }

  public Formula hasLanguage() {
    return has(LANGUAGE);
  }

  /** Returns the formula for a string, with or without a language. */
  public Formula isText() {
    return formulas.and(isLiteral(), has(TYPE).not());
  }

  /** Returns the formula for a string without a language that is one of some. */
  public Formula isString(LabelSet texts) {
    return formulas.and(formulas.some(texts), has(TYPE).not(), hasLanguage().not());
  }

  public Formula has(Constant label) {
    return formulas.some(LabelSet.of(label));
  }

  public Formula has(Constant attribute, LabelSet values) {
    return formulas.some(LabelSet.of(attribute), formulas.some(values));
  }

  public static LabelSet strings(Collection<String> texts) {
    return LabelSet.of(texts.stream().map(Constant::string).toList());
  }

  /** Returns the formula for a literal with this datatype, well formed or not. */
  public Formula hasDatatype(String datatype) {
    return datatype.equals(Xsd.STRING)
        ? isString(LabelSet.STRINGS)
        : datatype.equals(Rdf.LANG_STRING)
            ? hasLanguage()
            : has(TYPE, LabelSet.of(Constant.string(datatype)));
  }

  /** Returns the formula for an IRI or a literal whose text is one of some. */
  public Formula hasText(LabelSet texts) {
    return formulas.or(formulas.some(texts), has(TEXT, texts), has(ID, texts));
  }

  /**
   * Returns the formula for one of some terms. No blank node is among them, since none can be
   * named.
   */
  public Formula isAmong(Collection<RdfTerm> terms) {
    List<Formula> ways = new ArrayList<>();
    ways.add(has(ID, strings(terms.stream().filter(RdfTerm::isIri).map(RdfTerm::text).toList())));
    Map<List<Object>, List<String>> texts = new LinkedHashMap<>();
    for (RdfTerm term : terms) {
      if (term.isLiteral()) {
        Constant scalar = scalar(term);
        texts
            .computeIfAbsent(
                List.of(
                    term.datatype(),
                    term.language(),
                    scalar.kind() == Constant.Kind.STRING ? Constant.NULL : scalar),
                key -> new ArrayList<>())
            .add(term.text());
      }
    }
    texts.forEach(
        (kind, own) ->
            ways.add(
                formulas.and(
                    kind.get(1).equals("")
                        ? hasDatatype((String) kind.get(0))
                        : has(LANGUAGE, strings(List.of((String) kind.get(1)))),
                    kind.get(2).equals(Constant.NULL)
                        ? formulas.some(strings(own))
                        : formulas.and(has((Constant) kind.get(2)), has(TEXT, strings(own))))));
    return formulas.or(ways);
  }

  public Formula is(RdfTerm term) {
    return isAmong(List.of(term));
  }

  /** Returns the formula for an instance of a class, or of one of its subclasses. */
  public Formula isInstance(RdfTerm type) {
    return formulas.some(
        LabelSet.of(Rdf.TYPE),
        formulas.fixpoint(
            true,
            again -> formulas.or(is(type), formulas.some(LabelSet.of(Rdf.SUBCLASS_OF), again))));
  }

  /**
   * Returns the formula that a node has so many triples with these predicates, in one direction, to
   * such nodes.
   */
  public Formula count(long least, LabelSet predicates, boolean forward, Formula end) {
    Formula count = formulas.atLeast(least, formulas.edge(predicates, end));
    return forward || least <= 0 ? count : formulas.some(HUB, count);
  }

  /**
   * Returns the formula that a path leads to such a node. Unless it is a forward path, that is for
   * the solver alone.
   */
  public Formula some(PropertyPath path, Formula end) {
    if (path instanceof PropertyPath.Link link) {
      return count(1, LabelSet.of(link.predicate()), link.forward(), end);
    } else if (path instanceof PropertyPath.Other other) {
      return count(1, PREDICATES.minus(LabelSet.of(other.predicates())), other.forward(), end);
    } else if (path instanceof PropertyPath.Alternative) {
      return formulas.or(path.parts().stream().map(part -> some(part, end)).toList());
    } else if (path instanceof PropertyPath.Repeat repeat) {
      Formula once =
          !repeat.unbounded()
              ? some(repeat.body(), end)
              : formulas.fixpoint(true, again -> some(repeat.body(), formulas.or(end, again)));
      return repeat.optional() ? formulas.or(end, once) : once;
    }
    Formula rest = end;
    for (int i = path.parts().size() - 1; i >= 0; i--) {
      rest = some(path.parts().get(i), rest);
    }
    return rest;
  }

  public Formula every(PropertyPath path, Formula end) {
    return some(path, end.not()).not();
  }

  /** Returns the formula, for the root, that it or a subject or an object is like this. */
  public Formula somewhere(Formula term) {
    return formulas.fixpoint(
        true,
        again ->
            formulas.or(
                term,
                formulas.some(ONWARD, again),
                formulas.some(HUB, formulas.some(PREDICATES, again))));
  }

  /** Returns the formula, for the root, that a subject or an object is like this. */
  public Formula inGraph(Formula term) {
    return formulas.some(LabelSet.of(GRAPH), somewhere(term));
  }

  /** Returns the formula, for the root, that a subject is like this. */
  public Formula subject(Formula term) {
    return formulas.some(LabelSet.of(GRAPH), term);
  }

  /** Returns the formula for the one node that has a mark, which is a new one. */
  public Formula newMark() {
    return has(Constant.index(marks++));
  }
}
