package org.gsq.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Runs the benchmark that the first argument names. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) throws IOException {
    List<String> rest = Arrays.stream(args).skip(1).toList();
    switch (args.length == 0 ? "" : args[0]) {
      case "solver" -> SolverBenchmark.run(rest);
      case "witnesses" -> WitnessBenchmark.run(rest);
      case "analysis" -> AnalysisBenchmark.run();
      case "classify" -> ClassificationBenchmark.run(rest);
      case "index" -> IndexBenchmark.run();
      case "paths" -> PathBenchmark.run();
      case "recursion" -> RecursionBenchmark.run();
      case "validation" -> ValidationBenchmark.run(rest);
      case "shacl" -> ShaclBenchmark.run(rest);
      case "scale" -> ScaleBenchmark.run(rest);
      case "sharing" -> SharingBenchmark.run();
      case "startup" -> StartupBenchmark.run(rest);
      default -> System.err.println("Name a benchmark; docs/benchmarks.md lists them.");
    }
  }
}
