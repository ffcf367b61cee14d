package org.gsq.translator.internal.json;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.TextReader;
import org.gsq.internal.base.text.Utf8Words;
import org.gsq.internal.spi.DataItem;

/**
 * Splits JSON Lines in UTF-8 without decoding it. From the first line that is out of the ordinary,
 * the rest is left to a reader of text.
 */
public final class JsonLines {
  private static final int BLOCK = 1 << 16;

  /** A longer text is not kept as bytes, so that there is room for its graph. */
  static final int MAX_HELD =
      (int) Math.min(Limits.TEXT / 2, Runtime.getRuntime().maxMemory() / 32);

  private static final int MARK = 0xbfbbef;
  private static final int MARK_LENGTH = 3;

  private final String file;
  private final InputStream in;

  /** Whether a value may turn out to take several lines. */
  private final boolean guessed;

  private byte[] buffer = new byte[BLOCK + Utf8Words.PADDING];
  private int at;
  private int end;

  /** The number of bytes that came before the buffer. */
  private long passed;

  private int number = 1;
  private boolean ended;

  private JsonLines(String file, InputStream in, boolean guessed) {
    this.file = file;
    this.in = in;
    this.guessed = guessed;
  }

  static void read(String file, InputStream in, boolean guessed, Consumer<DataItem> pieces)
      throws IOException {
    JsonLines lines = new JsonLines(file, in, guessed);
    if (lines.takeOrdinary(pieces)) {
      return;
    }
    InputStream rest =
        new SequenceInputStream(
            new ByteArrayInputStream(lines.buffer, lines.at, lines.end - lines.at), in);
    Reader text =
        lines.number == 1
            ? TextReader.open(file, rest)
            : TextReader.resume(file, rest, lines.number);
    if (guessed) {
      JsonStream.readLinesFirst(file, new Lines(file, text, lines.number), pieces);
    } else {
      JsonReader.readLines(file, new Lines(file, text, lines.number), pieces);
    }
  }

  /** Hands on lines for as long as they are ordinary, and tells whether all were. */
  private boolean takeOrdinary(Consumer<DataItem> pieces) throws IOException {
    // The first bytes tell the encoding.
    end = in.readNBytes(buffer, 0, Integer.BYTES);
    if (!TextReader.isUtf8(Arrays.copyOf(buffer, end))) {
      return false;
    }
    boolean afterReturn = false;
    while (at < end || fill()) {
      if (afterReturn && buffer[at] == '\n') {
        at++;
        afterReturn = false;
        continue;
      }
      int stop = endOfLine();
      if (stop < 0 || !take(stop, pieces)) {
        return false;
      }
      afterReturn = stop < end && buffer[stop] == '\r';
      at = Math.min(end, stop + 1);
      number++;
    }
    return true;
  }

  /** Brings the next line into the buffer, and returns its end, or -1 if it is too long. */
  private int endOfLine() throws IOException {
    int length = 0;
    do {
      for (int i = at + length; i < end; ) {
        long marks = Utf8Words.below(Utf8Words.word(buffer, i), '\r' + 1);
        if (marks == 0) {
          i += Long.BYTES;
          continue;
        }
        i += Utf8Words.beforeMark(marks);
        if (i < end && (buffer[i] == '\n' || buffer[i] == '\r')) {
          return i;
        }
        i++;
      }
      length = end - at;
    } while (length < MAX_HELD && fill());
    return length < MAX_HELD ? end : -1;
  }

  private boolean fill() throws IOException {
    if (ended) {
      return false;
    }
    int room = buffer.length - Utf8Words.PADDING;
    if (end == room || at == end) {
      byte[] moved = end - at > room / 2 ? new byte[2 * room + Utf8Words.PADDING] : buffer;
      System.arraycopy(buffer, at, moved, 0, end - at);
      buffer = moved;
      passed += at;
      end -= at;
      at = 0;
    }
    int count = in.read(buffer, end, Math.min(BLOCK, buffer.length - Utf8Words.PADDING - end));
    ended = count < 0;
    end += Math.max(0, count);
    return !ended;
  }

  /** Hands on the next line, unless it is blank, and tells whether it is ordinary. */
  private boolean take(int stop, Consumer<DataItem> pieces) {
    int start = number == 1 ? afterMark(buffer, at) : at;
    int first = start + MARK_LENGTH < stop ? afterMark(buffer, start) : start;
    boolean marked = first > start;
    while (first < stop && isBlank(buffer[first])) {
      first++;
    }
    if (first == stop) {
      return !marked;
    }
    int last = stop - 1;
    while (isBlank(buffer[last])) {
      last--;
    }
    boolean open =
        (buffer[first] == '{' && buffer[last] != '}')
            || (buffer[first] == '[' && buffer[last] != ']');
    if (buffer[first] < ' ' || (open && (guessed || number == 1))) {
      return false;
    }
    pieces.accept(item(file, number, passed + start, Utf8Words.padded(buffer, start, stop)));
    return true;
  }

  private static boolean isBlank(byte c) {
    return c == ' ' || c == '\t';
  }

  /** Returns the place after the byte-order mark that stands at a place, or else that place. */
  static int afterMark(byte[] text, int at) {
    return (Utf8Words.word(text, at) & 0xffffff) == MARK ? at + MARK_LENGTH : at;
  }

  /** Returns the item for the {@link Utf8Words#padded} bytes of a line. */
  public static DataItem item(String file, int number, long start, byte[] line) {
    return DataItem.unparsed(
        number,
        new DataItem.Extent(start, line.length - Utf8Words.PADDING),
        (root, budget) -> JsonByteCheck.scan(line, root, budget),
        () -> parse(file, number, line));
  }

  private static DataItem parse(String file, int number, byte[] line) {
    int length = line.length - Utf8Words.PADDING;
    try {
      String text = new String(line, 0, length, StandardCharsets.UTF_8);
      if (text.indexOf('\ufffd') >= 0) {
        text =
            TextReader.readAll(
                file, TextReader.resume(file, new ByteArrayInputStream(line, 0, length), number));
      }
      return JsonReader.readLine(file, text, number);
    } catch (InputError e) {
      return DataItem.of(number, e);
    } catch (IOException e) {
      return DataItem.of(number, InputError.of(file, e));
    } catch (OutOfMemoryError e) {
      return DataItem.of(number, InputError.tooLarge(file, number));
    }
  }
}
