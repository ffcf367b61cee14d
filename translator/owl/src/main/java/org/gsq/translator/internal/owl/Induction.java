package org.gsq.translator.internal.owl;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.engine.game.Solver;
import org.gsq.internal.logic.Fixpoints;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;

/**
 * A proof by induction that a formula is unsatisfiable, which an OWL reasoner can check although
 * OWL has no least fixpoints.
 *
 * <p>A lemma says that no node satisfies some formulas together. Its <i>step</i> unfolds the traced
 * ones among them, and assumes the lemmas of its layer for what they unfold to, short of any
 * greatest fixpoint. Suppose that every step is unsatisfiable and yet a lemma is false. Then a node
 * that breaks it leads to another, and so on for ever, along least fixpoints alone. No least
 * fixpoint allows that. So the proof is sound wherever its lemmas come from.
 *
 * @param layers the lemmas that are proved together; each layer may use those before it freely
 */
record Induction(List<List<Lemma>> layers) {
  private static final int MAX_LEMMAS = 400;

  /** No node satisfies all of the context and all of the traced formulas. */
  record Lemma(Set<Formula> context, Set<Formula> traced) {
    Set<Formula> members() {
      return union(context, traced);
    }
  }

  List<Lemma> lemmas() {
    return layers.stream().flatMap(List::stream).toList();
  }

  Set<Formula> members() {
    return lemmas().stream().flatMap(lemma -> lemma.members().stream()).collect(Collectors.toSet());
  }

  private Induction then(List<Lemma> layer) {
    return new Induction(Stream.concat(layers.stream(), Stream.of(layer)).toList());
  }

  /**
   * Returns lemmas that may prove the goal unsatisfiable. They come from the solver's refutation.
   */
  static List<Lemma> candidates(Formulas formulas, Formula goal, Budget budget) {
    Fixpoints fixpoints = new Fixpoints(List.of(goal));
    Set<Formula> closure = Set.copyOf(goal.closure());
    if (closure.stream().allMatch(part -> fixpoints.trapsOf(part).isEmpty())) {
      return List.of();
    }
    Set<Lemma> lemmas = new LinkedHashSet<>();
    for (List<Formula> core : Solver.cores(formulas, goal, budget)) {
      for (Set<Formula> members : cases(core, closure)) {
        Set<Formula> traced = new LinkedHashSet<>(members);
        traced.removeIf(
            member -> member.kind() == Formula.Kind.NU || fixpoints.trapsOf(member).isEmpty());
        if (!traced.isEmpty()) {
          lemmas.add(lemma(members, traced));
          traced.forEach(one -> lemmas.add(lemma(members, Set.of(one))));
        }
      }
    }
    return lemmas.stream().limit(MAX_LEMMAS).toList();
  }

  private static Lemma lemma(Set<Formula> members, Set<Formula> traced) {
    Set<Formula> context = new LinkedHashSet<>(members);
    context.removeAll(traced);
    return new Lemma(context, traced);
  }

  /**
   * Returns the ways to satisfy some formulas by parts of the goal, since only those have classes.
   */
  private static List<Set<Formula>> cases(List<Formula> conjuncts, Set<Formula> closure) {
    List<Set<Formula>> cases = List.of(Set.of());
    for (Formula conjunct : conjuncts) {
      List<Set<Formula>> ways =
          conjunct.kind() == Formula.Kind.AND
              ? cases(conjunct.operands(), closure)
              : closure.contains(conjunct)
                  ? List.of(Set.of(conjunct))
                  : conjunct.kind() == Formula.Kind.OR
                      ? conjunct.operands().stream()
                          .flatMap(part -> cases(List.of(part), closure).stream())
                          .toList()
                      : List.of(Set.of());
      cases =
          cases.stream()
              .flatMap(some -> ways.stream().map(way -> union(some, way)))
              .limit(MAX_LEMMAS)
              .toList();
    }
    return cases;
  }

  private static Set<Formula> union(Set<Formula> some, Set<Formula> more) {
    Set<Formula> all = new LinkedHashSet<>(some);
    all.addAll(more);
    return all;
  }

  /**
   * Returns a proof from those of the candidates whose steps the reasoner accepts, if it then finds
   * the goal unsatisfiable.
   */
  static Optional<Induction> prove(
      Formula goal, List<Lemma> candidates, OWLReasonerFactory factory, Budget budget) {
    Induction proof = new Induction(List.of());
    List<Lemma> open = new ArrayList<>(candidates);
    for (List<Lemma> layer = candidates; !layer.isEmpty(); ) {
      Induction attempt = proof.then(layer);
      Reification reification = new Reification();
      Encoder encoder =
          new Encoder(
              reification,
              List.of(goal),
              Map.of(),
              attempt.members(),
              labels -> Optional.empty(),
              budget);
      List<OWLClassExpression> parts = encoder.encode(goal, attempt);
      List<OWLClass> classes = new ArrayList<>();
      for (OWLClassExpression part : parts.subList(proof.lemmas().size(), parts.size())) {
        classes.add(reification.newClass("step"));
        reification.subClass(
            classes.get(classes.size() - 1), reification.and(List.of(reification.node, part)));
      }
      BitSet satisfiable =
          ReasonerRun.satisfiable(factory, reification.ontology(), classes, budget);
      List<Lemma> checked = layer;
      layer =
          IntStream.range(0, checked.size())
              .filter(i -> !satisfiable.get(i))
              .mapToObj(checked::get)
              .toList();
      if (satisfiable.isEmpty()) {
        return Optional.of(attempt);
      } else if (layer.size() == checked.size()) {
        // The steps hold, but the goal needs more.
        Set<Set<Formula>> proved = layer.stream().map(Lemma::members).collect(Collectors.toSet());
        open.removeIf(lemma -> proved.contains(lemma.members()));
        proof = attempt;
        layer = List.copyOf(open);
      }
    }
    return Optional.empty();
  }
}
