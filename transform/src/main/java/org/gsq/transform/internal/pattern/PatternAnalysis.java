package org.gsq.transform.internal.pattern;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.language.tree.Comparison;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.service.analysis.QueryAnalysis;
import org.gsq.internal.service.question.Settings;

/**
 * Finds patterns that can never match. A pattern is unfolded into a tree, and that into a formula
 * which every graph with a match satisfies. For a pattern that is such a tree already, the converse
 * holds too.
 */
public final class PatternAnalysis {
  private static final int MAX_ARCS = 2_000;

  private final Conjunction pattern;
  private final Set<Variable> covered = new HashSet<>();
  private int arcs;

  private PatternAnalysis(Conjunction pattern) {
    this.pattern = pattern;
  }

  public static List<Remark> analyse(Conjunction pattern, Settings settings) {
    Node formula = new PatternAnalysis(pattern).formula();
    QueryAnalysis.Report report =
        new QueryAnalysis(List.of(formula), settings).analyseSteps(formula);
    Stream<Remark> findings =
        report.remarks().stream()
            .flatMap(
                finding ->
                    finding.kind().equals("never-matches")
                        ? Stream.of(
                            new Remark(
                                pattern.position(),
                                finding.kind(),
                                "the pattern never matches"
                                    + (settings.assumption() == Node.TRUE
                                        ? ""
                                        : " under the schema")))
                        : Stream.of(finding)
                            .filter(
                                step ->
                                    step.position().line() > 0
                                        || step.kind().equals("incomplete")));
    return findings.distinct().toList();
  }

  private Node formula() {
    List<Node> parts = new ArrayList<>();
    Comparator<Variable> topsFirst =
        Comparator.comparing(
            variable ->
                !variable.isRoot()
                    && pattern.arcs().stream().anyMatch(arc -> arc.to() == variable));
    for (Variable top :
        pattern.variables().stream()
            .filter(variable -> variable.kind == Variable.Kind.NODE)
            .sorted(topsFirst)
            .toList()) {
      if (top.isRoot()) {
        parts.add(unfold(top, new HashSet<>()));
      } else if (!covered.contains(top)) {
        parts.add(new Node.Some(Route.anywhere(), unfold(top, new HashSet<>())));
      }
    }
    return Node.all(parts);
  }

  private Node unfold(Variable node, Set<Variable> above) {
    covered.add(node);
    List<Node> parts = new ArrayList<>(node.formulas);
    if (node.needsValue()) {
      Pred annotation =
          new Pred.Or(DataGraph.BESIDE_LITERALS.stream().<Pred>map(Pred.Is::new).toList());
      parts.add(
          new Node.Some(
              new Route.Step(
                  new Pred.And(
                      Stream.concat(Stream.of(Pred.Builtin.SCALAR), node.values.stream())
                          .toList())),
              new Node.No(new Route.Step(Pred.Builtin.ANY), Node.TRUE)));
      parts.add(new Node.Count(new Pred.Not(annotation), Comparison.AT_MOST, 1));
    }
    if (above.add(node)) {
      pattern.arcs().stream()
          .filter(arc -> arc.from() == node && arcs++ < Math.max(MAX_ARCS, pattern.arcs().size()))
          .forEach(arc -> parts.add(new Node.Some(arc.path(), unfold(arc.to(), above))));
      above.remove(node);
    }
    return Node.all(parts);
  }
}
