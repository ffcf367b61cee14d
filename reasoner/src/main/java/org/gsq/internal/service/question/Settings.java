package org.gsq.internal.service.question;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.gsq.internal.base.Budget;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.engine.Decider;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Walk;
import org.jspecify.annotations.Nullable;

/**
 * How questions are answered. Without a {@code decider} the choice is automatic. Questions range
 * over the graphs that satisfy the {@code assumption} and lie in the {@code domain}.
 */
public record Settings(
    @Nullable Decider decider,
    @Nullable Decider secondOpinion,
    Duration timeout,
    Node assumption,
    Domain domain,
    Consumer<String> progress) {
  public static final Settings DEFAULT =
      new Settings(null, null, Duration.ofSeconds(60), Node.TRUE, Domain.GRAPHS, status -> {});

  public Settings withDecider(@Nullable Decider other) {
    return new Settings(other, secondOpinion, timeout, assumption, domain, progress);
  }

  public Settings withSecondOpinion(@Nullable Decider other) {
    return new Settings(decider, other, timeout, assumption, domain, progress);
  }

  public Settings withTimeout(Duration other) {
    return new Settings(decider, secondOpinion, other, assumption, domain, progress);
  }

  public Settings withAssumption(Node other) {
    return new Settings(decider, secondOpinion, timeout, other, domain, progress);
  }

  public Settings withDomain(Domain other) {
    return new Settings(decider, secondOpinion, timeout, assumption, other, progress);
  }

  public Settings withProgress(Consumer<String> other) {
    return new Settings(decider, secondOpinion, timeout, assumption, domain, other);
  }

  /** Returns what a question about some trees ranges over. */
  public Domain domainOf(List<?> trees) {
    return domain.and(Walk.domain(List.of(assumption))).and(Walk.domain(trees));
  }

  public Budget newBudget() {
    return new Budget(timeout, progress);
  }
}
