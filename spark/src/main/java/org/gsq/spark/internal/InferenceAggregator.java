package org.gsq.spark.internal;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.expressions.Aggregator;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.gsq.GsqException;
import org.gsq.SchemaInference;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.service.inference.InferenceSummary;
import org.gsq.translator.Export;
import org.gsq.translator.ExportFormat;
import org.gsq.translator.JsonGraphs;
import org.jspecify.annotations.Nullable;

/**
 * Infers a schema from a column of JSON. Each partition is surveyed alone, and only the surveys
 * travel.
 */
public final class InferenceAggregator extends Aggregator<byte[], InferenceAggregator.Survey, Row> {
  /** What some rows have shown. */
  public static final class Survey implements Serializable {
    private transient SchemaInference inference = new SchemaInference();
    private long documents;
    private long errors;
    private @Nullable String error;

    private void writeObject(ObjectOutputStream out) throws IOException {
      out.defaultWriteObject();
      out.writeObject(Handles.open(inference).summary());
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      inference = new SchemaInference();
      Handles.open(inference).add((InferenceSummary) in.readObject());
    }
  }

  private final String name;
  private final ExportFormat format;

  /** Throws a {@link GsqException} if no schema can be written in the format. */
  public InferenceAggregator(String name, ExportFormat format) {
    this.name = name;
    this.format = format;
    String unused = text(new SchemaInference().add(JsonGraphs.parse("0")));
  }

  @Override
  public Survey zero() {
    return new Survey();
  }

  @Override
  public Survey reduce(Survey survey, byte @Nullable [] cell) {
    try {
      survey.inference.add(Cells.document(cell).graph());
      survey.documents++;
    } catch (GsqException e) {
      survey.errors++;
      survey.error = survey.error != null ? survey.error : Cells.problem(e);
    }
    return survey;
  }

  @Override
  public Survey merge(Survey kept, Survey other) {
    Handles.open(kept.inference).add(Handles.open(other.inference).summary());
    kept.documents += other.documents;
    kept.errors += other.errors;
    kept.error = kept.error != null ? kept.error : other.error;
    return kept;
  }

  @Override
  public Row finish(Survey survey) {
    // Making a schema folds the survey, to which a window may yet add rows.
    SchemaInference copy = merge(zero(), survey).inference;
    return RowFactory.create(
        survey.documents == 0 ? null : text(copy), survey.documents, survey.errors, survey.error);
  }

  private String text(SchemaInference inference) {
    return Export.of(inference.schema(name), name).text(format);
  }

  @Override
  public Encoder<Survey> bufferEncoder() {
    return Encoders.javaSerialization(Survey.class);
  }

  @Override
  public Encoder<Row> outputEncoder() {
    return Encoders.row(
        new StructType()
            .add("schema", DataTypes.StringType)
            .add("documents", DataTypes.LongType, false)
            .add("errors", DataTypes.LongType, false)
            .add("reason", DataTypes.StringType));
  }
}
