package org.gsq.internal.check;

import java.util.List;
import org.gsq.internal.logic.schema.Rule;
import org.gsq.internal.logic.schema.SchemaNode;

/**
 * A rule that data breaks, with the way to it through the schema.
 *
 * @param shown what a person is told
 * @param trail the edges that lead from the root to the node
 * @param owner the schema node that has the rule
 * @param node where the data meets no option, or breaks the rule
 * @param edge the edge that is not allowed or that has the unknown tag, or -1
 */
public record Fault(
    Kind kind,
    BrokenRule shown,
    List<Descent> trail,
    SchemaNode owner,
    Rule rule,
    int node,
    int edge) {
  /** How the rule is broken. */
  public enum Kind {
    /** A condition does not hold. */
    CONDITION,
    /** An edge is not allowed. */
    STRAY,
    /** No option lists the value's tag. */
    UNKNOWN_TAG,
    /** The value is like none of the options. */
    STRANGER,
    /** The value is about as far from one option as from another. */
    UNCLEAR
  }

  /** An edge of the data, and the rule that applies a schema node to its target. */
  public record Descent(SchemaNode owner, Rule rule, int edge) {}
}
