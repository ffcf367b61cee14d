package org.gsq.internal.base;

/** The limits on input. The manual lists them; each is far above real use. */
public final class Limits {
  /** The largest count, length, index or multiplicity. */
  public static final long COUNT = 1_000_000_000_000_000_000L;

  /** How deeply a formula, a schema block or a pattern may nest. Data has no such limit. */
  public static final int NESTING = 10_000;

  /** The largest power of ten in a number, up or down. */
  public static final int EXPONENT = 100_000;

  /** The characters of a number before its exponent, without the zeros at their end. */
  public static final int DIGITS = 200_000;

  /** The steps of a path once its repetitions are written out. */
  public static final int PATH_STEPS = 100_000;

  /** The edges of a graph, where parallel ones that are written with {@code times} count once. */
  public static final int EDGES = 1_000_000_000;

  /** The characters of a text that is held whole: a file that is not streamed, or a line. */
  public static final int TEXT = 1_000_000_000;

  /** The values of a document that is written as a tree, in which shared parts are repeated. */
  public static final int WRITTEN_VALUES = 100_000_000;

  private Limits() {}

  /** Returns the count, or throws an {@link IllegalArgumentException} if it is out of range. */
  public static long count(long count) {
    if (count < 0 || count > COUNT) {
      throw new IllegalArgumentException(count + " is not between 0 and " + COUNT);
    }
    return count;
  }
}
