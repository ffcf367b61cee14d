package org.gsq.internal.domain;

import java.util.List;
import org.gsq.internal.data.label.LabelClass;

/** A node of a winning strategy, from which a domain makes a witness. Nodes compare by identity. */
public interface Strategy {
  /** What a node claims about the targets of its indexes. */
  enum Items {
    ANY,
    DISTINCT,
    REPEATED
  }

  /** So many parallel edges, each with a label of the class. */
  interface Offer {
    LabelClass labels();

    long times();

    Strategy target();
  }

  List<? extends Offer> offers();

  Items items();

  /** Tells whether any node would do here. */
  boolean isFree();
}
