package org.gsq.cli.internal;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gsq.Answer;
import org.jspecify.annotations.Nullable;

/**
 * A result that is kept for a report that is written at the end.
 *
 * @param subject its place and its one-line name
 * @param advisory whether it is a warning, which fails nothing
 * @param kind one of the {@link SarifRules}
 * @param details the lines that go under the name
 * @param gist what is wrong in one line, if the name does not tell; or else an empty string
 * @param id the identifier of a break, or an empty string
 */
record Outcome(
    Subject subject,
    int column,
    Status status,
    boolean advisory,
    String kind,
    String details,
    @Nullable Answer answer,
    String gist,
    String id) {
  Outcome(
      Subject subject,
      int column,
      Status status,
      boolean advisory,
      String kind,
      String details,
      @Nullable Answer answer) {
    this(subject, column, status, advisory, kind, details, answer, "", "");
  }

  /** Returns the verdict in a word. */
  String word() {
    return advisory ? "warning" : status.word();
  }

  /** Returns the name with the gist. */
  String title() {
    return subject.name() + (gist.isEmpty() ? "" : ": " + gist);
  }

  Outcome with(Subject other, int otherColumn, String otherDetails) {
    return new Outcome(other, otherColumn, status, advisory, kind, otherDetails, answer, gist, id);
  }

  /** Returns the outcomes with the worst first, and the warnings last. */
  static List<Outcome> worstFirst(List<Outcome> outcomes) {
    return outcomes.stream()
        .sorted(
            Comparator.comparing(Outcome::advisory)
                .thenComparing(Outcome::status, Comparator.reverseOrder()))
        .toList();
  }

  /** Counts the outcomes by their words, in order. */
  static Map<String, Long> totals(List<Outcome> outcomes) {
    return outcomes.stream()
        .collect(Collectors.groupingBy(Outcome::word, LinkedHashMap::new, Collectors.counting()));
  }
}
