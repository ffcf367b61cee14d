package org.gsq.internal.data.label.regex;

import java.util.List;
import java.util.Optional;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Quoting;
import org.jspecify.annotations.Nullable;

/** A compiled ECMA-262 pattern with the {@code u} flag. Patterns compare by their text. */
public final class Regex implements Comparable<Regex> {
  private static final long BACK_REFERENCE_STEPS = 100_000_000;

  /** A table of moves pays only for a pattern that has been tried so often. */
  private static final int TABLE_USES = 200;

  private final String source;
  private final Term term;
  private final boolean regular;
  private final String prefix;
  private final Backtracker backtracker;
  private final Lazy<Automaton> automaton;
  private final Lazy<Optional<TransitionTable>> table = new Lazy<>(this::newTable);

  /** Threads may lose a count, which only delays the table. */
  private int uses;

  private Regex(String source, boolean lenient) {
    this.source = source;
    this.term = TermParser.parse(source, lenient);
    this.regular = !term.refersBack();
    this.prefix = prefix(term);
    this.backtracker = new Backtracker(term);
    this.automaton = new Lazy<>(() -> new Automaton(regular ? term : widen(term, false)));
  }

  /** Compiles a pattern, or throws an {@link IllegalArgumentException} that says what is wrong. */
  public static Regex of(String source) {
    return new Regex(source, false);
  }

  /**
   * Like {@link #of}, but it also takes punctuation that is escaped without need, or not escaped
   * where the u flag wants that. Real schemas have both, and every engine reads them alike.
   */
  public static Regex lenient(String source) {
    return new Regex(source, true);
  }

  public String source() {
    return source;
  }

  /**
   * Tells whether the pattern matches somewhere in the text. Backtracking gets a number of steps
   * linear in the text; past that the automaton takes over, so only a pattern that has none can run
   * away, and is then stopped with {@link Undecided}.
   */
  public boolean find(String text) {
    if (uses < TABLE_USES) {
      uses++;
    } else {
      TransitionTable moves = table.get().orElse(null);
      Boolean known = moves == null ? null : moves.accepts(text);
      if (known != null) {
        return known;
      }
    }
    Optional<Boolean> found = backtracker.find(text, 1_000 + 50L * text.length());
    if (found.isPresent()) {
      return found.get();
    }
    Optional<Automaton> exact = regular ? automaton() : Optional.empty();
    if (exact.isEmpty()) {
      return backtracker
          .find(text, BACK_REFERENCE_STEPS)
          .orElseThrow(
              () ->
                  new Undecided(
                      "the regex " + Quoting.string(source) + " backtracks too much",
                      Undecided.Obstacle.PATTERN));
    }
    Budget budget = Budget.current();
    Automaton.State state = exact.get().initial();
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      budget.tick();
      state = exact.get().next(state, text.codePointAt(i));
    }
    return exact.get().accepts(state);
  }

  /** With look-around, one move of the automaton can take longer than any backtracking. */
  private Optional<TransitionTable> newTable() {
    return regular && term.subterms().stream().noneMatch(Term.Look.class::isInstance)
        ? automaton().flatMap(TransitionTable::of)
        : Optional.empty();
  }

  /** Returns characters that every text with a match begins with. */
  public String prefix() {
    return prefix;
  }

  private static String prefix(Term term) {
    StringBuilder prefix = new StringBuilder();
    if (term instanceof Term.Sequence sequence
        && sequence.parts().indexOf(Term.Anchor.START) == 0) {
      for (Term part : sequence.parts().subList(1, sequence.parts().size())) {
        if (!(part instanceof Term.Chars chars)
            || chars.set().isEmpty()
            || Character.getType(chars.set().next(0)) == Character.SURROGATE
            || chars.set().next(chars.set().next(0) + 1) >= 0) {
          break;
        }
        prefix.appendCodePoint(chars.set().next(0));
      }
    }
    return prefix.toString();
  }

  /** Tells whether the pattern is free of back-references. */
  public boolean isRegular() {
    return regular;
  }

  /**
   * Returns an automaton for the strings that match, or for more than those if the pattern is not
   * regular. It is empty if it would be too large.
   */
  Optional<Automaton> automaton() {
    try {
      return Optional.of(automaton.get());
    } catch (Undecided tooLarge) {
      return Optional.empty();
    }
  }

  /**
   * Returns a regular term that matches at least what the given one does: a back-reference becomes
   * an optional copy of its group. A copy stands elsewhere in the string, so it loses its
   * assertions.
   */
  private Term widen(Term part, boolean copy) {
    if (part instanceof Term.Sequence sequence) {
      return new Term.Sequence(sequence.parts().stream().map(p -> widen(p, copy)).toList());
    } else if (part instanceof Term.Choice choice) {
      return new Term.Choice(choice.parts().stream().map(p -> widen(p, copy)).toList());
    } else if (part instanceof Term.Repeat repeat) {
      return new Term.Repeat(widen(repeat.body(), copy), repeat.min(), repeat.max(), true);
    } else if (part instanceof Term.Group group) {
      return widen(group.body(), copy);
    } else if (part instanceof Term.BackReference reference) {
      for (Term other : copy ? List.<Term>of() : term.subterms()) {
        if (other instanceof Term.Group group && group.number() == reference.number()) {
          return new Term.Repeat(widen(group, true), 0, 1, true);
        }
      }
      return new Term.Repeat(new Term.Chars(CodePoints.ALL), 0, Term.UNBOUNDED, true);
    }
    return part instanceof Term.Chars || !(copy || part.refersBack()) ? part : Term.Sequence.EMPTY;
  }

  @Override
  public int compareTo(Regex other) {
    return source.compareTo(other.source);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Regex that && source.equals(that.source);
  }

  @Override
  public int hashCode() {
    return source.hashCode();
  }

  @Override
  public String toString() {
    return source;
  }
}
