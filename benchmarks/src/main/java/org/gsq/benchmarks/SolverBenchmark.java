package org.gsq.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gsq.Assertion;
import org.jspecify.annotations.Nullable;

/**
 * Prints, family by family, how many assertions GSQ and HermiT prove, and the ratio of their times.
 */
final class SolverBenchmark {
  private static final Duration WARM_UP = Duration.ofSeconds(20);
  private static final String ROW = "| %-12s | %5s | %4s | %6s | %8s | %-28s |%n";

  private final List<Family> families = new ArrayList<>();
  private final List<Double> allRatios = new ArrayList<>();
  private Duration timeout = Duration.ofSeconds(10);
  private Contestant hermit = new HermitContestant();
  private boolean verbose;

  private SolverBenchmark() {}

  /** Takes {@code [--timeout SECONDS] [--no-hermit] [--verbose] FILE_OR_FOLDER...}. */
  static void run(List<String> args) throws IOException {
    SolverBenchmark benchmark = new SolverBenchmark();
    for (Iterator<String> words = args.iterator(); words.hasNext(); ) {
      String word = words.next();
      switch (word) {
        case "--timeout" ->
            benchmark.timeout = Duration.ofMillis((long) (1000 * Double.parseDouble(words.next())));
        case "--no-hermit" -> benchmark.hermit = (assertion, limit) -> Optional.empty();
        case "--verbose" -> benchmark.verbose = true;
        default -> {
          try (Stream<Path> files = Files.walk(Path.of(word))) {
            files
                .filter(file -> file.toString().endsWith(".gsq"))
                .sorted()
                .map(Family::load)
                .forEach(benchmark.families::add);
          }
        }
      }
    }
    benchmark.measure();
  }

  private void measure() {
    Contestant gsq = Contestant.gsq();
    for (Contestant contestant : List.of(hermit, gsq)) {
      families.forEach(family -> family.warmUp(contestant, WARM_UP.dividedBy(families.size())));
    }
    System.out.printf(ROW, "family", "cases", "GSQ", "HermiT", "speed-up", "GSQ's last");
    System.out.println("|---|---:|---:|---:|---:|---|");
    int[] totals = new int[3];
    for (Family family : families) {
      Map<String, Long> ours = family.measure(gsq, timeout);
      Map<String, Long> theirs = family.measure(hermit, timeout);
      List<Double> ratios =
          ours.keySet().stream()
              .filter(theirs::containsKey)
              .map(
                  name ->
                      (double) requireNonNull(theirs.get(name)) / requireNonNull(ours.get(name)))
              .toList();
      allRatios.addAll(ratios);
      String last =
          ours.keySet().stream()
              .reduce((a, b) -> b)
              .map(name -> name + ", " + millis(ours.get(name)))
              .orElse("-");
      System.out.printf(
          ROW,
          family.name(),
          family.assertions().size(),
          ours.size(),
          family.suits(hermit, timeout) ? theirs.size() : "n/a",
          geometricMean(ratios),
          last);
      for (String name :
          verbose
              ? family.assertions().stream().map(Assertion::name).toList()
              : List.<String>of()) {
        System.err.printf(
            "  %-20s GSQ %12s   HermiT %12s%n",
            name, millis(ours.get(name)), millis(theirs.get(name)));
      }
      totals[0] += family.assertions().size();
      totals[1] += ours.size();
      totals[2] += theirs.size();
    }
    System.out.printf(
        ROW,
        "all",
        totals[0],
        totals[1],
        families.stream().anyMatch(family -> family.suits(hermit, timeout)) ? totals[2] : "n/a",
        geometricMean(allRatios),
        "");
  }

  private static String millis(@Nullable Long nanos) {
    return nanos == null ? "-" : String.format(Locale.ROOT, "%.2f ms", nanos / 1e6);
  }

  private static String geometricMean(List<Double> ratios) {
    return ratios.isEmpty()
        ? "-"
        : String.format(
            Locale.ROOT,
            "%.1f",
            Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()));
  }
}
