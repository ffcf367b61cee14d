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
    if (piece.isDeferred()) {
      // A deferred line has its own text. A whole file may be parsed after this reader has gone.
      return piece.line() > 0 ? piece : piece.rewording(this::completedAlone);
    }
    InputError error = piece.error();
    return error == null ? piece : DataItem.of(piece.line(), completed(error));
  }

  private InputError completedAlone(InputError error) {
    try (Excerpts own = new Excerpts(file)) {
      return own.completed(error);
    } catch (IOException e) {
      return error;
    }
  }

  private InputError completed(InputError error) {
    boolean lacking =
        error.column() > 0
            && error.sourceLine().isEmpty()
            && error.file().equals(file.toString())
            && !error.problem().startsWith("byte ")
            && Files.isRegularFile(file);
    String text = lacking ? lineAt(error.line()) : null;
    return text == null
        ? error
        : new InputError(error.file(), error.line(), error.column(), error.problem(), text);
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
