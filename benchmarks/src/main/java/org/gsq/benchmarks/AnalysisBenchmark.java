package org.gsq.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.Gsq;
import org.gsq.Query;
import org.gsq.Reasoner;

/**
 * Compares the analysis of a 50-step query under a 1,000-node schema with one satisfiability check
 * of it.
 */
final class AnalysisBenchmark {
  private static final int NODES = 1_000;
  private static final int STEPS = 50;
  private static final int LINKS = 4;
  private static final int ROUNDS = 7;

  private AnalysisBenchmark() {}

  static void run() {
    Random random = new Random(1);
    int[][] links = new int[NODES][];
    Arrays.setAll(
        links,
        node ->
            IntStream.range(0, LINKS)
                .map(link -> link == 0 ? (node + 1) % NODES : random.nextInt(NODES))
                .toArray());
    StringBuilder schema = new StringBuilder("schema S {");
    for (int node = 0; node < NODES; node++) {
      schema.append("n" + node + " { one id -> $integer, optional note -> $string");
      for (int link = 0; link < LINKS; link++) {
        schema
            .append(link % 2 == 0 ? ", optional " : ", ")
            .append(label(node, link) + " -> n" + links[node][link]);
      }
      schema.append(" }\n");
    }
    List<String> steps = new ArrayList<>();
    for (int node = 0; steps.size() < STEPS; ) {
      int link = random.nextInt(LINKS);
      steps.add(label(node, link));
      node = links[node][link];
    }
    Reasoner reasoner = Reasoner.create().withAssumption(Gsq.parse(schema + "}").schema("S"));
    System.out.println("| Query | analyze | sat | Ratio |\n|---|--:|--:|--:|");
    measure("one path", reasoner, path(steps, 0, step -> step));
    measure("a misspelt last step", reasoner, path(steps, STEPS, step -> step + "x"));
    measure(
        "a dead branch at every fifth step",
        reasoner,
        path(steps, 5, step -> "(" + step + " | absent)"));
    measure(
        "a guaranteed condition at every fifth step",
        reasoner,
        path(steps, 5, step -> "(" + step + " and to(some(id)))"));
    measure(
        "nested, a formula for each step",
        reasoner,
        steps.stream().map(step -> "some(" + step + ", ").collect(Collectors.joining())
            + "true"
            + ")".repeat(STEPS));
  }

  private static String label(int node, int link) {
    return "field" + (node * 7 + link) % 200;
  }

  private static String path(List<String> steps, int every, UnaryOperator<String> change) {
    return IntStream.range(0, STEPS)
        .mapToObj(
            i -> every > 0 && (i + 1) % every == 0 ? change.apply(steps.get(i)) : steps.get(i))
        .collect(Collectors.joining(" / ", "some(", ")"));
  }

  private static void measure(String title, Reasoner reasoner, String formula) {
    Query query = Query.parse(formula);
    Timing.of(ROUNDS, () -> reasoner.analyze(List.of(query)), () -> reasoner.satisfiable(query))
        .print(title + " (" + reasoner.analyze(List.of(query)).size() + " findings)");
  }
}
