package org.gsq.internal.base.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Looks at UTF-8 text eight bytes at a time. An array must go on for {@link #PADDING} bytes past
 * the text that is looked at.
 */
public final class Utf8Words {
  public static final int PADDING = Long.BYTES;

  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = ONES << 7;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Utf8Words() {}

  /** Returns a copy of some bytes, with zeros for padding. */
  public static byte[] padded(byte[] text, int from, int to) {
    byte[] copy = new byte[to - from + PADDING];
    System.arraycopy(text, from, copy, 0, to - from);
    return copy;
  }

  public static long word(byte[] text, int at) {
    return (long) WORDS.get(text, at);
  }

  /** Marks the bytes that have this value. Like all marks, they are exact up to the first. */
  public static long equalTo(long word, char ascii) {
    return below(word ^ (ONES * ascii), 1);
  }

  /** Marks the bytes that are less than an ASCII character. */
  public static long below(long word, int ascii) {
    return (word - ONES * ascii) & ~word & HIGH_BITS;
  }

  /** Marks the bytes that are not ASCII. */
  public static long beyondAscii(long word) {
    return word & HIGH_BITS;
  }

  /** Returns the number of bytes before the first mark. */
  public static int beforeMark(long marks) {
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }

  /** Returns a hash of some bytes, of which the high bits are the best. */
  public static long hash(byte[] text, int from, int to) {
    long hash = to - from + 1L;
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      hash = (Long.rotateLeft(hash, 23) ^ word(text, at)) * GOLDEN;
    }
    return (Long.rotateLeft(hash, 23) ^ first(to - at, word(text, at))) * GOLDEN;
  }

  /** Tells whether some bytes are those of a {@link #padded} copy. */
  public static boolean same(byte[] copy, byte[] text, int from, int to) {
    int length = to - from;
    if (length != copy.length - PADDING) {
      return false;
    }
    int at = 0;
    for (; at + Long.BYTES <= length; at += Long.BYTES) {
      if (word(copy, at) != word(text, from + at)) {
        return false;
      }
    }
    return word(copy, at) == first(length - at, word(text, from + at));
  }

  private static long first(int bytes, long word) {
    return word & ~(-1L << (bytes * Byte.SIZE));
  }
}
