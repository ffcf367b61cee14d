package org.gsq.translator.internal.sparql;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gsq.internal.base.text.Position;
import org.gsq.translator.internal.rdf.graph.PropertyPath;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.jspecify.annotations.Nullable;

/** The syntax tree of a query. A blank node is a variable whose name starts with {@code _:}. */
final class Sparql {
  private Sparql() {}

  /** An expression. */
  sealed interface Value {}

  record Variable(String name) implements Value {}

  record Fixed(RdfTerm term) implements Value {}

  /** An operator, a built-in function in upper case, or a function with an IRI. */
  record Call(String function, List<Value> arguments, Position position, String text)
      implements Value {}

  record Exists(Group group) implements Value {}

  /** A part of a group. */
  sealed interface Element {}

  /** A triple pattern. Where the predicate is a variable, the path is any one triple. */
  record Edge(
      Value subject,
      PropertyPath path,
      @Nullable Variable predicate,
      Value object,
      Position position,
      String text)
      implements Element {}

  record Group(List<Element> elements, Position position) implements Element {}

  record Union(List<Group> branches) implements Element {}

  record LeftJoin(Group group, Position position) implements Element {}

  record Minus(Group group, Position position) implements Element {}

  record Filter(Value condition, Position position, String text) implements Element {}

  record Bind(Value value, String variable) implements Element {}

  record Rows(List<String> variables, List<Map<String, RdfTerm>> rows) implements Element {}

  /** A part that nothing is known of but its variables: {@code GRAPH} or {@code SERVICE}. */
  record Foreign(String keyword, Set<String> variables, Position position) implements Element {}

  /**
   * A query or a subquery.
   *
   * @param columns the variables of its rows, which are none unless it is a SELECT
   * @param obstacle what keeps its rows from being just those of its pattern, or an empty string
   * @param cutsOnly whether they are some of those all the same
   */
  record Select(List<String> columns, Group where, String obstacle, boolean cutsOnly)
      implements Element {}

  /** Returns the variables that an element can bind, in the order of the text. */
  static Set<String> scope(Element element) {
    Set<String> found = new LinkedHashSet<>();
    if (element instanceof Edge edge) {
      Stream.of(edge.subject(), edge.predicate(), edge.object())
          .filter(Variable.class::isInstance)
          .forEach(slot -> found.add(((Variable) requireNonNull(slot)).name()));
    } else if (element instanceof Bind bind) {
      found.add(bind.variable());
    } else if (element instanceof Rows rows) {
      found.addAll(rows.variables());
    } else if (element instanceof Foreign foreign) {
      found.addAll(foreign.variables());
    } else if (element instanceof Select select) {
      found.addAll(select.columns());
    } else if (!(element instanceof Minus || element instanceof Filter)) {
      parts(element).forEach(part -> found.addAll(scope(part)));
    }
    return found;
  }

  /** Returns the elements directly within one, those of EXISTS included. */
  static List<? extends Element> parts(Element element) {
    if (element instanceof Group group) {
      return group.elements();
    } else if (element instanceof Union union) {
      return union.branches();
    } else if (element instanceof Filter filter) {
      return values(filter.condition())
          .filter(Exists.class::isInstance)
          .map(exists -> ((Exists) exists).group())
          .toList();
    }
    return element instanceof LeftJoin optional
        ? List.of(optional.group())
        : element instanceof Minus minus
            ? List.of(minus.group())
            : element instanceof Select select ? List.of(select.where()) : List.of();
  }

  /** Returns an element and all within it. */
  static Stream<Element> all(Element element) {
    return Stream.concat(Stream.of(element), parts(element).stream().flatMap(Sparql::all));
  }

  /** Returns an expression and all within it. */
  static Stream<Value> values(Value value) {
    return value instanceof Call call
        ? Stream.concat(Stream.of(value), call.arguments().stream().flatMap(Sparql::values))
        : Stream.of(value);
  }

  static Stream<Edge> edges(Element element) {
    return all(element).filter(Edge.class::isInstance).map(Edge.class::cast);
  }
}
