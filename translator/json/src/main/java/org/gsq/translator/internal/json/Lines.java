package org.gsq.translator.internal.json;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.TextReader;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text. Bytes that cannot be decoded spoil their own line and no other, and so does
 * a length that there is no room for.
 */
public final class Lines {
  private final String file;
  private final Reader text;
  private final char[] buffer = new char[8192];

  /** The start of a line that goes on past the buffer. */
  private StringBuilder line = new StringBuilder();

  private int at;
  private int end;
  private int number;
  private boolean afterReturn;
  private @Nullable InputError error;

  public Lines(String file, Reader text) {
    this(file, text, 1);
  }

  Lines(String file, Reader text, int firstLine) {
    this.number = firstLine - 1;
    this.file = file;
    this.text = text;
  }

  /** Returns the next line without its end, or null after the last. */
  public @Nullable String next() throws IOException {
    line = line.isEmpty() ? line : new StringBuilder();
    error = null;
    number++;
    while (at < end || fill()) {
      at += afterReturn && buffer[at] == '\n' ? 1 : 0;
      afterReturn = false;
      int start = at;
      at = TextReader.endOfLine(buffer, at, end);
      String part = new String(buffer, start, at - start);
      if (at < end) {
        afterReturn = buffer[at++] == '\r';
        return line.isEmpty() ? part : endedBy(part);
      }
      append(part);
    }
    return line.isEmpty() && error == null ? null : endedBy("");
  }

  private void append(String part) {
    try {
      if (line.length() > Limits.TEXT) {
        error =
            new InputError(
                file,
                number,
                0,
                "the line is past the limit of " + Limits.TEXT + " characters",
                "");
      } else if (error == null) {
        line.append(part);
      }
    } catch (OutOfMemoryError e) {
      dropLine();
    }
  }

  /** Returns the line with its last part, or nothing of it if it is spoilt. */
  private String endedBy(String part) {
    append(part);
    try {
      return error == null ? line.toString() : "";
    } catch (OutOfMemoryError e) {
      dropLine();
      return "";
    }
  }

  private void dropLine() {
    line = new StringBuilder();
    error = InputError.tooLarge(file, number);
  }

  /** Returns the number of the line that was read last. */
  public int number() {
    return number;
  }

  /** Returns the first decoding error in the line that was read last. */
  @Nullable InputError error() {
    return error;
  }

  /** Returns a reader of some text, and then of all that follows the line that was read last. */
  Reader rest(String before) {
    String held = new String(buffer, at, Math.max(0, end - at));
    Reader start = new StringReader(before + (afterReturn ? "\r" : "\n") + held);
    return new Reader() {
      @Override
      public int read(char[] into, int offset, int length) throws IOException {
        int count = start.read(into, offset, length);
        return count >= 0 ? count : text.read(into, offset, length);
      }

      @Override
      public void close() {}
    };
  }

  private boolean fill() throws IOException {
    while (true) {
      try {
        at = 0;
        end = 0;
        end = text.read(buffer);
        return end > 0;
      } catch (InputError e) {
        error = error == null ? e : error;
      }
    }
  }
}
