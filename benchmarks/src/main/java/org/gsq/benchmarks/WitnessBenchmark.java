package org.gsq.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.gsq.Dialect;
import org.gsq.Gsq;
import org.gsq.Reasoner;

/**
 * Prints how long it takes, warm, to read each JSON Schema of a folder and to find a document for
 * it.
 */
final class WitnessBenchmark {
  private static final int WARM_PASSES = 10;

  private WitnessBenchmark() {}

  /** Takes a folder of draft 4 schemas, all satisfiable. */
  static void run(List<String> args) throws IOException {
    List<Path> files;
    try (Stream<Path> listing = Files.list(Path.of(args.get(0)))) {
      files = listing.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    }
    long[] nanos = new long[files.size()];
    for (int pass = 0; pass <= WARM_PASSES; pass++) {
      Arrays.setAll(nanos, i -> time(files.get(i)));
    }
    Arrays.sort(nanos);
    System.out.printf(
        Locale.ROOT,
        "%d schemas: median %.2f ms, 95th percentile %.2f ms, slowest %.2f ms%n",
        nanos.length,
        nanos[nanos.length / 2] / 1e6,
        nanos[nanos.length * 95 / 100] / 1e6,
        nanos[nanos.length - 1] / 1e6);
  }

  private static long time(Path file) {
    long start = System.nanoTime();
    if (Reasoner.create()
        .satisfiable(Gsq.loader().withDialect(Dialect.DRAFT_4).jsonSchema(file, ""))
        .document()
        .isEmpty()) {
      throw new IllegalStateException("no document for " + file);
    }
    return System.nanoTime() - start;
  }
}
