package org.gsq.internal.engine.game;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.gsq.internal.data.label.LabelClass;
import org.gsq.internal.domain.Strategy;
import org.gsq.internal.engine.game.tracking.Tracker;
import org.gsq.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A position of the prover: the goals of a node, and the tracker of the traces that lead there. The
 * prover wins it exactly if the goals are satisfiable, whatever the tracker.
 */
final class State implements Strategy {

  enum Status {
    OPEN,
    WON,
    LOST
  }

  /**
   * One way to meet the goals: the edges that the prover offers, of which the refuter picks one.
   */
  static final class Move {
    final State owner;
    final List<Edge> edges;

    Items items = Items.ANY;
    List<Formula> claims = List.of();

    /** The ids of the formulas that it makes true, until {@link LastModel} has taken them. */
    int @Nullable [] justified;

    /** The edges whose targets are not won yet. */
    int open;

    /** While the owner loses the game explored so far: the edge that the refuter picks. */
    @Nullable Edge answer;

    Move(State owner, List<Edge> edges) {
      this.owner = owner;
      this.edges = edges;
    }
  }

  /** So many parallel edges, with the tracker's priority and the traces that it rests on. */
  static final class Edge implements Offer {
    final LabelClass labels;
    final long times;
    final State target;
    final int priority;
    final List<Traces.Link> links;

    Edge(LabelClass labels, long times, State target, int priority, List<Traces.Link> links) {
      this.labels = labels;
      this.times = times;
      this.target = target;
      this.priority = priority;
      this.links = links;
    }

    @Override
    public LabelClass labels() {
      return labels;
    }

    @Override
    public long times() {
      return times;
    }

    @Override
    public Strategy target() {
      return requireNonNull(target.current).owner;
    }
  }

  final Goals goals;
  final Tracker tracker;
  Status status = Status.OPEN;

  /** While open: the moves with no edge to a lost state, and the moves that lead here. */
  List<Move> moves = new ArrayList<>(1);

  List<Move> parents = new ArrayList<>(1);

  /** The move being explored or, once the state is won, the winning one. */
  @Nullable Move current;

  /**
   * The goals that the refuter has needed so far. It only grows, and holds the tracked formulas.
   */
  Goals core;

  /** How often the SAT solver has settled this state's disjunctions. */
  int attempts;

  int nextLookahead;

  /** Once it is lost: the goals that are unsatisfiable together. */
  Goals refutation = Goals.NONE;

  /** The goals of edges that later moves are likely to have, to be refuted ahead of them. */
  @Nullable Deque<Goals> hints;

  /** What earlier searches for another move have found out. */
  List<Conflict> conflicts = List.of();

  /** The last blocks that left no move. The goals that this was due to are in the core. */
  @Nullable Set<Conflict.Block> exhaustedBy;

  // Scratch space of the search: the last round that explored this state, and its place in the
  // game.
  int explored;
  int placed;
  int vertex;

  State(Goals goals, Tracker tracker, Goals core) {
    this.goals = goals;
    this.tracker = tracker;
    this.core = core;
  }

  /** Lets go of all that a decided state no longer needs. */
  void release() {
    moves = List.of();
    parents = List.of();
    conflicts = List.of();
    hints = null;
    exhaustedBy = null;
  }

  boolean isOpen() {
    return status == Status.OPEN;
  }

  @Override
  public List<Edge> offers() {
    return requireNonNull(current).edges;
  }

  @Override
  public Items items() {
    return requireNonNull(current).items;
  }

  @Override
  public boolean isFree() {
    return goals.ids.length == 0;
  }

  @Override
  public List<Formula> claims() {
    return requireNonNull(current).claims;
  }

  @Override
  public IntList goals() {
    return IntList.of(goals.ids);
  }
}
