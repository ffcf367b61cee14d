package org.gsq.internal.language.tree;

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
  record General(Kind kind, Node left, Node right) implements Question {}

  record Satisfies(Reference graph, Node query) implements Question {
    public DataGraph data() {
      return ((Definition.OfGraph) graph.definition()).graph();
    }
  }
}
