package org.gsq.cli.internal;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.gsq.Answer;

/** Writes outcomes as JUnit XML, with a suite for each file. What stayed unknown is an error. */
final class Junit {
  private Junit() {}

  static String text(List<Outcome> outcomes) {
    StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    if (outcomes.isEmpty()) {
      // Servers take a report without tests for a broken build.
      return out
          + "<testsuites tests=\"1\" failures=\"0\" errors=\"0\">\n  <testsuite name=\"gsq\" tests=\"1\" failures=\"0\" errors=\"0\">\n    <testcase classname=\"gsq\" name=\"no findings\"/>\n  </testsuite>\n</testsuites>";
    }
    out.append("<testsuites").append(totals(outcomes)).append(">\n");
    outcomes.stream()
        .collect(
            Collectors.groupingBy(
                outcome -> outcome.subject().file(), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (file, members) -> {
              String name = Markup.escape(file.isEmpty() ? "gsq" : file);
              out.append("  <testsuite name=\"")
                  .append(name)
                  .append('"')
                  .append(totals(members))
                  .append(">\n");
              members.stream()
                  .filter(outcome -> !outcome.advisory())
                  .forEach(outcome -> out.append(test(name, outcome)));
              String warnings =
                  members.stream()
                      .filter(Outcome::advisory)
                      .map(
                          outcome ->
                              outcome.subject().place() + ": warning: " + outcome.subject().name())
                      .collect(Collectors.joining("\n"));
              out.append(
                      warnings.isEmpty()
                          ? ""
                          : "    <system-err>" + Markup.escape(warnings) + "</system-err>\n")
                  .append("  </testsuite>\n");
            });
    return out.append("</testsuites>").toString();
  }

  private static String totals(List<Outcome> outcomes) {
    List<Status> tests =
        outcomes.stream().filter(outcome -> !outcome.advisory()).map(Outcome::status).toList();
    return " tests=\""
        + tests.size()
        + "\" failures=\""
        + Collections.frequency(tests, Status.FAILS)
        + "\" errors=\""
        + (Collections.frequency(tests, Status.ERROR)
            + Collections.frequency(tests, Status.UNKNOWN))
        + "\"";
  }

  private static String test(String suite, Outcome outcome) {
    Answer answer = outcome.answer();
    String start =
        "    <testcase classname=\""
            + suite
            + "\" name=\""
            + Markup.escape(outcome.subject().name())
            + "\" time=\""
            + BigDecimal.valueOf(answer == null ? 0 : answer.time().toMillis(), 3)
            + "\"";
    if (outcome.status() == Status.HOLDS) {
      return start + "/>\n";
    }
    String element = outcome.status() == Status.FAILS ? "failure" : "error";
    return start
        + ">\n      <"
        + element
        + " type=\""
        + outcome.kind()
        + "\" message=\""
        + Markup.escape(outcome.word() + " at " + outcome.subject().place())
        + "\">"
        + Markup.escape(outcome.details())
        + "</"
        + element
        + ">\n    </testcase>\n";
  }
}
