package org.gsq.translator.internal.rdf.logic;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.NodeAxioms;
import org.gsq.internal.domain.Strategy;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.Residuals;
import org.gsq.translator.internal.rdf.graph.RdfData;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.Xsd;

/**
 * What the solver knows about RDF graphs.
 *
 * <p>Its models are trees, in which one IRI may stand at many nodes, a node knows nothing of the
 * triple that leads to it, and claims are free. So "no tree" proves "no graph". A strategy is
 * written out as triples and checked exactly. If that fails, it shows which lemmas the solver
 * lacks.
 */
final class RdfAxioms implements NodeAxioms {
  private static final int MAX_ATTEMPTS = 60;
  private static final int MAX_DIGITS = 40;

  private final RdfFormulas rdf;
  private final Formulas formulas;
  private final EvaluationPlan plan;

  /** Formulas that hold at the root of every view. */
  private final Set<Formula> lemmas;

  private final int attempt;

  RdfAxioms(RdfFormulas rdf) {
    this(rdf, new EvaluationPlan(List.of()), Set.of(TermAxioms.all(rdf)), 1);
  }

  private RdfAxioms(RdfFormulas rdf, EvaluationPlan plan, Set<Formula> lemmas, int attempt) {
    this.rdf = rdf;
    this.formulas = rdf.formulas;
    this.plan = plan;
    this.lemmas = lemmas;
    this.attempt = attempt;
  }

  @Override
  public Formula everyNode() {
    return rdf.always();
  }

  @Override
  public Formula atRoot(Formula goal) {
    LabelSet noIris =
        LabelSet.of(
            Formula.named(List.of(goal), Constant.Kind.SYMBOL).stream()
                .filter(
                    label ->
                        RdfFormulas.PREDICATES.contains(label) && label.text().indexOf(':') < 0)
                .toList());
    return formulas.and(
        goal,
        formulas.and(lemmas),
        noIris.isNone() ? rdf.always() : everywhere(formulas.some(noIris).not()));
  }

  private Formula everywhere(Formula term) {
    return rdf.somewhere(term.not()).not();
  }

  @Override
  public Attempt build(Strategy root, Formula goal, Budget budget) {
    GraphDraft draft = new GraphDraft(root, Map.of(), budget);
    GraphEditor editor = new GraphEditor(draft, goal, rdf, plan, budget);
    if (editor.isWitness()) {
      return new Attempt(editor.finish(), this);
    }
    Map<RdfTerm, Strategy> leaders = new HashMap<>();
    draft
        .merged()
        .forEach(
            (term, states) ->
                leaders.put(
                    term,
                    Collections.max(
                        states, Comparator.comparingInt(state -> state.offers().size()))));
    GraphEditor led =
        new GraphEditor(new GraphDraft(root, leaders, budget), goal, rdf, plan, budget);
    if (!leaders.isEmpty() && led.isWitness()) {
      return new Attempt(led.finish(), this);
    }
    List<Formula> wrong = editor.faults(draft.duties).claims();
    if (!wrong.isEmpty() && editor.repair(draft.duties)) {
      return new Attempt(editor.finish(), this);
    }
    Set<Formula> more = new LinkedHashSet<>(lemmas);
    List<Formula> parts = goal.closureWithConsequences();
    addDistinctness(draft, more);
    addNumerals(draft, parts, more);
    if (more.size() == lemmas.size()) {
      addClaims(wrong, parts.stream().filter(Formula::isModal).toList(), more);
      addIdentities(draft, more);
    }
    if (more.size() == lemmas.size() || attempt >= MAX_ATTEMPTS) {
      List<Formula> suspects =
          !wrong.isEmpty()
              ? wrong
              : draft.duties.stream().flatMap(duty -> duty.state().claims().stream()).toList();
      throw new Undecided(
          "the answer depends on "
              + (!draft.missing.isEmpty()
                  ? "whether some literal has both the text and the value that are asked for"
                  : !suspects.isEmpty()
                      ? suspects.get(0).proposition().text()
                      : !draft.shortages.isEmpty()
                          ? "how many different values some property can have"
                          : "one IRI being one node")
              + ", and neither a proof nor an example was found");
    }
    return new Attempt(null, new RdfAxioms(rdf, plan, more, attempt + 1));
  }

  /** A triple counts once. */
  private void addDistinctness(GraphDraft draft, Set<Formula> more) {
    for (GraphDraft.Shortage shortage : draft.shortages) {
      List<Formula> once = new ArrayList<>();
      for (RdfTerm term : shortage.terms()) {
        for (Formula identity : identities(term, draft)) {
          for (boolean forward : List.of(true, false)) {
            once.add(rdf.count(2, LabelSet.of(shortage.predicate()), forward, identity).not());
          }
        }
      }
      if (!once.isEmpty()) {
        more.add(everywhere(formulas.and(once)));
      }
    }
  }

  /** Returns formulas that hold of a term, and of no other. */
  private List<Formula> identities(RdfTerm term, GraphDraft draft) {
    List<Formula> found = new ArrayList<>(term.isBlank() ? List.of() : List.of(rdf.is(term)));
    draft.marks.forEach(
        (mark, marked) -> {
          if (marked.equals(term)) {
            found.add(rdf.has(mark));
          }
        });
    return found;
  }

  /** The text of a number tells on which side of a bound it lies. */
  private void addNumerals(GraphDraft draft, List<Formula> parts, Set<Formula> more) {
    if (draft.missing.stream().allMatch(choice -> choice.scalars().hasNone(Constant.Kind.NUMBER))) {
      return;
    }
    Set<BigDecimal> bounds = new TreeSet<>(List.of(BigDecimal.ZERO));
    Stream.concat(
            parts.stream().map(Formula::labels), draft.missing.stream().map(TermChoice::scalars))
        .distinct()
        .forEach(labels -> bounds.addAll(labels.numericBounds()));
    List<Formula> links = new ArrayList<>();
    LabelSet plain = Xsd.texts("[^eE]*");
    for (BigDecimal bound : bounds) {
      for (boolean inclusive :
          bound.precision() + Math.abs(bound.scale()) > MAX_DIGITS
              ? List.<Boolean>of()
              : List.of(true, false)) {
        LabelSet texts = OrderedTexts.numerals(bound, inclusive);
        LabelSet above = LabelSet.above(bound, inclusive);
        links.add(
            formulas.and(formulas.some(above), rdf.has(RdfData.TEXT, plain.minus(texts))).not());
        links.add(
            formulas
                .and(formulas.some(LabelSet.NUMBERS.minus(above)), rdf.has(RdfData.TEXT, texts))
                .not());
      }
    }
    links.add(
        formulas
            .and(
                formulas.some(LabelSet.INTEGERS),
                rdf.has(RdfData.TEXT, Xsd.texts("[^eE]*\\.\\d*[1-9]\\d*")))
            .not());
    links.add(
        formulas
            .and(
                formulas.some(LabelSet.NUMBERS.minus(LabelSet.INTEGERS)),
                rdf.has(RdfData.TEXT, Xsd.texts("[^eE.]*(?:\\.0*)?")))
            .not());
    more.add(everywhere(formulas.and(links)));
  }

  /** Beside what the claims know themselves, a triple can be seen from both of its ends. */
  private void addClaims(List<Formula> wrong, List<Formula> counts, Set<Formula> more) {
    Residuals residuals = new Residuals(formulas);
    for (Formula claim : wrong) {
      RdfClaim own = (RdfClaim) claim.proposition();
      Formula positive = claim.kind() == Formula.Kind.CLAIM ? claim : claim.not();
      own.lemmas(counts).forEach(lemma -> more.add(everywhere(formulas.or(positive.not(), lemma))));
    }
    List<Formula> hubs =
        counts.stream()
            .filter(count -> count.counted().equals(RdfFormulas.HUB))
            .map(count -> residuals.of(count.operand(), LabelClass.of(RdfFormulas.INVERSE)))
            .toList();
    for (Formula back : Formula.reach(hubs, Formula::isConnective)) {
      LabelSet labels = back.isModal() ? back.counted() : LabelSet.NONE;
      if (labels.isEnumeration() && labels.exceptions().size() == 1) {
        LabelClass predicate = LabelClass.of(labels.exceptions().iterator().next());
        for (Formula count :
            counts.stream().filter(count -> count.counted().equals(labels)).toList()) {
          Formula end = residuals.of(count.operand(), predicate);
          Formula seen = count.kind() == Formula.Kind.AT_LEAST ? end : end.not();
          for (boolean forward : List.of(true, false)) {
            more.add(
                everywhere(
                    formulas.or(
                        seen.not(),
                        rdf.count(1, labels, forward, rdf.count(1, labels, !forward, seen).not())
                            .not())));
          }
        }
      }
    }
  }

  /**
   * All the nodes that stand for one term agree on what any of them is asked. Goals about the whole
   * graph would only breed more.
   */
  private void addIdentities(GraphDraft draft, Set<Formula> more) {
    draft
        .merged()
        .forEach(
            (term, states) -> {
              Set<Integer> asked = new TreeSet<>();
              states.forEach(state -> asked.addAll(state.goals()));
              asked.removeIf(
                  id -> states.stream().allMatch(state -> state.goals().contains((int) id)));
              for (Formula identity :
                  term.isLiteral() && !draft.marks.containsValue(term)
                      ? List.<Formula>of()
                      : identities(term, draft)) {
                for (int id : asked) {
                  Formula goal = formulas.get(id);
                  if (goal.closure().stream()
                      .noneMatch(
                          part ->
                              part.isModal()
                                  && part.counted().contains(RdfData.GRAPH)
                                  && !part.counted().isAll())) {
                    more.add(
                        formulas.or(
                            everywhere(formulas.or(identity.not(), goal)),
                            everywhere(formulas.or(identity.not(), goal.not()))));
                  }
                }
              }
            });
  }
}
