package org.gsq.internal.engine.game;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gsq.internal.base.Components;
import org.gsq.internal.engine.game.Conflict.Block;
import org.gsq.internal.engine.game.State.Move;

/**
 * Tests the refuter's strategy against all the moves that have not been found yet.
 *
 * <p>At each state that she wins, her answers become blocks, and the prover is asked for a move
 * that avoids them. If he has none anywhere in a part of the game that her strategy never leaves,
 * then she wins against every move, and that part is lost outright.
 *
 * <p>A block names only the goals that its target has needed so far, which at first are just the
 * tracked ones. So one block covers all the moves that differ in things that do not matter. When a
 * state turns out to need more goals, the states before it are asked again.
 */
final class Refuter {
  private final Arena arena;
  private final Prover prover;

  private final boolean finite;

  Refuter(Arena arena, Prover prover, boolean finite) {
    this.finite = finite;
    this.arena = arena;
    this.prover = prover;
  }

  /** Works from the bottom of her strategy up. */
  void challenge(State root, PartialGameSolution solution) {
    List<State> starts = Components.reach(List.of(root), state -> losingTargets(state, solution));

    for (List<State> component : Components.of(starts, Refuter::answers)) {
      Set<State> members = new LinkedHashSet<>(component);
      members.removeIf(state -> !state.isOpen());
      boolean closed =
          members.stream()
              .allMatch(
                  state ->
                      state.moves.stream()
                          .allMatch(
                              move -> move.answer != null && members.contains(move.answer.target)));
      if (closed && root.isOpen() && (finite ? holdTogether(members) : hold(members))) {
        members.forEach(state -> prover.teach(state.core));
        members.forEach(state -> arena.lose(state, state.core));
      }
    }
  }

  /** Besides her answers, the other losing edges of a current move will have to be faced too. */
  private static List<State> losingTargets(State state, PartialGameSolution solution) {
    Move move = requireNonNull(state.current);
    return move.edges.stream()
        .map(edge -> edge.target)
        .filter(target -> target.isOpen() && solution.isLosing(target))
        .toList();
  }

  private static List<State> answers(State state) {
    return state.moves.stream().map(move -> requireNonNull(move.answer).target).toList();
  }

  /** Tells whether no member has a move that avoids her answers there. */
  private boolean hold(Set<State> members) {
    boolean extended = false;
    Set<State> exhausted = new HashSet<>();
    Deque<State> work = new ArrayDeque<>(members);
    while (!work.isEmpty()) {
      State state = work.remove();
      if (!state.isOpen()) {
        continue;
      }
      Set<Block> blocks = new LinkedHashSet<>();
      state.moves.forEach(
          move ->
              blocks.add(new Block(requireNonNull(move.answer).links, move.answer.target.core)));
      Goals known = state.core;
      if (escapes(state, blocks)) {
        extended = true;
        continue;
      }
      exhausted.add(state);
      for (Move move : state.core == known ? List.<Move>of() : state.parents) {
        if (move.answer != null && move.answer.target == state && exhausted.remove(move.owner)) {
          work.add(move.owner);
        }
      }
    }
    return !extended;
  }

  /**
   * Where models are finite, every way of staying among the members loses, so each of them is a
   * block for all. So is the target of a new move, which sends the others elsewhere.
   */
  private boolean holdTogether(Set<State> members) {
    List<State> order = new ArrayList<>(members);
    order.sort(Comparator.comparing(state -> state.exhaustedBy != null));
    Set<Block> taken = new LinkedHashSet<>();
    for (State state : order) {
      if (state.core == Goals.NONE && escapes(state, Set.of(new Block(List.of(), Goals.NONE)))) {
        return false;
      }
    }
    for (boolean grown = true; grown && taken.isEmpty(); ) {
      grown = false;
      for (State state : order) {
        Set<Block> blocks = new LinkedHashSet<>(taken);
        order.forEach(member -> blocks.add(new Block(List.of(), member.core)));
        Goals known = state.core;
        if (escapes(state, blocks)) {
          if (!state.isOpen()) {
            return false;
          }
          state.offers().stream()
              .filter(edge -> edge.target.isOpen())
              .forEach(edge -> taken.add(new Block(List.of(), edge.target.goals)));
        }
        grown |= state.core != known;
      }
    }
    return taken.isEmpty();
  }

  /**
   * Gives the state a move that avoids the blocks, or else adds to its core the goals that leave
   * none.
   */
  private boolean escapes(State state, Set<Block> blocks) {
    if (state.exhaustedBy != null && blocks.containsAll(state.exhaustedBy)) {
      return false;
    } else if (arena.extend(state, blocks)) {
      return true;
    }
    state.exhaustedBy = blocks;
    state.core = state.core.plus(prover.core());
    return false;
  }
}
