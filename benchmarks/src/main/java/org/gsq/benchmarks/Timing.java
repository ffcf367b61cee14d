package org.gsq.benchmarks;

import java.util.Arrays;
import java.util.Locale;

/** Times two tasks in turn, so that both meet the same machine. */
record Timing(double firstMillis, double secondMillis) {
  /** Returns the medians of some rounds, after as many to warm up. */
  static Timing of(int rounds, Runnable first, Runnable second) {
    long[][] nanos = new long[2][rounds];
    for (int round = 0; round < 2 * rounds; round++) {
      for (int task = 0; task < 2; task++) {
        // Neither task is to pay for the other's garbage.
        System.gc();
        long start = System.nanoTime();
        (task == 0 ? first : second).run();
        nanos[task][round % rounds] = System.nanoTime() - start;
      }
    }
    Arrays.stream(nanos).forEach(Arrays::sort);
    return new Timing(nanos[0][rounds / 2] / 1e6, nanos[1][rounds / 2] / 1e6);
  }

  /** Prints a row of a table: both times, and the first over the second. */
  void print(String title) {
    System.out.println(row(title));
  }

  String row(String title) {
    return String.format(
        Locale.ROOT,
        "| %s | %.1f ms | %.1f ms | %.2f |",
        title,
        firstMillis,
        secondMillis,
        firstMillis / secondMillis);
  }
}
