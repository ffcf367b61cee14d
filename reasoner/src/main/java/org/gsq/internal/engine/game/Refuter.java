package org.gsq.internal.engine.game;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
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

  Refuter(Arena arena, Prover prover) {
    this.arena = arena;
    this.prover = prover;
  }

  /** Works from the bottom of her strategy up, and returns the states that have gained a move. */
  List<State> challenge(State root, PartialGameSolution solution) {
    List<State> starts = Components.reach(List.of(root), state -> losingTargets(state, solution));
    List<State> extended = new ArrayList<>();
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
      if (closed && root.isOpen()) {
        settle(members, extended);
      }
    }
    return extended;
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

  private void settle(Set<State> members, List<State> extended) {
    int before = extended.size();
    Set<State> exhausted = new HashSet<>();
    Deque<State> work = new ArrayDeque<>(members);
    while (!work.isEmpty()) {
      State state = work.remove();
      if (!state.isOpen()) {
        continue;
      }
      Set<Block> blocks = new LinkedHashSet<>();
      state.moves.forEach(
          move -> blocks.add(new Block(requireNonNull(move.answer), move.answer.target.core)));
      if (arena.extend(state, blocks)) {
        extended.add(state);
        continue;
      }
      exhausted.add(state);
      Goals known = state.core;
      state.core = known.plus(prover.core());
      for (Move move : state.core == known ? List.<Move>of() : state.parents) {
        if (move.answer != null && move.answer.target == state && exhausted.remove(move.owner)) {
          work.add(move.owner);
        }
      }
    }
    if (extended.size() == before) {
      members.forEach(state -> prover.teach(state.core));
      members.forEach(state -> arena.lose(state, state.core));
    }
  }
}
