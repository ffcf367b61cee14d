package org.gsq.internal.domain;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.Formula;

/** A node of a winning strategy, from which a domain makes a witness. Nodes compare by identity. */
public interface Strategy {
  /**
   * What a node claims about the targets of its indexes: that no two agree in their edges with the
   * {@code distinct} labels, and that some two agree in the {@code repeated} ones. No labels are no
   * claim.
   */
  record Items(LabelSet distinct, LabelSet repeated) {
    public static final Items ANY = new Items(LabelSet.NONE, LabelSet.NONE);
  }

  /** So many parallel edges, each with a label of the class. */
  interface Offer {
    LabelClass labels();

    long times();

    Strategy target();
  }

  List<? extends Offer> offers();

  Items items();

  /** Returns the claims and denials that the node relies on. */
  List<Formula> claims();

  /** Returns the ids of the formulas that the node has to satisfy. */
  IntList goals();

  /** Tells whether any node would do here. */
  boolean isFree();
}
