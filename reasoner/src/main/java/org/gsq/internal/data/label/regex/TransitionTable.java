package org.gsq.internal.data.label.regex;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The moves of an automaton that texts have taken so far, so that taking one again is a look-up. It
 * is safe to share: a thread that misses another's move works it out again.
 */
final class TransitionTable {
  private static final int ASCII = 128;
  private static final int MAX_CLASSES = 100;

  /** Once its states have so many strands in all, the table stops growing. */
  private static final int MAX_STRANDS = 20_000;

  private static final class Row {
    final Automaton.State state;
    final boolean accepts;
    final boolean settled;
    final @Nullable Row[] next;

    Row(Automaton automaton, Automaton.State state, int classes) {
      this.state = state;
      this.accepts = automaton.accepts(state);
      this.settled = Automaton.isSettled(state, accepts);
      this.next = new Row[classes];
    }
  }

  private final Automaton automaton;
  private final List<CodePoints> classes;
  private final byte[] asciiClasses = new byte[ASCII];
  private final Map<Automaton.State, Row> rows = new HashMap<>();
  private final Row first;
  private volatile boolean full;
  private int strands;

  private TransitionTable(Automaton automaton) {
    this.automaton = automaton;
    this.classes = Alphabet.classes(automaton.sets());
    for (int c = 0; c < ASCII; c++) {
      asciiClasses[c] = (byte) classOf(c);
    }
    this.first = new Row(automaton, automaton.initial(), classes.size());
  }

  /** Returns a table, unless the automaton tells too many characters apart. */
  static Optional<TransitionTable> of(Automaton automaton) {
    return Optional.of(automaton)
        .filter(small -> small.sets().size() <= MAX_CLASSES)
        .map(TransitionTable::new)
        .filter(table -> table.classes.size() <= MAX_CLASSES);
  }

  /** Tells whether the automaton accepts the text, or returns null if the table is too full to. */
  @Nullable Boolean accepts(String text) {
    Row row = first;
    for (int at = 0; at < text.length() && !row.settled; at++) {
      int c = text.charAt(at);
      int column;
      if (c < ASCII) {
        column = asciiClasses[c];
      } else {
        c = text.codePointAt(at);
        at += Character.charCount(c) - 1;
        column = classOf(c);
      }
      Row next = row.next[column];
      if (next == null && full) {
        return null;
      }
      row = next != null ? next : add(row, column, c);
    }
    return row.accepts;
  }

  private int classOf(int c) {
    int column = 0;
    while (!classes.get(column).contains(c)) {
      column++;
    }
    return column;
  }

  private synchronized Row add(Row row, int column, int c) {
    Automaton.State state = automaton.next(row.state, c);
    Row next = rows.computeIfAbsent(state, key -> new Row(automaton, key, classes.size()));
    strands += 1 + state.main().size();
    full = strands > MAX_STRANDS;
    row.next[column] = next;
    return next;
  }
}
