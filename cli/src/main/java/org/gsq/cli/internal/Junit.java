package org.gsq.cli.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.gsq.Answer;

/** Writes outcomes as JUnit XML, with a suite for each file. What stayed unknown is an error. */
final class Junit {
  private Junit() {}

  static String text(List<Outcome> reported) {
    StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    List<Outcome> outcomes = withTests(reported);
    out.append("<testsuites").append(totals(outcomes)).append(">\n");
    outcomes.stream()
        .collect(
            Collectors.groupingBy(
                outcome -> outcome.subject().file(), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (file, members) -> {
              String name = Markup.escape(StringUtils.defaultIfEmpty(file, "gsq"));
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

  /** Servers take a suite without tests for a broken build, so each such gets one that passes. */
  private static List<Outcome> withTests(List<Outcome> outcomes) {
    Set<String> untested = new LinkedHashSet<>(outcomes.isEmpty() ? List.of("") : List.of());
    outcomes.forEach(outcome -> untested.add(outcome.subject().file()));
    outcomes.stream()
        .filter(outcome -> !outcome.advisory())
        .forEach(outcome -> untested.remove(outcome.subject().file()));
    List<Outcome> all = new ArrayList<>(outcomes);
    for (String file : untested) {
      Subject subject = new Subject(file, 0, outcomes.isEmpty() ? "no findings" : "only warnings");
      all.add(new Outcome(subject, 0, Status.HOLDS, false, "assertion", "", null));
    }
    return all;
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
