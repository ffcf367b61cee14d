package org.gsq.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.gsq.Assertion;
import org.gsq.Gsq;
import org.gsq.Verdict;

/** One file of assertions that all hold and grow harder, and how fast a contestant proves each. */
record Family(String name, List<Assertion> assertions) {
  /** After so many timeouts in a row, the rest of a family counts as not solved. */
  private static final int PATIENCE = 2;

  private static final int MAX_RUNS = 11;
  private static final long REPEAT_NANOS = 500_000_000L;

  static Family load(Path file) {
    return new Family(
        String.valueOf(file.getFileName()).replace(".gsq", ""), Gsq.load(file).assertions());
  }

  /** Runs the first few assertions without measuring, so that the code is compiled. */
  void warmUp(Contestant contestant, Duration time) {
    long end = System.nanoTime() + time.toNanos();
    List<Supplier<Contestant.Run>> runs =
        assertions.stream()
            .limit(4)
            .flatMap(assertion -> contestant.prepare(assertion, time).stream())
            .toList();
    for (int i = 0; !runs.isEmpty() && System.nanoTime() < end; i++) {
      Contestant.Run unused = runs.get(i % runs.size()).get();
    }
  }

  /**
   * Returns the median time of each assertion that was solved. A wrong verdict ends the benchmark.
   */
  Map<String, Long> measure(Contestant contestant, Duration timeout) {
    Map<String, Long> solved = new LinkedHashMap<>();
    int misses = 0;
    for (int i = 0; i < assertions.size() && misses < PATIENCE; i++) {
      Assertion assertion = assertions.get(i);
      Optional<Long> nanos =
          contestant.prepare(assertion, timeout).flatMap(run -> median(run, assertion));
      nanos.ifPresent(time -> solved.put(assertion.name(), time));
      misses = nanos.isPresent() ? 0 : misses + 1;
    }
    return solved;
  }

  /** Tells whether a contestant can try any of the assertions. */
  boolean suits(Contestant contestant, Duration timeout) {
    return assertions.stream()
        .anyMatch(assertion -> contestant.prepare(assertion, timeout).isPresent());
  }

  private static Optional<Long> median(Supplier<Contestant.Run> runner, Assertion assertion) {
    List<Long> times = new ArrayList<>();
    for (long spent = 0; times.size() < MAX_RUNS && spent < REPEAT_NANOS; ) {
      Contestant.Run run = runner.get();
      if (run.verdict() == Verdict.FAILS) {
        throw new IllegalStateException("wrong verdict on " + assertion.name());
      } else if (run.verdict() == Verdict.UNKNOWN) {
        return Optional.empty();
      }
      times.add(run.nanos());
      spent += run.nanos();
    }
    Collections.sort(times);
    return Optional.of(times.get((times.size() - 1) / 2));
  }
}
