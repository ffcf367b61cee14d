package org.gsq.spark;

import org.apache.spark.sql.Column;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.gsq.GsqException;
import org.gsq.spark.internal.InferenceAggregator;
import org.gsq.spark.internal.RowCheck;
import org.gsq.translator.ExportFormat;

/**
 * Functions on a column of strings or bytes that holds one JSON document in each row. A row that is
 * null or holds no valid JSON gets the verdict {@code error}, and the job goes on.
 *
 * <pre>{@code
 * SparkQuery order = SparkQuery.load(Path.of("order.schema.json"));
 * rows.withColumn("check", validate(order, col("value"))).where("check.verdict != 'holds'");
 * }</pre>
 */
public final class GsqFunctions {
  private GsqFunctions() {}

  /**
   * Returns a struct with a {@code verdict}, which is {@code holds}, {@code fails}, {@code unknown}
   * or {@code error}, and for the last two a {@code reason}.
   */
  public static Column validate(SparkQuery schema, Column json) {
    return apply("gsq_validate", schema.check(RowCheck.Detail.NOTHING), json);
  }

  /**
   * Like {@link #validate}, with an array of {@code violations} as well. Each has a {@code
   * pointer}, a {@code keyword}, a {@code problem}, a {@code rule}, a {@code ruleFile} and a {@code
   * ruleLine}.
   */
  public static Column explain(SparkQuery schema, Column json) {
    return apply("gsq_explain", schema.check(RowCheck.Detail.VIOLATIONS), json);
  }

  /**
   * Like {@link #validate}, with a boolean {@code selected} as well, which is null where there is a
   * reason.
   */
  public static Column select(SparkQuery query, Column json) {
    return apply("gsq_select", query.check(RowCheck.Detail.SELECTED), json);
  }

  /**
   * Returns an aggregate that infers a schema to which all the documents of a group conform. It is
   * a struct with the text of the {@code schema}, the numbers of {@code documents} and of {@code
   * errors}, and the {@code reason} for one error. Without a document the schema is null.
   *
   * @param name what to call the schema
   * @param format {@link ExportFormat#GSQ} or {@link ExportFormat#JSON_SCHEMA}
   * @throws GsqException if the format cannot be written
   */
  public static Column infer(Column json, String name, ExportFormat format) {
    return functions
        .udaf(new InferenceAggregator(name, format), Encoders.BINARY())
        .withName("gsq_infer")
        .apply(bytes(json));
  }

  private static Column apply(String name, RowCheck check, Column json) {
    return functions.udf(check, check.type()).withName(name).apply(bytes(json));
  }

  /** Spark holds a string as UTF-8, so this cast saves decoding it. */
  private static Column bytes(Column json) {
    return json.cast(DataTypes.BinaryType);
  }
}
