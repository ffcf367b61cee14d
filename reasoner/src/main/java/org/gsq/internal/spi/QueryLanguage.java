package org.gsq.internal.spi;

import java.util.function.IntFunction;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.domain.Domain;

/** A language of queries. In a formula, its queries stand as {@code keyword("text")}. */
public interface QueryLanguage {
  String keyword();

  /** Returns the extension, in lower case, of its files. */
  default String extension() {
    return keyword();
  }

  /** Tells whether a file holds a query on each line, and not just one. */
  default boolean isLinewise() {
    return true;
  }

  /** Returns the domain that questions about its queries range over. */
  Domain domain();

  /**
   * Reads a query, or throws an {@link InputError}; {@code places} tells where each offset is
   * written.
   */
  EmbeddedQuery read(String text, IntFunction<Position> places);
}
