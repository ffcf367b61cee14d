package org.gsq.internal.logic.schema;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelIndex;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;

/**
 * The edges of a node in a graph schema: each edge of the data must fit one of the entries.
 *
 * @param closed the origin of the rule that there are no other edges
 * @param blame gives the origin for an edge that fits none of some entries; of all, if there are
 *     none
 */
public record Admissions(
    Formulas formulas, List<Entry> entries, Origin closed, Function<List<Entry>, Origin> blame) {
  /** Past so many predicates in one node, the labels that they admit are explained as a whole. */
  private static final int MAX_PATTERNS = 8;

  /** Admits the edges with one of the labels whose targets conform to a node. */
  public record Entry(Origin origin, LabelSet labels, SchemaNode target, boolean declares) {}

  /**
   * Returns the edge formula for what is admitted. Entries with one target become one test, so that
   * their labels need not be told apart.
   */
  Formula admitted() {
    Map<Formula, List<LabelSet>> byTarget = new LinkedHashMap<>();
    for (Entry entry : entries) {
      byTarget
          .computeIfAbsent(entry.target().formula(), key -> new ArrayList<>())
          .add(entry.labels());
    }
    List<Formula> edges = new ArrayList<>();
    byTarget.forEach((target, labels) -> edges.add(formulas.edge(LabelSet.union(labels), target)));
    return formulas.or(edges);
  }

  /** Returns rules that say the same, one for each class of labels. */
  List<Rule> asRules() {
    Formula always = formulas.constant(true);
    List<Rule> rules = new ArrayList<>();
    List<LabelSet> tests = entries.stream().map(Entry::labels).toList();
    LabelIndex<Entry> index = new LabelIndex<>(entries, Entry::labels);
    LabelClass.Split split =
        LabelClass.split(LabelSet.union(tests), tests, MAX_PATTERNS, Budget.current());
    if (!split.rest().isNone()) {
      Formula fitting = formulas.only(formulas.or(formulas.test(split.rest().not()), admitted()));
      rules.add(
          new Rule.Check(blame.apply(List.of()), always, fitting, Rule.Role.PLAIN, split.rest()));
    }
    for (LabelClass labels : split.classes()) {
      List<Entry> own =
          index.at(labels).stream().filter(entry -> labels.isIn(entry.labels())).toList();
      rules.add(
          new Rule.Each(
              blame.apply(own),
              always,
              labels.labels(),
              own.stream().map(Entry::target).toList(),
              own.stream().anyMatch(Entry::declares)));
    }
    rules.add(new Rule.Each(closed, always, LabelSet.union(tests).not(), List.of(), false));
    return rules;
  }
}
