package org.gsq.junit;

import static org.gsq.junit.GsqAssertions.assertCompatible;
import static org.gsq.junit.GsqAssertions.assertConforms;
import static org.gsq.junit.GsqAssertions.assertFails;
import static org.gsq.junit.GsqAssertions.assertHolds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gsq.Answer;
import org.gsq.Engine;
import org.gsq.Gsq;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.translator.JsonGraphs;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class GsqAssertionsTest {
  private static final Schema WIDE = Gsq.parseJsonSchema("properties: {a: {enum: [1, 2]}}");
  private static final Schema NARROW = Gsq.parseJsonSchema("properties: {a: {enum: [1]}}");

  private static void failsWith(Executable check, String... texts) {
    String message = assertThrows(AssertionError.class, check).getMessage();
    assertTrue(Stream.of(texts).allMatch(message::contains), message);
  }

  @Test
  void aFailureShowsItsEvidence() {
    assertCompatible(NARROW, WIDE);
    failsWith(
        () -> assertCompatible(WIDE, NARROW), "at /a: 2 is not one of [1]", "witness {\"a\": 2}");
    assertConforms(WIDE, JsonGraphs.of(Map.of("a", 2)));
    failsWith(() -> assertConforms(NARROW, JsonGraphs.of(Map.of("a", 2))), "at /a", "<schema>:1");
  }

  @Test
  void unknownPassesNeither() {
    Answer unknown = Reasoner.create().withEngine(Engine.HERMIT).satisfiable(WIDE);
    failsWith(() -> assertHolds(unknown), "UNKNOWN");
    failsWith(() -> assertFails(unknown), "UNKNOWN");
  }

  @Test
  void eachAssertionIsATest() throws Throwable {
    List<DynamicTest> tests =
        GsqAssertions.dynamicTests(
                Gsq.parse(
                    "assert \"yes\": satisfiable(some(a))\nassert \"no\": contained(true, no(a))"))
            .toList();
    assertEquals(List.of("yes", "no"), tests.stream().map(DynamicTest::getDisplayName).toList());
    tests.get(0).getExecutable().execute();
    failsWith(tests.get(1).getExecutable(), "witness { a }", "<text>:2");
    failsWith(() -> GsqAssertions.dynamicTests(Gsq.parse("query Q = true")), "no assertions");
  }
}
