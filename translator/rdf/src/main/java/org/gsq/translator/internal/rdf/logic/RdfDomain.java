package org.gsq.translator.internal.rdf.logic;

import java.util.List;
import java.util.Optional;
import org.gsq.internal.check.BrokenRule;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.domain.NodeAxioms;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.translator.internal.rdf.graph.RdfData;

/**
 * RDF graphs, each with a node at its root. Formulas are about their views; see {@link RdfData}.
 */
public final class RdfDomain extends Domain {
  public static final Domain INSTANCE = new RdfDomain();

  @Override
  public String name() {
    return "rdf";
  }

  @Override
  public String noun() {
    return "RDF graph";
  }

  @Override
  public Optional<String> flaw(DataGraph graph) {
    return graph.attachment(RdfData.class).isPresent()
        ? Optional.empty()
        : Optional.of("it was not read from Turtle, N-Triples or RDF/XML");
  }

  @Override
  public NodeAxioms axioms(Formulas formulas, Formula goal) {
    return new RdfAxioms(RdfFormulas.of(formulas));
  }

  @Override
  public Formula approximate(Formulas formulas, Formula goal) {
    return formulas.and(goal, TermAxioms.outline(RdfFormulas.of(formulas)));
  }

  @Override
  public boolean hasViews() {
    return true;
  }

  @Override
  public DataGraph view(DataGraph model) {
    return RdfData.of(model).view();
  }

  @Override
  public String syntax() {
    return "turtle";
  }

  @Override
  public Optional<String> print(DataGraph model) {
    return model.attachment(RdfData.class).map(RdfData::turtle);
  }

  @Override
  public Optional<String> report(List<BrokenRule> broken) {
    return ValidationReport.of(broken);
  }
}
