package org.gsq.internal.base.text;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.Lazy;

/**
 * A named text, which can tell the line and column of an offset. LF, CRLF and CR all end a line.
 */
public final class Source {
  private final String name;
  private final String text;
  private final Lazy<int[]> lineStarts = new Lazy<>(this::findLines);

  /** Where the second halves of surrogate pairs are, which take no column. */
  private final Lazy<int[]> halves = new Lazy<>(this::findHalves);

  public Source(String name, String text) {
    this.name = name;
    this.text = text.startsWith("\ufeff") ? text.substring(1) : text;
  }

  /** Reads and decodes a whole file, which may be in gzip. */
  public static Source read(Path file) {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = Gunzip.ifPacked(raw)) {
      return read(file.toString(), in);
    } catch (IOException e) {
      throw InputError.of(file.toString(), e);
    }
  }

  /** Reads and decodes a whole stream, and leaves it open. */
  public static Source read(String name, InputStream in) throws IOException {
    return new Source(name, TextReader.readAll(name, TextReader.open(name, in)));
  }

  /**
   * Returns a file name's extension in lower case, leaving aside that of gzip; or an empty string.
   */
  public static String extension(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    return StringUtils.substringAfterLast(
        name.endsWith(".gz") ? StringUtils.substringBeforeLast(name, ".") : name, '.');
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
    int start = lineStarts.get()[line(offset) - 1];
    return offset - start - (halvesBefore(offset) - halvesBefore(start)) + 1;
  }

  private int halvesBefore(int offset) {
    int found = Arrays.binarySearch(halves.get(), offset);
    return found >= 0 ? found : -found - 1;
  }

  /** Returns the place at a line and a column, or the nearest that exists. */
  public Position position(int line, int column) {
    int[] starts = lineStarts.get();
    int start = starts[Math.max(0, Math.min(line, starts.length) - 1)];
    int offset = start;
    for (int previous = -1; offset != previous; ) {
      previous = offset;
      offset = start + Math.max(0, column - 1) + halvesBefore(offset + 1) - halvesBefore(start);
    }
    return new Position(this, Math.min(text.length(), offset));
  }

  /** Returns an error that points at the offset. */
  public InputError error(int offset, String problem) {
    return new InputError(name, line(offset), column(offset), problem, lineText(line(offset)));
  }

  /** Returns a line, counted from 1, without its end. */
  public String lineText(int line) {
    int start = lineStarts.get()[line - 1];
    int end = start;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return text.substring(start, end);
  }

  private int[] findHalves() {
    IntArrayList found = new IntArrayList();
    for (int i = 1; i < text.length(); i++) {
      if (Character.isLowSurrogate(text.charAt(i))
          && Character.isHighSurrogate(text.charAt(i - 1))) {
        found.add(i);
      }
    }
    return found.toIntArray();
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
