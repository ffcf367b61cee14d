package org.gsq.benchmarks;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.gsq.Assertion;
import org.gsq.Reasoner;
import org.gsq.Verdict;

/** A tool under test. */
interface Contestant {
  /** One run: the verdict on an assertion, and the time that counts. */
  record Run(Verdict verdict, long nanos) {}

  /**
   * Does the work that is not timed, and returns what makes one run; empty if the tool cannot try.
   */
  Optional<Supplier<Run>> prepare(Assertion assertion, Duration timeout);

  /** GSQ as a user calls it: from the parsed assertion to a shrunk and confirmed witness. */
  static Contestant gsq() {
    return (assertion, timeout) -> {
      Reasoner reasoner = Reasoner.create().withTimeout(timeout);
      return Optional.of(
          () -> {
            long start = System.nanoTime();
            Verdict verdict = reasoner.check(assertion).verdict();
            return new Run(verdict, System.nanoTime() - start);
          });
    };
  }
}
