package org.gsq.translator.internal.rdf.logic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.domain.Strategy;
import org.gsq.translator.internal.rdf.graph.RdfData;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.Triple;
import org.jspecify.annotations.Nullable;

/**
 * Writes a winning strategy out as triples. Each of several parallel edges gets a term of its own,
 * and nodes with one IRI or one mark become one.
 */
final class GraphDraft {
  private static final int MAX_TRIPLES = 200_000;

  /** One of the terms that stand for a node of the strategy. */
  private record Copy(Strategy state, int number) {}

  /** A term, and a node of the strategy whose goals it should meet. */
  record Duty(RdfTerm term, Strategy state) {}

  /** Some values of one predicate, of which there are too few. */
  record Shortage(Constant predicate, List<RdfTerm> terms) {}

  final Set<Triple> triples = new LinkedHashSet<>();
  final List<Duty> duties = new ArrayList<>();
  final List<Shortage> shortages = new ArrayList<>();

  /** The literals that the strategy asks for and that were not found. */
  final List<TermChoice> missing = new ArrayList<>();

  /** The terms that marks stand for. */
  final Map<Constant, RdfTerm> marks = new LinkedHashMap<>();

  final RdfTerm root;

  private final Map<Strategy, TermChoice> choices = new HashMap<>();
  private final Map<Copy, RdfTerm> terms = new HashMap<>();
  private final Set<Duty> known = new HashSet<>();
  private final Set<RdfTerm> taken = new HashSet<>();
  private final Budget budget;
  private int invented = 1;

  /**
   * A term that several nodes of the strategy stand for gets the triples of them all, unless {@code
   * leaders} names one for it.
   */
  GraphDraft(Strategy start, Map<RdfTerm, Strategy> leaders, Budget budget) {
    this.budget = budget;
    RdfTerm first = term(start, 0);
    root = first != null ? first : RdfData.NO_FOCUS;
    enter(root, start);
    for (int i = 0; i < duties.size(); i++) {
      Duty duty = duties.get(i);
      if (i == 0 || leaders.getOrDefault(duty.term(), duty.state()) == duty.state()) {
        expand(duty.term(), duty.state(), true);
      }
    }
  }

  /** Returns the terms that stand for several nodes of the strategy, with those nodes. */
  Map<RdfTerm, List<Strategy>> merged() {
    Map<RdfTerm, List<Strategy>> states = new LinkedHashMap<>();
    duties.forEach(
        duty -> states.computeIfAbsent(duty.term(), key -> new ArrayList<>()).add(duty.state()));
    states.values().removeIf(several -> several.size() < 2);
    return states;
  }

  private void enter(RdfTerm term, Strategy state) {
    if (known.add(new Duty(term, state))) {
      duties.add(new Duty(term, state));
    }
  }

  private void expand(RdfTerm term, Strategy state, boolean forward) {
    Map<Constant, Set<RdfTerm>> used = new HashMap<>();
    List<? extends Strategy.Offer> offers = new ArrayList<>(state.offers());
    // Those that have few terms to choose from go first.
    offers.sort(
        Comparator.comparing(
            offer ->
                !isTerm(offer)
                    || choice(offer.target()).isBlank()
                    || choice(offer.target()).get(1) != null));
    for (Strategy.Offer offer : offers) {
      if (offer.labels().requireExample().equals(RdfFormulas.INVERSE)) {
        expand(term, offer.target(), false);
      } else if (isTerm(offer)) {
        link(term, offer, forward, used.computeIfAbsent(predicate(offer), key -> new HashSet<>()));
      }
    }
  }

  private static boolean isTerm(Strategy.Offer offer) {
    return RdfFormulas.ONWARD.contains(offer.labels().requireExample());
  }

  private static Constant predicate(Strategy.Offer offer) {
    Constant example = offer.labels().requireExample();
    return example.equals(RdfData.GRAPH)
            || TermAxioms.IRIS.contains(Constant.string(example.text()))
        ? example
        : Constant.symbol(TermChoice.NAMESPACE + example.text().replaceAll("\\W", "_"));
  }

  private void link(RdfTerm term, Strategy.Offer offer, boolean forward, Set<RdfTerm> used) {
    Constant predicate = predicate(offer);
    List<RdfTerm> tried = new ArrayList<>();
    for (long left = offer.times(); left > 0; ) {
      budget.tick();
      if (triples.size() + Math.min(left, MAX_TRIPLES) > MAX_TRIPLES) {
        throw new Undecided(
            "a graph that would show the answer has more than "
                + MAX_TRIPLES
                + " triples, too many to check");
      }
      RdfTerm other = term(offer.target(), tried.size());
      if (other == null) {
        shortages.add(new Shortage(predicate, tried));
        return;
      }
      tried.add(other);
      if (predicate.equals(RdfData.GRAPH) || used.add(other)) {
        left--;
        enter(other, offer.target());
        Triple triple =
            forward ? new Triple(term, predicate, other) : new Triple(other, predicate, term);
        if (!triple.subject().isLiteral() && !predicate.equals(RdfData.GRAPH)) {
          triples.add(triple);
        }
      }
    }
  }

  private TermChoice choice(Strategy state) {
    return choices.computeIfAbsent(state, key -> new TermChoice(state, budget));
  }

  private @Nullable RdfTerm term(Strategy state, int number) {
    RdfTerm term = terms.get(new Copy(state, number));
    if (term != null) {
      return term;
    }
    List<Constant> own =
        state.offers().stream()
            .map(offer -> offer.labels().requireExample())
            .filter(label -> label.kind() == Constant.Kind.INDEX)
            .toList();
    term = own.stream().map(marks::get).filter(Objects::nonNull).findFirst().orElse(null);
    if (!own.isEmpty() && number > 0) {
      return null;
    }
    term = term != null ? term : fresh(state, number);
    if (term != null) {
      terms.put(new Copy(state, number), term);
      for (Constant mark : own) {
        marks.putIfAbsent(mark, term);
      }
    }
    return term;
  }

  private @Nullable RdfTerm fresh(Strategy state, int number) {
    TermChoice choice = choice(state);
    RdfTerm made =
        choice.isBlank()
            ? RdfTerm.blank("b" + invented, "")
            : RdfTerm.iri(TermChoice.NAMESPACE + "node" + invented);
    if (choice.fits(made)) {
      invented++;
      return made;
    }
    // An IRI that no other node has spares them from agreeing.
    for (int i = number; choice.get(i) != null && i < number + taken.size() + 1; i++) {
      RdfTerm term = requireNonNull(choice.get(i));
      if (!term.isIri() || taken.add(term)) {
        return term;
      }
    }
    Set<RdfTerm> earlier =
        IntStream.range(0, number)
            .mapToObj(i -> terms.get(new Copy(state, i)))
            .collect(Collectors.toSet());
    for (int i = 0; choice.get(i) != null; i++) {
      if (!earlier.contains(choice.get(i))) {
        return choice.get(i);
      }
    }
    if (number == 0) {
      missing.add(choice);
    }
    return null;
  }
}
