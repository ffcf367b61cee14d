package org.gsq.cli.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private static final int MAX_HELD = 1_000;

  /** With more failures than this, each starts folded. */
  private static final int MAX_OPEN = 20;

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
      pre { background: #f8fafc; padding: .5rem; font-size: 13px; white-space: pre-wrap; overflow-wrap: anywhere }
      summary span { display: block; margin-left: 7rem; color: #334155; font-size: 14px }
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
    List<Outcome> sorted = Outcome.worstFirst(outcomes);
    StringBuilder out = new StringBuilder(HEAD).append("<p>");
    Outcome.totals(sorted).forEach((word, count) -> out.append(badge(word, word + ": " + count)));
    out.append(sorted.isEmpty() ? "There is nothing to report." : "").append("</p>\n");
    boolean few =
        sorted.stream().filter(outcome -> outcome.status() != Status.HOLDS).count() <= MAX_OPEN;
    int held = 0;
    for (Outcome outcome : sorted) {
      if (outcome.status() == Status.HOLDS && ++held > MAX_HELD) {
        continue;
      }
      Subject subject = outcome.subject();
      Answer answer = outcome.answer();
      out.append(outcome.status() == Status.HOLDS || !few ? "<details>" : "<details open>")
          .append("<summary>")
          .append(badge(outcome.word(), outcome.word()))
          .append(Markup.escape(subject.name()))
          .append("<small>")
          .append(
              Markup.escape(
                  subject.place()
                      + (answer != null && outcome.kind().equals("assertion")
                          ? ", " + answer.engine()
                          : "")))
          .append("</small>")
          .append(
              outcome.gist().isEmpty() ? "" : "<span>" + Markup.escape(outcome.gist()) + "</span>")
          .append("</summary>\n");
      Stream.of(sources.getOrDefault(subject, ""), outcome.details())
          .filter(text -> !text.isEmpty())
          .forEach(text -> out.append("<pre>").append(Markup.escape(text)).append("</pre>\n"));
      Optional.ofNullable(answer)
          .filter(own -> outcome.kind().equals("assertion") || own.witnessText().isEmpty())
          .flatMap(Answer::witness)
          .ifPresent(witness -> out.append(drawing(witness)));
      out.append("</details>\n");
    }
    out.append(held > MAX_HELD ? "<p>" + (held - MAX_HELD) + " more hold.</p>\n" : "");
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
