package org.gsq.internal.domain.json;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;

/** Formulas about JSON values. They mean what their names say only on JSON documents. */
public final class JsonFormulas {

  private static final LabelSet ARRAY_MARK = LabelSet.of(Constant.ARRAY);
  private static final LabelSet NOT_SYMBOLS = LabelSet.SYMBOLS.not();

  private final Formulas formulas;

  public JsonFormulas(Formulas formulas) {
    this.formulas = formulas;
  }

  public Formula isObject() {
    return formulas.some(NOT_SYMBOLS).not();
  }

  public Formula isArray() {
    return formulas.some(ARRAY_MARK);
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
      return formulas.some(LabelSet.of(value));
    } else if (done.containsKey(node)) {
      return done.get(node);
    }
    List<Formula> parts = new ArrayList<>();
    List<Constant> labels = new ArrayList<>();
    for (int edge : Documents.members(document, node)) {
      labels.add(document.label(edge));
      parts.add(
          formulas.some(
              LabelSet.of(document.label(edge)), equalTo(document, document.target(edge), done)));
    }
    boolean array = Documents.isArray(document, node);
    parts.add(
        array
            ? formulas.and(isArray(), formulas.atLeast(labels.size() + 1L, LabelSet.INDEXES).not())
            : formulas.some(LabelSet.of(labels).not()).not());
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
            isArray(),
            formulas.atLeast(2, ARRAY_MARK).not(),
            formulas.only(
                formulas.or(formulas.edge(ARRAY_MARK, leaf), formulas.test(LabelSet.INDEXES))),
            gapless(indexes));
    Formula value =
        formulas.and(
            formulas.some(LabelSet.SCALARS),
            formulas.atLeast(2, LabelSet.SCALARS).not(),
            formulas.only(formulas.edge(LabelSet.SCALARS, leaf)));
    return List.of(isObject(), array, value);
  }

  private Formula gapless(Collection<Constant> indexes) {
    List<Formula> parts = new ArrayList<>();
    Formula earlier = formulas.constant(true);
    for (Constant index :
        indexes.stream().sorted(Comparator.comparingLong(Constant::position)).toList()) {
      Formula present = formulas.some(LabelSet.of(index));
      Formula longer = formulas.atLeast(index.position() + 1, LabelSet.INDEXES);
      parts.add(
          formulas.or(
              formulas.and(present.not(), longer.not()), formulas.and(present, longer, earlier)));
      earlier = present;
    }
    return formulas.and(parts);
  }
}
