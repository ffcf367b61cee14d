package org.gsq.internal.logic.schema;

import java.util.function.Supplier;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;

/**
 * A constraint that was read and is not enforced.
 *
 * @param kind its kind of warning, as the manual lists them
 * @param text the constraint much as the schema has it
 * @param reason why it is not enforced
 * @param meant whether its author plainly expected it to apply
 * @param content a text that is the same for two constraints that say the same, however they are
 *     worded
 */
public record Unchecked(
    Position position,
    String kind,
    String keyword,
    String text,
    String reason,
    boolean meant,
    Supplier<String> content) {
  /** Returns the warning about it, which is the same for all of one keyword and reason. */
  public String warning() {
    return "'" + Quoting.escaped(keyword) + "' is ignored: " + reason;
  }
}
