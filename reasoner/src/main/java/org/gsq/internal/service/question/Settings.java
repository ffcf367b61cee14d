package org.gsq.internal.service.question;

import java.time.Duration;
import java.util.function.Consumer;
import org.gsq.internal.base.Budget;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.language.tree.Node;
import org.jspecify.annotations.Nullable;

/**
 * How questions are answered. Without a {@code decider} the choice is automatic. Questions range
 * over the graphs that satisfy the {@code assumption}, and with {@code json} over JSON documents
 * alone.
 */
public record Settings(
    @Nullable Decider decider,
    @Nullable Decider secondOpinion,
    Duration timeout,
    Node assumption,
    boolean json,
    Consumer<String> progress) {
  public static final Settings DEFAULT =
      new Settings(null, null, Duration.ofSeconds(60), Node.TRUE, false, status -> {});

  public Settings withDecider(@Nullable Decider other) {
    return new Settings(other, secondOpinion, timeout, assumption, json, progress);
  }

  public Settings withSecondOpinion(@Nullable Decider other) {
    return new Settings(decider, other, timeout, assumption, json, progress);
  }

  public Settings withTimeout(Duration other) {
    return new Settings(decider, secondOpinion, other, assumption, json, progress);
  }

  public Settings withAssumption(Node other) {
    return new Settings(decider, secondOpinion, timeout, other, json, progress);
  }

  public Settings withJson(boolean other) {
    return new Settings(decider, secondOpinion, timeout, assumption, other, progress);
  }

  public Settings withProgress(Consumer<String> other) {
    return new Settings(decider, secondOpinion, timeout, assumption, json, other);
  }

  public Budget newBudget() {
    return new Budget(timeout, progress);
  }
}
