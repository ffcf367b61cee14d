package org.gsq.internal.check;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gsq.Answer;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.Label;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.internal.base.Budget;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.logic.Formula;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.gsq.testing.Naive;
import org.junit.jupiter.api.Test;

class ModelCheckerTest {
  private static void agrees(Query query, Generator random) {
    for (int i = 0; i < 5; i++) {
      Graph graph = Fixtures.graph(random.graph(7));
      assertEquals(Naive.holds(query, graph), query.matches(graph), () -> query + " on " + graph);
      agreesWhenPuttingWorkOff(query, graph, i);
    }
  }

  @Test
  void directEvaluationAgreesOrGivesUp() {
    List<Boolean> answers = new ArrayList<>();
    Fixtures.forSeeds(
        1500,
        random -> {
          Query query = Query.parse(random.rich(random.number(2) == 0).formula(4));
          Graph graph = Fixtures.graph(random.graph(5));
          DirectEvaluation.holds(
                  new Compiler().node(Handles.open(query).node()), Handles.open(graph))
              .ifPresent(
                  holds -> {
                    assertEquals(Naive.holds(query, graph), holds, () -> query + " on " + graph);
                    answers.add(holds);
                  });
        });
    assertTrue(
        Collections.frequency(answers, true) > 300 && Collections.frequency(answers, false) > 300);
  }

  /** The questions about the nodes come in turn, so that each meets what the last left undone. */
  private static void agreesWhenPuttingWorkOff(Query query, Graph graph, int maxDepth) {
    Formula formula = new Compiler().node(Handles.open(query).node());
    EvaluationPlan plan = new EvaluationPlan(List.of(formula));
    Evaluation shallow = new Evaluation(plan, Handles.open(graph), Budget.unlimited(), maxDepth);
    for (int node = 0; node < graph.nodeCount(); node++) {
      assertEquals(
          new Evaluation(plan, Handles.open(graph), Budget.unlimited()).holds(formula, node),
          shallow.holds(formula, node),
          () -> query + " on " + graph);
    }
  }

  @Test
  void cellsHoldAnyLong() {
    PagedLongArray cells = new PagedLongArray();
    long[] values = new Random(1).longs(50_000).map(value -> value >> (value & 63)).toArray();
    for (int i = 0; i < values.length; i++) {
      cells.set(i, i < 20_000 ? Long.MIN_VALUE : i);
      cells.set(i, values[i]);
    }
    assertArrayEquals(values, IntStream.range(0, values.length).mapToLong(cells::get).toArray());
  }

  @Test
  void agreesWithTheNaiveEvaluator() {
    Fixtures.forSeeds(
        2000, random -> agrees(Query.parse(random.rich(random.number(4) == 0).formula(5)), random));
  }

  @Test
  void agreesWithItUnderAlternation() {
    Fixtures.forSeeds(
        1500, random -> agrees(Query.parse(random.alternating(2 + random.number(3), 2)), random));
  }

  private static Graph chain(int length, boolean closed) {
    Graph.Builder builder = Graph.builder();
    int last = builder.root();
    for (int i = 1; i < length; i++) {
      int next = builder.node();
      builder.edge(last, Label.symbol("a"), next);
      last = next;
    }
    return builder
        .edge(last, Label.symbol(closed ? "a" : "b"), closed ? builder.root() : builder.node())
        .build();
  }

  @Test
  void handlesAChainOfAMillionNodes() {
    Graph open = chain(1_000_000, false);
    Query ends = Query.parse("mu X. every(a, X)");
    assertTrue(ends.matches(open));
    assertFalse(ends.matches(chain(1_000_000, true)));
    Answer answer =
        Reasoner.create().satisfies(open, Gsq.parse("schema S { n { a -> n } }").schema("S"));
    assertEquals(999_999, answer.violation().orElseThrow().path().size());
  }

  @Test
  void itsStepsGrowLinearlyWithTheGraph() {
    Formula formula =
        new Compiler()
            .node(
                Handles.open(
                        Query.parse(
                            "every(a*, some(a*, some(b)) or count(a and to(every(a*, some(a)))) >= 1)"))
                    .node());
    EvaluationPlan plan = new EvaluationPlan(List.of(formula));
    long[] steps =
        IntStream.of(1_000, 10_000)
            .mapToLong(
                length -> {
                  Evaluation evaluation =
                      new Evaluation(plan, Handles.open(chain(length, true)), Budget.unlimited());
                  assertTrue(evaluation.holds(formula, 0));
                  return evaluation.steps();
                })
            .toArray();
    assertTrue(steps[1] <= 11 * steps[0]);
  }

  @Test
  void countsParallelEdgesWithoutWritingThemOut() {
    Graph graph = Fixtures.graph("&1 { a -> &1 times 999999999999999999, a }");
    assertTrue(
        Query.parse("count(a) = 1000000000000000000 and nu X. count(to(X)) >= 999999999999999999")
            .matches(graph));
    assertFalse(Query.parse("nu X. count(to(X)) >= 1000000000000000000").matches(graph));
  }
}
