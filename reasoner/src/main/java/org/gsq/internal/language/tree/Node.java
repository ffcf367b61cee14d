package org.gsq.internal.language.tree;

import java.util.List;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.spi.EmbeddedQuery;
import org.gsq.internal.spi.QueryLanguage;

/** A node formula. */
public sealed interface Node {
  Node TRUE = new Truth(true);
  Node FALSE = new Truth(false);

  static Node all(List<Node> parts) {
    return parts.isEmpty() ? TRUE : parts.size() == 1 ? parts.get(0) : new And(parts);
  }

  static Node any(List<Node> parts) {
    return parts.isEmpty() ? FALSE : parts.size() == 1 ? parts.get(0) : new Or(parts);
  }

  record Truth(boolean value) implements Node {}

  /** A use of a query, a schema, or a schema's node. */
  record Use(Reference reference) implements Node {}

  record Variable(Binder binder, Position position) implements Node, Placed {}

  record Fixpoint(boolean least, Binder binder, Node body) implements Node {}

  record Some(Route path, Node target, Position position) implements Node, Placed {
    public Some(Route path, Node target) {
      this(path, target, Position.NOWHERE);
    }
  }

  record No(Route path, Node target, Position position) implements Node, Placed {
    public No(Route path, Node target) {
      this(path, target, Position.NOWHERE);
    }
  }

  record Every(Route path, Node target, Position position) implements Node, Placed {
    public Every(Route path, Node target) {
      this(path, target, Position.NOWHERE);
    }
  }

  record Only(Pred edge, Position position) implements Node, Placed {}

  record Count(Pred edge, ComparisonOperator comparison, long bound, Position position)
      implements Node, Placed {
    public Count(Pred edge, ComparisonOperator comparison, long bound) {
      this(edge, comparison, bound, Position.NOWHERE);
    }
  }

  /** A query of another language, which holds when it selects something. */
  record Embedded(QueryLanguage language, EmbeddedQuery query, Position position)
      implements Node, Placed {}

  /**
   * What one keyword of an imported schema asks, where GSQ has no words for it. The schema node is
   * given by its place in {@link SchemaNode#reach}.
   */
  record ImportedRule(Reference schema, int node, String keyword, Position position)
      implements Node, Placed {}

  /**
   * {@code declared(S)}: the node conforms to the schema, and uses only the fields that it
   * declares.
   */
  record Declared(Reference schema) implements Node {}

  record Not(Node operand) implements Node {}

  record And(List<Node> operands) implements Node {}

  record Or(List<Node> operands) implements Node {}

  record Implies(Node premise, Node conclusion) implements Node {}

  record Iff(Node left, Node right) implements Node {}

  /** What a fixpoint binds. Binders compare by identity, and each belongs to one fixpoint. */
  final class Binder {
    private final String name;

    public Binder(String name) {
      this.name = name;
    }

    public String name() {
      return name;
    }
  }
}
