package org.gsq.transform.internal.uncal;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.gsq.transform.internal.common.Computation;
import org.jspecify.annotations.Nullable;

/**
 * The constructors of UnCAL, over nodes that are numbers. An expression is evaluated for one input
 * marker at a time, and is told where its output markers lead; so nothing is copied, and only what
 * the root reaches is made. Subclasses say what labels, conditions and recursion mean.
 */
public abstract class Interpreter {
  /** The node that each output marker leads to. */
  protected interface Exits {
    int to(String marker);
  }

  /** The variables, innermost first. */
  public record Variables(String name, Object value, @Nullable Variables outer) {
    public Object get(String wanted) {
      return name.equals(wanted) ? value : requireNonNull(outer).get(wanted);
    }

    public Variables with(String inner, Object meaning) {
      return new Variables(inner, meaning, this);
    }
  }

  protected static final Exits NO_EXITS =
      marker -> {
        throw new IllegalStateException("the check of markers let " + marker + " through");
      };

  protected abstract int node();

  /** Adds an ε-edge. */
  protected abstract void link(int from, int to);

  protected abstract void edge(int from, Computation label, Variables variables, int to);

  /** Returns the node for the value of a graph variable. */
  protected abstract int graph(Object value);

  protected abstract void branch(
      Expr.If choice, Variables variables, String marker, Exits exits, int node);

  protected abstract int recursion(Expr.Rec rec, Variables variables, String marker, Exits exits);

  /** Returns the root that the expression has under an input marker. */
  protected final int evaluate(Expr expr, Variables variables, String marker, Exits exits) {
    if (expr instanceof Expr.Output output) {
      return exits.to(output.marker());
    } else if (expr instanceof Expr.Name name) {
      return graph(variables.get(name.name()));
    } else if (expr instanceof Expr.Rec rec) {
      return recursion(rec, variables, marker, exits);
    }
    int node = node();
    fill(expr, variables, marker, exits, node);
    return node;
  }

  /** Gives a node the edges of that root. */
  protected final void fill(Expr expr, Variables variables, String marker, Exits exits, int node) {
    if (expr instanceof Expr.Edge edge) {
      edge(node, edge.label(), variables, evaluate(edge.target(), variables, "", exits));
    } else if (expr instanceof Expr.If choice) {
      branch(choice, variables, marker, exits, node);
    } else if (expr instanceof Expr.Union union) {
      union.parts().forEach(part -> fill(part, variables, marker, exits, node));
    } else if (expr instanceof Expr.Mark mark) {
      fill(mark.body(), variables, marker.substring(mark.marker().length()), exits, node);
    } else if (expr instanceof Expr.Beside beside) {
      fill(requireNonNull(beside.owners().get(marker)), variables, marker, exits, node);
    } else if (expr instanceof Expr.Let let) {
      fill(
          let.body(),
          variables.with(let.name(), variables.get(let.graph().name())),
          marker,
          exits,
          node);
    } else if (expr instanceof Expr.Append append) {
      Map<String, Integer> roots = new HashMap<>();
      fill(
          append.front(),
          variables,
          marker,
          exit -> once(append.back(), variables, exit, exits, roots),
          node);
    } else if (expr instanceof Expr.Cycle cycle) {
      Map<String, Integer> roots = new HashMap<>();
      Exits around =
          new Exits() {
            @Override
            public int to(String exit) {
              return cycle.inputs().contains(exit)
                  ? once(cycle.body(), variables, exit, this, roots)
                  : exits.to(exit);
            }
          };
      link(node, around.to(marker));
    } else if (!(expr instanceof Expr.Empty)) {
      link(node, evaluate(expr, variables, marker, exits));
    }
  }

  private int once(
      Expr expr, Variables variables, String marker, Exits exits, Map<String, Integer> roots) {
    Integer root = roots.get(marker);
    if (root == null) {
      root = node();
      roots.put(marker, root);
      fill(expr, variables, marker, exits, root);
    }
    return root;
  }

  /**
   * Evaluates the argument of a recursion. Each of its outputs is a new node, of which the listener
   * is told.
   */
  protected final int argument(
      Expr.Rec rec, Variables variables, String marker, BiConsumer<Integer, String> outputs) {
    return evaluate(
        rec.argument(),
        variables,
        marker,
        output -> {
          int node = node();
          outputs.accept(node, output);
          return node;
        });
  }
}
