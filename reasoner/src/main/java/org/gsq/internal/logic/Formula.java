package org.gsq.internal.logic;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.gsq.internal.base.Components;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.jspecify.annotations.Nullable;

/**
 * A node or edge formula in negation normal form. Formulas are made once by a {@link Formulas}
 * factory, compared by identity, and form a graph whose every cycle passes a variable. Each is made
 * together with its negation, whose {@link #id} differs in the lowest bit only.
 */
public final class Formula {
  /** The forms. Truth values and connectives serve for nodes and for edges alike. */
  public enum Kind {
    TRUE,
    FALSE,
    AND,
    OR,
    /** At least {@code count} edges satisfy the operand; the count is positive. */
    AT_LEAST,
    /** All but at most {@code count} edges satisfy the operand. */
    ALL_BUT,
    /** A least fixpoint, whose operand is its body. */
    MU,
    /** A greatest fixpoint, whose operand is its body. */
    NU,
    /** The edge's label is in a set. */
    TEST,
    /** The edge's target satisfies the operand. */
    TO,
    /** No two indexes of the node lead to equal trees. It has a meaning in finite domains only. */
    DISTINCT,
    REPEATED,
    /** A {@link Proposition} holds. */
    CLAIM,
    DENIAL;

    Kind dual() {
      return switch (this) {
        case TRUE -> FALSE;
        case FALSE -> TRUE;
        case AND -> OR;
        case OR -> AND;
        case AT_LEAST -> ALL_BUT;
        case ALL_BUT -> AT_LEAST;
        case MU -> NU;
        case NU -> MU;
        case DISTINCT -> REPEATED;
        case REPEATED -> DISTINCT;
        case CLAIM -> DENIAL;
        case DENIAL -> CLAIM;
        case TEST, TO -> this;
      };
    }
  }

  private final int id;
  private final Kind kind;
  private final long count;
  private final LabelSet labels;
  private final Formula negation;
  private List<Formula> operands;
  private @Nullable LabelSet support;
  private @Nullable Proposition proposition;

  /** While fixpoints are being built: the levels of the variables that are free here. */
  BitSet free = Formulas.CLOSED;

  Formula(int id, Kind kind, long count, LabelSet labels, List<Formula> operands) {
    this.id = id;
    this.kind = kind;
    this.count = count;
    this.labels = labels;
    this.operands = operands;
    this.negation = new Formula(this);
  }

  private Formula(Formula positive) {
    this.id = positive.id + 1;
    this.kind = positive.kind.dual();
    this.count = positive.kind == Kind.AT_LEAST ? positive.count - 1 : positive.count;
    this.labels = kind == Kind.TEST ? positive.labels.not() : positive.labels;
    this.operands = negations(positive.operands);
    this.negation = positive;
  }

  static List<Formula> negations(Collection<Formula> formulas) {
    Formula[] negated = new Formula[formulas.size()];
    int i = 0;
    for (Formula formula : formulas) {
      negated[i++] = formula.negation;
    }
    return List.of(negated);
  }

  void define(Formula body) {
    operands = List.of(body);
    negation.operands = List.of(body.negation);
  }

  void define(Proposition meaning) {
    proposition = meaning;
    negation.proposition = meaning;
  }

  /** Tells whether this is a {@code CLAIM} or a {@code DENIAL}. */
  public boolean isClaim() {
    return proposition != null;
  }

  public Proposition proposition() {
    return requireNonNull(proposition);
  }

  /** Returns what follows from a {@code CLAIM} or a {@code DENIAL}. */
  public Formula consequence() {
    return proposition().consequence(kind == Kind.CLAIM);
  }

  /** Tells whether the logic cannot express this formula in its own terms. */
  public boolean isOpaque() {
    return isClaim() || kind == Kind.DISTINCT || kind == Kind.REPEATED;
  }

  public int id() {
    return id;
  }

  public Kind kind() {
    return kind;
  }

  public Formula not() {
    return negation;
  }

  /**
   * Tells whether this has the even id. A positive formula is no {@code FALSE}, {@code OR}, {@code
   * ALL_BUT}, {@code NU}, {@code REPEATED} or {@code DENIAL}.
   */
  public boolean isPositive() {
    return id % 2 == 0;
  }

  /** Returns this formula or its negation, whichever {@link #isPositive}. */
  public Formula positive() {
    return isPositive() ? this : negation;
  }

  public List<Formula> operands() {
    return operands;
  }

  /** Returns the only operand of a count, a variable or a {@code TO}. */
  public Formula operand() {
    return operands.get(0);
  }

  public long count() {
    return count;
  }

  /** Returns a variable's nesting level: on any cycle, the variable of least level is outermost. */
  public int level() {
    return (int) count;
  }

  /** Returns the labels of a {@code TEST}. */
  public LabelSet labels() {
    return labels;
  }

  public boolean isModal() {
    return kind == Kind.AT_LEAST || kind == Kind.ALL_BUT;
  }

  public boolean isVariable() {
    return kind == Kind.MU || kind == Kind.NU;
  }

  public boolean isConnective() {
    return kind == Kind.AND || kind == Kind.OR;
  }

  /** Tells whether this is about an edge rather than a node. A truth value counts as neither. */
  public boolean isOnEdges() {
    Formula first = this;
    while (first.isConnective()) {
      first = first.operand();
    }
    return first.kind == Kind.TEST || first.kind == Kind.TO;
  }

  /** Tells whether this is a count that looks at labels alone. */
  public boolean isLocalCount() {
    return isModal() && (operand().kind == Kind.TEST || operand().operands.isEmpty());
  }

  /** Returns the labels on which an edge formula may hold. For a test, that is exact. */
  public LabelSet support() {
    if (support == null) {
      support =
          switch (kind) {
            case FALSE -> LabelSet.NONE;
            case TEST -> labels;
            case AND -> LabelSet.intersection(operands.stream().map(Formula::support).toList());
            case OR -> LabelSet.union(operands.stream().map(Formula::support).toList());
            default -> LabelSet.ALL;
          };
    }
    return support;
  }

  /**
   * Returns the labels that a count cares about: those that may add to it, or that it may limit.
   */
  public LabelSet counted() {
    return (kind == Kind.AT_LEAST ? operand() : operand().negation).support();
  }

  /** Returns this formula and all that it reaches, each once, nearest first. */
  public List<Formula> closure() {
    return reach(List.of(this), formula -> true);
  }

  /** Like {@link #closure}, and on through the consequences of claims. */
  public List<Formula> closureWithConsequences() {
    return Components.reach(
        List.of(this), part -> part.isClaim() ? List.of(part.consequence()) : part.operands());
  }

  /** Returns what the roots reach when only the formulas that pass the test are opened. */
  public static List<Formula> reach(Collection<Formula> roots, Predicate<Formula> open) {
    IntSet seen = new IntOpenHashSet();
    List<Formula> all = new ArrayList<>();
    for (Formula root : roots) {
      if (seen.add(root.id)) {
        all.add(root);
      }
    }
    for (int i = 0; i < all.size(); i++) {
      if (open.test(all.get(i))) {
        for (Formula operand : all.get(i).operands) {
          if (seen.add(operand.id)) {
            all.add(operand);
          }
        }
      }
    }
    return all;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** Hashes by number, so that the order of hash tables is the same on every run. */
  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return kind + "#" + id;
  }

  /** Returns the labels of a kind that the formulas name. */
  public static Set<Constant> named(Collection<Formula> roots, Constant.Kind kind) {
    return reach(roots, formula -> true).stream()
        .filter(formula -> formula.kind() == Kind.TEST)
        .flatMap(test -> test.labels().exceptions().stream())
        .filter(label -> label.kind() == kind)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
