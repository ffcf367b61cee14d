package org.gsq.transform.internal.uncal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.service.analysis.QueryAnalysis;
import org.gsq.transform.internal.common.Computation;
import org.gsq.transform.internal.common.PathSite;
import org.jspecify.annotations.Nullable;

/** Finds the paths and the labels that a transformation looks for in its source. */
public final class SourcePaths {
  /**
   * By variable: given what holds of a graph, or of the edge with a label, what then holds at the
   * source's root.
   */
  private record Scope(
      Map<String, UnaryOperator<Node>> graphs, Map<String, Function<Route, Node>> labels) {
    Scope copy() {
      return new Scope(new HashMap<>(graphs), new HashMap<>(labels));
    }
  }

  public final List<PathSite> sites = new ArrayList<>();
  public final List<QueryAnalysis.Part> parts = new ArrayList<>();

  /** Takes a program as it is written. */
  public SourcePaths(Expr program) {
    visit(program, new Scope(Map.of("$db", UnaryOperator.identity()), Map.of()));
  }

  private void visit(Object part, Scope outer) {
    if (part instanceof Expr.Select select) {
      select(select, outer.copy());
    } else if (part instanceof Expr.Rec rec) {
      visit(rec.argument(), outer);
      UnaryOperator<Node> argument = place(rec.argument(), outer);
      Scope inner = outer.copy();
      for (String name : List.of(rec.label(), rec.graph())) {
        inner.graphs().remove(name);
        inner.labels().remove(name);
      }
      if (argument != null) {
        inner
            .graphs()
            .put(
                rec.graph(),
                below ->
                    argument.apply(
                        new Node.Some(
                            new Route.Repeat(new Route.Step(Pred.Builtin.ANY), 1, Route.UNBOUNDED),
                            below)));
        inner
            .labels()
            .put(
                rec.label(),
                step ->
                    argument.apply(
                        new Node.Some(
                            new Route.Sequence(List.of(Route.anywhere(), step)), Node.TRUE)));
      }
      visit(rec.body(), inner);
    } else if (part instanceof Expr.In in && in.label() instanceof Computation.Name name) {
      Optional.ofNullable(outer.labels().get(name.name()))
          .ifPresent(
              label ->
                  parts.add(
                      new QueryAnalysis.Part(
                          label.apply(new Route.Step(in.labels(), name.position())),
                          name.position(),
                          "")));
    } else {
      Expr.parts(part).forEach(inner -> visit(inner, outer));
    }
  }

  private static @Nullable UnaryOperator<Node> place(Expr graph, Scope scope) {
    return graph instanceof Expr.Name name ? scope.graphs().get(name.name()) : null;
  }

  /** A select never binds a name again, so nothing that is known of one goes stale. */
  private void select(Expr.Select select, Scope scope) {
    for (Object clause : select.clauses()) {
      if (!(clause instanceof Expr.Binding binding)) {
        visit(clause, scope);
        continue;
      }
      visit(binding.source(), scope);
      UnaryOperator<Node> source = place(binding.source(), scope);
      if (source != null && !binding.pattern().branches().isEmpty()) {
        parts.add(
            new QueryAnalysis.Part(
                source.apply(formula(binding.pattern().branches())),
                binding.pattern().branches().get(0).position(),
                "the pattern"));
        template(binding.pattern(), source, scope);
      }
    }
    visit(select.template(), scope);
  }

  private void template(Expr.Template template, UnaryOperator<Node> place, Scope scope) {
    if (template.name() != null) {
      scope.graphs().put(template.name().name(), place);
    }
    for (Expr.Branch branch : template.branches()) {
      Node others = formula(template.branches().stream().filter(other -> other != branch).toList());
      UnaryOperator<Node> context = here -> place.apply(new Node.And(List.of(others, here)));
      Node below = formula(branch.below().branches());
      if (branch.way() instanceof Expr.Name label) {
        scope.labels().putIfAbsent(label.name(), step -> context.apply(new Node.Some(step, below)));
      } else {
        sites.add(
            new PathSite(
                path(branch),
                branch.position(),
                branch.endOfWay(),
                context,
                below,
                UnaryOperator.identity()));
      }
      template(branch.below(), end -> context.apply(new Node.Some(path(branch), end)), scope);
    }
  }

  private static Route path(Expr.Branch branch) {
    return branch.way() instanceof Route route ? route : new Route.Step(Pred.Builtin.ANY);
  }

  private static Node formula(List<Expr.Branch> branches) {
    return Node.all(
        branches.stream()
            .<Node>map(branch -> new Node.Some(path(branch), formula(branch.below().branches())))
            .toList());
  }
}
