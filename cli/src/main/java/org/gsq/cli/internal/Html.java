package org.gsq.cli.internal;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.Answer;
import org.gsq.Graph;
import org.gsq.internal.base.text.Markup;
import org.gsq.translator.Export;
import org.gsq.translator.ExportFormat;

/**
 * Writes outcomes as one page that needs no other file and runs no script. What did not hold comes
 * first.
 */
final class Html {
  private static final int MAX_DRAWN_NODES = 200;
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>GSQ report</title>
      <style>
      body { font: 15px/1.5 system-ui, sans-serif; color: #0f172a; max-width: 64rem; margin: 2rem auto; padding: 0 1rem }
      details { border: 1px solid #cbd5e1; border-radius: 6px; margin: .5rem 0; padding: .4rem .8rem }
      summary { cursor: pointer; overflow-wrap: anywhere }
      pre, figure { overflow-x: auto; margin: .6rem 0 }
      pre { background: #f8fafc; padding: .5rem; font-size: 13px }
      small { color: #475569; margin-left: .5rem }
      b { display: inline-block; min-width: 4.5rem; text-align: center; border-radius: 4px; padding: 0 .4rem; margin-right: .5rem }
      .holds { background: #dcfce7; color: #14532d }
      .fails, .error { background: #fee2e2; color: #7f1d1d }
      .unknown, .warning { background: #fef9c3; color: #713f12 }
      </style>
      </head>
      <body>
      <h1>GSQ report</h1>
      """;

  private Html() {}

  /** {@code sources} has the text of each assertion. */
  static String text(List<Outcome> outcomes, Map<Subject, String> sources) {
    List<Outcome> sorted =
        outcomes.stream()
            .sorted(
                Comparator.comparing(Outcome::advisory)
                    .thenComparing(Outcome::status, Comparator.reverseOrder()))
            .toList();
    StringBuilder out = new StringBuilder(HEAD).append("<p>");
    sorted.stream()
        .collect(Collectors.groupingBy(Outcome::word, LinkedHashMap::new, Collectors.counting()))
        .forEach((word, count) -> out.append(badge(word, word + ": " + count)));
    out.append(sorted.isEmpty() ? "There are no assertions." : "").append("</p>\n");
    for (Outcome outcome : sorted) {
      Subject subject = outcome.subject();
      Answer answer = outcome.answer();
      out.append(outcome.status() == Status.HOLDS ? "<details>" : "<details open>")
          .append("<summary>")
          .append(badge(outcome.word(), outcome.word()))
          .append(Markup.escape(subject.name()))
          .append("<small>")
          .append(Markup.escape(subject.place() + (answer == null ? "" : ", " + answer.engine())))
          .append("</small></summary>\n");
      Stream.of(sources.getOrDefault(subject, ""), outcome.details())
          .filter(text -> !text.isEmpty())
          .forEach(text -> out.append("<pre>").append(Markup.escape(text)).append("</pre>\n"));
      Optional.ofNullable(answer)
          .flatMap(Answer::witness)
          .ifPresent(witness -> out.append(drawing(witness)));
      out.append("</details>\n");
    }
    return out.append("</body>\n</html>\n").toString();
  }

  private static String badge(String style, String text) {
    return "<b class=\"" + style + "\">" + text + "</b>";
  }

  private static String drawing(Graph witness) {
    boolean small =
        witness.nodeCount()
                + IntStream.range(0, witness.nodeCount())
                    .map(node -> witness.edges(node).size())
                    .sum()
            <= 2 * MAX_DRAWN_NODES;
    return small
        ? "<figure>" + Export.of(witness, "witness").text(ExportFormat.SVG) + "</figure>\n"
        : "<p>The witness is too large to draw.</p>\n";
  }
}
