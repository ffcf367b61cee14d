package org.gsq;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.tree.Block;
import org.gsq.internal.language.tree.Block.Multiplicity;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.question.Evaluator;
import org.jspecify.annotations.Nullable;

/**
 * A graph of nodes that say which edges data may have, and how many; or a JSON Schema. As a {@link
 * Query} it means "conforms to this schema", so schemas and queries mix in every question.
 */
public final class Schema extends Query {
  Schema(Node node) {
    super(node);
  }

  /**
   * Returns the query that a graph conforms to this schema and uses only the fields that it
   * declares: none that are admitted merely because an object is open.
   */
  public Query declaredOnly() {
    return new Query(new Node.Declared(reference()));
  }

  /**
   * Tells which nodes of this schema the nodes of a graph conform to. Values and leaves of a GSQ
   * schema are left out.
   */
  public List<TypedNode> types(Graph graph) {
    DataGraph data = Handles.open(graph);
    return PublicApi.guard(
        () ->
            Handles.open(this).types(data).stream()
                .map(
                    entry ->
                        new TypedNode(
                            entry.node(),
                            entry.path().get().stream().map(Label::new).toList(),
                            data.nodeLine(entry.node()),
                            List.copyOf(entry.types())))
                .toList());
  }

  /** Returns the language that the schema was written in, such as "GSQ" or "JSON Schema". */
  public String language() {
    return reference().definition() instanceof Definition.OfImport imported
        ? imported.from().language().title()
        : "GSQ";
  }

  static Schema defined(Definition definition) {
    return new Schema(new Node.Use(Reference.to(definition, null)));
  }

  Reference reference() {
    return requireNonNull(Evaluator.schemaOf(node()));
  }

  /** Starts a schema. Its first node is the root. */
  public static Builder builder(String name) {
    return new Builder(checkedName(name));
  }

  private static String checkedName(String name) {
    if (!Quoting.isName(name) || name.equals("any")) {
      throw new IllegalArgumentException(
          Quoting.string(name) + " cannot be the name of a schema or a node");
    }
    return name;
  }

  private static Pred labelsOnly(EdgeTest test) {
    if (!Walk.find(Handles.open(test), Pred.To.class).isEmpty()) {
      throw new IllegalArgumentException(
          "only a test of labels can stand here, but this one tests a target: " + test);
    }
    return Handles.open(test);
  }

  /** What an admitted edge must lead to. */
  public static final class Target {
    /** Makes the target, adding to the list any reference to a node of the schema being built. */
    private final Function<List<Reference>, Block.Target> maker;

    private Target(Function<List<Reference>, Block.Target> maker) {
      this.maker = maker;
    }

    /** Returns a node without edges. */
    public static Target leaf() {
      return new Target(local -> Block.Plain.LEAF);
    }

    /** Returns anything at all. */
    public static Target any() {
      return new Target(local -> Block.Plain.ANY);
    }

    /** Returns a value whose scalar passes the test. */
    public static Target value(EdgeTest scalar) {
      Pred pred = labelsOnly(scalar);
      if (Walk.find(pred, Pred.Is.class).stream()
          .anyMatch(is -> is.label().kind() == Constant.Kind.SYMBOL)) {
        throw new IllegalArgumentException("a value cannot be a symbol: " + scalar);
      }
      return new Target(local -> new Block.Value(pred));
    }

    /** Returns the node of this name in the schema being built. */
    public static Target node(String name) {
      return new Target(
          local -> {
            local.add(new Reference(name, null, Position.NOWHERE));
            return new Block.Link(local.get(local.size() - 1));
          });
    }

    /** Returns what conforms to another schema. */
    public static Target schema(Schema schema) {
      return new Target(local -> new Block.Link(schema.reference()));
    }
  }

  /** Builds a schema node by node. Each entry goes to the node that was started last. */
  public static final class Builder {
    private final String name;
    private final Map<String, List<Function<List<Reference>, Block.Entry>>> nodes =
        new LinkedHashMap<>();
    private @Nullable List<Function<List<Reference>, Block.Entry>> current;

    private Builder(String name) {
      this.name = name;
    }

    /** Starts a node. */
    public Builder node(String nodeName) {
      if (nodes.containsKey(checkedName(nodeName))) {
        throw new IllegalArgumentException("the schema already has a node '" + nodeName + "'");
      }
      current = new ArrayList<>();
      nodes.put(nodeName, current);
      return this;
    }

    /** Admits any number of edges with these labels. */
    public Builder allow(EdgeTest labels, Target target) {
      return admit(Multiplicity.MANY, labels, target);
    }

    /** Admits edges with these labels, and requires exactly one. */
    public Builder one(EdgeTest labels, Target target) {
      return admit(Multiplicity.ONE, labels, target);
    }

    /** Admits at most one edge with these labels. */
    public Builder optional(EdgeTest labels, Target target) {
      return admit(Multiplicity.OPTIONAL, labels, target);
    }

    /** Admits the symbols that no other entry of the node admits. */
    public Builder rest(Target target) {
      return add(local -> new Block.Rest(target.maker.apply(local), Position.NOWHERE));
    }

    /** Requires that the node satisfies a query. */
    public Builder require(Query condition) {
      return add(local -> new Block.Require(condition.node(), Position.NOWHERE));
    }

    private Builder admit(Multiplicity multiplicity, EdgeTest labels, Target target) {
      Pred pred = labelsOnly(labels);
      return add(
          local ->
              new Block.Admit(multiplicity, pred, target.maker.apply(local), Position.NOWHERE));
    }

    private Builder add(Function<List<Reference>, Block.Entry> entry) {
      if (current == null) {
        throw new IllegalStateException("start a node first");
      }
      current.add(entry);
      return this;
    }

    /**
     * Returns the schema as it is now.
     *
     * @throws GsqException if it has no node, if a target names no node, or if a requirement uses
     *     the variable of a fixpoint around the schema
     */
    public Schema build() {
      if (nodes.isEmpty()) {
        throw new GsqException("a schema needs a node");
      }
      List<Reference> local = new ArrayList<>();
      Map<String, Block> blocks = new LinkedHashMap<>();
      nodes.forEach(
          (node, entries) ->
              blocks.put(
                  node,
                  new Block(
                      entries.stream().map(entry -> entry.apply(local)).toList(),
                      Position.NOWHERE)));
      Definition.OfSchema schema = new Definition.OfSchema(name, Position.NOWHERE, blocks);
      for (Reference reference : local) {
        if (!blocks.containsKey(reference.name())) {
          throw new GsqException(
              "the schema has no node '"
                  + reference.name()
                  + "'"
                  + Spelling.hint(reference.name(), blocks.keySet()));
        }
        reference.link(schema, reference.name());
      }
      Set<Node.Binder> bound =
          Walk.find(schema, Node.Fixpoint.class).stream()
              .map(Node.Fixpoint::binder)
              .collect(Collectors.toSet());
      if (!Walk.find(schema, Node.Variable.class).stream()
          .allMatch(variable -> bound.contains(variable.binder()))) {
        throw new GsqException("a requirement must be a closed formula");
      }
      return defined(schema);
    }
  }
}
