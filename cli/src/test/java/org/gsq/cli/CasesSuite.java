package org.gsq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.gsq.Answer;
import org.gsq.Assertion;
import org.gsq.Engine;
import org.gsq.Gsq;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the outside suites of assertions, all of which hold, through each engine. It is no part of
 * {@code mvn verify}; {@code .ci/run} starts it with the suites' folder in {@code gsq.suites}.
 */
class CasesSuite {
  private static final Path SUITES = Path.of(System.getProperty("gsq.suites"));

  /** Returns the share of the assertions that the reasoner proves; it must refute none. */
  private static double proved(Reasoner reasoner, List<Assertion> assertions) {
    int proved = 0;
    for (Assertion assertion : assertions) {
      Answer answer = reasoner.check(assertion);
      assertNotEquals(Verdict.FAILS, answer.verdict(), assertion.name());
      assertFalse(answer.reason().orElse("").contains("internal error"), assertion.name());
      proved += answer.verdict() == Verdict.HOLDS ? 1 : 0;
    }
    return (double) proved / assertions.size();
  }

  private static Stream<DynamicTest> eachFile(
      String folder, BiConsumer<String, List<Assertion>> test) throws IOException {
    try (Stream<Path> files = Files.walk(SUITES.resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(".gsq")).sorted().toList().stream()
          .map(
              file ->
                  DynamicTest.dynamicTest(
                      file.toString(),
                      () ->
                          test.accept(file.getFileName().toString(), Gsq.load(file).assertions())));
    }
  }

  @TestFactory
  Stream<DynamicTest> autoAndTheSolverProveEveryCase() throws IOException {
    return eachFile(
        "cases",
        (name, assertions) -> {
          assertEquals(1, proved(Reasoner.create(), assertions), name);
          assertEquals(1, proved(Reasoner.create().withEngine(Engine.NATIVE), assertions), name);
        });
  }

  @TestFactory
  Stream<DynamicTest> simulationIsNeverWrong() throws IOException {
    Reasoner simulation =
        Reasoner.create().withEngine(Engine.SIMULATION).withTimeout(Duration.ofSeconds(2));
    return eachFile(
        "cases",
        (name, assertions) ->
            assertTrue(
                proved(simulation, assertions) >= (name.equals("schemas.gsq") ? 0.6 : 0), name));
  }

  @TestFactory
  Stream<DynamicTest> hermitIsNeverWrong() throws IOException {
    Reasoner hermit =
        Reasoner.create().withEngine(Engine.HERMIT).withTimeout(Duration.ofMillis(500));
    return eachFile(
        "cases",
        (name, assertions) ->
            assertTrue(
                proved(hermit, assertions) >= (name.equals("fixpoints.gsq") ? 0.6 : 0), name));
  }

  @TestFactory
  Stream<DynamicTest> theSolverIsNeverWrongOnLwb() throws IOException {
    Reasoner reasoner = Reasoner.create().withTimeout(Duration.ofMillis(500));
    return eachFile(
        "outside/lwb-k", (name, assertions) -> assertTrue(proved(reasoner, assertions) > 0, name));
  }
}
