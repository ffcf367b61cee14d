package org.gsq.translator.internal.json;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;

/**
 * Empties the unwanted lines of UTF-8 text, so that they need no decoding and the others keep their
 * numbers. The first bytes, which tell the encoding, pass as they are, and so does all of UTF-16
 * and UTF-32.
 */
final class LineFilter extends InputStream {
  private static final int BLOCK = 1 << 16;
  private static final long ONES = 0x0101010101010101L;

  private final InputStream in;
  private final BitSet wanted;
  private final byte[] buffer = new byte[BLOCK];
  private final ByteBuffer words = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
  private int at;
  private int end;
  private int line = 1;
  private boolean started;
  private boolean wide;
  private boolean keeping = true;
  private boolean afterReturn;

  LineFilter(InputStream in, BitSet wanted) {
    this.in = in;
    this.wanted = wanted;
  }

  @Override
  public int read() throws IOException {
    return fill() ? buffer[at++] & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0 || !fill()) {
      return length == 0 ? 0 : -1;
    }
    int count = Math.min(length, end - at);
    System.arraycopy(buffer, at, into, offset, count);
    at += count;
    return count;
  }

  private boolean fill() throws IOException {
    while (at == end) {
      int count =
          started && !wide && !keeping && line >= wanted.length()
              ? 0
              : in.readNBytes(buffer, 0, BLOCK);
      if (count == 0) {
        return false;
      }
      for (int i = 0; !started && i < Math.min(count, 4); i++) {
        wide |= buffer[i] == 0 || (buffer[i] & 0xfe) == 0xfe;
      }
      at = 0;
      end = wide ? count : compact(count);
      started = true;
    }
    return true;
  }

  private int compact(int count) {
    int kept = 0;
    for (int start = 0; start < count; ) {
      int stop = endOfLine(start, count);
      if (stop > start) {
        afterReturn = false;
        if (keeping) {
          System.arraycopy(buffer, start, buffer, kept, stop - start);
          kept += stop - start;
        }
      }
      if (stop < count) {
        // Every line ends in a line feed, since a return and a later line feed could fuse.
        boolean isReturn = buffer[stop] == '\r';
        if (isReturn || !afterReturn) {
          buffer[kept++] = '\n';
          keeping = wanted.get(++line) || (!started && kept < 4);
        }
        afterReturn = isReturn;
      }
      start = stop + 1;
    }
    return kept;
  }

  private int endOfLine(int start, int count) {
    int stop = start;
    // Eight bytes at a time, while none of them is as low as a line end.
    for (; stop + Long.BYTES <= count; stop += Long.BYTES) {
      long word = words.getLong(stop);
      if (((word - ONES * ('\r' + 1)) & ~word & (ONES << 7)) != 0) {
        break;
      }
    }
    while (stop < count && buffer[stop] != '\n' && buffer[stop] != '\r') {
      stop++;
    }
    return stop;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
