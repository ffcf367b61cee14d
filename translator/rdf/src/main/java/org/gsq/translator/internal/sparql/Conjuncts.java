package org.gsq.translator.internal.sparql;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.logic.TermFilter;
import org.gsq.translator.internal.sparql.Sparql.Bind;
import org.gsq.translator.internal.sparql.Sparql.Call;
import org.gsq.translator.internal.sparql.Sparql.Edge;
import org.gsq.translator.internal.sparql.Sparql.Element;
import org.gsq.translator.internal.sparql.Sparql.Exists;
import org.gsq.translator.internal.sparql.Sparql.Filter;
import org.gsq.translator.internal.sparql.Sparql.Fixed;
import org.gsq.translator.internal.sparql.Sparql.Group;
import org.gsq.translator.internal.sparql.Sparql.LeftJoin;
import org.gsq.translator.internal.sparql.Sparql.Minus;
import org.gsq.translator.internal.sparql.Sparql.Rows;
import org.gsq.translator.internal.sparql.Sparql.Select;
import org.gsq.translator.internal.sparql.Sparql.Union;
import org.gsq.translator.internal.sparql.Sparql.Value;
import org.gsq.translator.internal.sparql.Sparql.Variable;

/**
 * Writes a pattern as a union of {@link Conjunct}s. In each it is known which variables are bound,
 * so OPTIONAL and MINUS become conditions. Past a limit, parts are left out as unknown.
 */
final class Conjuncts {
  static final int LIMIT = 256;

  private final Select query;
  private final boolean slippery;
  private final Map<String, Integer> uses = new HashMap<>();
  private final Set<String> columns;

  /** The columns are the variables whose values matter. */
  Conjuncts(Select query, Collection<String> columns) {
    this.query = query;
    this.columns = Set.copyOf(columns);
    this.slippery = bindsAbsentTerms(query) && staysInPlace(query);
    count(query.where(), uses);
  }

  /** Tells whether a variable can stand for a term that the graph lacks. */
  static boolean bindsAbsentTerms(Select query) {
    return Sparql.all(query)
        .anyMatch(
            element ->
                element instanceof Rows
                    || element instanceof Bind
                    || (element instanceof Edge edge
                        && edge.path().isNullable()
                        && (edge.subject() instanceof Fixed || edge.object() instanceof Fixed)));
  }

  /**
   * Tells whether there is a path of no length between two variables, which matches only terms of
   * the graph.
   */
  static boolean staysInPlace(Select query) {
    return Sparql.edges(query)
        .anyMatch(
            edge ->
                edge.path().isNullable()
                    && edge.subject() instanceof Variable
                    && edge.object() instanceof Variable);
  }

  /** Returns how often each variable is used. */
  static Map<String, Integer> uses(Element whole) {
    Map<String, Integer> uses = new TreeMap<>();
    count(whole, uses);
    return uses;
  }

  private static void count(Element whole, Map<String, Integer> uses) {
    Sparql.all(whole)
        .forEach(
            element -> {
              Value value =
                  element instanceof Filter filter
                      ? filter.condition()
                      : element instanceof Bind bind ? bind.value() : null;
              Stream<String> read =
                  value == null
                      ? Stream.empty()
                      : Sparql.values(value)
                          .flatMap(
                              part ->
                                  part instanceof Variable variable
                                      ? Stream.of(variable.name())
                                      : part instanceof Exists exists && element instanceof Bind
                                          ? Sparql.edges(exists.group())
                                              .flatMap(edge -> Sparql.scope(edge).stream())
                                          : Stream.<String>empty());
              Stream.concat(
                      read,
                      Sparql.parts(element).isEmpty() || element instanceof Select
                          ? Sparql.scope(element).stream()
                          : Stream.empty())
                  .forEach(name -> uses.merge(name, 1, Integer::sum));
            });
  }

  /** Tells whether a variable is used nowhere but in an element. */
  boolean isPrivate(String variable, Element element) {
    Map<String, Integer> own = uses(element);
    return !columns.contains(variable) && Objects.equals(own.get(variable), uses.get(variable));
  }

  List<Conjunct> all() {
    return of(query.where(), Conjunct.EMPTY);
  }

  /** Returns the ways to match a group, whose filters also see the variables of {@code outer}. */
  List<Conjunct> of(Group group, Conjunct outer) {
    return filtered(unfiltered(group.elements(), outer), group.elements(), outer);
  }

  List<Conjunct> unfiltered(List<Element> elements, Conjunct outer) {
    List<Conjunct> ways = List.of(Conjunct.EMPTY);
    for (Element element : elements) {
      Budget.current().check();
      List<Conjunct> next =
          element instanceof Filter
              ? ways
              : ways.stream()
                  .flatMap(way -> extend(way, element, outer).stream())
                  .limit(LIMIT + 1)
                  .toList();
      ways =
          next.size() <= LIMIT
              ? next
              : ways.stream().map(way -> way.and(Conjunct.unknown(Sparql.scope(element)))).toList();
    }
    return ways;
  }

  List<Conjunct> filtered(List<Conjunct> ways, List<Element> elements, Conjunct outer) {
    List<Conjunct> passing = ways;
    for (Element element : elements) {
      if (element instanceof Filter filter) {
        for (Value part : conjunctsOf(filter.condition())) {
          passing =
              restrict(passing, way -> new FilterConditions(this, outer.and(way)).passing(part));
        }
      }
    }
    return passing;
  }

  static List<Value> conjunctsOf(Value value) {
    return value instanceof Call call && call.function().equals("&&")
        ? call.arguments().stream().flatMap(part -> conjunctsOf(part).stream()).toList()
        : List.of(value);
  }

  /**
   * Adds a test to each way. A choice between tests of different variables becomes a choice between
   * ways.
   */
  static List<Conjunct> restrict(List<Conjunct> ways, Function<Conjunct, Conjunct> test) {
    List<Conjunct> result = new ArrayList<>();
    for (Conjunct way : ways) {
      Conjunct own = test.apply(way);
      List<List<Condition>> cases = cases(own.conditions().get(0), LIMIT / ways.size());
      for (List<Condition> conditions : cases) {
        result.add(
            way.and(
                new Conjunct(
                    List.of(),
                    conditions,
                    own.bound(),
                    own.loose(),
                    true,
                    own.wording(),
                    own.worded() && cases.size() == 1)));
      }
    }
    return result;
  }

  private static List<List<Condition>> cases(Condition condition, int room) {
    if (!(condition instanceof Condition.Junction junction)
        || (!junction.all() && condition.variables().size() == 1)) {
      return List.of(List.of(condition));
    }
    List<List<Condition>> cases = junction.all() ? List.of(List.of()) : List.of();
    for (Condition part : junction.parts()) {
      List<List<Condition>> own = cases(part, room);
      cases =
          junction.all()
              ? cases.stream()
                  .flatMap(
                      first ->
                          own.stream()
                              .map(
                                  second ->
                                      Stream.concat(first.stream(), second.stream()).toList()))
                  .toList()
              : Stream.concat(cases.stream(), own.stream()).toList();
      if (cases.size() > Math.max(1, room)) {
        return List.of(List.of(condition));
      }
    }
    return cases;
  }

  private List<Conjunct> extend(Conjunct way, Element element, Conjunct outer) {
    if (element instanceof LeftJoin optional) {
      // Each row goes on, and nothing reads what it gains.
      if (Sparql.scope(optional).stream()
          .allMatch(name -> way.bound().contains(name) || isPrivate(name, optional))) {
        return List.of(way);
      }
      List<Conjunct> inner = optional(optional, way, outer);
      return Stream.concat(
              inner.stream().map(way::and),
              Stream.of(
                  way.and(
                      Conjunct.of(
                          matches(false, inner, optional, outer.and(way)), Set.of(), List.of()))))
          .toList();
    } else if (element instanceof Bind bind && isPrivate(bind.variable(), bind)) {
      return List.of(way);
    } else if (element instanceof Minus minus) {
      List<Conjunct> inner =
          of(minus.group(), outer).stream()
              .filter(
                  other ->
                      !other.exact()
                          || !way.exact()
                          || !Collections.disjoint(other.bound(), way.bound()))
              .toList();
      return List.of(
          way.and(
              Conjunct.of(
                  outer == Conjunct.EMPTY
                      ? matches(false, inner, minus, way)
                      : new Condition.Opaque(),
                  Set.of(),
                  List.of())));
    }
    return alone(element, outer).stream().map(way::and).toList();
  }

  /** Returns the ways in which an optional part can extend one way. */
  List<Conjunct> optional(LeftJoin optional, Conjunct way, Conjunct outer) {
    return filtered(
        unfiltered(optional.group().elements(), outer),
        optional.group().elements(),
        outer.and(way));
  }

  /** Returns the condition that one of some patterns matches a row, or that none does. */
  Condition matches(boolean some, List<Conjunct> patterns, Element source, Conjunct row) {
    Map<String, Integer> named = uses(source);
    if (slippery || named.keySet().stream().anyMatch(row::isUnsure)) {
      return new Condition.Opaque();
    }
    List<Condition> each = new ArrayList<>();
    for (Conjunct pattern : patterns) {
      Set<String> shared =
          Stream.of(
                  pattern.bound().stream(),
                  pattern.loose().stream(),
                  pattern.conditions().stream()
                      .flatMap(condition -> condition.variables().stream()))
              .flatMap(names -> names)
              .filter(row.bound()::contains)
              .collect(Collectors.toCollection(TreeSet::new));
      each.add(new Condition.Matches(some, shared, List.of(pattern)));
    }
    return new Condition.Junction(!some, each);
  }

  private List<Conjunct> alone(Element element, Conjunct outer) {
    if (element instanceof Edge edge) {
      return List.of(Conjunct.of(edge));
    } else if (element instanceof Group group) {
      return of(group, outer);
    } else if (element instanceof Union union) {
      return union.branches().stream().flatMap(branch -> of(branch, outer).stream()).toList();
    } else if (element instanceof Rows rows
        && rows.variables().size() == 1
        && rows.rows().stream().noneMatch(Map::isEmpty)) {
      return List.of(
          among(
              rows.variables().get(0),
              rows.rows().stream().flatMap(row -> row.values().stream()).toList()));
    } else if (element instanceof Rows rows) {
      return rows.rows().stream()
          .map(
              row ->
                  row.entrySet().stream()
                      .map(cell -> among(cell.getKey(), List.of(cell.getValue())))
                      .reduce(Conjunct.EMPTY, Conjunct::and))
          .toList();
    } else if (element instanceof Bind bind && bind.value() instanceof Fixed fixed) {
      return List.of(among(bind.variable(), List.of(fixed.term())));
    } else if (element instanceof Select select
        && select.cutsOnly()
        && outer == Conjunct.EMPTY
        && Sparql.scope(select.where()).stream()
            .allMatch(name -> select.columns().contains(name) || isPrivate(name, select))) {
      return of(select.where(), outer).stream()
          .map(way -> select.obstacle().isEmpty() ? way : way.and(Conjunct.unknown(Set.of())))
          .toList();
    }
    return List.of(Conjunct.unknown(Sparql.scope(element)));
  }

  private static Conjunct among(String variable, List<RdfTerm> terms) {
    return Conjunct.of(
        new Condition.OnTerm(variable, TermFilter.among(terms)),
        Set.of(variable),
        List.of(
            Conjunct.FIXED + "VALUES",
            "?" + variable,
            Conjunct.FIXED + terms.stream().map(RdfTerm::toString).sorted().toList().toString()));
  }
}
