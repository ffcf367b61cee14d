package org.gsq.internal.logic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.Documents;
import org.gsq.internal.label.Constant;
import org.gsq.internal.label.LabelSet;

/** Formulas about JSON values. They mean what their names say only on JSON documents. */
public final class JsonFormulas {
  /** The labels that lead to an object's members and an array's elements. */
  public static final LabelSet CHILDREN = LabelSet.SYMBOLS.or(LabelSet.INDEXES);

  private static final LabelSet ARRAY_MARK = LabelSet.of(Constant.ARRAY);
  private static final LabelSet NOT_SYMBOLS = LabelSet.SYMBOLS.not();

  private final Formulas formulas;

  public JsonFormulas(Formulas formulas) {
    this.formulas = formulas;
  }

  public Formula some(LabelSet labels) {
    return atLeast(1, labels);
  }

  public Formula atLeast(long count, LabelSet labels) {
    return formulas.atLeast(count, formulas.test(labels));
  }

  /** Returns the edge formula for an edge with one of the labels to such a target. */
  public Formula edge(LabelSet labels, Formula target) {
    return formulas.and(formulas.test(labels), formulas.to(target));
  }

  public Formula some(LabelSet labels, Formula target) {
    return formulas.atLeast(1, edge(labels, target));
  }

  public Formula every(LabelSet labels, Formula target) {
    return some(labels, target.not()).not();
  }

  public Formula isObject() {
    return some(NOT_SYMBOLS).not();
  }

  public Formula isArray() {
    return some(ARRAY_MARK);
  }

  /**
   * Returns the formula that a node equals a part of a document. It recurses on that part's depth.
   */
  public Formula equalTo(DataGraph document, int node) {
    return equalTo(document, node, new HashMap<>());
  }

  /** A part that YAML aliases share is written out once. */
  private Formula equalTo(DataGraph document, int node, Map<Integer, Formula> done) {
    Constant value = document.value(node);
    if (value != null) {
      return some(LabelSet.of(value));
    } else if (done.containsKey(node)) {
      return done.get(node);
    }
    List<Formula> parts = new ArrayList<>();
    List<Constant> labels = new ArrayList<>();
    for (int edge : Documents.members(document, node)) {
      labels.add(document.label(edge));
      parts.add(
          some(LabelSet.of(document.label(edge)), equalTo(document, document.target(edge), done)));
    }
    boolean array = Documents.isArray(document, node);
    parts.add(
        array
            ? formulas.and(isArray(), atLeast(labels.size() + 1L, LabelSet.INDEXES).not())
            : some(LabelSet.of(labels).not()).not());
    return done.computeIfAbsent(node, key -> formulas.and(parts));
  }

  /**
   * Returns the three shapes that a node of a document can have: object, array, value. An array has
   * each of the given indexes exactly if it is long enough, so the other elements fill the gaps.
   */
  public List<Formula> shapes(Collection<Constant> indexes) {
    Formula leaf = formulas.only(formulas.constant(false));
    Formula array =
        formulas.and(
            List.of(
                isArray(),
                atLeast(2, ARRAY_MARK).not(),
                formulas.only(formulas.or(edge(ARRAY_MARK, leaf), formulas.test(LabelSet.INDEXES))),
                gapless(indexes)));
    Formula value =
        formulas.and(
            List.of(
                some(LabelSet.SCALARS),
                atLeast(2, LabelSet.SCALARS).not(),
                formulas.only(edge(LabelSet.SCALARS, leaf))));
    return List.of(isObject(), array, value);
  }

  private Formula gapless(Collection<Constant> indexes) {
    List<Formula> parts = new ArrayList<>();
    Formula earlier = formulas.constant(true);
    for (Constant index :
        indexes.stream().sorted(Comparator.comparingLong(Constant::position)).toList()) {
      Formula present = some(LabelSet.of(index));
      Formula longer = atLeast(index.position() + 1, LabelSet.INDEXES);
      parts.add(
          formulas.or(
              formulas.and(present.not(), longer.not()),
              formulas.and(List.of(present, longer, earlier))));
      earlier = present;
    }
    return formulas.and(parts);
  }

  /** Returns the labels of a kind that the formulas name. */
  public static Set<Constant> named(Collection<Formula> roots, Constant.Kind kind) {
    return Formula.reach(roots, formula -> true).stream()
        .filter(formula -> formula.kind() == Formula.Kind.TEST)
        .flatMap(test -> test.labels().exceptions().stream())
        .filter(label -> label.kind() == kind)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
