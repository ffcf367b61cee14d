package org.gsq.transform.internal.pattern;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gsq.internal.base.Components;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.language.tree.ComparisonOperator;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Route;
import org.gsq.transform.internal.common.PathSite;
import org.gsq.transform.internal.pattern.Conjunction.Arc;
import org.jspecify.annotations.Nullable;

/**
 * Unfolds a pattern into a tree, and that into a formula which every graph with a match satisfies.
 * For a pattern that is such a tree already, the converse holds too.
 */
public final class PatternFormula {
  private static final int MAX_ARCS = 2_000;

  private final Conjunction pattern;
  private final Set<Variable> covered = new HashSet<>();
  private int arcs;

  /** An arc, and the formula that takes the place of its first occurrence. */
  private @Nullable Arc replaced;

  private Node replacement = Node.TRUE;

  private PatternFormula(Conjunction pattern) {
    this.pattern = pattern;
  }

  public static Node of(Conjunction pattern) {
    return new PatternFormula(pattern).formula();
  }

  /** Returns the formula that a graph has a match, if there is one. */
  public static Optional<Node> exact(Conjunction pattern) {
    List<Variable> joints =
        Stream.concat(
                pattern.arcs().stream()
                    .flatMap(
                        arc -> Stream.concat(Stream.of(arc.to()), Stream.ofNullable(arc.label()))),
                pattern.variables().stream().flatMap(node -> node.valueNames.stream()))
            .toList();
    boolean cyclic =
        Components.of(
                pattern.variables(),
                node ->
                    pattern.arcs().stream().filter(arc -> arc.from() == node).map(Arc::to).toList())
            .stream()
            .anyMatch(component -> component.size() > 1);
    boolean tree =
        !cyclic
            && !pattern.injective()
            && pattern.conditions().isEmpty()
            && Set.copyOf(joints).size() == joints.size()
            && pattern.arcs().stream()
                .noneMatch(
                    arc ->
                        arc.to().isRoot()
                            || arc.to() == arc.from()
                            || (arc.trail() != null && arc.repetition().min() > 1));
    return tree ? Optional.of(of(pattern)) : Optional.empty();
  }

  /**
   * Returns the paths that may be narrowed. One that picks edges, or a trail, must keep its form.
   */
  public static List<PathSite> sites(Conjunction pattern) {
    List<PathSite> sites = new ArrayList<>();
    for (Arc arc : pattern.arcs()) {
      UnaryOperator<Node> context =
          here -> {
            PatternFormula whole = new PatternFormula(pattern);
            whole.replaced = arc;
            whole.replacement = here;
            return whole.formula();
          };
      UnaryOperator<Route> fit =
          path ->
              pattern.injective() && path instanceof Route.Step && !arc.hasEdges()
                  ? new Route.Repeat(path, 1, 1)
                  : path;
      if (arc.label() == null && arc.trail() == null) {
        sites.add(
            new PathSite(
                arc.path(),
                arc.start(),
                arc.end(),
                context,
                new PatternFormula(pattern).unfold(arc.to(), new HashSet<>()),
                fit));
      }
    }
    return sites;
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
    // An arc that the unfolding has not come to may start anywhere.
    if (replaced != null) {
      parts.add(new Node.Some(Route.anywhere(), replacement));
    }
    return Node.all(parts);
  }

  private Node unfold(Variable node, Set<Variable> above) {
    covered.add(node);
    List<Node> parts = new ArrayList<>(node.formulas);
    if (node.needsValue()) {
      Pred annotation =
          new Pred.Or(DataGraph.BESIDE_LITERALS.stream().<Pred>map(Pred.Is::new).toList());
      Pred value =
          Pred.all(Stream.concat(Stream.of(Pred.Builtin.SCALAR), node.values.stream()).toList());
      parts.add(
          new Node.Some(
              new Route.Step(value), new Node.No(new Route.Step(Pred.Builtin.ANY), Node.TRUE)));
      parts.add(new Node.Count(new Pred.Not(annotation), ComparisonOperator.AT_MOST, 1));
    }
    if (above.add(node)) {
      for (Arc arc : pattern.arcs()) {
        if (arc.from() == node && arcs++ < Math.max(MAX_ARCS, pattern.arcs().size())) {
          boolean first = arc == replaced;
          replaced = first ? null : replaced;
          Node below = unfold(arc.to(), above);
          parts.add(first ? replacement : new Node.Some(arc.path(), below));
        }
      }
      above.remove(node);
    }
    return Node.all(parts);
  }
}
