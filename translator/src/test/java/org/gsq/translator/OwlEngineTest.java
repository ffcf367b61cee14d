package org.gsq.translator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import openllet.owlapi.OpenlletReasonerFactory;
import org.gsq.Answer;
import org.gsq.Definitions;
import org.gsq.Engine;
import org.gsq.Gsq;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator.Style;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwlEngineTest {
  private static final Reasoner HERMIT = Reasoner.create().withEngine(Engine.HERMIT);
  private static final Reasoner OPENLLET = Owl.reasoner(OpenlletReasonerFactory.getInstance());

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      textBlock =
          """
      count(a) >= 3 and count(_) <= 2; FAILS
      count(a) = 2 and only(a); HOLDS
      some(a and "a"); FAILS
      some(multipleOf(4) and multipleOf(6)) and no(multipleOf(12)); FAILS
      some(not a and not b) and only(a or b or $string); HOLDS
      nu X. some(a, X); HOLDS
      some(a*, some(b)) and no(b) and no(a / b); HOLDS
      some(a*, some(b)) and no(_); FAILS
      mu X. some(a, X); FAILS
      (nu X. some(a) and only(to(X))) and some(a*, no(a)); FAILS
      some(matches("^(.)\\\\1$") and not matches("^(.)\\\\1")); UNKNOWN
      count(a) >= 1000000; UNKNOWN
      """)
  void bothReasonersAnswerOrSayWhyNot(String formula, Verdict expected) {
    for (Reasoner reasoner : List.of(HERMIT, OPENLLET)) {
      Answer answer = reasoner.satisfiable(Query.parse(formula));
      assertEquals(expected, answer.verdict(), answer.engine());
      assertEquals(expected == Verdict.UNKNOWN, answer.reason().isPresent());
    }
  }

  @Test
  void agreesWithSimulation() {
    Reasoner simulation = Reasoner.create().withEngine(Engine.SIMULATION);
    Reasoner hermit = HERMIT.withTimeout(Duration.ofMillis(300));
    List<Verdict> seen = new ArrayList<>();
    Fixtures.forSeeds(
        40,
        random -> {
          Definitions file =
              Gsq.parse(random.schema("S", Style.LOCAL) + random.schema("T", Style.DETERMINISTIC));
          Verdict verdict = hermit.contained(file.query("S"), file.query("T")).verdict();
          if (verdict != Verdict.UNKNOWN) {
            assertEquals(
                simulation.contained(file.query("S"), file.query("T")).verdict(),
                verdict,
                file.toString());
            seen.add(verdict);
          }
        });
    assertTrue(seen.size() >= 20 && seen.containsAll(List.of(Verdict.HOLDS, Verdict.FAILS)));
  }

  @Test
  void bothAgreeWithTheSolverWhereverTheyAnswer() {
    List<Verdict> seen = new ArrayList<>();
    Fixtures.forSeeds(
        250,
        random -> {
          random.rich(random.number(4) == 0).fixpoints(random.number(2) == 0);
          Query query =
              Query.parse(
                  random.formula(3) + " and " + random.formula(3) + " and " + random.formula(2));
          Verdict solved = Reasoner.create().satisfiable(query).verdict();
          Verdict other =
              (random.number(4) == 0 ? OPENLLET : HERMIT)
                  .withTimeout(Duration.ofMillis(200))
                  .satisfiable(query)
                  .verdict();
          assertTrue(other == solved || other == Verdict.UNKNOWN, query::toString);
          seen.add(other);
        });
    assertTrue(Collections.frequency(seen, Verdict.HOLDS) > 40);
    assertTrue(Collections.frequency(seen, Verdict.FAILS) > 40);
  }

  @Test
  void aSatisfiableAnswerHasAWitnessAllTheSame() {
    Answer answer = HERMIT.satisfiable(Query.parse("some(a / b)"));
    assertEquals(
        List.of("hermit", "{ a -> { b } }"),
        List.of(answer.engine(), answer.witness().orElseThrow().toString()));
  }

  @Test
  void aTimeoutLeavesNoReasonerRunning() {
    Query hard =
        Query.parse(
            "count(r and to(some(p))) >= 30 and count(r and to(some(q))) >= 30 and count(r and to(some(p) and some(q))) <= 15 and count(r) <= 44");
    assertEquals(
        Optional.of("time limit of 0.5 s reached"),
        HERMIT.withTimeout(Duration.ofMillis(500)).satisfiable(hard).reason());
    assertTrue(
        Thread.getAllStackTraces().values().stream()
            .flatMap(Arrays::stream)
            .noneMatch(
                frame -> frame.getClassName().matches(".*HermiT.(Reasoner|tableau.Tableau)")));
  }
}
