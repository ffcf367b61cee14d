package org.gsq.internal.language.tree;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.spi.ImportOptions;
import org.gsq.internal.spi.ImportedSchema;
import org.gsq.internal.spi.SchemaLanguage;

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

  /** A schema of another language. */
  public static final class OfImport extends Definition {
    /** Where a schema is from: what an {@code import} line would name, and how it was read. */
    public record From(SchemaLanguage language, String location, ImportOptions options) {}

    private final From from;
    private final ImportedSchema schema;

    public OfImport(String name, Position position, From from, ImportedSchema schema) {
      super(name, position);
      this.from = from;
      this.schema = schema;
    }

    public From from() {
      return from;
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
