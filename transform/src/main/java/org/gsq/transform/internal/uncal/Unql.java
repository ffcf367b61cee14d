package org.gsq.transform.internal.uncal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.tree.PathAutomaton;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.language.tree.Walk;
import org.gsq.transform.internal.common.Computation;

/**
 * Compiles select-where to structural recursion. A path becomes one recursion with a marker for
 * each state.
 */
final class Unql {
  private int names;

  /**
   * {@code labels} are the label variables around the expression, and {@code graphs} the others.
   */
  Expr compile(Expr.Select select, Set<String> labels, Set<String> graphs) {
    Set<String> boundLabels = new HashSet<>(labels);
    Set<String> boundGraphs = new HashSet<>(graphs);
    Deque<UnaryOperator<Expr>> wrappers = new ArrayDeque<>();
    for (Object clause : select.clauses()) {
      if (clause instanceof Expr.Binding binding) {
        for (Expr.Branch branch : binding.pattern().branches()) {
          branch(branch, binding.source(), boundLabels, boundGraphs, wrappers);
        }
      } else {
        wrappers.push(rest -> new Expr.If((Expr.Test) clause, rest, Expr.EMPTY, select.position()));
      }
    }
    // Without clauses, a select only has its template checked.
    Expr result = new Expr.Select(select.template(), List.of(), select.position());
    for (UnaryOperator<Expr> wrapper : wrappers) {
      result = wrapper.apply(result);
    }
    return result;
  }

  private void branch(
      Expr.Branch branch,
      Expr source,
      Set<String> labels,
      Set<String> graphs,
      Deque<UnaryOperator<Expr>> wrappers) {
    Position position = branch.position();
    Expr.Name own = branch.below().name();
    if (own != null && (labels.contains(own.name()) || !graphs.add(own.name()))) {
      throw own.position()
          .error(
              own.name()
                  + " is bound already, and graphs cannot be compared; to join on a value, bind its label, as in {$v}");
    }
    String graph = own != null ? own.name() : fresh();
    if (branch.way() instanceof Expr.Name name) {
      if (graphs.contains(name.name())) {
        throw name.position().error(name.name() + " is a graph, but a label must stand here");
      }
      String label = labels.add(name.name()) ? name.name() : fresh();
      Expr.Test same =
          new Expr.Equal(
              new Computation.Name(label, position), new Computation.Name(name.name(), position));
      wrappers.push(
          rest ->
              new Expr.Rec(
                  label,
                  graph,
                  new Expr.If(same, rest, Expr.EMPTY, position),
                  source,
                  Map.of(),
                  position));
    } else {
      wrappers.push(rest -> follow((Route) branch.way(), source, graph, rest, position));
    }
    branch
        .below()
        .branches()
        .forEach(inner -> branch(inner, new Expr.Name(graph, position), labels, graphs, wrappers));
  }

  private String fresh() {
    return "#" + names++;
  }

  private Expr follow(Route path, Expr source, String graph, Expr rest, Position position) {
    if (!Walk.find(path, Pred.To.class).isEmpty()) {
      throw position.error("to(...) cannot stand in a path of UnQL");
    } else if (!(source instanceof Expr.Name start)) {
      String named = fresh();
      return new Expr.Rec(
          fresh(),
          named,
          follow(path, new Expr.Name(named, position), graph, rest, position),
          new Expr.Edge(new Computation.Literal(Constant.NULL), source, position),
          Map.of(),
          position);
    } else {
      PathAutomaton automaton = new PathAutomaton(path, false);
      Expr deeper =
          new Expr.Append(
              new Expr.Output("&0", position),
              states(automaton, start, graph, rest, position),
              position);
      return automaton.accepts(0)
          ? new Expr.Union(List.of(new Expr.Let(graph, start, rest), deeper), position)
          : deeper;
    }
  }

  private Expr states(
      PathAutomaton automaton, Expr source, String graph, Expr rest, Position position) {
    String label = fresh();
    List<Integer> states = new ArrayList<>(List.of(0));
    Set<Integer> seen = new HashSet<>(states);
    List<Expr> functions = new ArrayList<>();
    for (int i = 0; i < states.size(); i++) {
      List<Expr> cases = new ArrayList<>();
      for (PathAutomaton.Move move : automaton.moves(states.get(i))) {
        List<Expr> results =
            new ArrayList<>(automaton.accepts(move.next()) ? List.of(rest) : List.of());
        if (!automaton.moves(move.next()).isEmpty()) {
          results.add(new Expr.Output("&" + move.next(), position));
          if (seen.add(move.next())) {
            states.add(move.next());
          }
        }
        cases.add(
            new Expr.If(
                new Expr.In(new Computation.Name(label, position), move.edge()),
                new Expr.Union(results, position),
                Expr.EMPTY,
                position));
      }
      functions.add(new Expr.Mark("&" + states.get(i), new Expr.Union(cases, position)));
    }
    return new Expr.Rec(
        label, graph, new Expr.Beside(functions, Map.of(), position), source, Map.of(), position);
  }
}
