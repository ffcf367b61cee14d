package org.gsq;

import java.util.List;
import java.util.stream.Collectors;
import org.gsq.internal.base.text.Reasons;

/**
 * Why there is no such graph: some schema rules and query parts that together force that. With all
 * other rules and parts left out, there is still none.
 */
public final class Justification {
  /**
   * A rule of a schema, or a part of a query.
   *
   * @param file the file that holds it, or an empty string if it was built in code
   * @param line its line, counted from 1, or 0
   * @param column its column in code points, counted from 1, or 0
   * @param text much as it is written; {@code ...} stands for what is within it
   * @param isRule whether it is a rule of a schema
   */
  public record Part(String file, int line, int column, String text, boolean isRule) {}

  private final Reasons reasons;

  Justification(Reasons reasons) {
    this.reasons = reasons;
  }

  /** Returns the parts of the queries and then the rules, each in the order of their files. */
  public List<Part> parts() {
    return reasons.parts().stream()
        .map(
            part ->
                new Part(
                    part.position().file(),
                    part.position().line(),
                    part.position().column(),
                    part.message(),
                    part.kind().equals(Reasons.RULE)))
        .toList();
  }

  /** Tells whether it was shown that no part can go. That is so unless time ran out. */
  public boolean isMinimal() {
    return reasons.minimal();
  }

  @Override
  public String toString() {
    return parts().stream().map(Part::text).collect(Collectors.joining("; "));
  }
}
