package org.gsq.cli.internal;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.Answer;
import org.gsq.GsqException;
import org.gsq.Justification;
import org.gsq.TypedNode;
import org.gsq.Verdict;
import org.gsq.Violation;
import org.gsq.Warning;
import org.gsq.internal.base.text.JsonWriter;

/**
 * Prints each result as it becomes known, as text or as JSON, and keeps count for the exit status.
 */
final class Report {
  /** The output formats. */
  enum Format {
    TEXT,
    JSON,
    SARIF,
    JUNIT,
    MARKDOWN;

    /** Tells whether it is one document, which is printed at the end. */
    boolean isDocument() {
      return this != TEXT && this != JSON;
    }
  }

  /** Whoever read the output has gone, so there is no point in going on. */
  static final class OutputClosed extends RuntimeException {}

  private final Console console;
  private final Format format;
  private final boolean quiet;
  private final boolean colour;
  private final Progress progress;

  private final Map<Status, Integer> tally = new EnumMap<>(Status.class);
  private final List<Outcome> outcomes = new ArrayList<>();
  private final List<Warning> unchecked = new ArrayList<>();
  private boolean recording;
  private boolean batching;
  private boolean givesReasons;

  Report(Console console, Format format, boolean quiet) {
    this.console = console;
    this.format = format;
    this.quiet = quiet;
    this.colour = console.hasColour();
    this.recording = format.isDocument();
    this.progress = new Progress(console);
  }

  Progress progress() {
    return progress;
  }

  /** Makes the report keep its outcomes, as the formats that are printed at the end do. */
  void record() {
    recording = true;
  }

  boolean isRecording() {
    return recording;
  }

  List<Outcome> outcomes() {
    return outcomes;
  }

  /** Has the next answer that is printed as JSON list what was not checked. */
  void attachUnchecked(List<Warning> changes) {
    unchecked.addAll(changes);
  }

  /** Has each answer without a witness say why there is none. */
  void giveReasons() {
    givesReasons = true;
  }

  /** Tells whether results of a status are printed. */
  boolean shows(Status status) {
    return !quiet || status != Status.HOLDS;
  }

  /** Keeps an outcome for the formats that list them all. */
  void keep(Outcome outcome) {
    if (recording) {
      outcomes.add(outcome);
    }
  }

  /** Adds lines to the outcome of a break. */
  void amend(String id, String lines) {
    outcomes.replaceAll(
        outcome ->
            !id.isEmpty() && outcome.id().equals(id) && !outcome.details().endsWith(lines)
                ? outcome.with(
                    outcome.subject(), outcome.column(), outcome.details() + "\n" + lines)
                : outcome);
  }

  /** Says in text that all parts of something hold. They have been counted one by one. */
  void conclude(String heading) {
    if (isText() && shows(Status.HOLDS)) {
      verdict(Status.HOLDS, Descriptions.printable(heading), "");
    }
  }

  boolean isText() {
    return format == Format.TEXT;
  }

  boolean isJson() {
    return format == Format.JSON;
  }

  /** Reports the answer to a question; {@code caption} says what its witness shows. */
  void answer(Subject subject, Answer answer, String caption) {
    Status status = count(Status.of(answer));
    if (recording) {
      keep(
          new Outcome(
              subject, 0, status, false, "assertion", describe(subject, answer, caption), answer));
    }
    if (shows(status) && isJson()) {
      print(json(subject, answer));
    } else if (shows(status) && isText()) {
      String place =
          status != Status.HOLDS && !subject.name().isEmpty() && subject.line() > 0
              ? " (" + Descriptions.printable(subject.place()) + ")"
              : "";
      verdict(
          status,
          Descriptions.printable(subject.name().isEmpty() ? subject.place() : subject.name())
              + place,
          describe(subject, answer, caption));
    }
  }

  /**
   * Returns what reports whether a graph conforms: with its first violation or all of them, and
   * with the types of its nodes. The violations are worked out at once, on any thread.
   */
  Runnable validation(Subject subject, Answer answer, boolean all, List<TypedNode> types) {
    List<Violation> violations =
        answer.verdict() == Verdict.HOLDS
            ? List.of()
            : all ? answer.violations() : answer.violation().stream().toList();
    return () -> validation(subject, answer, violations, all, types);
  }

  private void validation(
      Subject subject,
      Answer answer,
      List<Violation> violations,
      boolean all,
      List<TypedNode> types) {
    Status status = count(Status.of(answer));
    if (recording && violations.isEmpty()) {
      keep(
          new Outcome(
              new Subject(subject.file(), subject.line(), subject.place()),
              0,
              status,
              false,
              "invalid-data",
              answer.reason().orElse(""),
              answer));
    }
    for (Violation broken : recording ? violations : List.<Violation>of()) {
      keep(
          new Outcome(
              new Subject(
                  subject.file(),
                  broken.line() > 0 ? broken.line() : subject.line(),
                  subject.place()),
              0,
              status,
              false,
              "invalid-data",
              Descriptions.describe(broken),
              answer,
              broken.toString(),
              ""));
    }
    if (shows(status) && isJson()) {
      JsonObject json = plain(subject, answer);
      violations.stream()
          .findFirst()
          .ifPresent(first -> json.put("violation", JsonObject.of(first)));
      print(
          json.putIfAny(
                  "violations", all ? violations.stream().map(JsonObject::of).toList() : List.of())
              .putIfAny("types", types.stream().map(JsonObject::of).toList()));
    } else if (shows(status) && isText()) {
      verdict(
          status,
          Descriptions.printable(subject.place()),
          Descriptions.of(subject, answer, "", violations));
      types.forEach(node -> print(" ".repeat(Status.WIDTH) + Descriptions.of(node)));
    }
  }

  /** Returns the lines that go under a verdict. */
  String describe(Subject subject, Answer answer, String caption) {
    String reasons =
        givesReasons && answer.hasReasons()
            ? answer
                .why()
                .map(found -> Descriptions.of(found, true))
                .orElse("no reasons were found in the time")
            : "";
    return (Descriptions.of(subject, answer, caption, answer.violation().stream().toList())
            + "\n"
            + reasons)
        .strip();
  }

  /** Returns an answer as JSON, with the unchecked changes that have not been printed yet. */
  JsonObject json(Subject subject, Answer answer) {
    JsonObject json = plain(subject, answer);
    answer.violation().ifPresent(violation -> json.put("violation", JsonObject.of(violation)));
    if (givesReasons) {
      answer.why().ifPresent(found -> json.put("why", JsonObject.of(found)));
    }
    json.putIfAny("unchecked", unchecked.stream().map(JsonObject::of).toList());
    unchecked.clear();
    return json;
  }

  /** Prints a verdict as text, with its details under the heading. */
  void verdict(Status status, String heading, String details) {
    String head = status.tag(colour) + heading;
    print((details.isEmpty() ? head : head + "\n" + details.indent(Status.WIDTH)).stripTrailing());
  }

  /** Reports a warning, which leaves the exit status as it is. */
  void warning(Warning warning) {
    note(warning);
    warn(warning.toString());
  }

  /** Keeps a warning for the formats that list them all, without printing it. */
  void note(Warning warning) {
    keep(warning, Status.FAILS, true, "");
  }

  /** Reports a finding of an analysis, which counts as a failure, or its doubt. */
  void finding(Warning finding, Optional<Justification> why, boolean whole) {
    Status status = count(finding.kind().equals("incomplete") ? Status.UNKNOWN : Status.FAILS);
    String reasons =
        why.map(found -> Descriptions.of(found, whole).indent(2).stripTrailing()).orElse("");
    Subject subject = keep(finding, status, false, reasons);
    if (format == Format.JSON) {
      JsonObject json =
          head(new Subject(subject.file(), subject.line(), ""), status)
              .putIfAny("column", finding.column())
              .put("kind", finding.kind())
              .put("message", finding.message());
      why.ifPresent(found -> json.put("why", JsonObject.of(found)));
      print(json);
    } else if (format == Format.TEXT) {
      String place =
          finding.line() > 0
              ? Descriptions.printable(subject.place()) + ":" + finding.column() + ": "
              : "";
      print(
          Stream.of(place + finding.kind() + ": " + finding.message(), finding.excerpt(), reasons)
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining("\n")));
    }
  }

  private Subject keep(Warning warning, Status status, boolean advisory, String reasons) {
    String details = (warning.excerpt() + "\n" + reasons).stripTrailing();
    Subject subject = new Subject(warning.file(), warning.line(), warning.message());
    outcomes.add(
        new Outcome(subject, warning.column(), status, advisory, warning.kind(), details, null));
    return subject;
  }

  /** Prints the formats that are one document. */
  void finish() {
    if (format.isDocument()) {
      print(
          format == Format.SARIF
              ? Sarif.text(outcomes)
              : format == Format.JUNIT ? Junit.text(outcomes) : Markdown.text(outcomes));
    }
  }

  /** Reports whether a graph is selected. As text, that is its place alone, or nothing. */
  void selection(Subject subject, Answer answer) {
    Status status = count(Status.of(answer));
    if (format == Format.JSON) {
      print(plain(subject, answer));
    } else if (status == Status.HOLDS) {
      print(Descriptions.printable(subject.place()));
    } else if (status == Status.UNKNOWN) {
      warn(subject.place() + ": unknown: " + answer.reason().orElseThrow());
    }
  }

  /** Reports bad input, which is a {@link GsqException} or a {@link BadInput}. */
  void error(Subject subject, RuntimeException error) {
    oneError(subject, error);
    if (error instanceof GsqException first) {
      first.others().forEach(other -> oneError(subject, other));
    }
  }

  private void oneError(Subject subject, RuntimeException error) {
    count(Status.ERROR);
    String message = Flags.forApiCalls(String.valueOf(error.getMessage()));
    boolean placeless =
        error instanceof GsqException e && e.file().isEmpty() && !subject.file().isEmpty();
    warn(
        "error: "
            + (placeless ? Descriptions.printable(subject.place()) + ": " : "")
            + Descriptions.advised(message));
    if (recording) {
      GsqException at = error instanceof GsqException e && e.line() > 0 ? e : null;
      outcomes.add(
          new Outcome(
              at == null
                  ? new Subject(
                      subject.file(), subject.line(), message.lines().findFirst().orElse(""))
                  : new Subject(at.file(), at.line(), Flags.forApiCalls(at.problem())),
              at == null ? 0 : at.column(),
              Status.ERROR,
              false,
              "bad-input",
              message.lines().skip(1).collect(Collectors.joining("\n")),
              null));
    }
    if (format == Format.JSON) {
      JsonObject json =
          head(subject, Status.ERROR).put("reason", message.lines().findFirst().orElse(""));
      if (error instanceof GsqException e && e.line() > 0) {
        json.put(
            "at",
            new JsonObject().put("file", e.file()).put("line", e.line()).put("column", e.column()));
      }
      print(json.toString());
    }
  }

  /** Reports work that had to be given up. */
  void unknown(Subject subject, String reason) {
    count(Status.UNKNOWN);
    warn("unknown: " + Descriptions.advised(reason));
    keep(
        new Outcome(
            new Subject(subject.file(), subject.line(), reason),
            0,
            Status.UNKNOWN,
            false,
            "incomplete",
            "",
            null));
    if (format == Format.JSON) {
      print(head(subject, Status.UNKNOWN).put("reason", reason).toString());
    }
  }

  void warn(String message) {
    console.out().flush();
    progress.aside(() -> console.err().append(message).append('\n').flush());
  }

  /** Prints the totals, if there were several results. */
  void summarise() {
    if (format == Format.TEXT && total() > 1) {
      StringJoiner line = new StringJoiner(", ");
      Map<Status, List<String>> words =
          Map.of(
              Status.HOLDS,
              List.of("holds", "hold"),
              Status.FAILS,
              List.of("fails", "fail"),
              Status.UNKNOWN,
              List.of("unknown", "unknown"),
              Status.ERROR,
              List.of("error", "errors"));
      tally.forEach(
          (status, count) ->
              line.add(count + " " + requireNonNull(words.get(status)).get(count == 1 ? 0 : 1)));
      print(line.toString());
    }
  }

  int total() {
    return tally.values().stream().mapToInt(n -> n).sum();
  }

  boolean has(Status status) {
    return tally.containsKey(status);
  }

  Status worst() {
    return tally.keySet().stream().max(Comparator.naturalOrder()).orElse(Status.HOLDS);
  }

  void print(JsonObject json) {
    print(json.toString());
  }

  void print(String line) {
    if (batching) {
      console.out().append(line).append('\n');
    } else {
      progress.aside(
          () -> {
            console.out().append(line).append('\n');
            flush();
          });
    }
  }

  /** Runs what reports several results. Unless a person watches, they go out in one write. */
  void together(List<Runnable> results) {
    batching = !console.outIsTerminal();
    try {
      results.forEach(Runnable::run);
    } finally {
      batching = false;
    }
    flush();
  }

  private void flush() {
    if (console.out().checkError()) {
      throw new OutputClosed();
    }
  }

  Status count(Status status) {
    tally.merge(status, 1, Integer::sum);
    return status;
  }

  private static JsonObject head(Subject subject, Status status) {
    return new JsonObject()
        .putIfAny("file", subject.file())
        .putIfAny("line", subject.line())
        .putIfAny("name", subject.name())
        .put("verdict", status.word())
        .putIfAny("note", subject.note());
  }

  private static JsonObject plain(Subject subject, Answer answer) {
    JsonObject json =
        head(subject, Status.of(answer))
            .put("engine", answer.engine())
            .put("millis", BigDecimal.valueOf(answer.time().toNanos() / 1000, 3));
    answer.reason().ifPresent(reason -> json.put("reason", reason));
    answer
        .crossCheck()
        .ifPresent(
            second -> json.put("crossCheck", second.reason().isPresent() ? "unknown" : "agrees"));
    answer
        .document()
        .<Object>map(document -> Map.of("document", new JsonWriter.Verbatim(document)))
        .or(() -> answer.witnessText().map(text -> Map.of(answer.witnessSyntax(), text)))
        .or(() -> answer.witness().map(JsonObject::of))
        .ifPresent(witness -> json.put("witness", witness));
    answer.selected().ifPresent(node -> json.put("selected", JsonObject.of(node)));
    if (answer.needsUndeclaredData()) {
      json.put("undeclared", true);
    }
    return json;
  }
}
