package org.gsq;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.bridge.Handle;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.language.syntax.Loader;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Scope;
import org.gsq.internal.language.tree.Scope.Space;
import org.gsq.internal.service.PublicApi;

/** The contents of a GSQ file: what it defines and imports, and what it asserts. */
public final class Definitions extends Handle<Scope> {
  private final Map<String, Query> queries = new ConcurrentHashMap<>();

  Definitions(Scope scope) {
    super(scope);
  }

  private Scope scope() {
    return Handles.open(this);
  }

  /**
   * Returns a query, a schema, or a schema's node such as {@code Paper.section}.
   *
   * @throws GsqException if there is none of that name
   */
  public Query query(String name) {
    return queries.computeIfAbsent(
        name,
        key -> {
          String[] parts = name.split("\\.", 2);
          Definition definition = find(Space.FORMULA, parts[0], "query or schema");
          String member = parts.length == 1 ? null : parts[1];
          Set<String> nodes =
              definition instanceof Definition.OfSchema schema ? schema.nodes().keySet() : Set.of();
          if (member != null && !nodes.contains(member)) {
            throw new GsqException(
                "'" + parts[0] + "' has no node '" + member + "'" + Spelling.hint(member, nodes));
          }
          return Query.of(new Node.Use(Reference.to(definition, member)));
        });
  }

  /**
   * Returns a schema, or a schema's node such as {@code Paper.section}.
   *
   * @throws GsqException if there is none of that name
   */
  public Schema schema(String name) {
    if (query(name) instanceof Schema schema) {
      return schema;
    }
    throw new GsqException("'" + name + "' is a query, not a schema");
  }

  /**
   * Returns a graph.
   *
   * @throws GsqException if there is none of that name
   */
  public Graph graph(String name) {
    return new Graph(((Definition.OfGraph) find(Space.GRAPH, name, "graph")).graph());
  }

  /**
   * Returns the query or schema that {@code FILE#Name} stands for.
   *
   * @param file what errors call the file
   * @param name a name, or an empty string for the file's only query or schema
   * @throws GsqException if there is no such definition
   */
  public Query pick(String file, String name) {
    List<String> names = queryNames();
    try {
      if (name.isEmpty() && names.size() != 1) {
        throw new GsqException(
            names.isEmpty()
                ? "there is no schema or query in the file"
                : "name one of its schemas and queries, as in %s#%s; it has %s"
                    .formatted(file, names.get(0), String.join(", ", names)));
      }
      return query(name.isEmpty() ? names.get(0) : name);
    } catch (GsqException e) {
      String graph = "'" + name + "' is a graph, but a schema or query must stand here";
      throw new GsqException(
          new InputError(file, graphNames().contains(name) ? graph : e.problem()));
    }
  }

  private Definition find(Space space, String name, String what) {
    Definition definition = scope().names(space).get(name);
    if (definition == null) {
      throw new GsqException(
          "there is no "
              + what
              + " named '"
              + name
              + "'"
              + Spelling.hint(name, scope().names(space).keySet()));
    }
    return definition;
  }

  /**
   * Reads a node formula, which may use these definitions and prefixes.
   *
   * @throws GsqException if the formula is not valid
   */
  public Query parseQuery(String formula) {
    return Query.of(
        PublicApi.guard(() -> Loader.formula(new Source("<formula>", formula), scope())));
  }

  /** Returns the names of the queries and schemas that the file itself defines, in order. */
  public List<String> queryNames() {
    return ownNames(Space.FORMULA);
  }

  /** Returns the names of the graphs that the file itself defines, in order. */
  public List<String> graphNames() {
    return ownNames(Space.GRAPH);
  }

  private List<String> ownNames(Space space) {
    return scope().own().stream()
        .filter(definition -> Space.of(definition) == space)
        .map(Definition::name)
        .toList();
  }

  /** Returns the file's own assertions, in order. */
  public List<Assertion> assertions() {
    return scope().claims().stream().map(Assertion::new).toList();
  }

  /** Returns GSQ text with the same meaning, which needs no other file. */
  @Override
  public String toString() {
    return DeepStack.call(() -> Printer.file(scope().all(), scope().claims()));
  }
}
