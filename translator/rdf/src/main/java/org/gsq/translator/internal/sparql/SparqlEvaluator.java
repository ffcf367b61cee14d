package org.gsq.translator.internal.sparql;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.Undecided;
import org.gsq.translator.internal.rdf.graph.RdfGraph;
import org.gsq.translator.internal.rdf.graph.RdfNode;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.sparql.Sparql.Bind;
import org.gsq.translator.internal.sparql.Sparql.Edge;
import org.gsq.translator.internal.sparql.Sparql.Element;
import org.gsq.translator.internal.sparql.Sparql.Filter;
import org.gsq.translator.internal.sparql.Sparql.Fixed;
import org.gsq.translator.internal.sparql.Sparql.Foreign;
import org.gsq.translator.internal.sparql.Sparql.Group;
import org.gsq.translator.internal.sparql.Sparql.LeftJoin;
import org.gsq.translator.internal.sparql.Sparql.Minus;
import org.gsq.translator.internal.sparql.Sparql.Rows;
import org.gsq.translator.internal.sparql.Sparql.Select;
import org.gsq.translator.internal.sparql.Sparql.Value;
import org.gsq.translator.internal.sparql.Sparql.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of a pattern in one graph, by the definitions of SPARQL 1.1, section 18. It is
 * there to check witnesses, and throws {@link Undecided} at what it does not know.
 */
final class SparqlEvaluator {
  private final RdfGraph graph;
  private final Budget budget = Budget.current();

  SparqlEvaluator(RdfGraph graph) {
    this.graph = graph;
  }

  /** Returns the different rows of a query. */
  Set<Map<String, RdfTerm>> rows(Select query) {
    if (!query.obstacle().isEmpty()) {
      throw new Undecided("the rows of a query with " + query.obstacle() + " cannot be compared");
    }
    Set<Map<String, RdfTerm>> rows = new LinkedHashSet<>();
    for (Map<String, RdfTerm> row : match(query.where(), Map.of())) {
      Map<String, RdfTerm> own = new HashMap<>(row);
      own.keySet().retainAll(query.columns());
      rows.add(own);
    }
    return rows;
  }

  /**
   * Returns the matches of a group. The variables of {@code given} count as constants, as they do
   * within EXISTS.
   */
  List<Map<String, RdfTerm>> match(Group group, Map<String, RdfTerm> given) {
    return unfiltered(group, given).stream().filter(row -> passes(group, row)).toList();
  }

  private boolean passes(Group group, Map<String, RdfTerm> row) {
    return group.elements().stream()
        .allMatch(
            element ->
                !(element instanceof Filter filter)
                    || Objects.equals(
                        new SparqlFunctions(this, row).truth(filter.condition()), true));
  }

  private List<Map<String, RdfTerm>> unfiltered(Group group, Map<String, RdfTerm> given) {
    List<Map<String, RdfTerm>> rows = List.of(given);
    for (Element element : group.elements()) {
      rows = element instanceof Filter ? rows : step(rows, element, given);
    }
    return rows;
  }

  private List<Map<String, RdfTerm>> step(
      List<Map<String, RdfTerm>> rows, Element element, Map<String, RdfTerm> given) {
    Set<Map<String, RdfTerm>> next = new LinkedHashSet<>();
    Lazy<Collection<Map<String, RdfTerm>>> others = new Lazy<>(() -> alone(element, given));
    for (Map<String, RdfTerm> row : rows) {
      budget.check();
      if (element instanceof Edge edge) {
        next.addAll(extend(row, edge, given));
      } else if (element instanceof Bind bind) {
        RdfTerm value = new SparqlFunctions(this, row).value(bind.value());
        next.addAll(
            value == null ? List.of(row) : joined(row, List.of(Map.of(bind.variable(), value))));
      } else if (element instanceof LeftJoin optional) {
        List<Map<String, RdfTerm>> longer =
            joined(row, others.get()).stream()
                .filter(both -> passes(optional.group(), both))
                .toList();
        next.addAll(longer.isEmpty() ? List.of(row) : longer);
      } else if (!(element instanceof Minus)) {
        next.addAll(joined(row, others.get()));
      } else if (joined(
              row,
              others.get().stream()
                  .filter(
                      other ->
                          other.keySet().stream()
                              .anyMatch(name -> row.containsKey(name) && !given.containsKey(name)))
                  .toList())
          .isEmpty()) {
        next.add(row);
      }
    }
    return List.copyOf(next);
  }

  private Collection<Map<String, RdfTerm>> alone(Element element, Map<String, RdfTerm> given) {
    if (element instanceof Foreign foreign) {
      throw new Undecided(
          foreign.keyword() + " at " + foreign.position() + " looks at other graphs");
    } else if (element instanceof LeftJoin optional) {
      return unfiltered(optional.group(), given);
    } else if (element instanceof Rows rows) {
      return rows.rows();
    } else if (element instanceof Select select) {
      return rows(select);
    }
    return element instanceof Group group
        ? match(group, given)
        : Sparql.parts(element).stream()
            .flatMap(part -> match((Group) part, given).stream())
            .toList();
  }

  private List<Map<String, RdfTerm>> joined(
      Map<String, RdfTerm> row, Collection<Map<String, RdfTerm>> others) {
    List<Map<String, RdfTerm>> joined = new ArrayList<>();
    for (Map<String, RdfTerm> other : others) {
      budget.tick();
      Map<String, RdfTerm> both = new HashMap<>(row);
      if (other.keySet().stream()
          .allMatch(name -> bind(both, new Variable(name), requireNonNull(other.get(name))))) {
        joined.add(both);
      }
    }
    return joined;
  }

  private static boolean bind(Map<String, RdfTerm> row, Value slot, RdfTerm term) {
    return term.equals(
        slot instanceof Variable variable
            ? row.computeIfAbsent(variable.name(), key -> term)
            : ((Fixed) slot).term());
  }

  private static @Nullable RdfTerm known(Value slot, Map<String, RdfTerm> row) {
    return slot instanceof Variable variable ? row.get(variable.name()) : ((Fixed) slot).term();
  }

  private List<Map<String, RdfTerm>> extend(
      Map<String, RdfTerm> row, Edge edge, Map<String, RdfTerm> given) {
    // Between two variables, a path of no length joins only terms of the graph.
    Map<String, RdfTerm> fixed = edge.path().isNullable() ? given : row;
    RdfTerm subject = known(edge.subject(), fixed);
    RdfTerm object = known(edge.object(), fixed);
    Collection<RdfNode> starts =
        subject != null
            ? List.of(graph.node(subject))
            : object != null
                ? edge.path().inverse().from(graph.node(object), graph)
                : graph.nodes();
    List<Map<String, RdfTerm>> found = new ArrayList<>();
    for (RdfNode start : starts) {
      List<RdfNode> ends =
          edge.predicate() == null
              ? List.copyOf(edge.path().from(start, graph))
              : IntStream.range(0, start.size()).mapToObj(start::object).toList();
      for (int i = 0; i < ends.size(); i++) {
        budget.tick();
        Map<String, RdfTerm> longer = new HashMap<>(row);
        if (bind(longer, edge.subject(), start.term())
            && bind(longer, edge.object(), ends.get(i).term())
            && (edge.predicate() == null
                || bind(longer, edge.predicate(), RdfTerm.iri(start.predicate(i).text())))) {
          found.add(longer);
        }
      }
    }
    return found;
  }
}
