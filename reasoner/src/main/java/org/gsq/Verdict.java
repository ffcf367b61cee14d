package org.gsq;

/** Whether something is so. */
public enum Verdict {
  /** It is so. */
  HOLDS,
  /** It is not so. */
  FAILS,
  /** The engine could not tell; {@link Answer#reason} says why. */
  UNKNOWN
}
