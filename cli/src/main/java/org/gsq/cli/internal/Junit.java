package org.gsq.cli.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.apache.commons.lang3.StringUtils;
import org.gsq.Answer;
import org.gsq.internal.base.text.Markup;

/** Writes outcomes as JUnit XML, with a suite for each file. What stayed unknown is an error. */
final class Junit {
  private Junit() {}

  static String text(List<Outcome> reported) {
    StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    List<Outcome> outcomes = withTests(reported);
    out.append("<testsuites").append(totals(outcomes)).append(">\n");
    Map<String, List<Outcome>> suites = new LinkedHashMap<>();
    outcomes.forEach(
        outcome ->
            suites
                .computeIfAbsent(outcome.subject().file(), file -> new ArrayList<>())
                .add(outcome));
    suites.forEach(
        (file, members) ->
            suite(Markup.escape(StringUtils.defaultIfEmpty(file, "gsq")), members, out));
    return out.append("</testsuites>").toString();
  }

  private static void suite(String name, List<Outcome> members, StringBuilder out) {
    out.append("  <testsuite name=\"" + name + '"' + totals(members) + ">\n");
    StringJoiner warnings =
        new StringJoiner("\n", "    <system-err>", "</system-err>\n").setEmptyValue("");
    for (Outcome outcome : members) {
      if (outcome.advisory()) {
        warnings.add(
            Markup.escape(outcome.subject().place() + ": warning: " + outcome.subject().name()));
      } else {
        out.append(test(name, outcome));
      }
    }
    out.append(warnings).append("  </testsuite>\n");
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
    int errors =
        Collections.frequency(tests, Status.ERROR) + Collections.frequency(tests, Status.UNKNOWN);
    return " tests=\"%s\" failures=\"%s\" errors=\"%s\""
        .formatted(tests.size(), Collections.frequency(tests, Status.FAILS), errors);
  }

  private static String test(String suite, Outcome outcome) {
    Answer answer = outcome.answer();
    BigDecimal seconds = BigDecimal.valueOf(answer == null ? 0 : answer.time().toMillis(), 3);
    String start =
        "    <testcase classname=\"%s\" name=\"%s\" time=\"%s\""
            .formatted(suite, Markup.escape(outcome.title()), seconds);
    if (outcome.status() == Status.HOLDS) {
      return start + "/>\n";
    }
    String element = outcome.status() == Status.FAILS ? "failure" : "error";
    String message = Markup.escape(outcome.word() + " at " + outcome.subject().place());
    return "%s>\n      <%s type=\"%s\" message=\"%s\">%s</%2$s>\n    </testcase>\n"
        .formatted(start, element, outcome.kind(), message, Markup.escape(outcome.details()));
  }
}
