package org.gsq.internal.service.analysis;

import static org.gsq.internal.service.analysis.AnalysisSession.then;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Rewriter;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.service.oracle.Oracle;

/**
 * Analyses one GSQ formula. First each step is asked whether it can be taken from where it stands.
 * Then each part, outermost first, is tried as a truth value; a change that keeps the meaning is
 * kept, so all the changes are valid together.
 */
final class FormulaAnalysis {

  private final Node query;
  private final AnalysisSession session;
  private final Oracle oracle;
  private final StepAnalysis steps;
  private final IdentityHashMap<Object, Boolean> values = new IdentityHashMap<>();

  /** For each node formula, the path to where it is evaluated, or to more places than that. */
  private final IdentityHashMap<Object, List<Route>> places = new IdentityHashMap<>();

  private final Set<Object> tried = Collections.newSetFromMap(new IdentityHashMap<>());

  FormulaAnalysis(Node query, AnalysisSession session) {
    this.query = query;
    this.session = session;
    this.oracle = session.oracle;
    this.steps = new StepAnalysis(session);
  }

  Node simplified() {
    return Rewriter.rewrite(query, values);
  }

  /** Returns the query with its paths narrowed. The dead steps must have been looked for. */
  Node narrowed() {
    PathNarrowing narrowing = new PathNarrowing(session, UnaryOperator.identity());
    IdentityHashMap<Object, Route> changes = new IdentityHashMap<>();
    for (Node part : Walk.find(query, Node.class)) {
      List<?> parts = Walk.parts(part);
      List<Route> way = places.get(part);
      if (way != null
          && !parts.isEmpty()
          && parts.get(0) instanceof Route path
          && Walk.isClosed(path)) {
        Node target = (Node) parts.get(1);
        Node end =
            !Walk.isClosed(target)
                ? Node.TRUE
                : part instanceof Node.Every ? new Node.Not(target) : target;
        changes.put(path, narrowing.narrow(way, path, end));
      }
    }
    return Rewriter.rewrite(query, changes);
  }

  void findDeadSteps() {
    // A part that code has used twice stands in two places, so one place proves nothing about it.
    boolean tree =
        Walk.find(query, Object.class).stream()
            .flatMap(part -> Walk.parts(part).stream())
            .filter(
                part ->
                    part instanceof Route
                        || (part instanceof Node node
                            && !Walk.parts(node).isEmpty()
                            && !(node instanceof Node.Use)))
            .allMatch(Collections.newSetFromMap(new IdentityHashMap<>())::add);
    if (tree) {
      visit(query, List.of());
    }
  }

  private void visit(Object tree, List<Route> way) {
    List<Route> here = tree instanceof Node.Fixpoint ? then(way, loop(tree)) : way;
    places.put(tree, way);
    List<?> parts = Walk.parts(tree);
    if (!parts.isEmpty() && parts.get(0) instanceof Route path) {
      // One witness of the whole path saves a search for each step of it.
      Boolean unused = oracle.isSatisfiable(session.reaches(then(way, path), Node.TRUE));
      if (follow(path, way)) {
        visit(parts.get(1), then(way, path));
      } else {
        tried.add(parts.get(1));
      }
    } else if (tree instanceof Node.Count count) {
      if (!follow(new Route.Step(count.edge(), count.position()), way)) {
        values.put(count, count.comparison().holds(Long.compare(0, count.bound())));
      }
    } else if (tree instanceof Node.Only only) {
      visitEdge(only.edge(), way);
    } else {
      parts.stream().filter(Node.class::isInstance).forEach(part -> visit(part, here));
    }
  }

  /** Returns a path to all the places where a fixpoint's body is evaluated. */
  private static Route loop(Object fixpoint) {
    List<Route> steps = List.copyOf(Walk.find(fixpoint, Route.Step.class));
    return steps.isEmpty() || !Walk.find(fixpoint, Pred.To.class).isEmpty()
        ? Route.anywhere()
        : new Route.Repeat(new Route.Choice(steps), 0, Route.UNBOUNDED);
  }

  private void visitEdge(Object edge, List<Route> way) {
    if (edge instanceof Pred.To to) {
      visit(to.target(), then(way, new Route.Step(Pred.Builtin.ANY)));
    } else {
      Walk.parts(edge).forEach(part -> visitEdge(part, way));
    }
  }

  /** Looks at the steps of a path, and tells whether the whole may still match. */
  private boolean follow(Route route, List<Route> way) {
    if (route instanceof Route.Step step) {
      Constant label = step.edge() instanceof Pred.Is is ? is.label() : null;
      if (steps.isDead(
          step.position(),
          () -> Printer.text(step),
          label,
          () -> session.reaches(way, Node.TRUE),
          other ->
              session.reaches(
                  then(way, other == null ? step : new Route.Step(new Pred.Is(other))),
                  Node.TRUE))) {
        values.put(step, false);
        return false;
      }
      visitEdge(step.edge(), way);
      return true;
    } else if (route instanceof Route.Choice choice) {
      return choice.parts().stream().filter(part -> follow(part, way)).count() > 0;
    } else if (route instanceof Route.Repeat repeat) {
      return follow(
              repeat.body(),
              repeat.max() == 0 || repeat.max() == 1
                  ? way
                  : then(way, new Route.Repeat(repeat.body(), 0, Route.UNBOUNDED)))
          || repeat.min() == 0;
    }
    List<Route> further = way;
    for (Route part : ((Route.Sequence) route).parts()) {
      if (!follow(part, further)) {
        return false;
      }
      further = then(further, part);
    }
    return true;
  }

  void findIdleParts() {
    tryParts(query, Walk.position(query));
  }

  private void tryParts(Object tree, Position around) {
    for (Object part : Walk.parts(tree)) {
      Position position =
          Walk.position(part).equals(Position.NOWHERE) ? around : Walk.position(part);
      if (!values.containsKey(part)
          && tried.add(part)
          && !(isCandidate(tree, part)
              && (tryAs(part, false, position)
                  || (!(part instanceof Route || part instanceof Pred.Is)
                      && tryAs(part, true, position))))) {
        tryParts(part, position);
      }
    }
  }

  /** A part that only wraps another, or that holds a step already reported, is left to that one. */
  private boolean isCandidate(Object parent, Object part) {
    boolean optional =
        parent instanceof Route.Choice
            || (parent instanceof Route.Repeat repeat && repeat.min() == 0);
    boolean operand = parent instanceof Pred.And || parent instanceof Pred.Or;
    boolean fits =
        part instanceof Route
            ? optional
            : part instanceof Pred
                ? operand && !(part instanceof Pred.Builtin)
                : part instanceof Node
                    && !(part instanceof Node.Truth
                        || parent instanceof Node.Not
                        || parent instanceof Node.Fixpoint);
    return fits && Walk.find(part, Object.class).stream().noneMatch(values::containsKey);
  }

  private boolean tryAs(Object part, boolean value, Position position) {
    values.put(part, value);
    if (!oracle.areEquivalent(session.compiler.node(query), session.compiler.node(simplified()))) {
      values.remove(part);
      return false;
    }
    String text = Quoting.brief(Printer.text(part));
    List<Route> way = places.get(part);
    if (!value) {
      session.report(
          position,
          "dead-branch",
          (part instanceof Route ? "the branch " : "the condition ")
              + text
              + " can never add a match");
    } else if (part instanceof Node node
        && way != null
        && Walk.isClosed(node)
        && oracle.isImpossible(session.reaches(way, new Node.Not(node)))) {
      session.report(
          position, "guaranteed", "the condition " + text + " is already guaranteed here");
    } else {
      session.report(
          position, "redundant", "the condition " + text + " makes no difference, given the rest");
    }
    return true;
  }
}
