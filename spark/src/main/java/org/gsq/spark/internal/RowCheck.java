package org.gsq.spark.internal;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.gsq.Answer;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.gsq.Violation;
import org.gsq.internal.bridge.Handles;
import org.jspecify.annotations.Nullable;

/** Checks the JSON in one cell against a query. */
public final class RowCheck implements UDF1<byte[], Row> {
  /** What is told besides the verdict and the reason. */
  public enum Detail {
    NOTHING,
    VIOLATIONS,
    SELECTED
  }

  private static final StructType VIOLATION =
      new StructType()
          .add("pointer", DataTypes.StringType)
          .add("keyword", DataTypes.StringType)
          .add("problem", DataTypes.StringType)
          .add("rule", DataTypes.StringType)
          .add("ruleFile", DataTypes.StringType)
          .add("ruleLine", DataTypes.IntegerType);

  private final ShippedQuery query;
  private final Duration timeout;
  private final Detail detail;
  private transient @Nullable Reasoner reasoner;

  public RowCheck(ShippedQuery query, Duration timeout, Detail detail) {
    this.query = query;
    this.timeout = timeout;
    this.detail = detail;
  }

  /** Returns the type of the results. */
  public StructType type() {
    StructType type =
        new StructType()
            .add("verdict", DataTypes.StringType, false)
            .add("reason", DataTypes.StringType);
    return switch (detail) {
      case NOTHING -> type;
      case VIOLATIONS -> type.add("violations", DataTypes.createArrayType(VIOLATION, false), false);
      case SELECTED -> type.add("selected", DataTypes.BooleanType);
    };
  }

  @Override
  public Row call(byte @Nullable [] cell) {
    // A query that cannot be compiled is no fault of the row, and fails the job.
    Query compiled = query.get();
    reasoner = reasoner != null ? reasoner : Reasoner.create().withTimeout(timeout);
    try {
      Answer answer = Cells.document(cell).satisfies(compiled, reasoner);
      return row(
          answer.verdict().name().toLowerCase(Locale.ROOT), answer.reason().orElse(null), answer);
    } catch (GsqException e) {
      return row(e.isUnknown() ? "unknown" : "error", Cells.problem(e), null);
    }
  }

  private Row row(String verdict, @Nullable String reason, @Nullable Answer answer) {
    return switch (detail) {
      case NOTHING -> RowFactory.create(verdict, reason);
      case VIOLATIONS ->
          RowFactory.create(
              verdict,
              reason,
              answer == null
                  ? List.of()
                  : answer.violations().stream().map(RowCheck::row).toList());
      case SELECTED ->
          RowFactory.create(
              verdict,
              reason,
              (answer == null || answer.verdict() == Verdict.UNKNOWN)
                  ? null
                  : answer.verdict() == Verdict.HOLDS);
    };
  }

  private static Row row(Violation broken) {
    return RowFactory.create(
        broken
            .pointer()
            .orElseGet(
                () ->
                    broken.path().stream()
                        .map(step -> Handles.open(step).pointerStep())
                        .collect(Collectors.joining())),
        broken.keyword(),
        broken.problem(),
        broken.rule(),
        broken.ruleFile(),
        broken.ruleLine());
  }
}
