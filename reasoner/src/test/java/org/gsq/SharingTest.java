package org.gsq;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;

/** Work that is shared, between assertions or between threads, must change no answer. */
class SharingTest {
  private static final int THREADS = 4;

  private static String file(Generator random) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 3; i++) {
      text.append(random.schema("S" + i, random.style()));
      text.append("query Q")
          .append(i)
          .append(" = ")
          .append(i == 0 ? random.alternating(2, 1) : random.formula(3))
          .append('\n');
    }
    text.append("graph G ").append(random.graph(5)).append('\n');
    Supplier<String> operand =
        () -> random.pick("S", "S", "Q", "not S", "not Q") + random.number(3);
    for (int i = 0; i < 12; i++) {
      text.append(
          switch (random.number(6)) {
            case 0 -> "assert satisfiable(" + operand.get() + " and " + random.formula(2) + ")\n";
            case 1 -> "assert satisfies(G, " + operand.get() + ")\n";
            default ->
                "assert "
                    + random.pick("contained", "contained", "equivalent", "disjoint")
                    + "("
                    + operand.get()
                    + ", "
                    + operand.get()
                    + ")\n";
          });
    }
    return text.toString();
  }

  @Test
  void aCheckerGivesTheVerdictsOfSeparateQuestions() {
    Fixtures.forSeeds(
        250,
        random -> {
          String text = file(random);
          boolean json = random.number(5) == 0;
          Reasoner reasoner =
              Reasoner.create()
                  .withJsonOnly(json)
                  .withEngine(random.number(3) == 0 ? Engine.NATIVE : Engine.AUTO);
          Checker checker = reasoner.checker();
          for (Assertion assertion : Gsq.parse(text).assertions()) {
            if (json && assertion.name().startsWith("satisfies")) {
              continue;
            }
            Verdict alone = reasoner.check(assertion).verdict();
            assertNotEquals(Verdict.UNKNOWN, alone, text);
            assertEquals(
                alone, checker.check(assertion).verdict(), () -> assertion + " in\n" + text);
          }
        });
  }

  @Test
  void aWitnessNamesNoLabelOfAnEarlierAssertion() {
    Checker checker = Reasoner.create().checker();
    List<String> witnesses =
        Gsq.parse(
                "query Q = some(_)\nassert satisfiable(Q and some(stranger))\nassert satisfiable(Q)")
            .assertions()
            .stream()
            .map(assertion -> checker.check(assertion).witness().orElseThrow().toString())
            .toList();
    assertEquals(List.of("{ stranger }", "{ other }"), witnesses);
  }

  @Test
  void theIndexesOfEarlierAssertionsPlayNoPart() {
    String first =
        IntStream.range(1, 40)
            .mapToObj(i -> "no([" + 1_000_000 * i + "])")
            .collect(Collectors.joining(" and "));
    List<Assertion> assertions =
        Gsq.parse(
                "query Q = some(_)\nassert satisfiable(Q and "
                    + first
                    + ") over json\n"
                    + "assert satisfiable(Q and some([2] / 1) and count($index and to(some(0))) >= 2) over json\n"
                    + "assert not satisfiable(Q and some([2]) and no([1])) over json")
            .assertions();
    Checker checker = Reasoner.create().checker();
    for (Assertion assertion : assertions) {
      Answer shared = checker.check(assertion);
      assertEquals(Verdict.HOLDS, shared.verdict());
      assertEquals(Reasoner.create().check(assertion).document(), shared.document());
    }
  }

  @Test
  void aSelectorTakesItsShortcutsAtAnyDepth() {
    String edge = "(a and to(X)) or (b and to(some(b)))";
    Definitions file =
        Gsq.parse(
            "schema S { n { a -> n, b -> n, c -> n } }  query Q = nu X. no(a) or only("
                + edge
                + ") and some("
                + edge
                + ")");
    Graph deep = Fixtures.graph("{ a -> ".repeat(2000) + "{}" + "}".repeat(2000));
    Reasoner reasoner = Reasoner.create().withAssumption(file.schema("S"));
    // Each step in front moves the place at which work is first put off.
    for (int steps = 0; steps < 6; steps++) {
      assertEquals(
          Verdict.HOLDS,
          reasoner.selector(file.parseQuery("some(a{" + steps + "}, Q)")).test(deep).verdict());
    }
  }

  @Test
  void anAssertionThatIsCancelledSpoilsNoLaterOne() {
    List<Assertion> assertions =
        Gsq.parse(
                "query Q = nu X. some(a, X)\nassert satisfiable(Q)\nassert not satisfiable(Q and mu Y. every(a, Y))")
            .assertions();
    Checker checker = Reasoner.create().checker();
    assertEquals(Verdict.HOLDS, checker.check(assertions.get(0)).verdict());
    Thread.currentThread().interrupt();
    assertEquals("cancelled", checker.check(assertions.get(1)).reason().orElseThrow());
    assertTrue(Thread.interrupted());
    assertEquals(Verdict.HOLDS, checker.check(assertions.get(1)).verdict());
  }

  /** Returns tasks on objects that nobody has used yet, so that they race to prepare them. */
  private static List<Supplier<Object>> tasks(String text) {
    Definitions file = Gsq.parse(text);
    Reasoner reasoner = Reasoner.create();
    Reasoner assuming = reasoner.withAssumption(file.schema("S1"));
    Selector selector = assuming.selector(file.query("Q1"));
    Schema schema = file.schema("S0");
    Graph graph = file.graph("G");
    List<Supplier<Object>> tasks =
        new ArrayList<>(
            List.of(
                () -> selector.test(graph),
                () -> reasoner.satisfies(graph, schema).violation().map(Violation::problem),
                () -> schema.types(graph),
                () -> assuming.analyze(List.of(file.query("Q2"))),
                () -> reasoner.breaks(schema, file.schema("S2"))));
    file.assertions().forEach(assertion -> tasks.add(() -> reasoner.check(assertion)));
    return tasks;
  }

  @Test
  void threadsThatShareEverythingGetTheAnswersOfOneThread() {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      Fixtures.forSeeds(
          40,
          random -> {
            String text = file(random);
            List<String> expected =
                tasks(text).stream().map(task -> task.get().toString()).toList();
            List<Supplier<Object>> shared = tasks(text);
            for (int i = 0; i < shared.size(); i++) {
              Supplier<Object> task = shared.get(i);
              for (CompletableFuture<Object> run :
                  Stream.generate(() -> CompletableFuture.supplyAsync(task, pool))
                      .limit(THREADS)
                      .toList()) {
                assertEquals(expected.get(i), run.join().toString(), text);
              }
            }
          });
    } finally {
      pool.shutdown();
    }
  }
}
