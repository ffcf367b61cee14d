package org.gsq.internal.language.tree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A nondeterministic automaton for a path, read forwards or backwards. State 0 is the start. */
public final class PathAutomaton {
  public record Move(Pred edge, int next) {}

  private record Closure(List<Move> moves, boolean accepts) {}

  private final List<List<Move>> moves = new ArrayList<>();
  private final List<IntList> skips = new ArrayList<>();
  private final Map<Integer, Closure> closures = new HashMap<>();
  private final boolean backwards;
  private final int end;

  public PathAutomaton(Route path, boolean backwards) {
    this.backwards = backwards;
    this.end = build(path, state());
  }

  public int size() {
    return moves.size();
  }

  public List<Move> moves(int state) {
    return closures.computeIfAbsent(state, this::close).moves();
  }

  public boolean accepts(int state) {
    return closures.computeIfAbsent(state, this::close).accepts();
  }

  private Closure close(int state) {
    IntList reached = IntArrayList.of(state);
    IntSet seen = new IntOpenHashSet(reached);
    for (int i = 0; i < reached.size(); i++) {
      skips.get(reached.getInt(i)).intStream().filter(seen::add).forEachOrdered(reached::add);
    }
    return new Closure(
        reached.intStream().mapToObj(moves::get).flatMap(List::stream).toList(),
        seen.contains(end));
  }

  private int state() {
    moves.add(new ArrayList<>());
    skips.add(new IntArrayList());
    return moves.size() - 1;
  }

  private int skip(int from, int to) {
    skips.get(from).add(to);
    return to;
  }

  private int build(Route route, int from) {
    int at = from;
    if (route instanceof Route.Step step) {
      at = state();
      moves.get(from).add(new Move(step.edge(), at));
    } else if (route instanceof Route.Sequence sequence) {
      for (int i = 0; i < sequence.parts().size(); i++) {
        at = build(sequence.parts().get(backwards ? sequence.parts().size() - 1 - i : i), at);
      }
    } else if (route instanceof Route.Choice choice) {
      at = state();
      for (Route part : choice.parts()) {
        skip(build(part, from), at);
      }
    } else {
      at = repeat((Route.Repeat) route, from);
    }
    return at;
  }

  private int repeat(Route.Repeat repeat, int from) {
    int at = from;
    for (int i = 0; i < repeat.min(); i++) {
      at = build(repeat.body(), at);
    }
    int last = state();
    if (repeat.max() == Route.UNBOUNDED) {
      int loop = skip(at, state());
      return skip(skip(build(repeat.body(), loop), loop), last);
    }
    for (int i = repeat.min(); i < repeat.max(); i++) {
      skip(at, last);
      at = build(repeat.body(), at);
    }
    return skip(at, last);
  }
}
