package org.gsq.internal.service.analysis;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.language.tree.Walk;

/**
 * Replaces parts of a formula by truth values, and folds those away. A path that is "false" matches
 * nothing. What does not change stays the same object.
 */
final class Rewriter {

  private static final Route NO_PATH = new Route.Step(Pred.NONE);
  private static final Route STAY = new Route.Repeat(new Route.Step(Pred.Builtin.ANY), 0, 0);

  private final IdentityHashMap<Object, Boolean> values;
  private final IdentityHashMap<Node, Node> done = new IdentityHashMap<>();

  private Rewriter(IdentityHashMap<Object, Boolean> values) {
    this.values = values;
  }

  static Node rewrite(Node formula, IdentityHashMap<Object, Boolean> values) {
    return new Rewriter(values).node(formula);
  }

  private Node node(Node node) {
    Boolean value = values.get(node);
    Node result = value != null ? truth(value) : done.get(node);
    if (result == null) {
      List<?> parts = Walk.parts(node);
      List<Object> changed = rewritten(parts);
      result = same(parts, changed) ? node : rebuild(node, changed);
      done.put(node, result);
    }
    return result;
  }

  private List<Object> rewritten(List<?> parts) {
    return parts.stream()
        .<Object>map(
            part ->
                part instanceof Node node
                    ? node(node)
                    : part instanceof Route route
                        ? route(route)
                        : part instanceof Pred pred ? pred(pred) : part)
        .toList();
  }

  private static boolean same(List<?> before, List<?> after) {
    return IntStream.range(0, before.size()).allMatch(i -> before.get(i) == after.get(i));
  }

  private static Node truth(boolean value) {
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

  private static Node rebuild(Node node, List<Object> parts) {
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
    }
    Node other = first instanceof Node.Truth ? second : (Node) first;
    return is(first, true) || is(second, true)
        ? other
        : is(first, false) || is(second, false) ? not(other) : new Node.Iff(other, second);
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

  private static <T> T fold(
      List<Object> parts, Class<T> type, boolean all, Function<List<T>, T> join) {
    List<T> rest = parts.stream().filter(part -> !is(part, all)).map(type::cast).toList();
    return rest.stream()
        .filter(part -> is(part, !all))
        .findFirst()
        .orElseGet(() -> join.apply(rest));
  }

  private Pred pred(Pred pred) {
    Boolean value = values.get(pred);
    List<?> before = Walk.parts(pred);
    List<Object> parts = value != null ? List.of() : rewritten(before);
    if (value != null || same(before, parts)) {
      return value == null ? pred : value ? Pred.Builtin.ANY : Pred.NONE;
    } else if (pred instanceof Pred.And || pred instanceof Pred.Or) {
      boolean all = pred instanceof Pred.And;
      return fold(parts, Pred.class, all, all ? Pred::all : Pred::any);
    }
    Object inner = parts.get(0);
    if (is(inner, true) || is(inner, false)) {
      return is(inner, pred instanceof Pred.To) ? Pred.Builtin.ANY : Pred.NONE;
    }
    return pred instanceof Pred.To ? new Pred.To((Node) inner) : new Pred.Not((Pred) inner);
  }

  private Route route(Route route) {
    if (values.containsKey(route)) {
      return NO_PATH;
    }
    List<?> before = Walk.parts(route);
    List<Object> parts = rewritten(before);
    if (same(before, parts)) {
      return route;
    } else if (route instanceof Route.Step step) {
      return parts.get(0) == Pred.NONE
          ? NO_PATH
          : new Route.Step((Pred) parts.get(0), step.position());
    } else if (route instanceof Route.Repeat repeat) {
      Route body = (Route) parts.get(0);
      return body == STAY || (body == NO_PATH && repeat.min() == 0)
          ? STAY
          : body == NO_PATH ? NO_PATH : new Route.Repeat(body, repeat.min(), repeat.max());
    }
    List<Route> rest =
        parts.stream()
            .map(Route.class::cast)
            .filter(part -> part != NO_PATH && part != STAY)
            .toList();
    boolean stays = parts.stream().anyMatch(part -> part == STAY);
    if (route instanceof Route.Sequence) {
      return parts.stream().anyMatch(part -> part == NO_PATH)
          ? NO_PATH
          : rest.isEmpty() ? STAY : rest.size() == 1 ? rest.get(0) : new Route.Sequence(rest);
    } else if (rest.isEmpty()) {
      return stays ? STAY : NO_PATH;
    }
    Route choice = rest.size() == 1 ? rest.get(0) : new Route.Choice(rest);
    return stays ? new Route.Repeat(choice, 0, 1) : choice;
  }
}
