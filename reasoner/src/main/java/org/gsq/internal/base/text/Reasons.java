package org.gsq.internal.base.text;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Parts of a question that together rule out every graph. Each has the kind {@link #RULE} or {@link
 * #QUERY}. They are {@code minimal} if it was shown that none can go.
 */
public record Reasons(List<Remark> parts, boolean minimal) {
  public static final String RULE = "rule";
  public static final String QUERY = "query";

  /** Gives no reasons. */
  public static final Supplier<Optional<Reasons>> NONE = Optional::empty;
}
