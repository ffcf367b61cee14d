package org.gsq.internal.service.question;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.gsq.internal.base.text.Reasons;
import org.gsq.internal.check.BrokenRule;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.domain.Domain;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a question. {@code holds} is null when it is unknown, and {@code reason} then says
 * why. {@code domain} is what the question ranged over, and {@code second} is the answer of a
 * cross-check.
 */
public record Result(
    @Nullable Boolean holds,
    String engine,
    @Nullable DataGraph witness,
    String reason,
    Details details,
    long nanos,
    Domain domain,
    @Nullable Result second) {
  /**
   * The node of a witness that a question about selections is about, and which queries select it.
   */
  public record Selected(List<Constant> path, boolean first, boolean second) {}

  /**
   * What explains an answer. The broken rules of a schema, up to some number, and the reasons for
   * "no such graph" are worked out only if someone asks.
   *
   * @param undeclared whether every witness has an edge that its schema does not declare
   */
  public record Details(
      IntFunction<List<BrokenRule>> breaches,
      Supplier<Optional<Reasons>> why,
      @Nullable Selected selected,
      boolean undeclared) {
    private static List<BrokenRule> unbroken(int limit) {
      return List.of();
    }

    static final Details NONE = new Details(Details::unbroken, Reasons.NONE, null, false);
  }

  /** Returns an answer that has no evidence to show. */
  public static Result known(boolean holds, String engine, long nanos) {
    return new Result(holds, engine, null, "", Details.NONE, nanos, Domain.GRAPHS, null);
  }

  /** Returns a "no" with a witness that has been checked. */
  public static Result refuted(DataGraph witness, String engine, long nanos, Domain domain) {
    return new Result(false, engine, witness, "", Details.NONE, nanos, domain, null);
  }

  /** Returns the answer to the opposite question. */
  public Result negated() {
    return new Result(
        holds == null ? null : !holds,
        engine,
        witness,
        reason,
        details,
        nanos,
        domain,
        second == null ? null : second.negated());
  }

  Result checkedBy(Result other) {
    return new Result(holds, engine, witness, reason, details, nanos, domain, other);
  }

  private Result with(@Nullable DataGraph graph, Details other) {
    return new Result(holds, engine, graph, reason, other, nanos, domain, second);
  }

  public Result explained(BrokenRule found) {
    return explained(witness, found, false);
  }

  /**
   * Returns the answer with a witness, the rule that it breaks, and whether that takes undeclared
   * data.
   */
  public Result explained(@Nullable DataGraph graph, BrokenRule found, boolean undeclared) {
    return with(graph, new Details(limit -> List.of(found), Reasons.NONE, null, undeclared));
  }

  Result showing(DataGraph graph) {
    return with(graph, details);
  }

  public Result justified(Supplier<Optional<Reasons>> why) {
    return with(witness, new Details(Details::unbroken, why, null, false));
  }

  Result selecting(DataGraph graph, Selected node) {
    return with(graph, new Details(Details::unbroken, Reasons.NONE, node, details.undeclared()));
  }

  /** Takes in the answer to the same question about declared data alone. */
  Result narrowedBy(Result declared) {
    Details known =
        new Details(Details::unbroken, Reasons.NONE, null, Objects.equals(declared.holds, false));
    return new Result(
        holds,
        engine,
        declared.witness != null ? declared.witness : witness,
        reason,
        known,
        nanos + declared.nanos,
        domain,
        second);
  }

  public Result unknown(String why) {
    return new Result(null, engine, null, why, Details.NONE, nanos, domain, null);
  }
}
