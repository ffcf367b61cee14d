package org.gsq.transform.internal.uncal;

import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Spelling;
import org.gsq.transform.internal.common.Computation;

/**
 * Checks variables and markers, and returns the expression with what evaluation needs to know about
 * them.
 */
final class TypeChecker {
  private static final Set<String> ROOT = Set.of("");

  /** An expression with its input markers, and its output markers by where they are written. */
  private record Typed(Expr expr, Set<String> inputs, Map<String, Position> outputs) {}

  private enum Kind {
    LABEL,
    GRAPH,
    /** A part of a graph that has output markers. */
    OPEN_GRAPH
  }

  private final Unql unql = new Unql();

  /** A compiled path shares what follows it among its states. */
  private final IdentityHashMap<Expr, Typed> done = new IdentityHashMap<>();

  private final Consumer<InputError> unknowns;

  private TypeChecker(Consumer<InputError> unknowns) {
    this.unknowns = unknowns;
  }

  static Expr check(Expr program, Position position, Consumer<InputError> unknowns) {
    Typed typed = new TypeChecker(unknowns).type(program, Map.of("$db", Kind.GRAPH));
    rooted(typed, "the result", position);
    closed(typed, Set.of(), "is left open in the result");
    return typed.expr();
  }

  private static String show(Collection<String> markers) {
    return markers.isEmpty()
        ? "none"
        : markers.stream()
            .sorted()
            .map(marker -> marker.isEmpty() ? "&" : marker.replaceAll("(?<=.)&", ".&"))
            .collect(Collectors.joining(", "));
  }

  private static void rooted(Typed typed, String what, Position position) {
    if (!typed.inputs().equals(ROOT)) {
      throw position.error(
          what
              + " must have just the input marker &, but has "
              + show(typed.inputs())
              + "; pick one, as in '&z @ ...'");
    }
  }

  private static void closed(Typed typed, Set<String> allowed, String complaint) {
    typed
        .outputs()
        .forEach(
            (marker, position) -> {
              if (!allowed.contains(marker)) {
                throw position.error(
                    "the output marker " + show(List.of(marker)) + " " + complaint);
              }
            });
  }

  private Typed type(Expr expr, Map<String, Kind> scope) {
    Typed typed = done.get(expr);
    if (typed == null) {
      typed = infer(expr, scope);
      done.put(expr, typed);
    }
    return typed;
  }

  private Typed infer(Expr expr, Map<String, Kind> scope) {
    if (expr instanceof Expr.Edge edge) {
      labels(edge.label(), scope);
      Typed target = type(edge.target(), scope);
      rooted(target, "the target of an edge", edge.position());
      return new Typed(
          new Expr.Edge(edge.label(), target.expr(), edge.position()), ROOT, target.outputs());
    } else if (expr instanceof Expr.Union union) {
      return alike(
          union.parts(),
          scope,
          "the parts of a union",
          union.position(),
          parts ->
              parts.isEmpty()
                  ? Expr.EMPTY
                  : parts.size() == 1 ? parts.get(0) : new Expr.Union(parts, union.position()));
    } else if (expr instanceof Expr.If choice) {
      Expr.Test test = test(choice.test(), scope);
      return alike(
          List.of(choice.then(), choice.otherwise()),
          scope,
          "the branches of 'if'",
          choice.position(),
          parts -> new Expr.If(test, parts.get(0), parts.get(1), choice.position()));
    } else if (expr instanceof Expr.Mark mark) {
      Typed body = type(mark.body(), scope);
      return new Typed(
          new Expr.Mark(mark.marker(), body.expr()),
          body.inputs().stream().map(input -> mark.marker() + input).collect(Collectors.toSet()),
          body.outputs());
    } else if (expr instanceof Expr.Output output) {
      return new Typed(expr, ROOT, Map.of(output.marker(), output.position()));
    } else if (expr instanceof Expr.Beside beside) {
      return beside(beside, scope);
    } else if (expr instanceof Expr.Append append) {
      Typed front = type(append.front(), scope);
      Typed back = type(append.back(), scope);
      closed(
          front,
          back.inputs(),
          "is no input marker after the '@', where there are: " + show(back.inputs()));
      return new Typed(
          new Expr.Append(front.expr(), back.expr(), append.position()),
          front.inputs(),
          back.outputs());
    } else if (expr instanceof Expr.Cycle cycle) {
      Typed body = type(cycle.body(), scope);
      Map<String, Position> open = new TreeMap<>(body.outputs());
      open.keySet().removeAll(body.inputs());
      return new Typed(new Expr.Cycle(body.expr(), body.inputs()), body.inputs(), open);
    } else if (expr instanceof Expr.Name name) {
      return new Typed(
          kind(name.name(), name.position(), scope, Kind.GRAPH) == Kind.LABEL
              ? new Expr.Edge(
                  new Computation.Name(name.name(), name.position()), Expr.EMPTY, name.position())
              : name,
          ROOT,
          Map.of());
    } else if (expr instanceof Expr.Let let) {
      if (kind(let.graph().name(), let.graph().position(), scope, Kind.GRAPH) == Kind.LABEL) {
        throw let.graph()
            .position()
            .error(let.graph().name() + " is a label, but a graph must stand here");
      }
      Typed body = type(let.body(), with(scope, let.name(), Kind.GRAPH));
      return new Typed(
          new Expr.Let(let.name(), let.graph(), body.expr()), body.inputs(), body.outputs());
    } else if (expr instanceof Expr.Rec rec) {
      return recursion(rec, scope);
    } else if (expr instanceof Expr.Select select && select.clauses().isEmpty()) {
      Typed template = type(select.template(), scope);
      rooted(template, "what is selected", select.position());
      closed(template, Set.of(), "cannot stand in what is selected");
      return template;
    } else if (expr instanceof Expr.Select select) {
      Function<Boolean, Set<String>> names =
          label ->
              scope.keySet().stream()
                  .filter(name -> (scope.get(name) == Kind.LABEL) == label)
                  .collect(Collectors.toSet());
      return type(unql.compile(select, names.apply(true), names.apply(false)), scope);
    }
    return new Typed(expr, expr instanceof Expr.Nothing ? Set.of() : ROOT, Map.of());
  }

  private Typed alike(
      List<Expr> exprs,
      Map<String, Kind> scope,
      String what,
      Position position,
      Function<List<Expr>, Expr> join) {
    List<Typed> parts = exprs.stream().map(part -> type(part, scope)).toList();
    Set<String> inputs = parts.isEmpty() ? ROOT : parts.get(0).inputs();
    Map<String, Position> outputs = new TreeMap<>();
    for (Typed part : parts) {
      if (!part.inputs().equals(inputs)) {
        throw position.error(
            what
                + " must have the same input markers, but one has "
                + show(inputs)
                + " and another "
                + show(part.inputs()));
      }
      part.outputs().forEach(outputs::putIfAbsent);
    }
    return new Typed(join.apply(parts.stream().map(Typed::expr).toList()), inputs, outputs);
  }

  private Typed beside(Expr.Beside beside, Map<String, Kind> scope) {
    Map<String, Expr> owners = new TreeMap<>();
    Map<String, Position> outputs = new TreeMap<>();
    for (Expr part : beside.parts()) {
      Typed typed = type(part, scope);
      for (String input : typed.inputs()) {
        if (owners.put(input, typed.expr()) != null) {
          throw beside
              .position()
              .error(
                  "graphs side by side need different input markers, but two have "
                      + show(List.of(input)));
        }
      }
      typed.outputs().forEach(outputs::putIfAbsent);
    }
    return new Typed(
        new Expr.Beside(List.copyOf(owners.values()), owners, beside.position()),
        owners.keySet(),
        outputs);
  }

  private Typed recursion(Expr.Rec rec, Map<String, Kind> scope) {
    Typed argument = type(rec.argument(), scope);
    Typed body =
        type(
            rec.body(),
            with(
                with(scope, rec.label(), Kind.LABEL),
                rec.graph(),
                argument.outputs().isEmpty() ? Kind.GRAPH : Kind.OPEN_GRAPH));
    closed(
        body,
        body.inputs(),
        "is no input marker of the function's body, which has: " + show(body.inputs()));
    Map<String, List<String>> factors = new TreeMap<>();
    Map<String, Position> outputs = new TreeMap<>();
    for (String inner : body.inputs()) {
      for (String outer : argument.inputs()) {
        if (factors.put(outer + inner, List.of(outer, inner)) != null) {
          throw rec.position()
              .error(
                  "the input marker "
                      + show(List.of(outer + inner))
                      + " of the result would stand for two roots");
        }
      }
      argument.outputs().forEach((outer, position) -> outputs.put(outer + inner, position));
    }
    return new Typed(
        new Expr.Rec(
            rec.label(), rec.graph(), body.expr(), argument.expr(), factors, rec.position()),
        factors.keySet(),
        outputs);
  }

  private static Map<String, Kind> with(Map<String, Kind> scope, String name, Kind kind) {
    Map<String, Kind> inner = new HashMap<>(scope);
    inner.put(name, kind);
    return inner;
  }

  /** An unknown variable is noted, and then taken for what was {@code expected}. */
  private Kind kind(String name, Position position, Map<String, Kind> scope, Kind expected) {
    Kind kind = scope.get(name);
    if (kind == null) {
      List<String> known = scope.keySet().stream().filter(other -> other.startsWith("$")).toList();
      unknowns.accept(position.error("unknown variable " + name + Spelling.hint(name, known)));
      return expected;
    } else if (kind == Kind.OPEN_GRAPH) {
      throw position.error(
          name + " cannot be used, since the argument of its rec has output markers");
    }
    return kind;
  }

  private Expr.Test test(Expr.Test test, Map<String, Kind> scope) {
    if (test instanceof Expr.IsEmpty empty) {
      Typed graph = type(empty.graph(), scope);
      rooted(graph, "the argument of isempty", empty.position());
      closed(graph, Set.of(), "cannot stand in isempty");
      return new Expr.IsEmpty(graph.expr(), empty.position());
    } else if (test instanceof Expr.Junction junction) {
      return new Expr.Junction(
          junction.all(),
          junction.operands().stream().map(operand -> test(operand, scope)).toList());
    } else if (test instanceof Expr.Not not) {
      return new Expr.Not(test(not.operand(), scope));
    }
    labels(test, scope);
    return test;
  }

  /** Checks the variables of a label or a comparison. */
  private void labels(Object part, Map<String, Kind> scope) {
    Expr.parts(part).forEach(inner -> labels(inner, scope));
    for (Computation.Name name :
        part instanceof Computation label ? label.names() : List.<Computation.Name>of()) {
      if (kind(name.name(), name.position(), scope, Kind.LABEL) != Kind.LABEL) {
        throw name.position().error(name.name() + " is a graph, but a label must stand here");
      }
    }
  }
}
