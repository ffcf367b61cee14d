package org.gsq.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.gsq.Answer;
import org.gsq.Change;
import org.gsq.Comparison;
import org.gsq.Contract;
import org.gsq.Verdict;
import org.gsq.Warning;

/**
 * Reports the results of comparisons as they come. For people, a break is told once, and the other
 * subjects that have it are listed at the end.
 */
final class ChangeReport {
  private static final String UNDECLARED =
      "it fails only on data with properties that the %s schema does not declare; --declared-only leaves those out";

  private final Report report;
  private final boolean acceptsAll;
  private final BiConsumer<Subject, Answer> witnesses;
  private final List<Change> results = new ArrayList<>();
  private final Map<String, Warning> unchecked = new LinkedHashMap<>();
  private int accepted;

  ChangeReport(Report report, boolean acceptsAll, BiConsumer<Subject, Answer> witnesses) {
    this.report = report;
    this.acceptsAll = acceptsAll;
    this.witnesses = witnesses;
  }

  List<Change> results() {
    return results;
  }

  List<Warning> unchecked() {
    return List.copyOf(unchecked.values());
  }

  /** Runs a comparison. {@code against} names the old version, if there are several. */
  void compare(Comparison comparison, Contract old, Contract current, String file, String against) {
    Map<Change, List<Change>> repeats = new LinkedHashMap<>();
    List<Change> all =
        comparison
            .withListener(change -> take(change, file, against, repeats))
            .compare(old, current)
            .all();
    results.addAll(all);
    repeats.forEach(
        (first, others) -> {
          String subjects =
              others.stream()
                  .map(
                      other ->
                          Descriptions.printable(
                              other.subject()
                                  + (other.part().isEmpty() ? "" : ", in " + other.part())))
                  .distinct()
                  .collect(Collectors.joining("\n"));
          report.amend(first.id(), "it also shows in:\n" + subjects.indent(2).stripTrailing());
          if (report.isText()) {
            report.print(
                "also    "
                    + Descriptions.printable(
                        first.file()
                            + ":"
                            + first.line()
                            + ": "
                            + first.problem().lines().findFirst().orElse(""))
                    + "\n"
                    + subjects.indent(Status.WIDTH).stripTrailing());
          }
        });
    for (Comparison.Mode direction : Comparison.Mode.values()) {
      List<Change> own = all.stream().filter(change -> change.direction() == direction).toList();
      if (!own.isEmpty()
          && own.stream()
              .allMatch(
                  change ->
                      isAccepted(change)
                          || (change.verdict() == Verdict.HOLDS && !change.subject().isEmpty()))) {
        report.conclude(word(direction) + (against.isEmpty() ? "" : " from " + against));
      }
    }
  }

  private boolean isAccepted(Change change) {
    return change.verdict() == Verdict.FAILS && (acceptsAll || change.isAccepted());
  }

  private static String word(Comparison.Mode direction) {
    return direction.name().toLowerCase(Locale.ROOT);
  }

  private void take(Change change, String file, String against, Map<Change, List<Change>> repeats) {
    change.unchecked().forEach(warning -> unchecked.putIfAbsent(warning.toString(), warning));
    report.attachUnchecked(change.unchecked());
    Answer answer = change.answer();
    Status status = Status.of(answer);
    String heading =
        word(change.direction())
            + (against.isEmpty() ? "" : " from " + against)
            + (change.subject().isEmpty() ? "" : ": " + change.subject());
    Subject subject =
        new Subject(
            file,
            0,
            word(change.direction()),
            answer.needsUndeclaredData()
                ? UNDECLARED.formatted(change.isAllowedByOld() ? "old" : "new")
                : "");
    Change first = isAccepted(change) ? null : change.sameAs().orElse(null);
    if (first != null) {
      repeats.computeIfAbsent(first, key -> new ArrayList<>()).add(change);
    }
    if (change.error().isPresent()) {
      if (first == null) {
        report.error(new Subject(file, 0, heading), change.error().orElseThrow());
        report.warn("so " + Descriptions.printable(change.subject()) + " was not compared");
      }
      return;
    } else if (isAccepted(change)) {
      accepted++;
    } else if (first == null) {
      report.count(status);
      witnesses.accept(subject, answer);
      String details = details(change, subject);
      report.keep(
          new Outcome(
              new Subject(change.file(), change.line(), heading),
              0,
              status,
              false,
              "break",
              details,
              answer,
              change.problem(),
              change.id()));
      if (report.isText()
          && report.shows(status)
          && (status != Status.HOLDS || change.subject().isEmpty())) {
        report.verdict(status, Descriptions.printable(heading), details);
      }
    }
    if (report.isJson() && report.shows(status)) {
      JsonObject json =
          report
              .json(subject, answer)
              .putIfAny("old", against)
              .putIfAny("subject", change.subject())
              .putIfAny("part", change.part())
              .putIfAny("id", change.id())
              .putIfAny("sameAs", first == null ? "" : first.id());
      if (status != Status.HOLDS && answer.violation().isEmpty() && change.line() > 0) {
        json.put("at", new JsonObject().put("file", change.file()).put("line", change.line()));
        if (status == Status.FAILS) {
          json.put("problem", change.problem()).putIfAny("example", change.example().orElse(""));
        }
      }
      report.print(isAccepted(change) ? json.put("verdict", "accepted") : json);
    }
  }

  private String details(Change change, Subject subject) {
    Answer answer = change.answer();
    String place =
        change.line() > 0 && answer.violation().isEmpty()
            ? " (" + Descriptions.printable(change.file()) + ":" + change.line() + ")"
            : "";
    String evidence =
        answer.verdict() == Verdict.FAILS && answer.witness().isEmpty()
            ? change.problem()
                + place
                + change
                    .example()
                    .map(example -> "\nexample: " + Descriptions.printable(example))
                    .orElse("")
            : report.describe(
                    subject,
                    answer,
                    "only the " + (change.isAllowedByOld() ? "old" : "new") + " schema accepts")
                + place;
    return (change.part().isEmpty() ? "" : "in " + change.part() + "\n") + evidence;
  }

  void summarise() {
    report.summarise();
    if (accepted > 0 && report.isText()) {
      report.print("the baseline accepts " + Descriptions.count(accepted, "break"));
    }
  }
}
