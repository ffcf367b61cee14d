package org.gsq.translator.internal.rdf.logic;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.check.Valuation;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.Formula;
import org.gsq.translator.internal.rdf.graph.Prefixes;
import org.gsq.translator.internal.rdf.graph.Rdf;
import org.gsq.translator.internal.rdf.graph.RdfData;
import org.gsq.translator.internal.rdf.graph.RdfGraph;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.TermOrder;
import org.gsq.translator.internal.rdf.graph.Timeline;
import org.gsq.translator.internal.rdf.graph.Triple;
import org.gsq.translator.internal.rdf.graph.Xsd;

/**
 * Changes a draft triple by triple: until it is a witness, and then until it is a small one. The
 * effort is counted in steps, so the result is the same on every machine.
 */
final class GraphEditor {
  private static final int EFFORT = 60_000;
  private static final int MAX_MOVES = 24;
  private static final int MAX_ADDED = 200;

  private final RdfFormulas rdf;
  private final Formula goal;
  private final EvaluationPlan plan;
  private final Budget budget;
  private Set<Triple> triples;
  private RdfTerm root;
  private long effort = EFFORT;
  private int invented;

  /** The claims that a draft gets wrong, and how many of its duties it fails in all. */
  record Faults(List<Formula> claims, Set<RdfTerm> terms, int count) {}

  GraphEditor(GraphDraft draft, Formula goal, RdfFormulas rdf, EvaluationPlan plan, Budget budget) {
    this.triples = draft.triples;
    this.root = draft.root;
    this.goal = goal;
    this.rdf = rdf;
    this.plan = plan;
    this.budget = budget;
  }

  private Valuation valuation(Set<Triple> some, RdfTerm focus) {
    effort -= 10 + some.size();
    RdfGraph graph = RdfGraph.of(some);
    return new Valuation(
        plan, RdfData.view(graph, graph.node(focus), Prefixes.NONE, List.of()), budget);
  }

  private boolean holds(Set<Triple> some, RdfTerm focus) {
    return valuation(some, focus).holds(goal, 0);
  }

  boolean isWitness() {
    return holds(triples, root);
  }

  Faults faults(List<GraphDraft.Duty> duties) {
    return faults(triples, duties);
  }

  private Faults faults(Set<Triple> some, List<GraphDraft.Duty> duties) {
    Valuation data = valuation(some, root);
    RdfData view = RdfData.of(data.graph());
    Map<RdfTerm, Integer> numbers = new HashMap<>();
    IntStream.range(0, data.graph().nodeCount())
        .forEach(node -> numbers.putIfAbsent(view.node(node).term(), node));
    Set<Formula> claims = new LinkedHashSet<>();
    Set<RdfTerm> terms = new LinkedHashSet<>();
    int count = 0;
    for (GraphDraft.Duty duty : duties) {
      Integer node = numbers.get(duty.term());
      if (node != null) {
        List<Formula> wrong =
            duty.state().claims().stream().filter(claim -> !data.holds(claim, node)).toList();
        if (!wrong.isEmpty()) {
          claims.addAll(wrong);
          terms.add(duty.term());
        }
        count +=
            wrong.size()
                + (int)
                    duty.state()
                        .goals()
                        .intStream()
                        .filter(id -> !data.holds(rdf.formulas.get(id), node))
                        .count();
      }
    }
    return new Faults(List.copyOf(claims), terms, count);
  }

  /** Makes the edits that put most duties right, and tells whether they lead to a witness. */
  boolean repair(List<GraphDraft.Duty> duties) {
    Set<Set<Triple>> seen = new HashSet<>(Set.of(triples));
    for (int move = 0; move < MAX_MOVES && effort > 0; move++) {
      Faults faults = faults(triples, duties);
      Set<Triple> best = null;
      int least = faults.count() + 1;
      for (Set<Triple> edited : edits(faults)) {
        if (effort > 0 && seen.add(edited)) {
          if (holds(edited, root)) {
            triples = edited;
            return true;
          }
          int count = faults(edited, duties).count();
          if (count < least) {
            best = edited;
            least = count;
          }
        }
      }
      if (best == null) {
        return false;
      }
      triples = best;
    }
    return false;
  }

  private List<Set<Triple>> edits(Faults faults) {
    Set<Constant> predicates = new LinkedHashSet<>();
    faults
        .claims()
        .forEach(claim -> predicates.addAll(((RdfClaim) claim.proposition()).predicates()));
    List<Triple> near =
        triples.stream()
            .filter(triple -> predicates.contains(triple.predicate()))
            .sorted(Comparator.comparing(triple -> !faults.terms().contains(triple.subject())))
            .limit(12)
            .toList();
    List<Set<Triple>> edits = new ArrayList<>();
    List<Long> counts =
        faults.claims().stream()
            .map(claim -> ((RdfClaim) claim.proposition()).threshold())
            .flatMap(count -> Stream.of(count - 1, count - 2))
            .filter(more -> more > 1 && more < MAX_ADDED)
            .distinct()
            .toList();
    for (Triple triple : near) {
      RdfTerm subject = triple.subject();
      for (RdfTerm other :
          Stream.concat(neighbours(triple.object()), near.stream().map(Triple::object))
              .distinct()
              .toList()) {
        List<Triple> added =
            new ArrayList<>(List.of(new Triple(subject, triple.predicate(), other)));
        if (near.stream().noneMatch(own -> own.object().equals(other))) {
          added.addAll(copy(triple.object(), other));
        }
        edits.add(edited(List.of(), added));
        edits.add(edited(List.of(triple), added));
      }
      for (long more : counts) {
        List<Triple> added = new ArrayList<>();
        for (int i = 0; i < more; i++) {
          RdfTerm other =
              neighbours(added.isEmpty() ? triple.object() : added.get(0).object())
                  .findFirst()
                  .orElse(triple.object());
          added.addAll(copy(triple.object(), other));
          added.add(0, new Triple(subject, triple.predicate(), other));
        }
        edits.add(edited(List.of(), added));
      }
      predicates.forEach(
          predicate ->
              edits.add(
                  edited(List.of(), List.of(new Triple(subject, predicate, triple.object())))));
      neighbours(subject).forEach(twin -> edits.add(edited(List.of(), copy(subject, twin))));
      edits.add(edited(List.of(triple), List.of()));
      faults.claims().stream()
          .flatMap(claim -> ((RdfClaim) claim.proposition()).values().stream())
          .flatMap(value -> Stream.concat(Stream.of(value), neighbours(value)))
          .forEach(
              value ->
                  edits.add(
                      edited(
                          List.of(triple),
                          List.of(new Triple(subject, triple.predicate(), value)))));
    }
    // Two values may have to be in order.
    for (Triple first : near) {
      for (Triple second : near) {
        for (RdfTerm low :
            first == second
                ? List.<RdfTerm>of()
                : List.of(first.object(), RdfTerm.literal("1", Xsd.INTEGER))) {
          neighbours(low)
              .filter(RdfTerm::isLiteral)
              .forEach(
                  other ->
                      edits.add(
                          edited(
                              List.of(first, second),
                              List.of(
                                  new Triple(first.subject(), first.predicate(), low),
                                  new Triple(second.subject(), second.predicate(), other)))));
        }
      }
    }
    return edits;
  }

  /** Returns the triples of one subject, for another. */
  private List<Triple> copy(RdfTerm from, RdfTerm to) {
    return triples.stream()
        .filter(triple -> triple.subject().equals(from))
        .map(triple -> new Triple(to, triple.predicate(), triple.object()))
        .toList();
  }

  /** Returns terms that are much like one, and so may pass the same tests. */
  private Stream<RdfTerm> neighbours(RdfTerm term) {
    Constant number = Xsd.number(term);
    BigDecimal moment = Timeline.seconds(term);
    if (!term.isLiteral()) {
      invented++;
      return Stream.of(
          term.isBlank() ? RdfTerm.blank("c" + invented, "") : RdfTerm.iri(term.text() + invented));
    } else if (number != null) {
      return Stream.of(
              number.decimal().add(BigDecimal.ONE), number.decimal().subtract(BigDecimal.ONE))
          .map(next -> RdfTerm.literal(next.toPlainString(), term.datatype()));
    } else if (moment != null) {
      Set<BigDecimal> moments = new TreeSet<>();
      return Timeline.around(moment, term.datatype()).stream()
          .filter(
              next ->
                  Timeline.hasZone(next) == Timeline.hasZone(term)
                      && !TermOrder.EQUAL.holds(next, term))
          .filter(next -> moments.add(requireNonNull(Timeline.seconds(next))))
          .limit(2);
    } else if (Xsd.truth(term) != null) {
      return Stream.of(RdfTerm.bool(true), RdfTerm.bool(false));
    }
    String next =
        term.text().isEmpty()
            ? "a"
            : term.text().substring(0, term.text().offsetByCodePoints(term.text().length(), -1))
                + (term.text().endsWith("b") ? "c" : "b");
    Stream<RdfTerm> texts =
        Stream.of(next, term.text() + "a")
            .map(text -> new RdfTerm(term.kind(), text, term.datatype(), term.language()));
    return term.language().isEmpty()
        ? texts
        : Stream.concat(
            texts, Stream.of(RdfTerm.tagged(term.text(), term.language() + "-x" + invented++)));
  }

  private Set<Triple> edited(List<Triple> removed, List<Triple> added) {
    Set<Triple> result = new LinkedHashSet<>(triples);
    removed.forEach(result::remove);
    result.addAll(added);
    return result;
  }

  private boolean keep(Set<Triple> edited, RdfTerm focus) {
    boolean kept = effort > 0 && holds(edited, focus);
    if (kept) {
      triples = edited;
      root = focus;
    }
    return kept;
  }

  /** Returns the view of the witness, once it is small. */
  DataGraph finish() {
    effort = EFFORT / 4;
    for (boolean smaller = true; smaller && effort > 0; ) {
      smaller = false;
      for (Triple triple : List.copyOf(triples)) {
        if (effort > 0 && triples.contains(triple)) {
          List<Triple> own =
              triples.stream().filter(other -> other.subject().equals(triple.subject())).toList();
          smaller |=
              (own.size() > 1 && own.get(0).equals(triple) && keep(edited(own, List.of()), root))
                  || keep(edited(List.of(triple), List.of()), root)
                  || skipSubclass(triple);
        }
      }
    }
    effort = EFFORT / 10;
    if (rdf.showsFocus()) {
      name(root, "focus");
    }
    int named = 0;
    for (RdfTerm subject : triples.stream().map(Triple::subject).distinct().toList()) {
      named += name(subject, "n" + (named + 1)) ? 1 : 0;
    }
    RdfGraph graph = RdfGraph.of(triples);
    Prefixes prefixes = rdf.prefixes().and(new Prefixes(Map.of("ex", TermChoice.NAMESPACE)));
    List<String> comments =
        new ArrayList<>(
            rdf.showsFocus()
                ? List.of("The focus node is " + prefixes.show(root) + ".")
                : List.of());
    Formula.reach(List.of(goal), Formula::isConnective).stream()
        .filter(Formula::isClaim)
        .forEach(
            claim ->
                ((RdfClaim) claim.proposition()).comment(graph, prefixes).ifPresent(comments::add));
    return RdfData.view(graph, graph.node(root), prefixes, comments);
  }

  /** Gives a blank node an IRI, by which messages can point to it, if it may have one. */
  private boolean name(RdfTerm blank, String local) {
    UnaryOperator<RdfTerm> renamed =
        term -> term.equals(blank) ? RdfTerm.iri(TermChoice.NAMESPACE + local) : term;
    return blank.isBlank()
        && effort > 0
        && keep(
            triples.stream()
                .map(
                    triple ->
                        new Triple(
                            renamed.apply(triple.subject()),
                            triple.predicate(),
                            renamed.apply(triple.object())))
                .collect(Collectors.toCollection(LinkedHashSet::new)),
            renamed.apply(root));
  }

  /** Gives the instances of a class its superclass instead. */
  private boolean skipSubclass(Triple link) {
    List<Triple> uses =
        triples.stream()
            .filter(
                triple ->
                    link.predicate().equals(Rdf.SUBCLASS_OF)
                        && triple.object().equals(link.subject()))
            .toList();
    Set<Triple> edited =
        edited(
            uses,
            uses.stream()
                .map(use -> new Triple(use.subject(), use.predicate(), link.object()))
                .toList());
    return !uses.isEmpty() && edited.remove(link) && keep(edited, root);
  }
}
