package org.gsq.internal.check.stream;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gsq.internal.base.Budget;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A deterministic automaton that evaluates a formula in one pass over a document. Its states are
 * {@link Demand}s, which are made as documents need them. When they take too much room, it starts
 * afresh. It is safe to share.
 */
public final class DocumentAutomaton {
  /** The room for states, in formulas and words; that is some tens of megabytes. */
  private static final long ROOM = 2_000_000;

  /** States that fill the room within so few scans do not pay, and no more are made. */
  private static final int FEW_SCANS = 100;

  private final Formula formula;
  private final long room;

  /** The lock on the automaton guards these, and all that is added to its demands. */
  private Map<List<Formula>, Demand> demands = new HashMap<>();

  private long used;
  private volatile @Nullable Demand root;
  private volatile boolean retired;

  /** Threads may lose a count, which does no harm. */
  private int scans;

  public DocumentAutomaton(Formula formula) {
    this(formula, ROOM);
  }

  public DocumentAutomaton(Formula formula, long room) {
    this.formula = formula;
    this.room = room;
  }

  /**
   * Tells whether the document satisfies the formula, or returns null if it must be parsed to tell.
   */
  public @Nullable Boolean accepts(DocumentText text, Budget budget) {
    if (retired) {
      return null;
    } else if (scans < FEW_SCANS) {
      scans++;
    }
    try {
      Demand known = root;
      Demand start = known != null ? known : start();
      return start.isMet(text.scan(start, budget));
    } catch (ScanAbandoned e) {
      return null;
    }
  }

  private synchronized Demand start() {
    Demand start = demand(List.of(formula));
    root = start;
    return start;
  }

  Demand demand(List<Formula> goals) {
    Demand demand = demands.get(goals);
    if (demand == null) {
      NodeCircuit circuit = new NodeCircuit(goals);
      use(circuit.size());
      demand = new Demand(this, circuit);
      demands.put(goals, demand);
    }
    return demand;
  }

  /** Accounts for something that is about to be kept. */
  void use(long size) {
    used += size + Long.BYTES;
    if (used > room) {
      retired |= scans < FEW_SCANS;
      scans = 0;
      used = 0;
      demands = new HashMap<>();
      root = null;
      throw new ScanAbandoned();
    }
  }
}
