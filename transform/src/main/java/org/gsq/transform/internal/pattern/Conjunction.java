package org.gsq.transform.internal.pattern;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.tree.ComparisonOperator;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.service.question.NumericTests;
import org.gsq.transform.internal.common.Computation;
import org.jspecify.annotations.Nullable;

/**
 * A pattern: arcs between variables, conditions on their values, and what to make of the matches.
 * {@code compared} are the nodes whose values the conditions need.
 */
public record Conjunction(
    List<Variable> variables,
    List<Arc> arcs,
    List<Condition> conditions,
    List<Computation.Name> compared,
    boolean injective,
    Goal goal,
    Position position) {
  /**
   * A path; one step whose label has a variable; or a trail, whose path repeats one step. Its path
   * is written from {@code start} to {@code end}.
   */
  public record Arc(
      Variable from,
      Route path,
      Variable to,
      @Nullable Variable label,
      @Nullable Variable trail,
      Position start,
      int end) {
    /** Tells whether a match picks edges for the arc, and not just its ends. */
    boolean hasEdges() {
      return trail != null || path instanceof Route.Step;
    }

    /** Returns the path of a trail or a single step as a repetition. */
    Route.Repeat repetition() {
      return path instanceof Route.Repeat repeat ? repeat : new Route.Repeat(path, 1, 1);
    }

    Pred step() {
      return ((Route.Step) repetition().body()).edge();
    }
  }

  public record Condition(Computation left, ComparisonOperator comparison, Computation right) {
    /**
     * Two nodes that are not both values are equal if they are one node. No other comparison holds
     * without a value.
     */
    boolean holds(Assignment match) {
      Constant a = left.value(match::value);
      Constant b = right.value(match::value);
      boolean equality = comparison.holds(-1) == comparison.holds(1);
      if (a != null && b != null) {
        return equality
            ? comparison.holds(a.equals(b) ? 0 : 1)
            : Computation.areOrdered(a, comparison, b);
      }
      Variable first = match.variable(left);
      Variable second = match.variable(right);
      return equality
          && isNode(first)
          && isNode(second)
          && comparison.holds(
              match.node(requireNonNull(first)) == match.node(requireNonNull(second)) ? 0 : 1);
    }

    static boolean isNode(@Nullable Variable variable) {
      return variable != null && variable.kind == Variable.Kind.NODE;
    }
  }

  /** What is made of the matches. */
  public sealed interface Goal {}

  public record Column(String title, Computation content) {}

  public record Table(List<Column> columns) implements Goal {}

  public record Focus(List<Variable> nodes) implements Goal {}

  /** A Skolem term. */
  public record Fresh(String function, List<Computation> arguments) {}

  /** An edge to be made; it leads to a {@link Fresh} node or to a {@link Computation}. */
  public record Link(Fresh from, Computation label, Object to) {}

  public record Build(Fresh root, List<Link> links) implements Goal {}

  /** Tells whether the pattern takes some label for a number or a boolean. */
  public boolean testsNumbers() {
    return conditions.stream()
            .flatMap(condition -> Stream.of(condition.left(), condition.right()))
            .anyMatch(side -> side.isNumericLiteral() || side.isArithmetic())
        || (goal instanceof Table table
            && table.columns().stream().anyMatch(column -> column.content().isArithmetic()))
        || arcs.stream().map(Arc::path).anyMatch(NumericTests::occurIn)
        || variables.stream()
            .<Object>flatMap(
                variable -> Stream.concat(variable.values.stream(), variable.formulas.stream()))
            .anyMatch(NumericTests::occurIn);
  }

  /** Returns the variables that have names, by name. */
  Map<String, Variable> named() {
    return variables.stream()
        .filter(variable -> !variable.name.isEmpty())
        .collect(Collectors.toMap(variable -> variable.name, variable -> variable));
  }

  Set<Variable> usedBy(Stream<Computation> computations) {
    Map<String, Variable> named = named();
    return computations
        .flatMap(computation -> computation.names().stream())
        .map(name -> requireNonNull(named.get(name.name())))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Returns the variables in which two results must differ. */
  Set<Variable> outputs() {
    if (goal instanceof Table table) {
      return usedBy(table.columns().stream().map(Column::content));
    } else if (goal instanceof Build build) {
      return usedBy(
          build.links().stream()
              .flatMap(link -> Stream.of(link.from(), link.label(), link.to()))
              .flatMap(
                  part ->
                      part instanceof Fresh fresh
                          ? fresh.arguments().stream()
                          : Stream.of((Computation) part)));
    }
    return Stream.concat(
            ((Focus) goal).nodes().stream(),
            focusedArcs().stream()
                .flatMap(
                    arc ->
                        Stream.concat(
                            Stream.ofNullable(arc.label()), Stream.ofNullable(arc.trail()))))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  List<Arc> focusedArcs() {
    return goal instanceof Focus focus
        ? arcs.stream()
            .filter(arc -> focus.nodes().contains(arc.from()) && focus.nodes().contains(arc.to()))
            .toList()
        : List.of();
  }
}
