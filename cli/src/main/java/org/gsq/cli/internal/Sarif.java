package org.gsq.cli.internal;

import java.io.File;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Writes what did not hold as SARIF 2.1.0. */
final class Sarif {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  private Sarif() {}

  /**
   * Moves what is about text on the command line to the start of a file that it was judged by,
   * since a server shows results by their files.
   */
  static void anchor(List<Outcome> outcomes, Path file) {
    outcomes.replaceAll(
        outcome ->
            isInFile(outcome.subject()) || outcome.subject().file().equals("-")
                ? outcome
                : new Outcome(
                    new Subject(
                        file.toString(),
                        1,
                        outcome.answer() == null ? message(outcome) : outcome.subject().name()),
                    0,
                    outcome.status(),
                    outcome.advisory(),
                    outcome.kind(),
                    outcome.details(),
                    outcome.answer()));
  }

  static String text(List<Outcome> outcomes) {
    List<Outcome> results =
        outcomes.stream().filter(outcome -> outcome.status() != Status.HOLDS).toList();
    List<JsonObject> rules =
        results.stream().map(Outcome::kind).distinct().map(SarifRules::of).toList();
    JsonObject run =
        new JsonObject()
            .raw(
                "tool",
                new JsonObject()
                    .raw("driver", new JsonObject().text("name", "gsq").list("rules", rules)))
            .list(
                "invocations",
                List.of(
                    new JsonObject()
                        .raw(
                            "executionSuccessful",
                            results.stream()
                                .noneMatch(outcome -> outcome.status() == Status.ERROR))))
            .text("columnKind", "unicodeCodePoints")
            .list("results", results.stream().map(Sarif::result).toList());
    return new JsonObject()
        .text("$schema", SCHEMA)
        .text("version", "2.1.0")
        .list("runs", List.of(run))
        .toString();
  }

  private static boolean isInFile(Subject subject) {
    return !subject.file().matches("|-|<[a-z]+>");
  }

  private static String message(Outcome outcome) {
    Subject subject = outcome.subject();
    return outcome.answer() != null
        ? outcome.word() + ": " + subject.name() + "\n" + outcome.details()
        : isInFile(subject) ? subject.name() : subject.name() + "\n" + outcome.details();
  }

  private static JsonObject result(Outcome outcome) {
    return new JsonObject()
        .text("ruleId", outcome.kind())
        .text(
            "level", outcome.advisory() || outcome.status() == Status.UNKNOWN ? "warning" : "error")
        .raw("message", new JsonObject().text("text", literal(message(outcome).stripTrailing())))
        .list("locations", List.of(new JsonObject().raw("physicalLocation", location(outcome))));
  }

  /** Code scanning refuses a result without a file and a line. */
  private static JsonObject location(Outcome outcome) {
    Subject subject = outcome.subject();
    String uri =
        isInFile(subject)
            ? uri(subject.file())
            : subject.file().equals("-") ? "standard-input" : "command-line";
    JsonObject region = new JsonObject().raw("startLine", Math.max(1, subject.line()));
    return new JsonObject()
        .raw("artifactLocation", new JsonObject().text("uri", uri))
        .raw(
            "region",
            subject.line() > 0 && outcome.column() > 0
                ? region.raw("startColumn", outcome.column())
                : region);
  }

  /**
   * In a SARIF message, braces would mark placeholders, and brackets before a parenthesis a link.
   */
  private static String literal(String text) {
    String plain = text.replace("{", "{{").replace("}", "}}");
    return plain.contains("](") ? plain.replaceAll("[\\[\\]\\\\]", "\\\\$0") : plain;
  }

  private static String uri(String file) {
    Path path = Operands.path(file);
    return path.isAbsolute()
        ? path.toUri().toASCIIString()
        : URLEncoder.encode(
                path.normalize().toString().replace(File.separatorChar, '/'),
                StandardCharsets.UTF_8)
            .replace("+", "%20")
            .replace("%2F", "/");
  }
}
