package org.gsq.transform.internal.uncal;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.language.tree.ComparisonOperator;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Route;
import org.gsq.transform.internal.common.Computation;
import org.jspecify.annotations.Nullable;

/**
 * An UnCAL expression. A marker is the names of its parts, each with its ampersand; the default
 * marker is empty. The sets and maps of markers are filled in by the {@link TypeChecker}, which
 * also compiles {@link Select} away.
 */
public sealed interface Expr {
  Expr EMPTY = new Empty();

  /** Returns the expressions, tests and labels directly within a checked expression or a test. */
  static List<?> parts(Object part) {
    if (part instanceof Edge edge) {
      return List.of(edge.label(), edge.target());
    } else if (part instanceof Union union) {
      return union.parts();
    } else if (part instanceof Mark mark) {
      return List.of(mark.body());
    } else if (part instanceof Beside beside) {
      return beside.parts();
    } else if (part instanceof Append append) {
      return List.of(append.front(), append.back());
    } else if (part instanceof Cycle cycle) {
      return List.of(cycle.body());
    } else if (part instanceof If choice) {
      return List.of(choice.test(), choice.then(), choice.otherwise());
    } else if (part instanceof Let let) {
      return List.of(let.body());
    } else if (part instanceof Rec rec) {
      return List.of(rec.body(), rec.argument());
    } else if (part instanceof In in) {
      return List.of(in.label());
    } else if (part instanceof Equal equal) {
      return List.of(equal.left(), equal.right());
    } else if (part instanceof Order order) {
      return List.of(order.left(), order.right());
    } else if (part instanceof IsEmpty empty) {
      return List.of(empty.graph());
    } else if (part instanceof Not not) {
      return List.of(not.operand());
    }
    return part instanceof Junction junction ? junction.operands() : List.of();
  }

  record Empty() implements Expr {}

  /** The graph without roots. */
  record Nothing() implements Expr {}

  record Edge(Computation label, Expr target, Position position) implements Expr {}

  record Union(List<Expr> parts, Position position) implements Expr {}

  record Mark(String marker, Expr body) implements Expr {}

  record Output(String marker, Position position) implements Expr {}

  /** Graphs side by side, and which of them has each input marker. */
  record Beside(List<Expr> parts, Map<String, Expr> owners, Position position) implements Expr {}

  record Append(Expr front, Expr back, Position position) implements Expr {}

  record Cycle(Expr body, Set<String> inputs) implements Expr {}

  record If(Test test, Expr then, Expr otherwise, Position position) implements Expr {}

  record Name(String name, Position position) implements Expr {}

  /** Another name for a graph variable. */
  record Let(String name, Name graph, Expr body) implements Expr {}

  /** {@code factors} splits each input marker into the argument's and the body's. */
  record Rec(
      String label,
      String graph,
      Expr body,
      Expr argument,
      Map<String, List<String>> factors,
      Position position)
      implements Expr {}

  /** Each clause is a {@link Test} or a {@link Binding}. */
  record Select(Expr template, List<Object> clauses, Position position) implements Expr {}

  record Binding(Template pattern, Expr source) {}

  /** A pattern of UnQL: a variable, or edges that must all be there. */
  record Template(@Nullable Name name, List<Branch> branches) {}

  /** An edge of a pattern; its way is a {@link Route}, or the {@link Name} of a label. */
  record Branch(Object way, Template below, Position position, int endOfWay) {}

  /** A condition on labels or graphs. */
  sealed interface Test {}

  record In(Computation label, Pred labels) implements Test {}

  record Equal(Computation left, Computation right) implements Test {}

  /** Numbers and strings are ordered among themselves. */
  record Order(Computation left, ComparisonOperator comparison, Computation right)
      implements Test {}

  /** The root of the graph has no edge. */
  record IsEmpty(Expr graph, Position position) implements Test {}

  record Not(Test operand) implements Test {}

  record Junction(boolean all, List<Test> operands) implements Test {}
}
