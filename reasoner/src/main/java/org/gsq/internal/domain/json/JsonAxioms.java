package org.gsq.internal.domain.json;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.check.EvaluationPlan;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.NodeAxioms;
import org.gsq.internal.domain.Strategy;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.Proposition;
import org.gsq.internal.logic.Residuals;

/**
 * What every node must satisfy when the question ranges over JSON documents, apart from unique
 * keys, which the planner sees to, and finiteness, which the game does.
 *
 * <p>The logic cannot compare subtrees, so "the items are distinct" is a free proposition, tied to
 * what is true of it for the values that are known. More values make that tie tighter.
 */
final class JsonAxioms implements NodeAxioms {
  // How far the search for distinct or repeated items goes.
  private static final int MAX_ATTEMPTS = 40;
  private static final int MAX_VALUES = 200;

  private static final int FEW_INDEXES = 8;
  private static final int FEW_KINDS = 3;

  private final Formulas formulas;
  private final List<Formula> shapes;
  private final List<LabelSet> shapeLabels =
      List.of(LabelSet.SYMBOLS, LabelSet.INDEXES.or(LabelSet.of(Constant.ARRAY)), LabelSet.SCALARS);
  private final Formula ifDistinct;
  private final Formula ifRepeated;
  private final Set<Constant> indexes;
  private final Set<Formula> values;
  private final Set<FiniteValues> finite;
  private final Set<Formula> kinds;
  private final int attempt;

  /**
   * Takes at least the indexes that the goals name, and for each known value the formula that a
   * node equals it.
   */
  JsonAxioms(Formulas formulas, Set<Constant> named) {
    this(formulas, named, Set.of(), Set.of(), Set.of(), 1);
  }

  /**
   * Equal items are also both in one of the {@code kinds}, or both in none; and distinct ones are
   * no more than some {@code finite} values.
   */
  private JsonAxioms(
      Formulas formulas,
      Set<Constant> named,
      Set<Formula> values,
      Set<FiniteValues> finite,
      Set<Formula> kinds,
      int attempt) {
    this.finite = finite;
    this.kinds = kinds;
    this.values = values;
    this.attempt = attempt;
    JsonFormulas json = new JsonFormulas(formulas);
    this.formulas = formulas;
    this.indexes = Formula.named(values, Constant.Kind.INDEX);
    indexes.addAll(named);
    this.shapes = json.shapes(indexes);
    Function<Formula, Formula> twice =
        item -> formulas.atLeast(2, formulas.edge(LabelSet.INDEXES, item));
    Formula knownTwice = formulas.or(values.stream().map(twice));
    Formula unknown = formulas.or(values).not();
    Stream<Formula> types =
        Stream.concat(
            Stream.of(
                    LabelSet.NUMBERS,
                    LabelSet.STRINGS,
                    LabelSet.BOOLEANS,
                    LabelSet.of(Constant.NULL))
                .map(formulas::some),
            Stream.of(json.isObject(), json.isArray()));
    this.ifDistinct =
        formulas.and(
            knownTwice.not(),
            formulas.and(
                finite.stream()
                    .map(
                        few ->
                            formulas.atMost(
                                few.count(), formulas.edge(LabelSet.INDEXES, few.formula())))));
    Formula alike =
        formulas.or(Stream.concat(kinds.stream(), Stream.of(formulas.or(kinds).not())).map(twice));
    this.ifRepeated =
        !kinds.isEmpty() && values.isEmpty()
            ? alike
            : formulas.and(
                alike,
                formulas.or(
                    knownTwice,
                    formulas.or(types.map(type -> twice.apply(formulas.and(type, unknown))))));
  }

  /**
   * Returns the indexes for a formula's rules. Each makes every node harder, so those that only
   * other questions to the factory name are left out, unless they are few.
   */
  static Set<Constant> indexesFor(Formula formula, Formulas formulas) {
    return formulas.namedIndexes().size() <= FEW_INDEXES
        ? formulas.namedIndexes()
        : Formula.named(List.of(formula), Constant.Kind.INDEX);
  }

  @Override
  public boolean suit(Formula goal) {
    Set<Constant> named = indexesFor(goal, formulas);
    return indexes.containsAll(named) && indexes.size() <= named.size() + FEW_INDEXES;
  }

  /** A node is an object, an array or a value. */
  @Override
  public Formula everyNode() {
    return formulas.or(shapes);
  }

  /** Returns the shapes that have no label for a lower bound. */
  @Override
  public List<Formula> against(Formula lower, Budget budget) {
    return IntStream.range(0, shapes.size())
        .filter(i -> !lower.counted().meets(shapeLabels.get(i), budget))
        .mapToObj(shapes::get)
        .toList();
  }

  /** Returns what follows from "the items are distinct", or from its negation. */
  @Override
  public Formula consequence(Formula proposition) {
    boolean distinct = proposition.kind() == Formula.Kind.DISTINCT;
    LabelSet keys = proposition.labels();
    List<Formula> parts =
        new ArrayList<>(
            List.of(
                distinct
                    ? ifDistinct
                    : keys.isAll() ? ifRepeated : formulas.atLeast(2, LabelSet.INDEXES)));
    for (Formula other : List.copyOf(formulas.distinctions())) {
      LabelSet more = other.labels().minus(keys);
      if (distinct && !more.isNone() && keys.minus(other.labels()).isNone()) {
        parts.add(other);
      } else if (!distinct && other != proposition.not()) {
        // Items that agree in some fields differ in others only if they have them.
        parts.add(formulas.or(other.not(), formulas.some(LabelSet.INDEXES, formulas.some(more))));
      }
    }
    return formulas.and(parts);
  }

  /** If the document is wrong about distinct items, the next axioms know the values at fault. */
  @Override
  public Attempt build(Strategy root, Formula goal, Budget budget) {
    DocumentBuilder built = new DocumentBuilder(root, indexes, budget);
    if (!built.hasClaims()
        || new EvaluationPlan(List.of(goal)).holds(goal, built.document, budget)) {
      return new Attempt(built.document, this);
    }
    Optional<Proposition> taught = teach(goal, built.document);
    if (taught.isPresent() && attempt > MAX_ATTEMPTS) {
      throw new Undecided(
          "the answer depends on "
              + taught.get().text()
              + ", and neither a proof nor an example was found");
    } else if (taught.isPresent()) {
      return new Attempt(
          null, new JsonAxioms(formulas, indexes, values, finite, kinds, attempt + 1));
    }
    Set<FiniteValues> counted = new LinkedHashSet<>(finite);
    built
        .exhausted()
        .forEach(
            state ->
                FiniteValues.of(state, formulas, budget)
                    .filter(few -> few.count() > FEW_INDEXES)
                    .ifPresent(counted::add));
    Set<Formula> tuples = attempt == 1 ? tupleItems(goal) : kinds;
    if ((counted.size() > finite.size() || tuples.size() > kinds.size())
        && attempt <= MAX_ATTEMPTS) {
      return new Attempt(
          null, new JsonAxioms(formulas, indexes, values, counted, tuples, attempt + 1));
    }
    Set<Formula> more = new LinkedHashSet<>(values);
    for (int node : built.suspects()) {
      more.add(new JsonFormulas(formulas).equalTo(built.document, node));
    }
    if (more.size() == values.size() || more.size() > MAX_VALUES || attempt > MAX_ATTEMPTS) {
      throw new Undecided(
          "the answer depends on whether the items of an array can differ, and neither a proof nor an example was found",
          Undecided.Obstacle.UNIQUE_ITEMS);
    }
    return new Attempt(null, new JsonAxioms(formulas, indexes, more, finite, kinds, attempt + 1));
  }

  /**
   * Shows a document to the propositions of a goal, and returns one that has learnt from it. The
   * first attempt may have been a kept game, which knows nothing of what they have learnt since.
   */
  private Optional<Proposition> teach(Formula goal, DataGraph document) {
    Proposition taught = null;
    for (Formula part : goal.closureWithConsequences()) {
      for (int node = 0; part.isClaim() && node < document.nodeCount(); node++) {
        taught =
            part.proposition().learn(document, node) || attempt == 1 ? part.proposition() : taught;
      }
    }
    return Optional.ofNullable(taught);
  }

  /** Returns what a goal asks of the items at single indexes, if those are many. */
  private Set<Formula> tupleItems(Formula goal) {
    Residuals residuals = new Residuals(formulas);
    Set<Formula> items = new LinkedHashSet<>();
    for (Formula part : goal.closure()) {
      if (part.isModal() && !part.isLocalCount() && part.counted().isEnumeration()) {
        part.counted().exceptions().stream()
            .filter(indexes::contains)
            .forEach(index -> items.add(residuals.of(part.operand(), LabelClass.of(index))));
      }
    }
    return items.size() > FEW_KINDS ? items : Set.of();
  }
}
