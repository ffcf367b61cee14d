package org.gsq.benchmarks;

import java.util.List;
import java.util.Locale;
import org.gsq.Graph;
import org.gsq.Reasoner;
import org.gsq.transform.Transformation;

/** Shows how the time of a single rec grows with the number of edges. */
final class RecursionBenchmark {
  private static final int ROUNDS = 5;
  private static final int BASE = 1_000_000;

  private RecursionBenchmark() {}

  static void run() {
    Transformation rec =
        Transformation.parse(
            "rec(\\($l, $g). if $l = a then {d: &} else if $l = c then & else {$l: &})($db)");
    Graph base = RandomEdges.of(BASE).graph();
    System.out.println("| Edges | Time | Time for 1,000,000 | Ratio |\n|---|--:|--:|--:|");
    for (int edges : List.of(BASE / 10, BASE / 2, 2 * BASE)) {
      Graph other = RandomEdges.of(edges).graph();
      Timing.of(
              ROUNDS,
              () -> rec.apply(other, Reasoner.create(), Long.MAX_VALUE),
              () -> rec.apply(base, Reasoner.create(), Long.MAX_VALUE))
          .print(String.format(Locale.ROOT, "%,d", edges));
    }
  }
}
