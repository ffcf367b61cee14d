package org.gsq.internal.base;

/** Ends a computation that cannot reach an answer. The message is the reason that users see. */
public final class Undecided extends RuntimeException {
  /** What stood in the way, if it was something that a user wrote. */
  public enum Obstacle {
    NONE,
    PATTERN,
    UNIQUE_ITEMS
  }

  private final Obstacle obstacle;

  public Undecided(String reason) {
    this(reason, Obstacle.NONE);
  }

  public Undecided(String reason, Obstacle obstacle) {
    super(reason, null, false, false);
    this.obstacle = obstacle;
  }

  public static Undecided onPattern() {
    return new Undecided(
        "the answer depends on a string that could not be worked out: it is too long, its regexes are too large, or one has a back-reference",
        Obstacle.PATTERN);
  }

  public Obstacle obstacle() {
    return obstacle;
  }
}
