package org.gsq.internal.engine.game;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.label.Constant;
import org.gsq.internal.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.JsonFormulas;

/**
 * What every node must satisfy when the question ranges over JSON documents, apart from unique
 * keys, which the planner sees to, and finiteness, which the game does.
 *
 * <p>The logic cannot compare subtrees, so "the items are distinct" is a free proposition, tied to
 * what is true of it for the values that are known. More values make that tie tighter.
 */
final class JsonAxioms {
  private static final int FEW_INDEXES = 8;

  private final Formulas formulas;
  private final List<Formula> shapes;
  private final List<LabelSet> shapeLabels =
      List.of(LabelSet.SYMBOLS, LabelSet.INDEXES.or(LabelSet.of(Constant.ARRAY)), LabelSet.SCALARS);
  private final Formula ifDistinct;
  private final Formula ifRepeated;
  final Set<Constant> indexes;

  /**
   * Takes at least the indexes that the goals name, and for each known value the formula that a
   * node equals it.
   */
  JsonAxioms(Formulas formulas, Set<Constant> named, Set<Formula> values) {
    JsonFormulas json = new JsonFormulas(formulas);
    this.formulas = formulas;
    this.indexes = JsonFormulas.named(values, Constant.Kind.INDEX);
    indexes.addAll(named);
    this.shapes = json.shapes(indexes);
    Function<Formula, Formula> twice =
        item -> formulas.atLeast(2, json.edge(LabelSet.INDEXES, item));
    Formula knownTwice = formulas.or(values.stream().map(twice).toList());
    Formula unknown = formulas.or(values).not();
    Stream<Formula> types =
        Stream.concat(
            Stream.of(
                    LabelSet.NUMBERS,
                    LabelSet.STRINGS,
                    LabelSet.BOOLEANS,
                    LabelSet.of(Constant.NULL))
                .map(json::some),
            Stream.of(json.isObject(), json.isArray()));
    this.ifDistinct = knownTwice.not();
    this.ifRepeated =
        formulas.or(
            knownTwice,
            formulas.or(types.map(type -> twice.apply(formulas.and(type, unknown))).toList()));
  }

  /**
   * Returns the indexes for a formula's rules. Each makes every node harder, so those that only
   * other questions to the factory name are left out, unless they are few.
   */
  static Set<Constant> indexesFor(Formula formula, Formulas formulas) {
    return formulas.namedIndexes().size() <= FEW_INDEXES
        ? formulas.namedIndexes()
        : JsonFormulas.named(List.of(formula), Constant.Kind.INDEX);
  }

  /** Tells whether these rules will do for a question with those indexes. */
  boolean suit(Set<Constant> named) {
    return indexes.containsAll(named) && indexes.size() <= named.size() + FEW_INDEXES;
  }

  /** Returns the formula that a node is an object, an array or a value. */
  Formula node() {
    return formulas.or(shapes);
  }

  /** Returns the shapes that have no label for a lower bound. */
  List<Formula> shapesAgainst(Formula lower, Budget budget) {
    return IntStream.range(0, shapes.size())
        .filter(i -> !lower.counted().meets(shapeLabels.get(i), budget))
        .mapToObj(shapes::get)
        .toList();
  }

  /** Returns what follows from "the items are distinct", or from its negation. */
  Formula consequence(Formula proposition) {
    return proposition.kind() == Formula.Kind.DISTINCT ? ifDistinct : ifRepeated;
  }
}
