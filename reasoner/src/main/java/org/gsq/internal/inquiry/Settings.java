package org.gsq.internal.inquiry;

import java.time.Duration;
import java.util.function.Consumer;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.model.Node;
import org.gsq.internal.util.Budget;
import org.jspecify.annotations.Nullable;

/**
 * How questions are answered. Without a {@code decider} the choice is automatic. Questions range
 * over the graphs that satisfy the {@code assumption}.
 */
public record Settings(
    @Nullable Decider decider,
    @Nullable Decider secondOpinion,
    Duration timeout,
    Node assumption,
    Consumer<String> progress) {
  public static final Settings DEFAULT =
      new Settings(null, null, Duration.ofSeconds(60), Node.TRUE, status -> {});

  public Settings withDecider(@Nullable Decider other) {
    return new Settings(other, secondOpinion, timeout, assumption, progress);
  }

  public Settings withSecondOpinion(@Nullable Decider other) {
    return new Settings(decider, other, timeout, assumption, progress);
  }

  public Settings withTimeout(Duration other) {
    return new Settings(decider, secondOpinion, other, assumption, progress);
  }

  public Settings withAssumption(Node other) {
    return new Settings(decider, secondOpinion, timeout, other, progress);
  }

  public Settings withProgress(Consumer<String> other) {
    return new Settings(decider, secondOpinion, timeout, assumption, other);
  }

  Budget newBudget() {
    return new Budget(timeout, progress);
  }
}
