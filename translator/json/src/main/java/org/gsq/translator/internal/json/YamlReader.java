package org.gsq.translator.internal.json;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.spi.DataItem;
import org.jspecify.annotations.Nullable;

/**
 * Cuts YAML into its documents, which are parsed apart. YAML allows no line of content to start
 * with a document marker, so that takes no parser, and a bad document spoils no other.
 */
final class YamlReader {
  private final String file;
  private final @Nullable LongArrayList places;
  private final Numbering pieces;

  /** The document so far, with the comments and directives before it. */
  private StringBuilder text = new StringBuilder();

  private int linesBefore;

  /** The first line of content, or 0 while there is none. */
  private int firstLine;

  /** The line of a directive that still waits for its {@code ---}, or 0. */
  private int directiveLine;

  /** Whether the document has its {@code ---}. */
  private boolean marked;

  /** Whether the document is known to be one scalar, in which any line is text. */
  private boolean inScalar;

  private @Nullable InputError error;

  private YamlReader(String file, @Nullable LongArrayList places, Consumer<DataItem> pieces) {
    this.file = file;
    this.places = places;
    this.pieces = new Numbering(pieces);
  }

  /** Hands on each document that is not empty, as soon as it has ended. */
  static void read(
      String file, Reader text, @Nullable LongArrayList places, Consumer<DataItem> pieces)
      throws IOException {
    YamlReader reader = new YamlReader(file, places, pieces);
    Lines lines = new Lines(file, text);
    try {
      for (String line = lines.next(); line != null; line = lines.next()) {
        reader.take(line, lines.number(), lines.error());
      }
    } catch (IOException e) {
      reader.pieces.expectMore();
      throw e;
    }
    reader.endDocument(0);
    reader.pieces.finish();
  }

  private void take(String raw, int number, @Nullable InputError fault) {
    // Files that were joined end to end have a byte-order mark at each seam.
    int marks = 0;
    while (raw.startsWith("\ufeff", marks)) {
      marks++;
    }
    String line = raw.substring(marks);
    if (startsWithWord(line, "...") && isEmptyFrom(line, 3)) {
      error = error == null ? fault : error;
      endDocument(number);
      return;
    }
    boolean start = startsWithWord(line, "---");
    boolean directive = line.startsWith("%") && isDirective(line);
    if ((start || directive) && (marked || firstLine > 0)) {
      endDocument(number - 1);
    }
    marked |= start;
    directiveLine = start ? 0 : directive ? number : directiveLine;
    if (firstLine == 0 && !directive && !isEmptyFrom(line, start ? 3 : 0)) {
      firstLine = number;
      pieces.expectMore();
    }
    error = error == null ? fault : error;
    append(line);
  }

  /** Files that were joined may lack the {@code ...} that should come before a directive. */
  private boolean isDirective(String line) {
    if (firstLine == 0 && !marked) {
      return true;
    } else if (inScalar || !(startsWithWord(line, "%YAML") || startsWithWord(line, "%TAG"))) {
      return false;
    }
    inScalar = firstLine > 0 && error == null && YamlDocument.mayBeOpenScalar(text.toString());
    return !inScalar;
  }

  private void append(String line) {
    try {
      if (error == null && text.length() > Limits.TEXT - line.length()) {
        error =
            new InputError(
                file,
                firstLine,
                0,
                "the document is past the limit of " + Limits.TEXT + " characters",
                "");
      } else if (error == null) {
        text.append(line).append('\n');
      }
    } catch (OutOfMemoryError e) {
      text = new StringBuilder();
      error = InputError.tooLarge(file, firstLine);
    }
  }

  private void endDocument(int lastLine) {
    if (error != null || firstLine > 0 || directiveLine > 0) {
      pieces.add(document());
    }
    text = new StringBuilder();
    linesBefore = lastLine;
    firstLine = 0;
    directiveLine = 0;
    marked = false;
    inScalar = false;
    error = null;
  }

  private DataItem document() {
    if (error != null) {
      return DataItem.of(firstLine > 0 ? firstLine : error.line(), error);
    }
    int line = firstLine > 0 ? firstLine : directiveLine;
    int before = linesBefore;
    try {
      String whole = text.toString();
      return DataItem.later(line, () -> YamlDocument.read(file, whole, before, places));
    } catch (OutOfMemoryError e) {
      return DataItem.of(line, InputError.tooLarge(file, line));
    }
  }

  private static boolean startsWithWord(String line, String word) {
    return line.startsWith(word)
        && (line.length() == word.length() || isBlank(line.charAt(word.length())));
  }

  /** Tells whether the rest of a line is blank or a comment. */
  private static boolean isEmptyFrom(String line, int from) {
    int at = from;
    while (at < line.length() && isBlank(line.charAt(at))) {
      at++;
    }
    return at == line.length() || line.charAt(at) == '#';
  }

  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t';
  }
}
