package org.gsq.internal.base.text;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * A warning about something that is legal but seldom meant. Its kind is one of the names in the
 * manual. The reasons are worked out only if someone asks.
 */
public record Remark(
    Position position, String kind, String message, Supplier<Optional<Reasons>> why) {
  public Remark(Position position, String kind, String message) {
    this(position, kind, message, Reasons.NONE);
  }
}
