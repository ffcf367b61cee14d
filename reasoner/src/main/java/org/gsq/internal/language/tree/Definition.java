package org.gsq.internal.language.tree;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.DataGraph;

/**
 * A named part of a file. Definitions compare by identity, since names are only unique in a file.
 */
public abstract sealed class Definition {
  private final String name;
  private final Position position;

  private Definition(String name, Position position) {
    this.name = name;
    this.position = position;
  }

  public String name() {
    return name;
  }

  public Position position() {
    return position;
  }

  /** {@code label NAME = pred}. */
  public static final class OfLabel extends Definition {
    private final Pred pred;

    public OfLabel(String name, Position position, Pred pred) {
      super(name, position);
      this.pred = pred;
    }

    public Pred pred() {
      return pred;
    }
  }

  /** {@code query NAME = node}. */
  public static final class OfQuery extends Definition {
    private final Node node;

    public OfQuery(String name, Position position, Node node) {
      super(name, position);
      this.node = node;
    }

    public Node node() {
      return node;
    }
  }

  /** {@code schema NAME}, with its nodes by name; the first is the root. */
  public static final class OfSchema extends Definition {
    private final Map<String, Block> nodes;

    public OfSchema(String name, Position position, Map<String, Block> nodes) {
      super(name, position);
      this.nodes = Collections.unmodifiableMap(new LinkedHashMap<>(nodes));
    }

    public Map<String, Block> nodes() {
      return nodes;
    }

    public String rootName() {
      return nodes.keySet().iterator().next();
    }
  }

  /** An imported JSON Schema. */
  public static final class OfJsonSchema extends Definition {
    private final ImportedSchema schema;

    public OfJsonSchema(String name, Position position, ImportedSchema schema) {
      super(name, position);
      this.schema = schema;
    }

    public ImportedSchema schema() {
      return schema;
    }
  }

  /** {@code graph NAME}, or imported data. */
  public static final class OfGraph extends Definition {
    private final DataGraph graph;

    public OfGraph(String name, Position position, DataGraph graph) {
      super(name, position);
      this.graph = graph;
    }

    public DataGraph graph() {
      return graph;
    }
  }
}
