package org.gsq.internal.engine.game;

import java.util.ArrayList;
import java.util.List;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A kind of edge that the prover considers: a class of labels, and what its target must satisfy.
 * Each of those residuals is handed down by a count, its carrier. Earlier carriers are blamed
 * first.
 */
final class EdgeKind {
  final LabelClass labels;
  final List<Formula> carriers = new ArrayList<>();
  final List<Formula> residuals = new ArrayList<>();

  /** How many such edges the prover offers. */
  long times;

  private @Nullable Goals goals;

  EdgeKind(LabelClass labels) {
    this.labels = labels;
  }

  void add(Formula carrier, Formula residual) {
    if (residual.kind() != Formula.Kind.TRUE) {
      carriers.add(carrier);
      residuals.add(residual);
    }
  }

  /** Returns the residuals as a set; nothing may be added afterwards. */
  Goals goals() {
    if (goals == null) {
      goals = Goals.of(residuals);
    }
    return goals;
  }

  boolean carries(Formula carrier, Formula residual) {
    int place = carriers.indexOf(carrier);
    return place >= 0 && residuals.get(place) == residual;
  }
}
