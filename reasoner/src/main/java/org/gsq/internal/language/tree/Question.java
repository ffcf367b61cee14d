package org.gsq.internal.language.tree;

import java.util.List;
import java.util.Locale;
import org.gsq.internal.data.DataGraph;

/** Something that is true or false. */
public sealed interface Question {
  /** The questions about all graphs. */
  enum Kind {
    SATISFIABLE,
    CONTAINED,
    EQUIVALENT,
    DISJOINT;

    public String keyword() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A question about all graphs. Satisfiability has no use for {@code right}. */
  record General(Kind kind, Node left, Node right) implements Question {
    /** Returns the formula for the graphs that settle the question. */
    public Node witnesses() {
      Node forward = new Node.And(List.of(left, new Node.Not(right)));
      return switch (kind) {
        case SATISFIABLE, DISJOINT -> new Node.And(List.of(left, right));
        case CONTAINED -> forward;
        case EQUIVALENT ->
            new Node.Or(List.of(forward, new Node.And(List.of(right, new Node.Not(left)))));
      };
    }
  }

  record Satisfies(Reference graph, Node query) implements Question {
    public DataGraph data() {
      return ((Definition.OfGraph) graph.definition()).graph();
    }
  }
}
