package org.gsq.cli.internal;

import java.io.File;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Writes what did not hold as SARIF 2.1.0. */
final class Sarif {
  private Sarif() {}

  static String text(List<Outcome> outcomes) {
    List<Outcome> results =
        outcomes.stream().filter(outcome -> outcome.status() != Status.HOLDS).toList();
    List<JsonObject> rules =
        results.stream()
            .map(Outcome::kind)
            .distinct()
            .map(kind -> new JsonObject().text("id", kind))
            .toList();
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
    return new JsonObject().text("version", "2.1.0").list("runs", List.of(run)).toString();
  }

  private static JsonObject result(Outcome outcome) {
    Subject subject = outcome.subject();
    boolean inFile = !subject.file().matches("|-|<(formula|jsonpath|pattern)>");
    String message =
        outcome.answer() != null
            ? outcome.word() + ": " + subject.name() + "\n" + outcome.details()
            : inFile ? subject.name() : subject.name() + "\n" + outcome.details();
    JsonObject result =
        new JsonObject()
            .text("ruleId", outcome.kind())
            .text(
                "level",
                outcome.advisory() || outcome.status() == Status.UNKNOWN ? "warning" : "error")
            .raw("message", new JsonObject().text("text", literal(message.stripTrailing())));
    if (!inFile) {
      return result;
    }
    JsonObject location =
        new JsonObject().raw("artifactLocation", new JsonObject().text("uri", uri(subject.file())));
    if (subject.line() > 0) {
      JsonObject region = new JsonObject().raw("startLine", subject.line());
      location.raw(
          "region", outcome.column() > 0 ? region.raw("startColumn", outcome.column()) : region);
    }
    return result.list("locations", List.of(new JsonObject().raw("physicalLocation", location)));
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
