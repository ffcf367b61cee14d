package org.gsq.internal.text;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.gsq.internal.util.Lazy;

/**
 * A named text, which can tell the line and column of an offset. LF, CRLF and CR all end a line.
 */
public final class Source {
  private final String name;
  private final String text;
  private final Lazy<int[]> lineStarts = new Lazy<>(this::findLines);

  public Source(String name, String text) {
    this.name = name;
    this.text = text.startsWith("\ufeff") ? text.substring(1) : text;
  }

  /** Reads and decodes a whole file. */
  public static Source read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(file.toString(), in);
    } catch (IOException e) {
      throw InputError.of(file.toString(), e);
    }
  }

  /** Reads and decodes a whole stream, and leaves it open. */
  public static Source read(String name, InputStream in) throws IOException {
    StringWriter text = new StringWriter();
    TextReader.open(name, in).transferTo(text);
    return new Source(name, text.toString());
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  public int line(int offset) {
    int found = Arrays.binarySearch(lineStarts.get(), offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public int column(int offset) {
    return text.codePointCount(lineStarts.get()[line(offset) - 1], offset) + 1;
  }

  /** Returns the place at a line and a column, or the nearest that exists. */
  public Position position(int line, int column) {
    int[] starts = lineStarts.get();
    return new Position(
        this,
        Math.min(
            text.length(),
            starts[Math.max(0, Math.min(line, starts.length) - 1)] + Math.max(0, column - 1)));
  }

  /** Returns an error that points at the offset. */
  public InputError error(int offset, String problem) {
    int start = lineStarts.get()[line(offset) - 1];
    int end = start;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return new InputError(name, line(offset), column(offset), problem, text.substring(start, end));
  }

  private int[] findLines() {
    IntArrayList starts = IntArrayList.of(0);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        starts.add(i + 1);
      }
    }
    return starts.toIntArray();
  }
}
