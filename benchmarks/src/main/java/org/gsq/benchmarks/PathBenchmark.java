package org.gsq.benchmarks;

import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.gsq.Reasoner;
import org.gsq.transform.GraphPattern;
import org.gsq.transform.PatternMatcher;

/**
 * Compares patterns with the same SPARQL in Jena ARQ, in memory, on a million edges. Both must
 * count the same rows.
 */
final class PathBenchmark {
  private static final int ROUNDS = 3;

  private final PatternMatcher matcher;
  private final org.apache.jena.graph.Graph triples = GraphMemFactory.createDefaultGraphSameTerm();

  private PathBenchmark(RandomEdges edges) {
    matcher = PatternMatcher.of(edges.graph(), Reasoner.create());
    for (int edge = 0; edge < edges.sources().length; edge++) {
      triples.add(
          NodeFactory.createURI("urn:x:n" + edges.sources()[edge]),
          NodeFactory.createURI("urn:x:" + edges.label(edge)),
          NodeFactory.createURI("urn:x:n" + edges.targets()[edge]));
    }
  }

  static void run() {
    PathBenchmark benchmark = new PathBenchmark(RandomEdges.of(1_000_000));
    System.out.println("| Pattern | Jena | GSQ | Ratio |\n|---|--:|--:|--:|");
    benchmark.compare("x - a / b -> y", "?x :a/:b ?y");
    benchmark.compare("x - a+ -> y", "?x :a+ ?y");
    benchmark.compare("x - a / (b | c) / d* -> y", "?x :a/(:b|:c)/:d* ?y");
    benchmark.compare("x - a -> y, y - b -> z, y - c -> w", "?x :a ?y . ?y :b ?z . ?y :c ?w");
    benchmark.compare("x - a -> y, y - b -> z, z - c* -> x", "?x :a ?y . ?y :b ?z . ?z :c* ?x");
    benchmark.compare("root - (not a){1,6} -> y", ":n0 !:a/(!:a)?/(!:a)?/(!:a)?/(!:a)?/(!:a)? ?y");
  }

  private void compare(String pattern, String where) {
    long[] rows = new long[2];
    Timing timing =
        Timing.of(
            ROUNDS,
            () -> {
              rows[0] = 0;
              try (QueryExec query =
                  QueryExec.graph(triples)
                      .query("PREFIX : <urn:x:> SELECT DISTINCT * { " + where + " }")
                      .build()) {
                RowSet results = query.select();
                results.forEachRemaining(row -> rows[0]++);
              }
            },
            () -> {
              rows[1] = 0;
              matcher.forEach(
                  GraphPattern.parse("match " + pattern), Long.MAX_VALUE, row -> rows[1]++);
            });
    if (rows[0] != rows[1]) {
      throw new IllegalStateException(
          pattern + ": Jena has " + rows[0] + " rows, and GSQ " + rows[1]);
    }
    timing.print("`" + pattern.replace("|", "\\|") + "` (" + rows[0] + " rows)");
  }
}
