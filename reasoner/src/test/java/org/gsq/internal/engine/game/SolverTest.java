package org.gsq.internal.engine.game;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.Answer;
import org.gsq.Definitions;
import org.gsq.Engine;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolverTest {
  private static final Reasoner SOLVER = Reasoner.create().withEngine(Engine.NATIVE);

  private static String all(int count, String separator, IntFunction<String> part) {
    return IntStream.range(0, count)
        .mapToObj(part)
        .collect(Collectors.joining(separator, "(", ")"));
  }

  /** A path along which so many bits count upward for ever. */
  private static Query counter(int bits) {
    return Query.parse(
        "every(a*, some(a) and "
            + all(
                bits,
                " and ",
                i ->
                    "("
                        + "(some(c%d) iff not %s) implies every(a, some(c%1$d))) and ((some(c%1$d) iff %2$s) implies every(a, no(c%1$d))"
                            .formatted(
                                i, i == 0 ? "true" : all(i, " and ", j -> "some(c" + j + ")"))
                        + ")")
            + ")");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      true => {}
      mu X. some(a, X) => none
      mu X. nu Y. X and some(a, Y) => none
      nu X. mu Y. X and some(a, X) or Y => &1 { a -> &1 }
      some((a*)* / (to(false)*)* / b) and no(b) => { a -> { b } }
      some(a* / b) and every(a*, no(b)) => none
      (nu X. mu Y. some(a, X) or some(b, Y)) and (mu X. nu Y. every(a, X) and every(_, Y)) => none
      count(a) >= 1000000000000 and count(_) <= 1000000000000 => { a times 1000000000000 }
      count(a or b) = 999999 and count(b or c) = 999999 and count(a or c) = 999999 => none
      some(year / ($integer and > 1999)) => { year -> 2000 }
      some(matches("^[A-Z]{2}-\\\\d$")) => { "AA-0" }
      some(a / b / c) and some(d / b / c) => { a -> { b -> { c } }, d -> { b -> { c } } }
      some(_) and no(title / title) => { title }
      some($symbol) and no(a) => { other }
      some(matches("^(a+)b\\\\1$")) => { "aba" }
      some(matches("(.)\\\\1")) and no($string) => none
      some(matches("^(.)\\\\1$") and not matches("^(.)\\\\1")) or some(b / c) => { b -> { c } }
      """)
  void findsASmallWitnessOrNone(String formula, String witness) {
    Answer answer = SOLVER.satisfiable(Query.parse(formula));
    assertEquals(Optional.empty(), answer.reason());
    assertEquals(witness, answer.witness().map(Graph::toString).orElse("none"));
  }

  @Test
  void doesNotGuessAboutBackReferences() {
    Answer answer =
        SOLVER.satisfiable(
            Query.parse("some(matches(\"^(.)\\\\1$\") and not matches(\"^(.)\\\\1\"))"));
    assertTrue(answer.reason().orElseThrow().contains("back-reference"));
  }

  @Test
  void choicesThatDoNotMatterAreNotEnumerated() {
    String noise =
        "every(a*, "
            + all(40, " and ", i -> "(every(a, some(p%d)) or every(a, some(q%1$d)))".formatted(i))
            + ")";
    assertEquals(
        Verdict.FAILS,
        SOLVER
            .satisfiable(Query.parse(noise + " and some(a* / b) and every(a*, no(b))"))
            .verdict());
    String eventualities = all(30, " and ", i -> "some(a* / e" + i + ")");
    assertEquals(
        Verdict.FAILS,
        SOLVER
            .satisfiable(
                Query.parse("every(a*, count(a) = 1 and no(e17) and " + eventualities + ")"))
            .verdict());
    assertEquals(
        Verdict.HOLDS,
        SOLVER
            .satisfiable(
                Query.parse("every(a*, count(_) <= 2 and count(a) = 1 and " + eventualities + ")"))
            .verdict());
  }

  @Test
  void anEarlyAnswerEndsTheSearch() {
    Query hopeless = Query.parse("some(b, mu X. some(b, X))");
    assertEquals(Verdict.FAILS, SOLVER.satisfiable(counter(40).and(hopeless)).verdict());
    assertEquals(Verdict.FAILS, SOLVER.satisfiable(hopeless.and(counter(40))).verdict());
  }

  @Test
  void packsManyLowerBoundsUnderOneUpperBound() {
    Query pairs =
        Query.parse(
            all(30, " and ", i -> "some(a, some(p%d)) and some(a, no(p%1$d))".formatted(i)));
    assertEquals(
        Verdict.HOLDS, SOLVER.satisfiable(pairs.and(Query.parse("count(a) <= 2"))).verdict());
    assertEquals(
        Verdict.FAILS, SOLVER.satisfiable(pairs.and(Query.parse("count(a) <= 1"))).verdict());
    Query fields = Query.parse(all(2000, " and ", i -> "count(f" + i + ") = 1"));
    assertEquals(
        Verdict.HOLDS, SOLVER.satisfiable(fields.and(Query.parse("count(_) <= 2000"))).verdict());
    assertEquals(
        Verdict.FAILS, SOLVER.satisfiable(fields.and(Query.parse("count(_) < 2000"))).verdict());
  }

  @Test
  void manyPatternsAtOneNodeAreNotSplitAllAtOnce() {
    Query typed =
        Query.parse(all(30, " and ", i -> "every(named(\"w%dx\"), some(t%1$d))".formatted(i)));
    assertEquals(
        Verdict.HOLDS, SOLVER.satisfiable(typed.and(Query.parse("some($symbol / b)"))).verdict());
    assertEquals(
        Verdict.FAILS,
        SOLVER.satisfiable(typed.and(Query.parse("some(named(\"w7x\"), no(t7))"))).verdict());
  }

  @Test
  void findsEasyModelsAmongManyOverlappingCountsAndPatterns() {
    Stream.of(
            "count(a) <= 2 and " + all(24, " and ", i -> "count(a and to(some(p" + i + "))) = 1"),
            "count(a) <= 100 and "
                + all(
                    20,
                    " and ",
                    i ->
                        "count(a and to(some(p%d))) >= 40 and count(a and to(some(p%1$d))) <= 60"
                            .formatted(i)),
            "count(_) <= 2 and " + all(24, " and ", i -> "some(multipleOf(" + (i + 101) + "))"),
            "count(_) <= 7 and " + all(10, " and ", i -> "some(named(\"w" + i + "\"))"),
            "some(matches(\"a.{40}$\"))")
        .forEach(
            formula ->
                assertEquals(
                    Verdict.HOLDS, SOLVER.satisfiable(Query.parse(formula)).verdict(), formula));
  }

  @Test
  void aRunawayPatternGivesUnknownWithinTheTimeLimit() {
    Query query =
        Query.parse(
            "some(matches(\"^(a+)+\\\\1$\") and "
                + all(50, " or ", i -> '"' + "a".repeat(40) + "!" + i + '"')
                + ")");
    assertEquals(
        Optional.of("time limit of 0.05 s reached"),
        SOLVER.withTimeout(Duration.ofMillis(50)).satisfiable(query).reason());
  }

  @Test
  void aWitnessBeyondCountingGivesUnknown() {
    Definitions file =
        Gsq.parse(
            "schema Big { r { _, require "
                + all(10, " and ", i -> "count(x" + i + ") >= 1000000000000000000")
                + " } }");
    assertTrue(
        Reasoner.create()
            .satisfiable(file.query("Big"))
            .reason()
            .orElseThrow()
            .contains("too large"));
  }

  @Test
  void aWitnessMayBeLong() {
    assertEquals(
        50_001,
        SOLVER.satisfiable(Query.parse("some(a{50000})")).witness().orElseThrow().nodeCount());
    assertTrue(SOLVER.satisfiable(counter(8)).witness().orElseThrow().nodeCount() > 256);
  }

  @Test
  void stopsAtItsTimeLimitAndReportsProgressUntilThen() {
    assertEquals(
        Optional.of("time limit of 0.1 s reached"),
        SOLVER.withTimeout(Duration.ofMillis(100)).satisfiable(counter(40)).reason());
    Thread caller = Thread.currentThread();
    AtomicReference<String> status = new AtomicReference<>();
    Answer answer =
        SOLVER
            .withProgress(
                report -> {
                  status.set(report);
                  caller.interrupt();
                })
            .satisfiable(counter(40));
    assertTrue(Thread.interrupted());
    assertEquals(Optional.of("cancelled"), answer.reason());
    assertTrue(status.get().matches("solving, \\d+ states"), status.get());
  }

  /** Each invariant comes to hold sooner or later, and yet one of them must always be missing. */
  @ParameterizedTest
  @CsvSource({"24, FAILS", "23, HOLDS"})
  void invariantsThatComeOneAfterAnotherAddUp(int wanted, Verdict expected) {
    IntFunction<String> invariant = i -> "every(r*, some(p" + i + "))";
    String missing = " and not " + all(24, " and ", invariant);
    assertEquals(
        expected,
        SOLVER
            .satisfiable(
                Query.parse(
                    all(
                        wanted,
                        " and ",
                        i -> "every(r*, some(r*, " + invariant.apply(i) + missing + "))")))
            .verdict());
  }

  @ParameterizedTest
  @CsvSource({"true, HOLDS", "no(p7), FAILS"})
  void aModelStandsInOnlyForTheSiblingsWhoseGoalsItMeets(String last, Verdict expected) {
    String shared =
        all(40, " and ", i -> "every(r, some(p" + i + ") or some(q / p" + i + ") and some(s))");
    String siblings = all(7, " and ", i -> "some(r, some(p" + i + "))");
    assertEquals(
        expected,
        SOLVER
            .satisfiable(
                Query.parse(shared + " and " + siblings + " and some(r, no(s) and " + last + ")"))
            .verdict());
  }
}
