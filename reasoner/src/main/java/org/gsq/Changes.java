package org.gsq;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** All the results of a {@link Comparison}. */
public final class Changes {
  private final List<Change> all;

  Changes(List<Change> all) {
    this.all = all;
  }

  /** Returns the results, in the order in which they were found. */
  public List<Change> all() {
    return all;
  }

  /**
   * Returns {@link Verdict#FAILS} if there are {@link #breaks}, and {@link Verdict#HOLDS} if it is
   * proved that there are none.
   */
  public Verdict verdict() {
    return !breaks().isEmpty() ? Verdict.FAILS : isComplete() ? Verdict.HOLDS : Verdict.UNKNOWN;
  }

  /**
   * Returns the breaks that the baseline does not accept, each once for every subject that has it.
   */
  public List<Change> breaks() {
    return all.stream()
        .filter(change -> change.verdict() == Verdict.FAILS && !change.isAccepted())
        .toList();
  }

  /** Tells whether everything was read and decided, so that there are no other breaks. */
  public boolean isComplete() {
    return all.stream().noneMatch(change -> change.verdict() == Verdict.UNKNOWN);
  }

  /** Returns the changes that no verdict covers; see {@link Reasoner#uncheckedChanges}. */
  public List<Warning> unchecked() {
    Set<String> seen = new HashSet<>();
    return all.stream()
        .flatMap(change -> change.unchecked().stream())
        .filter(warning -> seen.add(warning.toString()))
        .toList();
  }

  /** Returns a line for each break, doubt and error. */
  @Override
  public String toString() {
    return all.stream()
        .filter(change -> change.verdict() != Verdict.HOLDS && !change.isAccepted())
        .map(Change::toString)
        .collect(Collectors.joining("\n"));
  }
}
