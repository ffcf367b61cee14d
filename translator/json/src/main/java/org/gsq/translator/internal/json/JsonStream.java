package org.gsq.translator.internal.json;

import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.spi.DataItem;

/** Reads JSON values that follow one another, however they lie on the lines. */
public final class JsonStream {
  /** What stands before each value in a sequence of RFC 7464, as {@code jq --seq} prints it. */
  public static final char SEPARATOR = 0x1e;

  private JsonStream() {}

  static void read(String file, Reader text, Consumer<DataItem> pieces) throws IOException {
    Numbering numbering = new Numbering(pieces);
    try {
      read(file, new JsonScanner(file, text, 1), numbering::expectMore, numbering::add);
    } catch (IOException e) {
      numbering.expectMore();
      throw e;
    }
    numbering.finish();
  }

  /** After bad syntax there is no telling where the next value starts, so that ends the stream. */
  private static void read(
      String file, JsonScanner in, Runnable starting, Consumer<DataItem> pieces)
      throws IOException {
    for (boolean more = true; more; ) {
      int line = 0;
      DataItem piece;
      try {
        while (in.next() == SEPARATOR || in.next() == '\ufeff') {
          in.skip();
        }
        if (in.next() == JsonScanner.END) {
          return;
        }
        line = in.line();
        starting.run();
        piece = JsonReader.readValue(in);
      } catch (InputError e) {
        piece = DataItem.of(line > 0 ? line : e.line(), in.isSpent() ? e : withLoss(e));
        more = false;
      } catch (OutOfMemoryError e) {
        piece = DataItem.of(line, InputError.tooLarge(file, line));
        more = false;
      }
      pieces.accept(piece);
    }
  }

  private static InputError withLoss(InputError e) {
    return new InputError(
        e.file(), e.line(), e.column(), e.problem() + "; nothing after it was read", "");
  }

  /**
   * Reads text that starts as JSON Lines does, and so can be parsed on all cores, but goes on as a
   * stream from the first value that takes several lines.
   */
  static void readLinesFirst(String file, Lines lines, Consumer<DataItem> pieces)
      throws IOException {

    String open = null;
    for (String line = lines.next(); line != null || open != null; line = lines.next()) {
      int number = lines.number();
      if (open != null && line != null && lines.error() == null && continues(open, line)) {
        Reader rest = lines.rest(open + "\n" + line);
        read(file, new JsonScanner(file, rest, number - 1), () -> {}, pieces);
        return;
      } else if (open != null) {
        pieces.accept(JsonReader.readLine(file, open, number - 1));
        open = null;
      }
      if (line == null) {
        return;
      } else if (lines.error() == null && isOpen(line.strip())) {
        open = line;
      } else {
        JsonReader.takeLine(file, lines, line, pieces);
      }
    }
  }

  private static boolean isOpen(String line) {
    return (line.startsWith("{") && !line.endsWith("}"))
        || (line.startsWith("[") && !line.endsWith("]"));
  }

  /** Tells a value that goes on from a line of JSON Lines that was cut short. */
  private static boolean continues(String open, String next) {
    return open.strip().equals("[")
        || (next.isEmpty() ? open.strip().equals("{") : " \t\",]}".indexOf(next.charAt(0)) >= 0);
  }
}
