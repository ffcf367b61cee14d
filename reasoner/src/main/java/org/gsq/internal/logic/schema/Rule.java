package org.gsq.internal.logic.schema;

import java.util.List;
import java.util.function.UnaryOperator;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;

/** One thing that a schema node asks of the data nodes that satisfy {@link #when}. */
public sealed interface Rule {
  Origin origin();

  Formula when();

  /** Returns the schema nodes of which one must be met, if the rule is of that kind. */
  default List<SchemaNode> options() {
    return List.of();
  }

  /** Tells whether the rule simply applies one other schema node in place. */
  default boolean isInclusion() {
    return this instanceof Here && options().size() == 1 && when().kind() == Formula.Kind.TRUE;
  }

  /** Returns the rule with each of its options replaced. */
  default Rule withOptions(UnaryOperator<SchemaNode> change) {
    List<SchemaNode> options = options().stream().map(change).toList();
    return this instanceof Each each
        ? new Each(origin(), when(), each.labels(), options, each.declares())
        : this instanceof Here here ? new Here(origin(), when(), options, here.exclusive()) : this;
  }

  /** What a condition is for, beyond being met. */
  enum Role {
    PLAIN,
    /** It tells which of several options was meant, as a type does. */
    SELECTS,
    /** It lists the whole values that are allowed. */
    ENUMERATES
  }

  /**
   * A schema node that a condition speaks of. Where the node satisfies {@code when}, it applies to
   * the targets of edges with one of the labels that satisfy {@code selector}. Without labels it
   * applies to nothing, as under a negation.
   */
  record Operand(SchemaNode schemaNode, Formula when, LabelSet labels, Formula selector) {
    public static Operand mentioned(SchemaNode schemaNode, Formulas formulas) {
      return new Operand(
          schemaNode, formulas.constant(false), LabelSet.NONE, formulas.constant(false));
    }
  }

  /** The node satisfies a condition, which speaks of the fields in {@code declares}. */
  record Check(
      Origin origin,
      Formula when,
      Formula condition,
      Role role,
      LabelSet declares,
      List<Operand> operands)
      implements Rule {
    public Check(Origin origin, Formula when, Formula condition) {
      this(origin, when, condition, Role.PLAIN, LabelSet.NONE);
    }

    public Check(Origin origin, Formula when, Formula condition, Role role, LabelSet declares) {
      this(origin, when, condition, role, declares, List.of());
    }
  }

  /**
   * The target of each edge with one of the labels meets an option. With none, no such edge is
   * allowed.
   */
  record Each(
      Origin origin, Formula when, LabelSet labels, List<SchemaNode> options, boolean declares)
      implements Rule {}

  /**
   * The node itself meets an option. If they are {@code exclusive}, another rule allows only one.
   */
  record Here(Origin origin, Formula when, List<SchemaNode> options, boolean exclusive)
      implements Rule {}
}
