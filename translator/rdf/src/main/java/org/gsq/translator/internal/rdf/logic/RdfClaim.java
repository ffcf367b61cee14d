package org.gsq.translator.internal.rdf.logic;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Proposition;
import org.gsq.translator.internal.rdf.graph.Prefixes;
import org.gsq.translator.internal.rdf.graph.RdfData;
import org.gsq.translator.internal.rdf.graph.RdfGraph;
import org.gsq.translator.internal.rdf.graph.RdfNode;
import org.gsq.translator.internal.rdf.graph.RdfTerm;

/** Something about a node of an RDF graph that lies beyond trees. */
public abstract class RdfClaim implements Proposition {
  private final Lazy<Formula> ifTrue = new Lazy<>(() -> follows(true));
  private final Lazy<Formula> ifFalse = new Lazy<>(() -> follows(false));

  protected abstract boolean holds(RdfGraph graph, RdfNode node);

  protected abstract Formula follows(boolean truth);

  /** Returns the predicates whose triples can change whether it holds. */
  protected abstract Set<Constant> predicates();

  /** Tells whether it is about the whole graph, and so holds of no node but the root. */
  protected boolean isAboutRoot() {
    return false;
  }

  /** Returns how many values it takes to change whether it holds. */
  protected long threshold() {
    return 1;
  }

  /** Returns values that may help to change whether it holds. */
  protected Set<RdfTerm> values() {
    return Set.of();
  }

  /** Returns more that follows where it holds, given the counts that the question uses. */
  protected List<Formula> lemmas(List<Formula> counts) {
    return List.of();
  }

  /** Returns what a reader of a witness should know, if this holds at its root. */
  protected Optional<String> comment(RdfGraph graph, Prefixes prefixes) {
    return Optional.empty();
  }

  @Override
  public final boolean holds(DataGraph graph, int node) {
    RdfData data = RdfData.of(graph);
    return (node == graph.root() || !isAboutRoot()) && holds(data.graph(), data.node(node));
  }

  @Override
  public final Formula consequence(boolean truth) {
    return (truth ? ifTrue : ifFalse).get();
  }
}
