package org.gsq.internal.spi;

/** A way in which a file was read that may not be what its author meant. A line of 0 is none. */
public record Caveat(Cause cause, String file, int line, String message) {
  /** Why there is a caveat. */
  public enum Cause {
    UNTYPED_XML,
    ATTRIBUTE_COLLISION
  }
}
