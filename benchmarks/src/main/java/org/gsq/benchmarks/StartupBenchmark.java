package org.gsq.benchmarks;

import java.io.File;
import java.util.List;

/** Compares {@code gsq sat true}, launcher included, with an empty Java program. */
final class StartupBenchmark {
  private static final int ROUNDS = 21;

  private StartupBenchmark() {}

  /** The empty program. */
  public static final class Empty {
    private Empty() {}

    public static void main(String[] args) {}
  }

  /** Takes the launchers to time. */
  static void run(List<String> launchers) {
    String classes = System.getProperty("java.class.path").split(File.pathSeparator, 2)[0];
    System.out.println("| Launcher | `gsq sat true` | Empty program | Ratio |\n|---|--:|--:|--:|");
    for (String launcher : launchers) {
      Timing.of(
              ROUNDS,
              () -> Processes.run(List.of(launcher, "sat", "true")),
              () -> Processes.run(List.of(Processes.JAVA, "-cp", classes, Empty.class.getName())))
          .print(launcher);
    }
  }
}
