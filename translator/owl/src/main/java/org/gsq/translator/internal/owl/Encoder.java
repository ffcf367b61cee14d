package org.gsq.translator.internal.owl;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Fixpoints;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formula.Kind;
import org.gsq.internal.logic.Trap;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;

/**
 * Turns formulas into class expressions.
 *
 * <p>OWL has no fixpoints. A class that is only <i>included in</i> a fixpoint's body can be any
 * part of the greatest fixpoint, which in negation normal form preserves satisfiability. Reading a
 * least fixpoint that way gives a <i>weaker</i> formula. Allowing it only so many unfoldings gives
 * a <i>stronger</i> one. A formula without least fixpoints has one reading, and it is right.
 */
final class Encoder {
  /** The number of unfoldings that asks for the weaker reading. */
  static final int WEAKER = -1;

  /**
   * A formula, the unfoldings that a trap starts with, and those left in each trap that holds it.
   */
  private record Key(Formula formula, int unfoldings, List<Integer> left, @Nullable Copy copy) {
    Key(Formula formula, @Nullable Copy copy) {
      this(formula, WEAKER, List.of(), copy);
    }
  }

  /**
   * A copy of the classes that lead to least fixpoints, for which some lemmas are assumed. A copy
   * with a {@code base} is for traced formulas, and goes over to its base at a greatest fixpoint.
   */
  private static final class Copy {
    final @Nullable Copy base;

    Copy(@Nullable Copy base) {
      this.base = base;
    }
  }

  private final Reification reification;
  private final OWLDataFactory owl;
  private final LabelClasses labels;
  private final Fixpoints fixpoints;
  private final Map<Formula, OWLClass> given;
  private final Set<Formula> members;
  private final Set<Formula> shared = new HashSet<>();
  private final Set<Formula> recursive = new HashSet<>();
  private final Set<Formula> trapped = new HashSet<>();
  private final Map<Key, OWLClass> classes = new HashMap<>();
  private final Deque<Key> undefined = new ArrayDeque<>();
  private final Budget budget;
  private String source = "";

  /**
   * Prepares to encode the roots.
   *
   * @param given classes for formulas that have names. Those without fixpoints only lend their
   *     names to helpers, since the reasoner tests their nodes against every definition.
   * @param members the formulas that lemmas speak of
   */
  Encoder(
      Reification reification,
      Collection<Formula> roots,
      Map<Formula, OWLClass> given,
      Set<Formula> members,
      Function<LabelSet, Optional<String>> labelNames,
      Budget budget) {
    this.reification = reification;
    this.owl = reification.owl;
    this.given = given;
    this.members = members;
    this.budget = budget;
    this.fixpoints = new Fixpoints(roots);
    Set<Formula> seen = new HashSet<>();
    List<LabelSet> tests = new ArrayList<>();
    for (List<Formula> component : Components.of(roots, Formula::operands)) {
      List<Formula> operands =
          component.stream().flatMap(formula -> formula.operands().stream()).toList();
      operands.stream().filter(operand -> !seen.add(operand)).forEach(shared::add);
      if (component.stream().anyMatch(formula -> formula.isVariable() || formula.isOpaque())
          || operands.stream().anyMatch(recursive::contains)) {
        recursive.addAll(component);
      }
      if (component.stream().anyMatch(formula -> !fixpoints.trapsOf(formula).isEmpty())
          || operands.stream().anyMatch(trapped::contains)) {
        trapped.addAll(component);
      }
      component.stream()
          .filter(formula -> formula.kind() == Kind.TEST)
          .forEach(test -> tests.add(test.labels()));
    }
    // A target is always written in place, so if it has several uses, so does what it leads to.
    shared.addAll(
        shared.stream()
            .filter(formula -> formula.kind() == Kind.TO)
            .map(Formula::operand)
            .toList());
    this.labels = new LabelClasses(reification, tests, labelNames, budget);
  }

  LabelClasses labels() {
    return labels;
  }

  /**
   * Tells whether the formula has fixpoints or compares items, so that a class for it may be
   * smaller than it is.
   */
  boolean isRecursive(Formula formula) {
    return recursive.contains(formula);
  }

  /** Tells whether the formula has least fixpoints, so that its two readings differ. */
  boolean hasTwoReadings(Formula formula) {
    return trapped.contains(formula);
  }

  int classCount() {
    return classes.size();
  }

  /** Returns the class of nodes for a reading of a root, having added the axioms that it needs. */
  OWLClassExpression encode(Formula formula, int unfoldings) {
    OWLClassExpression result = use(enter(formula, new Key(formula, unfoldings, List.of(), null)));
    defineAll();
    return result;
  }

  /**
   * Returns the step of each lemma, and last the goal under all lemmas. If all of these are
   * unsatisfiable, so is the goal. The lemmas are assumed only for copies, so they bear on no other
   * class.
   */
  List<OWLClassExpression> encode(Formula goal, Induction proof) {
    List<OWLClassExpression> parts = new ArrayList<>();
    List<Induction.Lemma> proved = new ArrayList<>();
    for (List<Induction.Lemma> layer : proof.layers()) {
      Copy plain = new Copy(null);
      Copy traced = new Copy(plain);
      Function<Formula, OWLClassExpression> either =
          member -> reification.or(List.of(use(member, plain), use(member, traced)));
      proved.forEach(lemma -> forbid(lemma.members().stream().map(either)));
      for (Induction.Lemma lemma : layer) {
        if (lemma.traced().isEmpty()
            || lemma.traced().stream()
                .anyMatch(member -> member.kind() == Kind.NU || !hasTwoReadings(member))) {
          throw new IllegalArgumentException("a lemma must trace the way to a least fixpoint");
        }
        forbid(
            Stream.concat(
                lemma.context().stream().map(either),
                lemma.traced().stream().map(member -> use(member, traced))));
        parts.add(
            reification.and(
                Stream.concat(
                        lemma.context().stream().map(member -> use(member, plain)),
                        lemma.traced().stream().map(member -> expand(new Key(member, traced))))
                    .toList()));
      }
      proved.addAll(layer);
    }
    Copy last = new Copy(null);
    proved.forEach(lemma -> forbid(lemma.members().stream().map(member -> use(member, last))));
    parts.add(use(goal, last));
    defineAll();
    return parts;
  }

  private void forbid(Stream<OWLClassExpression> together) {
    reification.subClass(reification.and(together.toList()), owl.getOWLNothing());
  }

  private OWLClassExpression use(Formula formula, Copy copy) {
    return use(enter(formula, new Key(formula, copy)));
  }

  private void defineAll() {
    while (!undefined.isEmpty()) {
      define(undefined.remove());
    }
  }

  /**
   * Returns the key of a formula that is reached from another. Traps that hold both keep their
   * count.
   */
  private Key enter(Formula formula, Key from) {
    if (from.unfoldings() == WEAKER || !hasTwoReadings(formula)) {
      Copy copy = hasTwoReadings(formula) ? from.copy() : null;
      return new Key(
          formula,
          copy != null && copy.base != null && formula.kind() == Kind.NU ? copy.base : copy);
    }
    List<Integer> left = new ArrayList<>();
    for (Trap trap : fixpoints.trapsOf(formula)) {
      int place = fixpoints.trapsOf(from.formula()).indexOf(trap);
      int count =
          place >= 0 && place < from.left().size() ? from.left().get(place) : from.unfoldings();
      left.add(trap.isTop(formula) ? count - 1 : count);
    }
    return new Key(formula, from.unfoldings(), left, null);
  }

  private OWLClassExpression use(Key key) {
    budget.tick();
    Formula formula = key.formula();
    if (key.left().contains(-1)) {
      return owl.getOWLNothing();
    }
    boolean small =
        formula.operands().isEmpty() || formula.isLocalCount() || formula.kind() == Kind.TO;
    if (!formula.isVariable()
        && !members.contains(formula)
        && !given.containsKey(formula)
        && (small || !shared.contains(formula))) {
      return expand(key);
    }
    return classes.computeIfAbsent(
        key,
        unused -> {
          undefined.add(key);
          OWLClass named =
              key.unfoldings() == WEAKER && key.copy() == null && isRecursive(formula)
                  ? given.get(formula)
                  : null;
          return named != null ? named : helper(key);
        });
  }

  /** Says which definition or question the classes that follow are made for. */
  void workOn(String title) {
    source = title;
  }

  private OWLClass helper(Key key) {
    Formula formula = key.formula();
    String name =
        formula.kind() == Kind.MU ? "least" : formula.kind() == Kind.NU ? "greatest" : "part";
    if (source.isEmpty()) {
      return reification.newClass(name);
    }
    String use =
        key.copy() != null ? " (for induction)" : key.unfoldings() != WEAKER ? " (unfolded)" : "";
    return reification.newHelper(
        name,
        Quoting.brief(sketch(formula, 2)) + use + ", in " + Quoting.brief(source),
        (formula.isOnEdges() ? "Edges" : "Nodes")
            + " that satisfy "
            + sketch(formula, 4)
            + ". First needed for "
            + source
            + ".");
  }

  /** Returns the formula much as GSQ would have it, down to some depth. */
  private String sketch(Formula formula, int depth) {
    OWLClass named = given.getOrDefault(formula, given.get(formula.not()));
    if (named != null) {
      return (given.containsKey(formula) ? "" : "not ") + named.getIRI().getShortForm();
    } else if (formula.kind() == Kind.TEST) {
      return labels.text(formula.labels());
    } else if (depth < 0) {
      return "...";
    }
    List<String> parts =
        formula.operands().stream()
            .limit(8)
            .map(
                part ->
                    sketch(
                        part,
                        formula.isConnective() || formula.isVariable()
                            ? depth - 1
                            : depth - (formula.kind() == Kind.TO ? 1 : 0)))
            .distinct()
            .toList();
    String more = formula.operands().size() > 8 ? " ..." : "";
    return switch (formula.kind()) {
      case AND -> String.join(" and ", parts) + more;
      case OR -> "(" + String.join(" or ", parts) + more + ")";
      case MU, NU -> (formula.kind() == Kind.MU ? "mu: " : "nu: ") + parts.get(0);
      case TO -> "to(" + parts.get(0) + ")";
      case AT_LEAST ->
          formula.count() == 1
              ? "some(" + parts.get(0) + ")"
              : "count(" + parts.get(0) + ") >= " + formula.count();
      case ALL_BUT ->
          formula.count() == 0
              ? "only(" + parts.get(0) + ")"
              : "count(" + sketch(formula.operand().not(), depth) + ") <= " + formula.count();
      default -> formula.kind().name().toLowerCase(Locale.ROOT);
    };
  }

  private void define(Key key) {
    OWLClass named = requireNonNull(classes.get(key));
    boolean onEdges = key.formula().isOnEdges();
    OWLClassExpression body =
        reification.and(List.of(onEdges ? reification.edge : reification.node, expand(key)));
    // The converse would make the reasoner choose at every node.
    reification.subClass(named, body);
  }

  private OWLClassExpression expand(Key key) {
    Formula formula = key.formula();
    List<OWLClassExpression> parts = new ArrayList<>();
    for (Formula operand : formula.operands()) {
      parts.add(use(enter(operand, key)));
    }
    return switch (formula.kind()) {
      case TRUE, AND, MU, NU -> reification.and(parts);
      case FALSE, OR -> reification.or(parts);
      case DISTINCT -> distinctItems(formula);
      case REPEATED -> reification.not(distinctItems(formula));
      case CLAIM -> reification.claim(formula.proposition());
      case DENIAL -> reification.not(reification.claim(formula.proposition()));
      case TEST -> labels.of(formula.labels());
      case TO -> owl.getOWLObjectAllValuesFrom(reification.role, parts.get(0));
      case AT_LEAST ->
          formula.count() == 1
              ? owl.getOWLObjectSomeValuesFrom(reification.role, parts.get(0))
              : owl.getOWLObjectMinCardinality(
                  cardinality(formula.count()), reification.role, parts.get(0));
      case ALL_BUT ->
          formula.count() == 0
              ? owl.getOWLObjectAllValuesFrom(reification.role, parts.get(0))
              : owl.getOWLObjectMaxCardinality(
                  cardinality(formula.count()), reification.role, reification.not(parts.get(0)));
    };
  }

  static int cardinality(long count) {
    if (count > Integer.MAX_VALUE) {
      throw new Undecided(
          "the count "
              + count
              + " is above "
              + Integer.MAX_VALUE
              + ", the most that the OWL API can hold");
    }
    return (int) count;
  }

  private OWLClassExpression distinctItems(Formula formula) {
    if (!formula.labels().isAll()) {
      throw new Undecided("OWL cannot express that the items of a list have distinct keys");
    }
    return reification.distinctItems();
  }
}
