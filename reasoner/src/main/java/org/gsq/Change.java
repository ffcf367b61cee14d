package org.gsq;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.service.compat.Finding;
import org.jspecify.annotations.Nullable;

/**
 * One result of a {@link Comparison}: a break, a doubt, an error, or the news that some part has no
 * break.
 */
public final class Change {
  private final Finding finding;
  private final boolean accepted;
  private final @Nullable Change original;

  Change(Finding finding, boolean accepted, @Nullable Change original) {
    this.original = original;
    this.finding = finding;
    this.accepted = accepted;
  }

  /**
   * Returns {@link Verdict#FAILS} for a break, and {@link Verdict#UNKNOWN} for a doubt or an error.
   */
  public Verdict verdict() {
    return answer().verdict();
  }

  /**
   * Returns the evidence: the witness and the violation of a broken rule, or the reason for a
   * doubt.
   */
  public Answer answer() {
    return new Answer(finding.result());
  }

  /** Returns the direction that it is about, which is never {@link Comparison.Mode#FULL}. */
  public Comparison.Mode direction() {
    return finding.heading().forward() ? Comparison.Mode.FORWARD : Comparison.Mode.BACKWARD;
  }

  /**
   * Returns what it is about, such as {@code POST /teams request}, or an empty string if two single
   * schemas are compared.
   */
  public String subject() {
    return (finding.heading().member() + " " + finding.heading().subject()).strip();
  }

  /** Returns where in the subject it is, such as {@code the header "X-Id"}, or an empty string. */
  public String part() {
    return finding.part();
  }

  /**
   * Returns the identifier of a break, which edits elsewhere leave as it is, or an empty string for
   * other results.
   */
  public String id() {
    return finding.id();
  }

  /** Returns what is wrong, or an empty string if nothing is. */
  public String problem() {
    return answer()
        .violation()
        .map(Violation::toString)
        .or(answer()::reason)
        .orElse(finding.problem());
  }

  /**
   * Returns what one version allows and the other does not: the witness as text, or a few words
   * such as a method and a path.
   */
  public Optional<String> example() {
    return answer()
        .witnessText()
        .or(() -> answer().witness().map(Graph::toString))
        .or(() -> Optional.of(finding.example()).filter(text -> !text.isEmpty()));
  }

  /** Tells whether it is the old version that allows the example, rather than the new one. */
  public boolean isAllowedByOld() {
    return finding.byOld();
  }

  /** Returns the file that has the cause, or else that of the new version. */
  public String file() {
    return position().line() > 0 ? position().file() : finding.heading().file();
  }

  /** Returns the line of the cause, counted from 1, or 0 if there is none. */
  public int line() {
    return position().line();
  }

  private Position position() {
    return finding.result().details().breaches().apply(1).stream()
        .map(breach -> breach.rule().position())
        .findFirst()
        .orElse(finding.position());
  }

  /**
   * Returns the earlier result with the same cause, if this one merely shows it in another subject.
   */
  public Optional<Change> sameAs() {
    return Optional.ofNullable(original);
  }

  /** Tells whether it is a break that the baseline accepts. */
  public boolean isAccepted() {
    return accepted;
  }

  /** Returns why the subject could not be read, if it could not. */
  public Optional<GsqException> error() {
    return Optional.ofNullable(finding.error()).map(GsqException::new);
  }

  /**
   * Returns the changes that no verdict covers and that came up on the way to this result; see
   * {@link Reasoner#uncheckedChanges}.
   */
  public List<Warning> unchecked() {
    return finding.unchecked().stream().map(Warning::new).toList();
  }

  @Override
  public String toString() {
    return Stream.of(
                verdict() + " " + direction().name().toLowerCase(Locale.ROOT),
                subject(),
                part(),
                problem())
            .filter(words -> !words.isEmpty())
            .collect(Collectors.joining(": "))
        + example().map(", as in "::concat).orElse("");
  }
}
