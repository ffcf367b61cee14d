package org.gsq.internal.service.question;

import java.util.Optional;
import java.util.function.Supplier;
import org.gsq.internal.check.BrokenRule;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.domain.Domain;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a question. {@code holds} is null when it is unknown, and {@code reason} then says
 * why. The breach of a schema is worked out only if someone asks. {@code domain} is what the
 * question ranged over, and {@code second} is the answer of a cross-check.
 */
public record Result(
    @Nullable Boolean holds,
    String engine,
    @Nullable DataGraph witness,
    String reason,
    Supplier<Optional<BrokenRule>> breach,
    long nanos,
    Domain domain,
    @Nullable Result second) {
  /** Returns an answer that has no evidence to show. */
  public static Result known(boolean holds, String engine, long nanos) {
    return new Result(holds, engine, null, "", Optional::empty, nanos, Domain.GRAPHS, null);
  }

  /** Returns the answer to the opposite question. */
  public Result negated() {
    return new Result(
        holds == null ? null : !holds,
        engine,
        witness,
        reason,
        breach,
        nanos,
        domain,
        second == null ? null : second.negated());
  }

  Result checkedBy(Result other) {
    return new Result(holds, engine, witness, reason, breach, nanos, domain, other);
  }

  public Result explained(BrokenRule found) {
    return new Result(
        holds, engine, witness, reason, () -> Optional.of(found), nanos, domain, second);
  }

  public Result unknown(String why) {
    return new Result(null, engine, null, why, Optional::empty, nanos, domain, null);
  }
}
