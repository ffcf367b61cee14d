package org.gsq.translator.internal.sparql;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.Formula;
import org.gsq.translator.internal.rdf.graph.Prefixes;
import org.gsq.translator.internal.rdf.graph.RdfGraph;
import org.gsq.translator.internal.rdf.graph.RdfNode;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.Xsd;
import org.gsq.translator.internal.rdf.logic.RdfClaim;

/** Something about the matches of queries, which evaluation decides. */
final class SparqlClaim extends RdfClaim {
  private final String text;
  private final Set<Constant> predicates = new LinkedHashSet<>();
  private final BiFunction<RdfGraph, Prefixes, Optional<String>> evidence;
  private final Function<Boolean, Formula> consequences;
  private final Set<RdfTerm> values = new LinkedHashSet<>();

  /** The claim holds where there is {@code evidence}, which may be an empty string. */
  SparqlClaim(
      String text,
      List<Sparql.Element> patterns,
      BiFunction<RdfGraph, Prefixes, Optional<String>> evidence,
      Function<Boolean, Formula> consequences) {
    this.text = text;
    this.evidence = evidence;
    this.consequences = consequences;
    patterns.stream()
        .flatMap(Sparql::all)
        .filter(Sparql.Filter.class::isInstance)
        .flatMap(filter -> Sparql.values(((Sparql.Filter) filter).condition()))
        .filter(Sparql.Fixed.class::isInstance)
        .forEach(fixed -> values.add(((Sparql.Fixed) fixed).term()));
    Stream.of(Xsd.INTEGER, Xsd.DATE_TIME)
        .forEach(type -> values.add(RdfTerm.literal(requireNonNull(Xsd.of(type)).sample(), type)));
    values.add(RdfTerm.string("a"));
    patterns.stream()
        .flatMap(Sparql::edges)
        .flatMap(edge -> edge.path().links().stream())
        .forEach(link -> predicates.add(link.predicate()));
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  protected boolean isAboutRoot() {
    return true;
  }

  @Override
  protected boolean holds(RdfGraph graph, RdfNode node) {
    return evidence.apply(graph, Prefixes.NONE).isPresent();
  }

  @Override
  protected Formula follows(boolean truth) {
    return consequences.apply(truth);
  }

  @Override
  protected Set<RdfTerm> values() {
    return values;
  }

  @Override
  protected Set<Constant> predicates() {
    return predicates;
  }

  @Override
  protected Optional<String> comment(RdfGraph graph, Prefixes prefixes) {
    return evidence.apply(graph, prefixes).filter(words -> !words.isEmpty());
  }
}
