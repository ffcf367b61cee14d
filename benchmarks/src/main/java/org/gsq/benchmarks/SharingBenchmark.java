package org.gsq.benchmarks;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.Answer;
import org.gsq.Assertion;
import org.gsq.Gsq;
import org.gsq.Reasoner;
import org.gsq.Verdict;

/** Compares asking a file's assertions one by one with giving them to one checker. */
final class SharingBenchmark {
  private static final int NODES = 500;
  private static final int ASSERTIONS = 40;
  private static final int ROUNDS = 3;

  private SharingBenchmark() {}

  static void run() {
    System.out.println(
        "| 40 assertions on schemas of 500 nodes | One by one | Shared | Ratio |\n|---|--:|--:|--:|");
    compare(
        "a schema node is contained in another",
        i -> "contained(Strict.n" + i + ", Loose.n" + i + ")");
    compare("a path can occur", i -> "satisfiable(Strict and some(next{" + i + "} / id))");
    compare(
        "a condition holds at any depth",
        i -> "contained(Strict, every(next*, count(id) <= " + (i + 1) + "))");
  }

  private static void compare(String title, IntFunction<String> question) {
    List<Assertion> assertions =
        Gsq.parse(
                RandomSchema.text("Strict", NODES, false)
                    + RandomSchema.text("Loose", NODES, true)
                    + IntStream.range(0, ASSERTIONS)
                        .mapToObj(i -> "assert " + question.apply(i) + "\n")
                        .collect(Collectors.joining()))
            .assertions();
    Reasoner reasoner = Reasoner.create();
    Timing.of(
            ROUNDS,
            () -> check(assertions, reasoner::check),
            () -> check(assertions, reasoner.checker()::check))
        .print(title);
  }

  private static void check(List<Assertion> assertions, Function<Assertion, Answer> checker) {
    for (Assertion assertion : assertions) {
      if (checker.apply(assertion).verdict() != Verdict.HOLDS) {
        throw new IllegalStateException("does not hold: " + assertion);
      }
    }
  }
}
