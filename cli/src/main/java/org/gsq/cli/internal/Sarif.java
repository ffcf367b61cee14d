package org.gsq.cli.internal;

import java.io.File;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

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
                : outcome.with(
                    new Subject(
                        file.toString(),
                        1,
                        outcome.answer() == null ? message(outcome) : outcome.subject().name()),
                    0,
                    outcome.details()));
  }

  static String text(List<Outcome> outcomes) {
    List<Outcome> results =
        outcomes.stream().filter(outcome -> outcome.status() != Status.HOLDS).toList();
    List<JsonObject> rules =
        results.stream().map(Outcome::kind).distinct().map(SarifRules::of).toList();
    boolean successful = results.stream().noneMatch(outcome -> outcome.status() == Status.ERROR);
    JsonObject run =
        new JsonObject()
            .put("tool", Map.of("driver", new JsonObject().put("name", "gsq").put("rules", rules)))
            .put("invocations", List.of(Map.of("executionSuccessful", successful)))
            .put("columnKind", "unicodeCodePoints")
            .put("results", results.stream().map(Sarif::result).toList());
    return new JsonObject()
        .put("$schema", SCHEMA)
        .put("version", "2.1.0")
        .put("runs", List.of(run))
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
    JsonObject result =
        new JsonObject()
            .put("ruleId", outcome.kind())
            .put(
                "level",
                outcome.advisory() || outcome.status() == Status.UNKNOWN ? "warning" : "error")
            .put("message", new JsonObject().put("text", literal(message(outcome).stripTrailing())))
            .put("locations", List.of(new JsonObject().put("physicalLocation", location(outcome))));
    return outcome.id().isEmpty()
        ? result
        : result.put("partialFingerprints", Map.of("gsqBreak/v1", outcome.id()));
  }

  /** Code scanning refuses a result without a file and a line. */
  private static JsonObject location(Outcome outcome) {
    Subject subject = outcome.subject();
    String uri =
        isInFile(subject)
            ? uri(subject.file())
            : subject.file().equals("-") ? "standard-input" : "command-line";
    JsonObject region = new JsonObject().put("startLine", Math.max(1, subject.line()));
    return new JsonObject()
        .put("artifactLocation", new JsonObject().put("uri", uri))
        .put(
            "region",
            subject.line() > 0 && outcome.column() > 0
                ? region.put("startColumn", outcome.column())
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
