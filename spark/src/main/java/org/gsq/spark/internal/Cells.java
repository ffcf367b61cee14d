package org.gsq.spark.internal;

import org.gsq.GsqException;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.service.PublicApi;
import org.gsq.translator.Document;
import org.jspecify.annotations.Nullable;

/** The values of a column of JSON. */
final class Cells {
  private Cells() {}

  /** Returns the document in a cell. Throws a {@link GsqException} for a null. */
  static Document document(byte @Nullable [] cell) {
    if (cell == null) {
      throw PublicApi.make().error(new InputError("", "the value is null, and so holds no JSON"));
    }
    return Document.ofJson(cell);
  }

  /**
   * Returns the words for what is wrong with a cell, without advice that only a file can follow.
   */
  static String problem(GsqException error) {
    return (error.line() > 0 ? "line " + error.line() + ", column " + error.column() + ": " : "")
        + error.problem().replaceFirst("; [^;]*DataReader\\.withFormat\\(\\w+\\)$", "");
  }
}
