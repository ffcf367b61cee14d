package org.gsq.internal.base.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gsq.internal.base.Limits;

/**
 * The one place where bytes become text. A byte-order mark, or the zero bytes that UTF-16 and
 * UTF-32 give a leading ASCII character, picks the encoding; all else is UTF-8. Bytes that are not
 * valid in that encoding raise an {@link InputError}, after all the text before them; reading may
 * go on after.
 */
public final class TextReader extends Reader {
  private final String file;
  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes;
  private final CharBuffer chars = CharBuffer.allocate(8192).flip();
  private boolean ended;
  private int line = 1;
  private int column = 1;
  private char previous;

  private TextReader(String file, InputStream in, Charset charset, ByteBuffer bytes) {
    this.file = file;
    this.in = in;
    this.decoder = charset.newDecoder();
    this.bytes = bytes;
  }

  public static Reader open(String file, InputStream in) throws IOException {
    return open(file, in, StandardCharsets.UTF_8);
  }

  /** Opens a stream whose format has declared an encoding, to be used if the bytes mark none. */
  public static Reader open(String file, InputStream in, Charset unmarked) throws IOException {
    byte[] head = in.readNBytes(4);
    Charset charset = detect(head, unmarked);
    ByteBuffer bytes = ByteBuffer.allocate(8192).put(head).flip();
    if (charset.name().startsWith("UTF-")) {
      byte[] mark = "\ufeff".getBytes(charset);
      if (head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length)) {
        bytes.position(mark.length);
      }
    }
    return new TextReader(file, in, charset, bytes);
  }

  /** Opens the rest of a text in UTF-8, which starts a line. */
  public static Reader resume(String file, InputStream in, int line) {
    TextReader reader =
        new TextReader(file, in, StandardCharsets.UTF_8, ByteBuffer.allocate(8192).flip());
    reader.line = line;
    return reader;
  }

  /**
   * Tells whether a text that starts with these four bytes, or has only these, is taken for UTF-8.
   */
  public static boolean isUtf8(byte[] head) {
    return detect(head, StandardCharsets.UTF_8).equals(StandardCharsets.UTF_8);
  }

  /**
   * Returns all of a text. It is joined from pieces, which takes less room than a growing buffer.
   */
  public static String readAll(String file, Reader text) throws IOException {
    List<String> pieces = new ArrayList<>();
    char[] buffer = new char[8192];
    long length = 0;
    try {
      for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
        length += count;
        if (length > Limits.TEXT) {
          throw new InputError(
              file, "the text is past the limit of " + Limits.TEXT + " characters");
        }
        pieces.add(new String(buffer, 0, count));
      }
      return String.join("", pieces);
    } catch (OutOfMemoryError e) {
      pieces.clear();
      throw InputError.tooLarge(file, 0);
    }
  }

  private static Charset detect(byte[] head, Charset unmarked) {
    int[] b = {-1, -1, -1, -1};
    for (int i = 0; i < head.length; i++) {
      b[i] = head[i] & 0xff;
    }
    boolean littleEndian = (b[0] == 0xff && b[1] == 0xfe) || (b[0] > 0 && b[1] == 0);
    if (littleEndian) {
      return b[2] == 0 && b[3] == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
    }
    if (b[0] == 0 && b[1] == 0 && b[3] > 0) {
      return Charset.forName("UTF-32BE");
    }
    if ((b[0] == 0xfe && b[1] == 0xff) || (b[0] == 0 && b[1] > 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return b[0] == 0xef && b[1] == 0xbb && b[2] == 0xbf ? StandardCharsets.UTF_8 : unmarked;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!chars.hasRemaining() && !fill()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    chars.clear();
    CoderResult result = decoder.decode(bytes, chars, ended);
    while (chars.position() == 0 && result.isUnderflow() && !ended) {
      bytes.compact();
      int count = in.read(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(count, 0)).flip();
      result = decoder.decode(bytes, chars, ended);
    }
    chars.flip();
    if (!chars.hasRemaining() && result.isError()) {
      String problem =
          String.format(
              "byte 0x%02X is not valid %s; save the file as UTF-8",
              bytes.get(bytes.position()), decoder.charset().name());
      bytes.position(bytes.position() + result.length());
      throw new InputError(file, line, column++, problem, "");
    }
    advance(chars.array(), chars.limit());
    return chars.hasRemaining();
  }

  /** Moves the line and the column past some text. */
  private void advance(char[] text, int end) {
    int start = 0;
    for (int at = endOfLine(text, 0, end); at < end; at = endOfLine(text, start, end)) {
      line += text[at] == '\n' && (at > 0 ? text[at - 1] : previous) == '\r' ? 0 : 1;
      column = 1;
      start = at + 1;
    }
    column += Character.codePointCount(text, start, end - start);
    previous = end > 0 ? text[end - 1] : previous;
  }

  /** Returns where the first line end in a range is, or the end of the range. */
  public static int endOfLine(char[] text, int from, int end) {
    for (int at = from; at < end; at++) {
      char c = text[at];
      if (c <= '\r' && (c == '\n' || c == '\r')) {
        return at;
      }
    }
    return end;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
