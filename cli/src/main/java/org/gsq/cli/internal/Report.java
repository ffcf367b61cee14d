package org.gsq.cli.internal;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.Answer;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.Label;
import org.gsq.Verdict;
import org.gsq.Violation;

/**
 * Prints each result as it becomes known, as text or as JSON, and keeps count for the exit status.
 */
final class Report {
  /** The output formats. */
  enum Format {
    TEXT,
    JSON
  }

  /** Whoever read the output has gone, so there is no point in going on. */
  static final class OutputClosed extends RuntimeException {}

  private static final String INDENT = " ".repeat(8);
  private static final int WITNESS_LINES = 40;
  private static final int WITNESS_NODES = 2_000;
  private static final int LINE_LENGTH = 200;
  private static final int DOCUMENT_LENGTH = 2_000;
  private static final int PATH_ENDS = 10;

  private final Console console;
  private final Format format;
  private final boolean quiet;
  private final Progress progress;

  private final Map<Status, Integer> tally = new EnumMap<>(Status.class);

  Report(Console console, Format format, boolean quiet) {
    this.console = console;
    this.format = format;
    this.quiet = quiet;
    this.progress = new Progress(console);
  }

  Progress progress() {
    return progress;
  }

  /** Reports the answer to a question; {@code caption} says what its witness shows. */
  void answer(Subject subject, Answer answer, String caption) {
    Status status = count(Status.of(answer));
    if (quiet && status == Status.HOLDS) {
      return;
    } else if (format == Format.JSON) {
      print(json(subject, answer, true).toString());
      return;
    }
    StringBuilder text =
        new StringBuilder(status.tag(console.hasColour()))
            .append(printable(subject.name().isEmpty() ? subject.place() : subject.name()));
    if (status != Status.HOLDS && !subject.name().isEmpty() && subject.line() > 0) {
      text.append(" (").append(printable(subject.place())).append(')');
    }
    if (!subject.note().isEmpty()) {
      text.append('\n').append(INDENT).append(subject.note());
    }
    answer.reason().ifPresent(reason -> text.append('\n').append(INDENT).append(reason));
    answer
        .crossCheck()
        .ifPresent(
            second ->
                text.append('\n')
                    .append(INDENT)
                    .append(second.engine())
                    .append(
                        second
                            .reason()
                            .map(reason -> " cannot tell: " + reason)
                            .orElse(" agrees")));

    answer
        .witness()
        .ifPresent(
            witness ->
                text.append('\n')
                    .append(
                        (caption
                                + ": "
                                + answer
                                    .document()
                                    .map(Report::describe)
                                    .orElseGet(() -> describe(witness)))
                            .indent(INDENT.length())
                            .stripTrailing()));
    answer.violation().ifPresent(violation -> text.append('\n').append(describe(violation)));
    print(text.toString());
  }

  /** Reports whether a graph is selected. As text, that is its place alone, or nothing. */
  void selection(Subject subject, Answer answer) {
    Status status = count(Status.of(answer));
    if (format == Format.JSON) {
      print(json(subject, answer, false).toString());
    } else if (status == Status.HOLDS) {
      print(printable(subject.place()));
    } else if (status == Status.UNKNOWN) {
      warn(subject.place() + ": unknown: " + answer.reason().orElseThrow());
    }
  }

  /** Reports bad input, which is a {@link GsqException} or a {@link BadInput}. */
  void error(Subject subject, RuntimeException error) {
    count(Status.ERROR);
    String message = String.valueOf(error.getMessage());
    warn("error: " + message);
    if (format == Format.JSON) {
      JsonObject json =
          head(subject, Status.ERROR).text("reason", message.lines().findFirst().orElse(""));
      if (error instanceof GsqException e && e.line() > 0) {
        json.raw(
            "at",
            new JsonObject()
                .text("file", e.file())
                .raw("line", e.line())
                .raw("column", e.column()));
      }
      print(json.toString());
    }
  }

  void warn(String message) {
    progress.clear();
    console.err().append(message).append('\n').flush();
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

  void print(String line) {
    progress.clear();
    console.out().append(line).append('\n');
    if (console.out().checkError()) {
      throw new OutputClosed();
    }
  }

  private Status count(Status status) {
    progress.clear();
    tally.merge(status, 1, Integer::sum);
    return status;
  }

  private static JsonObject head(Subject subject, Status status) {
    JsonObject json = new JsonObject();
    if (!subject.file().isEmpty()) {
      json.text("file", subject.file());
    }
    if (subject.line() > 0) {
      json.raw("line", subject.line());
    }
    if (!subject.name().isEmpty()) {
      json.text("name", subject.name());
    }
    json.text("verdict", status.word());
    return subject.note().isEmpty() ? json : json.text("note", subject.note());
  }

  private static JsonObject json(Subject subject, Answer answer, boolean explained) {
    JsonObject json =
        head(subject, Status.of(answer))
            .text("engine", answer.engine())
            .raw("millis", BigDecimal.valueOf(answer.time().toNanos() / 1000, 3).toPlainString());
    answer.reason().ifPresent(reason -> json.text("reason", reason));
    answer
        .crossCheck()
        .ifPresent(
            second ->
                json.text(
                    "crossCheck", second.verdict() == Verdict.UNKNOWN ? "unknown" : "agrees"));
    answer
        .witness()
        .ifPresent(
            witness ->
                json.raw(
                    "witness",
                    answer
                        .document()
                        .map(document -> new JsonObject().raw("document", document))
                        .orElseGet(() -> JsonObject.of(witness))));
    if (explained) {
      answer.violation().ifPresent(violation -> json.raw("violation", JsonObject.of(violation)));
    }
    return json;
  }

  private static String describe(Violation violation) {
    List<String> steps =
        violation.path().stream()
            .map(Label::toString)
            .collect(Collectors.toCollection(ArrayList::new));
    if (steps.size() > 3 * PATH_ENDS) {
      int hidden = steps.size() - 2 * PATH_ENDS;
      steps.subList(PATH_ENDS, PATH_ENDS + hidden).clear();
      steps.add(PATH_ENDS, "(" + hidden + " more)");
    }
    String place =
        (steps.isEmpty()
                ? "the root"
                : violation
                    .pointer()
                    .map(pointer -> cut(printable(pointer)))
                    .orElse(String.join(" / ", steps)))
            + (violation.line() > 0 ? " (line " + violation.line() + ")" : "");
    return INDENT
        + "at "
        + place
        + ": "
        + violation.problem()
        + "\n"
        + INDENT
        + "rule: "
        + cut(violation.rule())
        + " ("
        + printable(violation.ruleFile())
        + ":"
        + violation.ruleLine()
        + ")";
  }

  /** Returns the witness, or its size and first lines if it is too large to read. */
  private static String describe(Graph witness) {
    List<String> lines =
        witness.nodeCount() > WITNESS_NODES ? List.of() : witness.toString().lines().toList();
    if (!lines.isEmpty()
        && lines.size() <= WITNESS_LINES
        && lines.stream().allMatch(line -> line.length() <= LINE_LENGTH)) {
      return String.join("\n", lines);
    }
    long edges =
        IntStream.range(0, witness.nodeCount()).mapToLong(node -> witness.edges(node).size()).sum();
    String start =
        lines.stream()
            .limit(WITNESS_LINES / 4)
            .map(line -> "\n" + cut(line))
            .collect(Collectors.joining());
    return witness.nodeCount()
        + " nodes and "
        + edges
        + (edges == 1 ? " edge" : " edges")
        + ", too large to show in full; --witness FILE writes it whole"
        + (start.isEmpty() ? "" : start + "\n...");
  }

  private static String describe(String document) {
    return document.length() <= DOCUMENT_LENGTH
        ? document
        : cut(document)
            + "\n("
            + document.length()
            + " characters; --witness FILE writes it whole)";
  }

  private static String cut(String line) {
    return line.codePointCount(0, line.length()) <= LINE_LENGTH
        ? line
        : line.substring(0, line.offsetByCodePoints(0, LINE_LENGTH)) + "...";
  }

  /** Quotes a name whose control characters would otherwise act on the terminal or fake a line. */
  private static String printable(String name) {
    return name.chars().anyMatch(Character::isISOControl) ? Label.string(name).toString() : name;
  }
}
