package org.gsq.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.Graph;
import org.gsq.Query;
import org.gsq.internal.base.Components;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.tree.Block;
import org.gsq.internal.language.tree.ComparisonOperator;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.language.tree.Walk;

/**
 * The meaning of the language, computed straight from the syntax tree in the slowest plain way. It
 * shares nothing with the normal form, the label algebra or the model checker.
 */
public final class Naive {
  private final DataGraph graph;
  private final Map<Node.Binder, Set<Integer>> variables = new HashMap<>();

  private Naive(DataGraph graph) {
    this.graph = graph;
  }

  public static boolean holds(Query query, Graph graph) {
    DataGraph data = Handles.open(graph);
    return new Naive(data).nodes(Handles.open(query).node()).contains(data.root());
  }

  public static boolean admits(Pred pred, Constant label) {
    GraphBuilder builder = new GraphBuilder();
    builder.edge(builder.node(), label, 0, 1, 0);
    return new Naive(builder.build(0)).test(pred).test(0);
  }

  private Set<Integer> where(IntPredicate test) {
    return IntStream.range(0, graph.nodeCount()).filter(test).boxed().collect(Collectors.toSet());
  }

  private Set<Integer> complement(Set<Integer> nodes) {
    return where(node -> !nodes.contains(node));
  }

  private IntStream edges(int node) {
    return IntStream.range(graph.firstEdge(node), graph.endEdge(node));
  }

  private Set<Integer> nodes(Node node) {
    if (node instanceof Node.Truth truth) {
      return where(v -> truth.value());
    } else if (node instanceof Node.Variable variable) {
      return variables.get(variable.binder());
    } else if (node instanceof Node.Use use) {
      return use.reference().definition() instanceof Definition.OfQuery query
          ? nodes(query.node())
          : conforming(use.reference().block());
    } else if (node instanceof Node.Fixpoint fixpoint) {
      Set<Integer> value = where(v -> !fixpoint.least());
      while (!value.equals(variables.put(fixpoint.binder(), value))) {
        value = nodes(fixpoint.body());
      }
      return variables.remove(fixpoint.binder());
    } else if (node instanceof Node.Some some) {
      return before(some.path(), nodes(some.target()));
    } else if (node instanceof Node.No no) {
      return complement(before(no.path(), nodes(no.target())));
    } else if (node instanceof Node.Every every) {
      return complement(before(every.path(), complement(nodes(every.target()))));
    } else if (node instanceof Node.Only only) {
      IntPredicate test = test(only.edge());
      return where(v -> edges(v).allMatch(test));
    } else if (node instanceof Node.Count count) {
      IntPredicate test = test(count.edge());
      return where(
          v ->
              compare(
                  Long.compare(edges(v).filter(test).mapToLong(graph::times).sum(), count.bound()),
                  count.comparison()));
    }
    List<Set<Integer>> parts = Walk.parts(node).stream().map(part -> nodes((Node) part)).toList();
    return where(
        v -> {
          List<Boolean> values = parts.stream().map(part -> part.contains(v)).toList();
          if (node instanceof Node.And || node instanceof Node.Or) {
            return node instanceof Node.And ? !values.contains(false) : values.contains(true);
          }
          return node instanceof Node.Not
              ? !values.get(0)
              : node instanceof Node.Iff
                  ? values.get(0).equals(values.get(1))
                  : !values.get(0) || values.get(1);
        });
  }

  private static boolean compare(int order, ComparisonOperator comparison) {
    return switch (comparison) {
      case LESS -> order < 0;
      case AT_MOST -> order <= 0;
      case EQUAL -> order == 0;
      case UNEQUAL -> order != 0;
      case AT_LEAST -> order >= 0;
      case GREATER -> order > 0;
    };
  }

  /** Returns the nodes from which a path of this shape leads into the set. */
  private Set<Integer> before(Route route, Set<Integer> ends) {
    Set<Integer> result = new HashSet<>();
    Set<Integer> current = ends;
    if (route instanceof Route.Step step) {
      IntPredicate test = test(step.edge());
      return where(
          v -> edges(v).anyMatch(edge -> test.test(edge) && ends.contains(graph.target(edge))));
    } else if (route instanceof Route.Choice choice) {
      choice.parts().forEach(part -> result.addAll(before(part, ends)));
    } else if (route instanceof Route.Sequence sequence) {
      for (int i = sequence.parts().size() - 1; i >= 0; i--) {
        current = before(sequence.parts().get(i), current);
      }
      return current;
    } else if (route instanceof Route.Repeat repeat) {
      int max = repeat.max() == Route.UNBOUNDED ? repeat.min() + graph.nodeCount() : repeat.max();
      for (int rounds = 0; rounds <= max; rounds++) {
        if (rounds >= repeat.min() && !result.addAll(current)) {
          break;
        }
        current = before(repeat.body(), current);
      }
    }
    return result;
  }

  private IntPredicate test(Pred pred) {
    if (pred instanceof Pred.To to) {
      Set<Integer> targets = nodes(to.target());
      return edge -> targets.contains(graph.target(edge));
    } else if (pred instanceof Pred.Not not) {
      return test(not.operand()).negate();
    } else if (pred instanceof Pred.And and) {
      return and.operands().stream().map(this::test).reduce(IntPredicate::and).orElseThrow();
    } else if (pred instanceof Pred.Or or) {
      return or.operands().stream().map(this::test).reduce(IntPredicate::or).orElseThrow();
    } else if (pred instanceof Pred.Use use) {
      return test(((Definition.OfLabel) use.reference().definition()).pred());
    }
    return edge -> atom(pred, graph.label(edge));
  }

  private static boolean atom(Pred pred, Constant label) {
    boolean number = label.kind() == Constant.Kind.NUMBER;
    boolean string = label.kind() == Constant.Kind.STRING;
    if (pred instanceof Pred.Is is) {
      return is.label().equals(label);
    } else if (pred instanceof Pred.Compare compare) {
      return number && compare(label.decimal().compareTo(compare.bound()), compare.comparison());
    } else if (pred instanceof Pred.MultipleOf multiple) {
      return number && label.decimal().remainder(multiple.divisor()).signum() == 0;
    } else if (pred instanceof Pred.Matches matches) {
      return string && finds(matches.pattern().source(), label.text());
    } else if (pred instanceof Pred.Named named) {
      return label.kind() == Constant.Kind.SYMBOL && finds(named.pattern().source(), label.text());
    } else if (pred instanceof Pred.Length length) {
      long size = string ? label.text().codePoints().count() : -1;
      return size >= length.min() && (length.max() < 0 || size <= length.max());
    }
    return switch ((Pred.Builtin) pred) {
      case ANY -> true;
      case INTEGER -> number && label.decimal().scale() <= 0;
      case SCALAR -> label.isScalar();
      default -> label.kind().name().equals(((Pred.Builtin) pred).name());
    };
  }

  /**
   * Java's patterns agree with ECMA-262 on the plain ones that the tests use, but for {@code $}.
   */
  private static boolean finds(String pattern, String text) {
    return Pattern.compile(pattern.replace("$", "\\z")).matcher(text).find();
  }

  /** Computes the greatest simulation by removing pairs until none has to go. */
  private Set<Integer> conforming(Block root) {
    Map<Block, Set<Integer>> relation = new HashMap<>();
    Components.of(List.of(root), Block::successors)
        .forEach(blocks -> blocks.forEach(block -> relation.put(block, where(v -> true))));
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Block block : relation.keySet()) {
        changed |= relation.get(block).retainAll(where(v -> meets(v, block, relation)));
      }
    }
    return relation.get(root);
  }

  private boolean meets(int node, Block block, Map<Block, Set<Integer>> relation) {
    List<Block.Admit> admits = new ArrayList<>();
    for (Block.Entry entry : block.entries()) {
      if (entry instanceof Block.Admit admit) {
        admits.add(admit);
      }
      Node condition =
          entry instanceof Block.Require require
              ? require.condition()
              : entry instanceof Block.Admit admit
                  ? admit.multiplicity().requirement(admit.labels())
                  : Node.TRUE;
      if (!nodes(condition).contains(node)) {
        return false;
      }
    }
    return edges(node)
        .allMatch(
            edge ->
                block.entries().stream()
                    .anyMatch(
                        entry -> {
                          boolean named =
                              entry instanceof Block.Admit admit
                                  ? test(admit.labels()).test(edge)
                                  : entry instanceof Block.Rest
                                      && graph.label(edge).kind() == Constant.Kind.SYMBOL
                                      && admits.stream()
                                          .noneMatch(other -> test(other.labels()).test(edge));
                          return named
                              && reaches(
                                  graph.target(edge), ((Block.EdgeEntry) entry).target(), relation);
                        }));
  }

  private boolean reaches(int node, Block.Target target, Map<Block, Set<Integer>> relation) {
    if (target instanceof Block.Value value) {
      int[] rest =
          edges(node)
              .filter(
                  edge ->
                      graph.label(edge).kind() != Constant.Kind.SYMBOL
                          || !graph.label(edge).text().startsWith("@"))
              .toArray();
      return rest.length == 1
          && graph.times(rest[0]) == 1
          && graph.label(rest[0]).isScalar()
          && test(value.scalar()).test(rest[0])
          && graph.degree(graph.target(rest[0])) == 0;
    }
    return target instanceof Block.Plain
        ? target == Block.Plain.ANY || graph.degree(node) == 0
        : relation.get(Block.of(target)).contains(node);
  }
}
