package org.gsq.benchmarks;

import java.util.Locale;
import java.util.Random;

/** Deterministic schemas in which each node has a few fields and edges to other nodes. */
final class RandomSchema {
  private RandomSchema() {}

  /**
   * Returns a schema in GSQ syntax. The loose one accepts all that the strict one of its size does.
   */
  static String text(String name, int nodes, boolean loose) {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("schema " + name + " {\n");
    for (int node = 0; node < nodes; node++) {
      text.append(
          String.format(
              Locale.ROOT,
              "n%d { %s id -> $integer, optional field%d -> $string, next -> n%d, optional link%d -> n%d%s }\n",
              node,
              loose ? "optional" : "one",
              random.nextInt(100),
              (node + 1) % nodes,
              random.nextInt(10),
              random.nextInt(nodes),
              loose ? ", note -> $string" : ""));
    }
    return text.append("}\n").toString();
  }
}
