package org.gsq.internal.service.question;

import java.util.Optional;
import java.util.function.Supplier;
import org.gsq.internal.check.BrokenRule;
import org.gsq.internal.data.DataGraph;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a question. {@code holds} is null when it is unknown, and {@code reason} then says
 * why. The breach of a schema is worked out only if someone asks. {@code json} tells whether the
 * question was about JSON documents, and {@code second} is the answer of a cross-check.
 */
public record Result(
    @Nullable Boolean holds,
    String engine,
    @Nullable DataGraph witness,
    String reason,
    Supplier<Optional<BrokenRule>> breach,
    long nanos,
    boolean json,
    @Nullable Result second) {
  /** Returns an answer that has no evidence to show. */
  public static Result known(boolean holds, String engine, long nanos) {
    return new Result(holds, engine, null, "", Optional::empty, nanos, false, null);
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
        json,
        second == null ? null : second.negated());
  }

  Result checkedBy(Result other) {
    return new Result(holds, engine, witness, reason, breach, nanos, json, other);
  }

  public Result explained(BrokenRule found) {
    return new Result(
        holds, engine, witness, reason, () -> Optional.of(found), nanos, json, second);
  }

  public Result unknown(String why) {
    return new Result(null, engine, null, why, Optional::empty, nanos, json, null);
  }
}
