package org.gsq.internal.language.tree;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.internal.base.text.Position;

/**
 * Replaces parts of a formula by others or by truth values, and folds those away. A path that is
 * "false" matches nothing. What does not change stays the same object.
 */
public final class Rewriter {
  /** The path that matches nothing. */
  public static final Route NO_PATH = new Route.Step(Pred.NONE);

  /** The path that takes no edge. */
  public static final Route STAY = new Route.Repeat(new Route.Step(Pred.Builtin.ANY), 0, 0);

  private Rewriter() {}

  /** Each change is a tree of the same sort as its key, or a {@link Boolean}. */
  public static Node rewrite(Node formula, IdentityHashMap<Object, ?> changes) {
    return (Node) rewrite(formula, changes, new IdentityHashMap<>());
  }

  private static Object rewrite(
      Object tree, IdentityHashMap<Object, ?> changes, IdentityHashMap<Object, Object> done) {
    Object result = changes.containsKey(tree) ? changes.get(tree) : done.get(tree);
    if (result instanceof Boolean value) {
      return tree instanceof Node
          ? truth(value)
          : tree instanceof Route ? NO_PATH : value ? Pred.Builtin.ANY : Pred.NONE;
    } else if (result == null) {
      result =
          with(tree, Walk.parts(tree).stream().map(part -> rewrite(part, changes, done)).toList());
      done.put(tree, result);
    }
    return result;
  }

  /** Returns a formula, predicate or path with other parts than {@link Walk#parts} gives. */
  public static Object with(Object tree, List<?> parts) {
    List<?> before = Walk.parts(tree);
    if (IntStream.range(0, before.size()).allMatch(i -> before.get(i) == parts.get(i))) {
      return tree;
    }
    return tree instanceof Node node
        ? node(node, parts)
        : tree instanceof Pred pred ? pred(pred, parts) : route((Route) tree, parts);
  }

  public static Node truth(boolean value) {
    return value ? Node.TRUE : Node.FALSE;
  }

  private static boolean is(Object part, boolean value) {
    return part instanceof Node.Truth truth
        ? truth.value() == value
        : part == (value ? Pred.Builtin.ANY : Pred.NONE);
  }

  private static Node not(Node node) {
    return node instanceof Node.Truth truth
        ? truth(!truth.value())
        : node instanceof Node.Not not ? not.operand() : new Node.Not(node);
  }

  private static Node node(Node node, List<?> parts) {
    Object first = parts.get(0);
    if (node instanceof Node.And || node instanceof Node.Or) {
      boolean all = node instanceof Node.And;
      return fold(parts, Node.class, all, all ? Node::all : Node::any);
    } else if (node instanceof Node.Not) {
      return not((Node) first);
    } else if (node instanceof Node.Fixpoint fixpoint) {
      boolean recurs =
          Walk.find(first, Node.Variable.class).stream()
              .anyMatch(variable -> variable.binder() == fixpoint.binder());
      return recurs
          ? new Node.Fixpoint(fixpoint.least(), fixpoint.binder(), (Node) first)
          : (Node) first;
    } else if (node instanceof Node.Only only) {
      return is(first, true) ? Node.TRUE : new Node.Only((Pred) first, only.position());
    } else if (node instanceof Node.Count count) {
      return is(first, false)
          ? truth(count.comparison().holds(Long.compare(0, count.bound())))
          : new Node.Count((Pred) first, count.comparison(), count.bound(), count.position());
    }
    Node second = (Node) parts.get(1);
    if (first instanceof Route path) {
      return modality(node, path, second);
    } else if (node instanceof Node.Implies) {
      return is(first, false) || is(second, true)
          ? Node.TRUE
          : is(first, true)
              ? second
              : is(second, false) ? not((Node) first) : new Node.Implies((Node) first, second);
    } else if (first instanceof Node.Truth truth) {
      return truth.value() ? second : not(second);
    }
    return second instanceof Node.Truth
        ? node(node, List.of(second, first))
        : new Node.Iff((Node) first, second);
  }

  private static Node modality(Node node, Route path, Node target) {
    boolean every = node instanceof Node.Every;
    if (path == NO_PATH || is(target, every)) {
      return truth(!(node instanceof Node.Some));
    } else if (path == STAY) {
      return node instanceof Node.No ? not(target) : target;
    }
    Position position = Walk.position(node);
    return node instanceof Node.Some
        ? new Node.Some(path, target, position)
        : every && !is(target, false)
            ? new Node.Every(path, target, position)
            : new Node.No(path, every ? Node.TRUE : target, position);
  }

  private static <T> T fold(List<?> parts, Class<T> type, boolean all, Function<List<T>, T> join) {
    List<T> rest = parts.stream().filter(part -> !is(part, all)).map(type::cast).toList();
    return rest.stream()
        .filter(part -> is(part, !all))
        .findFirst()
        .orElseGet(() -> join.apply(rest));
  }

  private static Pred pred(Pred pred, List<?> parts) {
    if (pred instanceof Pred.And || pred instanceof Pred.Or) {
      boolean all = pred instanceof Pred.And;
      return fold(parts, Pred.class, all, all ? Pred::all : Pred::any);
    }
    Object inner = parts.get(0);
    if (is(inner, true) || is(inner, false)) {
      return is(inner, pred instanceof Pred.To) ? Pred.Builtin.ANY : Pred.NONE;
    }
    return pred instanceof Pred.To ? new Pred.To((Node) inner) : new Pred.Not((Pred) inner);
  }

  private static Route route(Route route, List<?> parts) {
    if (route instanceof Route.Step step) {
      return parts.get(0) == Pred.NONE
          ? NO_PATH
          : new Route.Step((Pred) parts.get(0), step.position());
    } else if (route instanceof Route.Repeat repeat) {
      Route body = (Route) parts.get(0);
      return body == STAY || (body == NO_PATH && repeat.min() == 0)
          ? STAY
          : body == NO_PATH ? NO_PATH : new Route.Repeat(body, repeat.min(), repeat.max());
    }
    List<Route> routes = parts.stream().map(Route.class::cast).toList();
    return route instanceof Route.Sequence ? sequence(routes) : choice(routes);
  }

  public static Route sequence(List<Route> parts) {
    List<Route> rest =
        parts.stream()
            .filter(part -> part != STAY)
            .flatMap(
                part ->
                    part instanceof Route.Sequence inner ? inner.parts().stream() : Stream.of(part))
            .toList();
    return rest.stream().anyMatch(part -> part == NO_PATH)
        ? NO_PATH
        : rest.isEmpty() ? STAY : rest.size() == 1 ? rest.get(0) : new Route.Sequence(rest);
  }

  public static Route choice(List<Route> parts) {
    List<Route> rest = parts.stream().filter(part -> part != NO_PATH && part != STAY).toList();
    boolean stays = parts.stream().anyMatch(part -> part == STAY);
    if (rest.isEmpty()) {
      return stays ? STAY : NO_PATH;
    }
    Route choice = rest.size() == 1 ? rest.get(0) : new Route.Choice(rest);
    return stays ? new Route.Repeat(choice, 0, 1) : choice;
  }
}
