package org.gsq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.gsq.Answer;
import org.gsq.Assertion;
import org.gsq.Engine;
import org.gsq.Gsq;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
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

  private static List<Path> files(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(SUITES.resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(".gsq")).sorted().toList();
    }
  }

  private static Stream<DynamicTest> eachFile(
      String folder, BiConsumer<String, List<Assertion>> test) throws IOException {
    return files(folder).stream()
        .map(
            file ->
                DynamicTest.dynamicTest(
                    file.toString(),
                    () -> test.accept(file.getFileName().toString(), Gsq.load(file).assertions())));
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

  /** Runs every case, and wants the given shares of those under each path to be proved. */
  private static void assertProves(Reasoner reasoner, Map<String, Double> floors)
      throws IOException {
    Map<String, List<Assertion>> groups = new TreeMap<>();
    for (Path file : files("cases")) {
      groups
          .computeIfAbsent(
              SUITES.resolve("cases").relativize(file).getName(0).toString(),
              key -> new ArrayList<>())
          .addAll(Gsq.load(file).assertions());
    }
    Map<String, Double> shares = new TreeMap<>();
    groups.forEach((name, assertions) -> shares.put(name, proved(reasoner, assertions)));
    floors.forEach((name, floor) -> assertTrue(shares.get(name) >= floor, name + " in " + shares));
  }

  /** The families lie outside its fragment. */
  @Test
  void simulationProvesItsShareAndRefutesNothing() throws IOException {
    assertProves(
        Reasoner.create().withEngine(Engine.SIMULATION),
        Map.of(
            "fixpoints.gsq", 0.4, "graded.gsq", 0.55, "schemas.gsq", 0.9, "semantics.gsq", 0.65));
  }

  @Test
  void hermitProvesItsShareAndRefutesNothing() throws IOException {
    assertProves(
        Reasoner.create().withEngine(Engine.HERMIT).withTimeout(Duration.ofMillis(500)),
        Map.of(
            "families",
            0.08,
            "fixpoints.gsq",
            0.88,
            "graded.gsq",
            0.75,
            "schemas.gsq",
            0.9,
            "semantics.gsq",
            0.7));
  }

  /** The large cases of two families take long, and must only not be refuted. */
  @TestFactory
  Stream<DynamicTest> theSolverProvesLwb() throws IOException {
    Map<String, Integer> sizes = Map.of("k_branch_n.gsq", 10, "k_ph_p.gsq", 6);
    return eachFile(
        "outside/lwb-k",
        (name, assertions) -> {
          int small = sizes.getOrDefault(name, assertions.size());
          assertEquals(1, proved(Reasoner.create(), assertions.subList(0, small)), name);
          proved(
              Reasoner.create().withTimeout(Duration.ofMillis(500)),
              assertions.subList(small, assertions.size()));
        });
  }
}
