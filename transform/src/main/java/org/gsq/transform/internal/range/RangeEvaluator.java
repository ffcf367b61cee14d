package org.gsq.transform.internal.range;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.service.algebra.LabelFilter;
import org.gsq.internal.service.algebra.Vertex;
import org.gsq.transform.internal.common.Computation;
import org.gsq.transform.internal.range.RangeNode.Slot;
import org.gsq.transform.internal.uncal.Expr;
import org.gsq.transform.internal.uncal.Interpreter;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates UnCAL on a schema instead of a graph. Each arc of the schema is cut into the sets of
 * labels that the program's tests tell apart, and each set gets a scoped variable, so most
 * conditions have one outcome. An argument that is itself computed is first made a schema without
 * variables.
 */
final class RangeEvaluator extends Interpreter {
  private static final int MAX_ZONES = 300_000;
  private static final LabelFilter COMPUTED =
      new LabelFilter(
          new Pred.Or(List.of(Pred.Builtin.SYMBOL, Pred.Builtin.STRING, Pred.Builtin.NUMBER)),
          LabelSet.union(List.of(LabelSet.SYMBOLS, LabelSet.STRINGS, LabelSet.NUMBERS)));

  /** The value of a graph variable: its schema node, and its place in the source if it has one. */
  private record Part(Vertex vertex, Object place) {}

  private record Hub(String marker, Vertex vertex) {}

  private final Compiler compiler = new Compiler();
  private final List<RangeNode> rangeNodes = new ArrayList<>();
  private final Recursion copying;

  private RangeEvaluator() {
    Position nowhere = Position.NOWHERE;
    Expr body =
        new Expr.Edge(new Computation.Name("$l", nowhere), new Expr.Output("", nowhere), nowhere);
    copying =
        new Recursion(
            new Expr.Rec("$l", "$g", body, Expr.EMPTY, Map.of(), nowhere),
            new Variables("", "", null),
            Map.of(),
            NO_EXITS);
  }

  static RangeNode range(Expr program, Vertex schema) {
    RangeEvaluator ranger = new RangeEvaluator();
    return ranger.rangeNodes.get(
        ranger.evaluate(
            program, new Variables("$db", new Part(schema, RangeNode.SOURCE), null), "", NO_EXITS));
  }

  @Override
  protected int node() {
    Budget.current().tick();
    if (rangeNodes.size() == MAX_ZONES) {
      throw new Undecided("the range would have more than " + MAX_ZONES + " parts");
    }
    rangeNodes.add(new RangeNode());
    return rangeNodes.size() - 1;
  }

  @Override
  protected void link(int from, int to) {
    rangeNodes.get(from).items.add(new RangeNode.Link(rangeNodes.get(to), true));
  }

  @Override
  protected void edge(int from, Computation label, Variables variables, int to) {
    rangeNodes.get(from).items.add(new RangeNode.Edge(slot(label, variables), rangeNodes.get(to)));
  }

  @Override
  protected int graph(Object value) {
    return copying.run("", (Part) value);
  }

  private static Slot slot(Computation label, Variables variables) {
    if (label instanceof Computation.Name name) {
      return (Slot) variables.get(name.name());
    }
    Constant known = label.value(name -> ((Slot) variables.get(name)).constant().orElse(null));
    return new Slot(known == null ? COMPUTED : LabelFilter.of(known), false);
  }

  @Override
  protected void branch(Expr.If choice, Variables variables, String marker, Exits exits, int node) {
    Boolean outcome = outcome(choice.test(), variables);
    if (outcome != null) {
      fill(outcome ? choice.then() : choice.otherwise(), variables, marker, exits, node);
      return;
    }
    for (Expr branch : List.of(choice.then(), choice.otherwise())) {
      RangeNode rangeNode = rangeNodes.get(evaluate(branch, variables, marker, exits));
      rangeNodes.get(node).items.add(new RangeNode.Link(rangeNode, false));
    }
  }

  /**
   * Returns the outcome that a test has for all the labels that its variables can be, if there is
   * one.
   */
  private @Nullable Boolean outcome(Expr.Test test, Variables variables) {
    if (test instanceof Expr.In in) {
      LabelFilter labels = slot(in.label(), variables).labels;
      return labels.isWithin(filter(in.labels()))
          ? Boolean.TRUE
          : labels.meets(filter(in.labels())) ? null : Boolean.FALSE;
    } else if (test instanceof Expr.Equal equal) {
      Slot left = slot(equal.left(), variables);
      Slot right = slot(equal.right(), variables);
      return (left == right
              || (left.constant().isPresent() && left.constant().equals(right.constant())))
          ? Boolean.TRUE
          : left.labels.meets(right.labels) ? null : Boolean.FALSE;
    } else if (test instanceof Expr.Order order) {
      Constant left = slot(order.left(), variables).constant().orElse(null);
      Constant right = slot(order.right(), variables).constant().orElse(null);
      return (left == null || right == null)
          ? null
          : Boolean.valueOf(Computation.areOrdered(left, order.comparison(), right));
    } else if (test instanceof Expr.IsEmpty empty) {
      RangeNode graph = rangeNodes.get(evaluate(empty.graph(), variables, "", NO_EXITS));
      return graph.options().isEmpty()
          ? Boolean.TRUE
          : new Flattening().required(graph).isEmpty() ? null : Boolean.FALSE;
    } else if (test instanceof Expr.Not not) {
      Boolean inner = outcome(not.operand(), variables);
      return inner == null ? null : Boolean.valueOf(!inner);
    }
    Expr.Junction junction = (Expr.Junction) test;
    List<@Nullable Boolean> outcomes = new ArrayList<>();
    junction.operands().forEach(operand -> outcomes.add(outcome(operand, variables)));
    return outcomes.contains(!junction.all())
        ? Boolean.valueOf(!junction.all())
        : outcomes.contains(null) ? null : Boolean.valueOf(junction.all());
  }

  private LabelFilter filter(Pred pred) {
    return new LabelFilter(pred, compiler.labels(pred));
  }

  @Override
  protected int recursion(Expr.Rec rec, Variables variables, String marker, Exits exits) {
    List<String> factors = requireNonNull(rec.factors().get(marker));
    if (rec.argument() instanceof Expr.Name name) {
      return new Recursion(rec, variables, Map.of(), exits)
          .run(factors.get(1), (Part) variables.get(name.name()));
    }
    int argument =
        argument(
            rec, variables, factors.get(0), (node, output) -> rangeNodes.get(node).output = output);
    Flattening flattening = new Flattening();
    Vertex schema = flattening.flatten(rangeNodes.get(argument));
    return new Recursion(rec, variables, flattening.outputs, exits)
        .run(factors.get(1), new Part(schema, new Object()));
  }

  /**
   * Collects the tests of one label variable. Some may be of an inner variable of that name, which
   * does no harm.
   */
  private static void tests(Object part, String label, Set<Object> seen, Set<Pred> found) {
    if (part instanceof Expr.In in
        && in.label() instanceof Computation.Name name
        && name.name().equals(label)) {
      found.add(in.labels());
    } else if (seen.add(part)) {
      Expr.parts(part).forEach(inner -> tests(inner, label, seen, found));
    }
  }

  /**
   * One application of a rec, with a range node for each marker and each schema node that it comes
   * to.
   */
  private final class Recursion {
    private final Expr.Rec rec;
    private final Variables variables;
    private final Map<Vertex, Set<String>> outputs;
    private final Exits exits;
    private final Set<Pred> tests = new LinkedHashSet<>();
    private final Map<Hub, Integer> hubs = new HashMap<>();
    private final Deque<Hub> work = new ArrayDeque<>();

    Recursion(Expr.Rec rec, Variables variables, Map<Vertex, Set<String>> outputs, Exits exits) {
      this.rec = rec;
      this.variables = variables;
      this.outputs = outputs;
      this.exits = exits;
      tests(rec.body(), rec.label(), Collections.newSetFromMap(new IdentityHashMap<>()), tests);
    }

    int run(String marker, Part argument) {
      int entry = enter(marker, argument);
      while (!work.isEmpty()) {
        expand(work.remove());
      }
      return entry;
    }

    private int enter(String marker, Part part) {
      int entry = node();
      rangeNodes.get(entry).move = new RangeNode.Move(this, part.place());
      link(
          entry,
          hubs.computeIfAbsent(
              new Hub(marker, part.vertex()),
              hub -> {
                work.add(hub);
                return node();
              }));
      return entry;
    }

    private void expand(Hub hub) {
      RangeNode rangeNode = rangeNodes.get(requireNonNull(hubs.get(hub)));
      rangeNode.source = hub.vertex();
      rangeNode.recursion = this;
      outputs
          .getOrDefault(hub.vertex(), Set.of())
          .forEach(
              output ->
                  rangeNode.items.add(
                      new RangeNode.Link(rangeNodes.get(exits.to(output + hub.marker())), false)));
      for (Vertex.Arc arc : hub.vertex().arcs) {
        for (LabelFilter cell : cells(arc.labels())) {
          Slot label = new Slot(cell, true);
          Part below = new Part(arc.target(), label);
          int piece = node();
          fill(
              rec.body(),
              variables.with(rec.label(), label).with(rec.graph(), below),
              hub.marker(),
              output -> enter(output, below),
              piece);
          rangeNode.items.add(new RangeNode.Each(label, arc.target(), rangeNodes.get(piece)));
        }
      }
    }

    private List<LabelFilter> cells(LabelFilter labels) {
      List<LabelFilter> cells = List.of(labels);
      for (Pred pred : tests) {
        LabelFilter test = filter(pred);
        cells =
            cells.stream()
                .flatMap(
                    cell ->
                        (cell.isWithin(test) || !cell.meets(test))
                            ? Stream.of(cell)
                            : Stream.of(cell.and(test), cell.minus(test)))
                .toList();
        Budget.current().check();
      }
      return cells;
    }
  }
}
