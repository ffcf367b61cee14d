package org.gsq.translator.internal.data;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gsq.internal.base.text.Gunzip;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.TextReader;
import org.gsq.internal.spi.DataItem;
import org.gsq.translator.internal.json.Lines;
import org.jspecify.annotations.Nullable;

/**
 * Gives errors the line for their caret. Readers that stream do not keep the text, so the file is
 * read again, once for all its errors.
 */
final class Excerpts implements Closeable {
  private final Path file;
  private @Nullable InputStream in;
  private @Nullable Lines lines;
  private @Nullable String line = "";

  Excerpts(Path file) {
    this.file = file;
  }

  /** Returns the piece, with the line of its error if that lacks one. */
  DataItem added(DataItem piece) {
    InputError error = piece.isDeferred() ? null : piece.error();
    if (error == null
        || error.column() <= 0
        || !error.sourceLine().isEmpty()
        || !error.file().equals(file.toString())
        || error.problem().startsWith("byte ")
        || !Files.isRegularFile(file)) {
      return piece;
    }
    String text = lineAt(error.line());
    return text == null
        ? piece
        : DataItem.of(
            piece.line(),
            new InputError(error.file(), error.line(), error.column(), error.problem(), text));
  }

  private @Nullable String lineAt(int number) {
    try {
      if (lines == null) {
        in = Files.newInputStream(file);
        lines = new Lines(file.toString(), TextReader.open(file.toString(), Gunzip.ifPacked(in)));
      }
      while (line != null && lines.number() < number) {
        line = lines.next();
      }
      return lines.number() == number ? line : null;
    } catch (IOException e) {
      return null;
    }
  }

  @Override
  public void close() throws IOException {
    if (in != null) {
      in.close();
    }
  }
}
