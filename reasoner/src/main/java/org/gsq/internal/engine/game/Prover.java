package org.gsq.internal.engine.game;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gsq.internal.base.Budget;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.domain.NodeAxioms;
import org.gsq.internal.domain.Strategy;
import org.gsq.internal.engine.game.Conflict.Block;
import org.gsq.internal.engine.game.tracking.Tracker;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * Finds the prover's moves. The SAT solver settles the disjunctions, the planner finds edges for
 * the counts that result, and each failure of the planner goes back to the SAT solver as a clause.
 */
final class Prover {
  /** A kind of edge, with the tracker's step along it. */
  record Offer(EdgeKind child, Tracker.Step<Traces.Link> step) {}

  /** Where models are finite, every step counts against the prover. */
  private static final int FINITE = 1;

  private static final int PATIENCE = 3;

  /**
   * After so many attempts at one node, and each time that they have doubled, the prover looks
   * ahead.
   */
  private static final int LOOKAHEAD = 16;

  private final NodeEncoding encoding;
  private final TraceStates traceStates;
  private final CountLabels labels;
  private final Formulas formulas;
  private final Budget budget;
  private final Lookahead lookahead;

  /** Whether a node that was made for some goals may stand in for others. */
  private final boolean sharesModels;

  /**
   * Decides some goals at once, in a game of its own. It returns those that are unsatisfiable
   * together, or null.
   */
  private final Function<Goals, @Nullable Goals> refuter;

  final UnsatisfiableCores cores = new UnsatisfiableCores();
  private final Tracker.Step<Traces.Link> untracked;
  private Goals core = Goals.NONE;
  private List<Formula> claims = List.of();
  private int @Nullable [] justified;
  private Strategy.Items items = Strategy.Items.ANY;

  Prover(
      Formulas formulas,
      TraceStates traceStates,
      CountLabels labels,
      NodeAxioms axioms,
      Domain domain,
      Function<Goals, @Nullable Goals> refuter,
      Budget budget) {
    this.refuter = refuter;
    this.sharesModels = domain == Domain.GRAPHS;
    this.encoding = new NodeEncoding(formulas, traceStates, axioms, budget);
    this.untracked =
        new Tracker.Step<>(Tracker.EMPTY, domain.isFinite() ? FINITE : Tracker.QUIET, List.of());
    this.traceStates = traceStates;
    this.labels = labels;
    this.formulas = formulas;
    this.budget = budget;
    cores.add(Goals.of(List.of(formulas.constant(false))));
    this.lookahead =
        new Lookahead(
            encoding, formulas, labels, child -> eagerObjection(child, List.of()), budget);
  }

  /**
   * Returns a move with no edge that is known to be unsatisfiable or that a block threatens. If
   * there is none, it returns null, and {@link #core} tells which goals that is due to.
   */
  @Nullable List<Offer> move(State state, Set<Block> blocks) {
    if (!blocks.isEmpty()) {
      state.conflicts =
          state.conflicts.stream()
              .filter(conflict -> blocks.containsAll(conflict.blocks))
              .collect(Collectors.toCollection(ArrayList::new));
      state.conflicts.forEach(this::forbid);
    }
    List<Offer> move = search(state, blocks);
    encoding.sat.forget();
    return move;
  }

  private @Nullable List<Offer> search(State state, Set<Block> blocks) {
    while (encoding.solve(state.goals, state.tracker)) {
      int[] loop = Traces.loop(encoding, traceStates);
      if (loop != null) {
        encoding.sat.forbid(loop);
        continue;
      }
      List<Block> active =
          blocks.isEmpty() ? List.of() : blocks.stream().filter(this::isActive).toList();
      List<Formula> counts = encoding.counts();
      boolean eager = state.attempts >= LOOKAHEAD;
      EdgePlanner.Plan plan =
          EdgePlanner.plan(
              counts,
              traceStates::canCarryTrace,
              labels,
              child ->
                  eager && labels.uniqueKeys
                      ? eagerObjection(child, active)
                      : objection(child, active),
              budget);
      // A wide disjunction that has failed a few times may fail many more, so its other options are
      // looked at together, while the rest of the node is in hand.
      state.attempts++;
      List<Formula> alternatives = state.attempts > PATIENCE ? encoding.alternatives() : List.of();
      if (!alternatives.isEmpty()) {
        EdgePlanner.Plan probes =
            EdgePlanner.probe(
                alternatives, counts, labels, child -> objection(child, active), budget);
        state.hints =
            probes.children().stream()
                .map(EdgeKind::goals)
                .collect(Collectors.toCollection(ArrayDeque::new));
        plan.conflicts().addAll(probes.conflicts());
      }
      if (!plan.conflicts().isEmpty() && state.attempts >= state.nextLookahead && eager) {
        state.nextLookahead = 2 * state.attempts;
        plan.conflicts().addAll(lookahead.ofDisjunctions());
        // Only where keys are unique do the counts of one option clash among themselves often.
        plan.conflicts().addAll(labels.uniqueKeys ? lookahead.ofOptions() : List.of());
      }
      if (plan.conflicts().isEmpty()) {
        items = encoding.items();
        claims = encoding.claims();
        justified =
            sharesModels && state.goals.ids.length >= LastModel.MANY_GOALS
                ? encoding.justified()
                : null;
        return offers(state, plan.children());
      }
      for (Conflict conflict : plan.conflicts()) {
        forbid(conflict);
        if (!conflict.blocks.isEmpty()) {
          state.conflicts.add(conflict);
        }
      }
    }
    core = encoding.core();
    return null;
  }

  /** Returns what the last move claims about the elements of its node. */
  Strategy.Items items() {
    return items;
  }

  /** Returns the claims and denials that the last move relies on. */
  List<Formula> claims() {
    return claims;
  }

  /** Returns the formulas that the last move makes true, if its model may stand in for others. */
  int @Nullable [] justified() {
    return justified;
  }

  Goals core() {
    return core;
  }

  /** Records that no node satisfies all of these goals. */
  void learn(Goals unsatisfiable) {
    cores.add(unsatisfiable);
  }

  /** Like {@link #learn}, for goals that the SAT solver could not have refuted by itself. */
  void teach(Goals unsatisfiable) {
    encoding.sat.forbid(
        Arrays.stream(unsatisfiable.ids).map(id -> encoding.literal(formulas.get(id))).toArray());
  }

  private void forbid(Conflict conflict) {
    IntArrayList literals = new IntArrayList(conflict.choices);
    conflict.counts.forEach(count -> literals.add(encoding.literal(count)));
    if (conflict.blocks.isEmpty()) {
      encoding.sat.forbid(literals.toIntArray());
    } else {
      encoding.sat.forbidForNow(literals.toIntArray());
    }
  }

  private boolean isActive(Block block) {
    return block.links().stream()
        .allMatch(link -> link.choices().intStream().allMatch(encoding.sat::isTrue));
  }

  private @Nullable Conflict eagerObjection(EdgeKind child, List<Block> blocks) {
    Conflict known = objection(child, blocks);
    Goals core = known != null || child.residuals.isEmpty() ? null : refuter.apply(child.goals());
    if (core != null) {
      learn(core);
    }
    return core == null ? known : objection(child, List.of());
  }

  private @Nullable Conflict objection(EdgeKind child, List<Block> blocks) {
    if (child.residuals.isEmpty()) {
      return null;
    }
    Goals known = cores.within(child.goals());
    if (known != null) {
      Conflict conflict = new Conflict();
      conflict.blame(child, known);
      return conflict;
    }
    for (Block block : blocks) {
      List<Traces.Link> links = block.links();
      if (child.goals().containsAll(block.goals())
          && links.stream().allMatch(link -> child.carries(link.carrier(), link.residual()))) {
        Conflict conflict = new Conflict();
        conflict.blocks.add(block);
        for (Traces.Link link : links) {
          conflict.counts.add(link.carrier());
          conflict.choices.addAll(link.choices());
        }
        conflict.blame(child, block.goals());
        return conflict;
      }
    }
    return null;
  }

  private List<Offer> offers(State state, List<EdgeKind> children) {
    Traces traces =
        state.tracker.isEmpty() ? null : Traces.from(state.tracker, encoding, traceStates);
    List<Offer> offers = new ArrayList<>(children.size());
    for (EdgeKind child : children) {
      offers.add(
          new Offer(
              child,
              traces == null || child.residuals.isEmpty()
                  ? untracked
                  : state.tracker.advance(traces.along(child))));
    }
    return offers;
  }
}
