package org.gsq.internal.model;

import java.util.List;
import java.util.function.Function;
import org.gsq.internal.formula.Formula;
import org.gsq.internal.formula.Formulas;
import org.gsq.internal.text.Position;

/** A node formula. */
public sealed interface Node {
  Node TRUE = new Truth(true);
  Node FALSE = new Truth(false);

  record Truth(boolean value) implements Node {}

  /** A use of a query, a schema, or a schema's node. */
  record Use(Reference reference) implements Node {}

  record Variable(Binder binder, Position position) implements Node {}

  record Fixpoint(boolean least, Binder binder, Node body) implements Node {}

  record Some(Route path, Node target) implements Node {}

  record No(Route path, Node target) implements Node {}

  record Every(Route path, Node target) implements Node {}

  record Only(Pred edge) implements Node {}

  record Count(Pred edge, Comparison comparison, long bound) implements Node {}

  /** {@code jsonpath("...")}: the query selects something. */
  record JsonPath(String query, Function<Formulas, Formula> meaning) implements Node {}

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
