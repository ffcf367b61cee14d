package org.gsq.internal.data.label.regex;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Undecided;
import org.jspecify.annotations.Nullable;

/**
 * A deterministic automaton for the strings in which a pattern without back-references finds a
 * match. Its states are values, made on demand.
 *
 * <p>A state is a set of strands through the pattern's nondeterministic automaton. A strand that
 * passes a look-ahead carries it along as a pending condition until later characters settle it.
 * Each look-behind runs beside the main search from the start of the string.
 */
final class Automaton {
  private static final int MAX_SIZE = 200_000;
  private static final int DONE = 0;
  private static final Set<Strand> MATCHED = Set.of(new Strand(DONE, Set.of()));

  /** A node that tests a term and goes to {@code next}; a choice goes to {@code other} too. */
  private record Node(Term term, int next, int other) {}

  private record Strand(int node, Set<Pending> pending) {
    /** A set adds up the hashes of its members, so they must not be close to one another. */
    @Override
    public int hashCode() {
      return HashCommon.murmurHash3(31 * pending.hashCode() + node + 1);
    }
  }

  private record Pending(boolean negated, Set<Strand> strands) {}

  /** A state; {@code previous} stands for the last character, as far as the pattern can tell. */
  record State(int previous, Set<Strand> main, List<Set<Strand>> behind) {}

  private static final State ACCEPT = new State(0, MATCHED, List.of());
  private static final State REJECT = new State(0, Set.of(), List.of());

  private final List<Node> nodes =
      new ArrayList<>(List.of(new Node(Term.Sequence.EMPTY, DONE, DONE)));
  private final IntArrayList behindStarts = new IntArrayList();
  private final Set<CodePoints> sets = new LinkedHashSet<>();
  private final boolean anchored;
  private final int start;
  private final int[] distances;
  private boolean seesWords;
  private int work;

  /** Builds the automaton, or throws {@link Undecided} if the repetitions are too many. */
  Automaton(Term pattern) {
    anchored = pattern.isAnchored();
    start = compile(pattern, DONE);
    distances = new int[nodes.size()];
    // A node's successors are older than it is, but for the way back into a loop, which is never
    // shorter.
    for (int i = 1; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      boolean choice = node.term() == Term.Sequence.EMPTY;
      int onward =
          choice
              ? Math.min(
                  node.next() < i ? distances[node.next()] : MAX_SIZE, distances[node.other()])
              : distances[node.next()];
      distances[i] = onward + (node.term() instanceof Term.Chars ? 1 : 0);
    }
  }

  /** Returns a lower bound on the characters that are still needed for a match. */
  int distance(State state) {
    int fresh = anchored && state.previous() >= 0 ? MAX_SIZE : distances[start];
    return Math.min(
        fresh,
        state.main().stream().mapToInt(strand -> distances[strand.node()]).min().orElse(MAX_SIZE));
  }

  /** Returns the sets of characters that the pattern tells apart. */
  Set<CodePoints> sets() {
    return sets;
  }

  State initial() {
    return new State(-1, Set.of(), Collections.nCopies(behindStarts.size(), Set.of()));
  }

  /** Tells whether the string is rejected (or accepted) whatever follows. */
  static boolean isSettled(State state, boolean accepted) {
    return state == (accepted ? ACCEPT : REJECT);
  }

  /** Returns states of one strand each, which between them accept what this one does. */
  static List<State> split(State state) {
    return state.main().size() <= 1
        ? List.of(state)
        : state.main().stream()
            .map(strand -> new State(state.previous(), Set.of(strand), state.behind()))
            .toList();
  }

  /** Tells whether the first state plainly accepts no more than the second. */
  static boolean isWithin(State state, State other) {
    return state == REJECT
        || other == ACCEPT
        || (state != ACCEPT
            && other != REJECT
            && state.previous() == other.previous()
            && other.main().containsAll(state.main())
            && state.behind().equals(other.behind()));
  }

  boolean accepts(State state) {
    return next(state, -1) == ACCEPT;
  }

  /** Returns the state after a character; -1 is the end of the string. */
  State next(State state, int c) {
    if (state == ACCEPT || state == REJECT) {
      return state;
    }
    Transition transition = new Transition(state.previous(), c);
    List<Set<Strand>> behind = new ArrayList<>();
    for (int i = 0; i < behindStarts.size(); i++) {
      Set<Strand> running =
          transition.advance(withStart(state.behind().get(i), behindStarts.getInt(i)));
      Set<Strand> ended = new HashSet<>(running);
      ended.removeIf(strand -> strand.node() != DONE);
      running.removeAll(ended);
      transition.endedBehind.add(ended);
      behind.add(running);
    }
    Set<Strand> main = transition.advance(withStart(state.main(), start));
    if (main.containsAll(MATCHED)) {
      return ACCEPT;
    }
    int previous = seesWords && CodePoints.WORD.contains(c) ? 'a' : ' ';
    return main.isEmpty() && anchored ? REJECT : new State(previous, main, behind);
  }

  private static List<Strand> withStart(Set<Strand> strands, int node) {
    List<Strand> all = new ArrayList<>(strands);
    all.add(new Strand(node, Set.of()));
    return all;
  }

  private int emit(Term term, int next, int other) {
    nodes.add(new Node(term, next, other));
    return nodes.size() - 1;
  }

  private int compile(Term term, int next) {
    if (++work > MAX_SIZE) {
      throw new Undecided("a regex repeats too much to be written out as an automaton");
    }
    int entry = next;
    if (term instanceof Term.Sequence sequence) {
      for (int i = sequence.parts().size() - 1; i >= 0; i--) {
        entry = compile(sequence.parts().get(i), entry);
      }
    } else if (term instanceof Term.Choice choice) {
      entry = compile(choice.parts().get(0), next);
      for (Term part : choice.parts().subList(1, choice.parts().size())) {
        entry = emit(Term.Sequence.EMPTY, entry, compile(part, next));
      }
    } else if (term instanceof Term.Group group) {
      entry = compile(group.body(), next);
    } else if (term instanceof Term.Repeat repeat) {
      entry = compileRepeat(repeat, next);
    } else if (term instanceof Term.Look look) {
      // The extra node keeps a strand that ends after a character from counting as ended before it.
      int body = compile(look.body(), emit(Term.Sequence.EMPTY, DONE, DONE));
      if (look.behind()) {
        behindStarts.add(body);
      }
      entry = emit(term, next, look.behind() ? behindStarts.size() - 1 : body);
    } else {
      if (term instanceof Term.Chars chars) {
        sets.add(chars.set());
      } else if (term == Term.Anchor.BOUNDARY || term == Term.Anchor.NO_BOUNDARY) {
        sets.add(CodePoints.WORD);
        seesWords = true;
      }
      entry = emit(term, next, next);
    }
    return entry;
  }

  private int compileRepeat(Term.Repeat repeat, int next) {
    int entry = next;
    if (repeat.max() == Term.UNBOUNDED) {
      entry = emit(Term.Sequence.EMPTY, next, next);
      Node loop = new Node(Term.Sequence.EMPTY, compile(repeat.body(), entry), next);
      nodes.set(entry, loop);
    } else {
      for (int i = repeat.min(); i < repeat.max(); i++) {
        entry = emit(Term.Sequence.EMPTY, compile(repeat.body(), entry), next);
      }
    }
    for (int i = 0; i < repeat.min(); i++) {
      entry = compile(repeat.body(), entry);
    }
    return entry;
  }

  /** The move over one character. */
  private final class Transition {
    private final int previous;
    private final int c;
    private final Budget budget = Budget.current();

    /** For each look-behind, the strands that reached its end just before the character. */
    private final List<Set<Strand>> endedBehind = new ArrayList<>();

    Transition(int previous, int c) {
      this.previous = previous;
      this.c = c;
    }

    Set<Strand> advance(Collection<Strand> strands) {
      Deque<Strand> work = new ArrayDeque<>();
      for (Strand strand : strands) {
        Set<Pending> pending = Set.of();
        for (Pending condition : strand.pending()) {
          pending =
              pending == null
                  ? null
                  : require(pending, condition.negated(), advance(condition.strands()));
        }
        if (pending != null) {
          work.add(new Strand(strand.node(), pending));
        }
      }
      Set<Strand> seen = new HashSet<>();
      Set<Strand> result = new HashSet<>();
      while (!work.isEmpty()) {
        budget.tick();
        Strand strand = work.pop();
        if (strand.node() == DONE) {
          result.add(strand);
        } else if (seen.add(strand)) {
          follow(nodes.get(strand.node()), strand.pending(), work, result);
        }
      }
      return result;
    }

    private void follow(Node node, Set<Pending> pending, Deque<Strand> work, Set<Strand> result) {
      if (node.term() instanceof Term.Chars chars) {
        if (chars.set().contains(c)) {
          result.add(new Strand(node.next(), pending));
        }
      } else if (node.term() instanceof Term.Anchor anchor) {
        if (anchor.holds(previous, c)) {
          work.push(new Strand(node.next(), pending));
        }
      } else if (node.term() instanceof Term.Look look) {
        Set<Strand> body =
            look.behind()
                ? endedBehind.get(node.other())
                : advance(List.of(new Strand(node.other(), Set.of())));
        Set<Pending> more = require(pending, look.negated(), body);
        if (more != null) {
          work.push(new Strand(node.next(), more));
        }
      } else {
        work.push(new Strand(node.next(), pending));
        work.push(new Strand(node.other(), pending));
      }
    }

    /** Adds a condition unless it is settled; returns null if it has failed. */
    private @Nullable Set<Pending> require(
        Set<Pending> pending, boolean negated, Set<Strand> strands) {
      if (strands.isEmpty() || strands.containsAll(MATCHED)) {
        return strands.isEmpty() == negated ? pending : null;
      }
      Set<Pending> more = new HashSet<>(pending);
      more.add(new Pending(negated, strands));
      return more;
    }
  }
}
