package org.gsq.internal.engine.game;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.Answer;
import org.gsq.Definitions;
import org.gsq.Engine;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.Label;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.gsq.testing.Generator.Style;
import org.gsq.testing.Naive;
import org.junit.jupiter.api.Test;

class SolverPropertyTest {
  private static final Reasoner SOLVER = Reasoner.create().withEngine(Engine.NATIVE);

  private static void assertSatisfiable(Query query) {
    Answer answer = SOLVER.satisfiable(query);
    assertEquals(Verdict.HOLDS, answer.verdict(), () -> query + ": " + answer);
    assertTrue(
        answer.witness().orElseThrow().nodeCount() > 60
            || Naive.holds(query, answer.witness().orElseThrow()),
        query::toString);
  }

  private static void assertLaw(String question) {
    Answer answer = SOLVER.check(Gsq.parse("assert " + question).assertions().get(0));
    assertEquals(Verdict.HOLDS, answer.verdict(), () -> question + ": " + answer);
  }

  private static String anyFormula(Generator random) {
    return switch (random.number(5)) {
      case 0, 1 -> random.formula(4);
      case 2, 3 -> random.alternating(2 + random.number(2), 1);
      default -> random.severalBounds();
    };
  }

  @Test
  void whatHoldsOnSomeGraphIsSatisfiable() {
    Fixtures.forSeeds(
        600,
        random -> {
          Graph graph = Fixtures.graph(random.rich(random.number(5) == 0).graph(6));
          assertSatisfiable(
              Stream.generate(() -> Query.parse(anyFormula(random)))
                  .limit(5)
                  .map(query -> query.matches(graph) ? query : query.not())
                  .reduce(Query::and)
                  .orElseThrow());
        });
  }

  /**
   * Returns a schema whose models are just the graphs that no formula can tell from the given one.
   */
  private static String portrait(Graph graph) {
    StringBuilder schema = new StringBuilder("schema Portrait {");
    for (int node = 0; node < graph.nodeCount(); node++) {
      Map<Label, List<Graph.Edge>> byLabel =
          graph.edges(node).stream()
              .collect(
                  Collectors.groupingBy(
                      Graph.Edge::label, LinkedHashMap::new, Collectors.toList()));
      schema.append(" n").append(node).append(" { ");
      byLabel.forEach(
          (label, edges) ->
              schema.append(
                  "%s -> n%d, require count(%1$s) = %d, "
                      .formatted(label, edges.get(0).to(), edges.get(0).times())));
      schema.append('}');
    }
    return schema.append('}').toString();
  }

  private static Graph withOneTargetPerLabel(Generator random) {
    Graph.Builder builder = Graph.builder();
    int size = 1 + random.number(6);
    IntStream.range(1, size).forEach(node -> builder.node());
    for (int slot = 0; slot < 3 * size; slot++) {
      builder.edge(
          slot / 3,
          Label.symbol("abc".substring(slot % 3, slot % 3 + 1)),
          random.number(size),
          "01112".charAt(random.number(5)) - '0');
    }
    return builder.build();
  }

  @Test
  void onceTheModelIsPinnedDownItAgreesWithTheNaiveEvaluator() {
    Fixtures.forSeeds(
        1000,
        random -> {
          Graph graph = withOneTargetPerLabel(random);
          Definitions file =
              Gsq.parse(
                  portrait(graph)
                      + " query Q = "
                      + (random.number(2) == 0
                          ? random.formula(5)
                          : random.alternating(2 + random.number(3), 2)));
          assertEquals(
              Naive.holds(file.query("Q"), graph) ? Verdict.HOLDS : Verdict.FAILS,
              SOLVER.contained(file.query("Portrait"), file.query("Q")).verdict(),
              file::toString);
        });
  }

  @Test
  void severalBoundsOnTheSameEdgesKeepTheirTraces() {
    int[] refuted = {0};
    Fixtures.forSeeds(
        1500,
        random -> {
          Query query = Query.parse(random.severalBounds());
          if (SOLVER.satisfiable(query).verdict() == Verdict.FAILS) {
            refuted[0]++;
            assertTrue(
                Stream.generate(() -> withOneTargetPerLabel(random))
                    .limit(10)
                    .noneMatch(graph -> Naive.holds(query, graph)),
                query::toString);
          } else {
            assertSatisfiable(query);
          }
        });
    assertTrue(refuted[0] > 100);
  }

  @Test
  void severalBoundsAgreeWithTheNaiveEvaluatorOnAPinnedModel() {
    Fixtures.forSeeds(
        1500,
        random -> {
          Graph graph = withOneTargetPerLabel(random);
          Definitions file = Gsq.parse(portrait(graph) + " query Q = " + random.severalBounds());
          assertEquals(
              Naive.holds(file.query("Q"), graph) ? Verdict.HOLDS : Verdict.FAILS,
              SOLVER.satisfiable(file.query("Portrait").and(file.query("Q"))).verdict(),
              file::toString);
        });
  }

  @Test
  void decidesEveryContainmentAndNoRandomGraphRefutesAYes() {
    int[] proved = {0};
    Fixtures.forSeeds(
        800,
        random -> {
          String text = anyFormula(random);
          // A near copy makes a containment that is neither trivial nor surely false.
          String variant =
              random.number(2) == 0
                  ? text.replaceFirst("mu ", "nu ")
                  : text.replaceFirst(">= 2", ">= 1").replaceFirst("some\\(a,", "some(_,");
          Query query =
              Query.parse(text)
                  .and(Query.parse(random.number(4) == 0 ? anyFormula(random) : variant).not());
          if (SOLVER.satisfiable(query).verdict() == Verdict.FAILS) {
            proved[0]++;
            assertTrue(
                Stream.generate(() -> Fixtures.graph(random.graph(4)))
                    .limit(20)
                    .noneMatch(query::matches),
                query::toString);
          } else {
            assertSatisfiable(query);
          }
        });
    assertTrue(proved[0] > 200);
  }

  @Test
  void aFixpointEqualsItsUnfoldingAndItsDual() {
    Fixtures.forSeeds(
        300,
        random -> {
          String body = random.formula(3, List.of("V"), List.of());
          String least = "(mu V. " + body + ")";
          String greatest = "(nu V. " + body + ")";
          String either = random.pick(least, greatest);
          assertLaw("equivalent(" + either + ", " + body.replace("V", either) + ")");
          assertLaw("equivalent(" + least + ", mu V. " + body.replace("V", body) + ")");
          assertLaw(
              "equivalent(" + greatest + ", not mu V. not " + body.replace("V", "(not V)") + ")");
          assertLaw("contained(" + least + ", " + greatest + ")");
        });
  }

  @Test
  void nestedFixpointsObeyTheirLaws() {
    Fixtures.forSeeds(
        300,
        random -> {
          String body =
              "some("
                  + random.pred()
                  + ", V) "
                  + random.pick("or", "and")
                  + " ("
                  + random.pick("some(b, W)", "every(a, W)", "count(to(W)) >= 2")
                  + random.pick(" or ", " and ")
                  + random.formula(2, List.of("V", "W"), List.of())
                  + ")";
          String sign = random.pick("mu", "nu");
          assertLaw("contained(mu V. nu W. " + body + ", nu W. mu V. " + body + ")");
          assertLaw(
              "equivalent("
                  + sign
                  + " V. "
                  + sign
                  + " W. "
                  + body
                  + ", "
                  + sign
                  + " V. "
                  + body.replace("W", "V")
                  + ")");
        });
  }

  @Test
  void pathsObeyTheLawsOfKleeneAlgebra() {
    List<String> laws =
        List.of(
            "(P | Q)* = (P* / Q*)*",
            "(P | Q)* = P* / (Q / P*)*",
            "(P / Q)* / P = P / (Q / P)*",
            "P+ = P* / P",
            "(P*)* = P*",
            "P / (Q | P) = P / Q | P / P",
            "(P?)+ = (P{2})* / P?",
            "P{1,3} = P / P? / P?");
    Fixtures.forSeeds(
        400,
        random -> {
          String[] sides =
              laws.get(random.number(laws.size()))
                  .replace(" = ", ";")
                  .replace("P", "(" + random.path(3, List.of(), List.of()) + ")")
                  .replace("Q", "(" + random.path(3, List.of(), List.of()) + ")")
                  .split(";", 2);
          assertLaw(
              "equivalent(%s(%s, %s), %1$s(%s, %3$s))"
                  .formatted(random.pick("some", "every"), sides[0], random.formula(2), sides[1]));
        });
  }

  @Test
  void countsAddUpWhateverTheirSize() {
    Fixtures.forSeeds(
        200,
        random -> {
          String p = "to(" + random.formula(2) + ")";
          String q = "to(" + anyFormula(random) + ")";
          long unit = random.number(2) == 0 ? 1 : 1_000_003;
          long m = unit * (2 + random.number(3));
          long n = unit * (2 + random.number(3));
          long total = Math.max(m, n) + random.number(2) * unit;
          assertLaw(
              "contained(count(a and %s) >= %d and count(a and %s) >= %d and count(a or b) <= %d, count(%1$s and %3$s) >= %d)"
                  .formatted(p, m, q, n, total, m + n - total));
          assertLaw(
              "contained(count(%s) >= %d, count(%1$s and %s) >= %d or count(%1$s and not %3$s) > %d)"
                  .formatted(p, m + n, q, m, n));
        });
  }

  @Test
  void agreesWithSimulationWhereverThatAnswers() {
    Reasoner simulation = Reasoner.create().withEngine(Engine.SIMULATION);
    List<Verdict> agreed = new ArrayList<>();
    Fixtures.forSeeds(
        800,
        random -> {
          Style style = List.of(Style.values()).get(random.rich(random.number(3) == 0).number(4));
          Definitions file = Gsq.parse(random.schema("S", style) + random.schema("T", style));
          Verdict solved = SOLVER.contained(file.query("S"), file.query("T")).verdict();
          assertNotEquals(Verdict.UNKNOWN, solved, file::toString);
          Verdict simulated = simulation.contained(file.query("S"), file.query("T")).verdict();
          if (simulated != Verdict.UNKNOWN) {
            assertEquals(solved, simulated, file::toString);
            agreed.add(solved);
          }
        });
    assertTrue(Collections.frequency(agreed, Verdict.HOLDS) > 50);
    assertTrue(Collections.frequency(agreed, Verdict.FAILS) > 200);
  }
}
