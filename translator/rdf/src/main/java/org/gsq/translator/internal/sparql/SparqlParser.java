package org.gsq.translator.internal.sparql;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.gsq.internal.base.text.Position;
import org.gsq.translator.internal.rdf.graph.PropertyPath;
import org.gsq.translator.internal.rdf.graph.Rdf;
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
import org.gsq.translator.internal.sparql.Sparql.Union;
import org.gsq.translator.internal.sparql.Sparql.Value;
import org.gsq.translator.internal.sparql.Sparql.Variable;
import org.gsq.translator.internal.sparql.SparqlTokens.Kind;
import org.jspecify.annotations.Nullable;

/** Reads a query of SPARQL 1.1. It is our own because findings need the place of each pattern. */
final class SparqlParser {
  private static final PropertyPath ANY = new PropertyPath.Other(List.of(), true);

  final SparqlTerms terms;
  private final SparqlTokens tokens;
  private final ValueParser values;
  private int blanks;

  SparqlParser(String text, IntFunction<Position> places) {
    tokens = new SparqlTokens(text, places);
    terms = new SparqlTerms(tokens);
    values = new ValueParser(tokens, terms, this::group);
  }

  Select query() {
    terms.prologue();
    Select query;
    if (tokens.at("SELECT")) {
      query = select();
    } else if (tokens.take("ASK")) {
      query = rest(List.of(), List.of(), "", values.aggregates);
    } else if (tokens.take("CONSTRUCT")) {
      if (tokens.at("{")) {
        Group unused = group();
      }
      query = rest(List.of(), List.of(), "CONSTRUCT", values.aggregates);
    } else if (tokens.take("DESCRIBE")) {
      while (!tokens.take("*") && (tokens.kind == Kind.VARIABLE || terms.atIri())) {
        Value unused = terms.term();
      }
      query = rest(List.of(), List.of(), "DESCRIBE", values.aggregates);
    } else {
      throw tokens.expected("SELECT, ASK, CONSTRUCT or DESCRIBE");
    }
    if (tokens.kind != Kind.END) {
      throw tokens.expected("the end of the query");
    }
    return query;
  }

  private Select select() {
    int aggregates = values.aggregates;
    tokens.expect("SELECT");
    tokens.take("DISTINCT", "REDUCED");
    if (tokens.take("*")) {
      return rest(null, List.of(), "", aggregates);
    }
    List<String> columns = new ArrayList<>();
    List<Bind> computed = new ArrayList<>();
    do {
      if (tokens.at("(")) {
        computed.add(bind());
        columns.add(computed.get(computed.size() - 1).variable());
      } else {
        columns.add(terms.variable());
      }
    } while (tokens.kind == Kind.VARIABLE || tokens.at("("));
    return rest(columns, computed, "", aggregates);
  }

  private Bind bind() {
    tokens.expect("(");
    Value value = values.expression();
    tokens.expect("AS");
    Bind bind = new Bind(value, terms.variable());
    tokens.expect(")");
    return bind;
  }

  /** Reads what follows the columns, which are null for all variables. */
  private Select rest(
      @Nullable List<String> columns, List<Bind> computed, String form, int aggregates) {
    String obstacle = values.aggregates > aggregates ? "an aggregate" : form;
    while (tokens.take("FROM")) {
      tokens.take("NAMED");
      String unused = terms.iri();
      obstacle = "FROM";
    }
    Position start = tokens.position(tokens.start);
    Group where =
        tokens.take("WHERE") || tokens.at("{") || !form.equals("DESCRIBE")
            ? group()
            : new Group(List.of(), start);
    boolean cut = false;
    while (tokens.at("GROUP", "HAVING", "ORDER", "LIMIT", "OFFSET")) {
      String keyword = tokens.next().toUpperCase(Locale.ROOT);
      if (keyword.matches("LIMIT|OFFSET")) {
        tokens.expect(Kind.NUMBER, "a number");
        cut = true;
        continue;
      }
      int before = values.aggregates;
      conditions(keyword);
      obstacle = keyword.equals("ORDER") && values.aggregates == before ? obstacle : "an aggregate";
    }
    List<Element> elements = new ArrayList<>(List.of(where));
    if (tokens.take("VALUES")) {
      elements.add(rows());
    }
    List<String> visible =
        Sparql.scope(new Group(elements, start)).stream()
            .filter(name -> !name.startsWith("_:"))
            .toList();
    if (obstacle.isEmpty()) {
      elements.addAll(computed);
    }
    values.aggregates = aggregates;
    return new Select(
        columns == null ? visible : columns,
        elements.size() == 1 ? where : new Group(elements, start),
        obstacle.isEmpty() && cut ? "LIMIT or OFFSET" : obstacle,
        obstacle.isEmpty());
  }

  private void conditions(String keyword) {
    if (!keyword.equals("HAVING")) {
      tokens.expect("BY");
    }
    do {
      tokens.take("ASC", "DESC");
      if (tokens.take("(")) {
        Value unused = values.expression();
        if (tokens.take("AS")) {
          terms.variable();
        }
        tokens.expect(")");
      } else {
        Value unused = values.primary();
      }
    } while (tokens.kind != Kind.END
        && !tokens.at("}", "HAVING", "ORDER", "LIMIT", "OFFSET", "VALUES"));
  }

  private Group group() {
    return terms.nested(
        () -> {
          Position start = tokens.position(tokens.start);
          tokens.expect("{");
          List<Element> elements = new ArrayList<>();
          if (tokens.at("SELECT")) {
            elements.add(select());
          }
          while (!tokens.take("}")) {
            if (!atElement()) {
              triples(elements);
              if (!tokens.at(".", "}") && !atElement()) {
                throw tokens.expected("'.', ';' or '}'");
              }
            } else {
              elements.add(element());
            }
            tokens.take(".");
          }
          return new Group(elements, start);
        });
  }

  private boolean atElement() {
    return tokens.at("{", "OPTIONAL", "MINUS", "FILTER", "BIND", "VALUES", "GRAPH", "SERVICE");
  }

  private Element element() {
    int start = tokens.start;
    Position position = tokens.position(start);
    if (tokens.at("{")) {
      List<Group> branches = new ArrayList<>();
      do {
        branches.add(group());
      } while (tokens.take("UNION"));
      return branches.size() == 1 ? branches.get(0) : new Union(branches);
    }
    String keyword = tokens.next().toUpperCase(Locale.ROOT);
    return switch (keyword) {
      case "OPTIONAL" -> new LeftJoin(group(), position);
      case "MINUS" -> new Minus(group(), position);
      case "FILTER" -> new Filter(values.primary(), position, tokens.since(start));
      case "BIND" -> bind();
      case "VALUES" -> rows();
      default -> {
        tokens.take("SILENT");
        Value name = terms.term();
        Set<String> variables = Sparql.scope(group());
        if (name instanceof Variable variable) {
          variables.add(variable.name());
        }
        yield new Foreign(keyword, variables, position);
      }
    };
  }

  private Rows rows() {
    List<String> variables = new ArrayList<>();
    boolean several = tokens.take("(");
    while (several ? !tokens.take(")") : variables.isEmpty()) {
      variables.add(terms.variable());
    }
    List<Map<String, RdfTerm>> rows = new ArrayList<>();
    tokens.expect("{");
    while (!tokens.take("}")) {
      Map<String, RdfTerm> row = new LinkedHashMap<>();
      if (several) {
        tokens.expect("(");
      }
      for (String variable : variables) {
        if (tokens.kind == Kind.VARIABLE) {
          throw tokens.expected("an IRI, a literal or UNDEF");
        } else if (!tokens.take("UNDEF")) {
          row.put(variable, ((Fixed) terms.term()).term());
        }
      }
      if (several) {
        tokens.expect(")");
      }
      rows.add(row);
    }
    return new Rows(variables, rows);
  }

  private void triples(List<Element> into) {
    int start = tokens.start;
    int before = into.size();
    Value subject = node(into);
    if (into.size() == before || atPredicate()) {
      properties(subject, into.size() == before ? tokens.since(start) : "[]", into);
    }
  }

  private boolean atPredicate() {
    return tokens.kind == Kind.VARIABLE || terms.atIri() || tokens.at("a", "^", "!", "(");
  }

  private void properties(Value subject, String name, List<Element> into) {
    do {
      int start = tokens.start;
      Variable predicate = tokens.kind == Kind.VARIABLE ? new Variable(terms.variable()) : null;
      PropertyPath path = predicate != null ? ANY : terms.path();
      String verb = tokens.since(start);
      do {
        int at = into.size();
        int from = tokens.start;
        Value object = node(into);
        into.add(
            at,
            new Edge(
                subject,
                path,
                predicate,
                object,
                tokens.position(start),
                name + " " + verb + " " + (into.size() == at ? tokens.since(from) : "[...]")));
      } while (tokens.take(","));
      if (!tokens.at(";")) {
        return;
      }
      while (tokens.at(";")) {
        tokens.next();
      }
    } while (atPredicate());
  }

  /** Reads a subject or an object, and adds the triples within it. */
  private Value node(List<Element> into) {
    Position position = tokens.position(tokens.start);
    if (tokens.kind == Kind.BLANK) {
      return new Variable(tokens.next());
    } else if (tokens.take("[")) {
      return terms.nested(
          () -> {
            Variable blank = blank();
            if (!tokens.at("]")) {
              properties(blank, "[]", into);
            }
            tokens.expect("]");
            return blank;
          });
    } else if (!tokens.take("(")) {
      return terms.term();
    }
    List<Value> members = new ArrayList<>();
    while (!tokens.take(")")) {
      members.add(terms.nested(() -> node(into)));
    }
    Value rest = new Fixed(Rdf.NIL);
    for (int i = members.size() - 1; i >= 0; i--) {
      Variable cell = blank();
      into.add(
          new Edge(
              cell,
              new PropertyPath.Link(Rdf.FIRST, true),
              null,
              members.get(i),
              position,
              "(...)"));
      into.add(
          new Edge(cell, new PropertyPath.Link(Rdf.REST, true), null, rest, position, "(...)"));
      rest = cell;
    }
    return rest;
  }

  private Variable blank() {
    return new Variable("_: " + blanks++);
  }
}
