package org.gsq.internal.util;

/** Ends a computation that cannot reach an answer. The message is the reason that users see. */
public final class Undecided extends RuntimeException {
  public Undecided(String reason) {
    super(reason, null, false, false);
  }
}
