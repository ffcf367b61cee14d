package org.gsq.internal.base.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Unpacks gzip, as RFC 1952 has it. The JDK's stream stops without a word at a damaged member after
 * the first, and at a sound one that a pipe has not yet delivered.
 */
public final class Gunzip extends InputStream {
  private static final int FIRST = 0x1f;
  private static final int SECOND = 0x8b;
  private static final int DEFLATE = 8;
  private static final int HAS_CHECK = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;

  private final InputStream in;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 sum = new CRC32();
  private final byte[] buffer = new byte[8192];
  private int at;
  private int end;
  private boolean inMember;

  private Gunzip(InputStream in) {
    this.in = in;
  }

  /**
   * Returns the stream unpacked if it starts as gzip does, and else its bytes as they are. A stream
   * that supports marks is then returned itself.
   */
  public static InputStream ifPacked(InputStream in) throws IOException {
    InputStream whole = in;
    in.mark(2);
    byte[] start = in.readNBytes(2);
    if (in.markSupported()) {
      in.reset();
    } else {
      whole = new SequenceInputStream(new ByteArrayInputStream(start), in);
    }
    boolean packed = start.length == 2 && start[0] == FIRST && start[1] == (byte) SECOND;
    return packed ? new Gunzip(whole) : whole;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = 0;
    while (count == 0 && length > 0) {
      if (!inMember && !startMember()) {
        return -1;
      } else if (inflater.finished()) {
        endMember();
      } else {
        count = inflate(into, offset, length);
      }
    }
    return count;
  }

  private int inflate(byte[] into, int offset, int length) throws IOException {
    try {
      inflater.setInput(buffer, at, end - at);
      int count = inflater.inflate(into, offset, length);
      at = end - inflater.getRemaining();
      sum.update(into, offset, count);
      if (count == 0 && !inflater.finished() && !fill()) {
        throw cutShort();
      }
      return count;
    } catch (DataFormatException e) {
      throw new IOException("the gzip data is damaged: " + e.getMessage(), e);
    }
  }

  private boolean startMember() throws IOException {
    // Some writers pad the file with zeros.
    while (fill() && buffer[at] == 0) {
      at++;
    }
    if (!fill()) {
      return false;
    } else if (number(1) != FIRST || number(1) != SECOND || number(1) != DEFLATE) {
      throw new IOException("the gzip data is damaged, or other bytes follow it");
    }
    long flags = number(1);
    pass(6);
    pass((flags & HAS_EXTRA) == 0 ? 0 : number(2));
    for (int texts = Long.bitCount(flags & (HAS_NAME | HAS_COMMENT)); texts > 0; ) {
      texts -= number(1) == 0 ? 1 : 0;
    }
    pass((flags & HAS_CHECK) == 0 ? 0 : 2);
    inflater.reset();
    sum.reset();
    inMember = true;
    return true;
  }

  private void endMember() throws IOException {
    if (number(4) != sum.getValue() || number(4) != (inflater.getBytesWritten() & 0xffffffffL)) {
      throw new IOException("the gzip data is damaged: its checksum is wrong");
    }
    inMember = false;
  }

  /** Takes a number of so many bytes, the lowest first. */
  private long number(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      pass(1);
      value |= (buffer[at - 1] & 0xffL) << (8 * i);
    }
    return value;
  }

  private void pass(long bytes) throws IOException {
    for (long i = 0; i < bytes; i++, at++) {
      if (!fill()) {
        throw cutShort();
      }
    }
  }

  private boolean fill() throws IOException {
    if (at == end) {
      end = Math.max(0, in.read(buffer));
      at = 0;
    }
    return at < end;
  }

  private static IOException cutShort() {
    return new IOException("the gzip data is cut short");
  }

  /** Frees what unpacking takes. The stream beneath stays open. */
  @Override
  public void close() {
    inflater.end();
  }
}
