package org.gsq.junit;

import static org.junit.jupiter.api.Assertions.fail;

import java.util.stream.Stream;
import org.gsq.Answer;
import org.gsq.Checker;
import org.gsq.Compatibility;
import org.gsq.Definitions;
import org.gsq.Graph;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.junit.jupiter.api.DynamicTest;

/** Assertions that fail with the violation and the witness. An unknown verdict fails them too. */
public final class GsqAssertions {
  private GsqAssertions() {}

  /** Fails unless the answer holds. */
  public static void assertHolds(Answer answer) {
    expect(Verdict.HOLDS, answer.verdict(), answer);
  }

  /** Fails unless the answer fails. */
  public static void assertFails(Answer answer) {
    expect(Verdict.FAILS, answer.verdict(), answer);
  }

  /** Fails unless the data satisfies a query, or conforms to a schema. */
  public static void assertConforms(Query schema, Graph data) {
    assertHolds(Reasoner.create().satisfies(data, schema));
  }

  /** Fails, with every break, unless the new schema accepts all that the old one does. */
  public static void assertCompatible(Query older, Schema newer) {
    Compatibility compatibility = Reasoner.create().compatibility(older, newer);
    expect(Verdict.HOLDS, compatibility.verdict(), compatibility);
  }

  private static void expect(Verdict expected, Verdict verdict, Object evidence) {
    if (verdict != expected) {
      fail("expected " + expected + ", but got " + evidence);
    }
  }

  /**
   * Returns a test for each assertion of a file, for a {@code @TestFactory}. A file without any
   * fails.
   */
  public static Stream<DynamicTest> dynamicTests(Definitions file) {
    return dynamicTests(file, Reasoner.create());
  }

  /** Like {@link #dynamicTests(Definitions)}, under a reasoner's settings. */
  public static Stream<DynamicTest> dynamicTests(Definitions file, Reasoner reasoner) {
    if (file.assertions().isEmpty()) {
      fail("the file has no assertions");
    }
    Checker checker = reasoner.checker();
    return file.assertions().stream()
        .map(
            assertion ->
                DynamicTest.dynamicTest(
                    assertion.name().isBlank() ? assertion.toString() : assertion.name(),
                    () -> {
                      Answer answer = checker.check(assertion);
                      expect(
                          Verdict.HOLDS,
                          answer.verdict(),
                          answer + " (" + assertion.file() + ":" + assertion.line() + ")");
                    }));
  }
}
