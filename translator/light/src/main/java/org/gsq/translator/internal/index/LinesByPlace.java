package org.gsq.translator.internal.index;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Utf8Words;
import org.gsq.internal.spi.DataItem;
import org.gsq.translator.internal.json.JsonLines;
import org.jspecify.annotations.Nullable;

/**
 * Reads single lines of JSON Lines whose places are known. The file is opened when the first is
 * wanted.
 */
final class LinesByPlace implements AutoCloseable {
  private final Path file;
  private @Nullable FileChannel channel;

  LinesByPlace(Path file) {
    this.file = file;
  }

  DataItem read(int line, long start, int length) {
    try {
      channel = channel != null ? channel : FileChannel.open(file);
      ByteBuffer bytes = ByteBuffer.wrap(new byte[length + Utf8Words.PADDING], 0, length);
      while (bytes.hasRemaining()) {
        if (channel.read(bytes, start + bytes.position()) < 0) {
          throw new IOException("the file has changed while it was being read");
        }
      }
      return JsonLines.item(file.toString(), line, start, bytes.array());
    } catch (IOException e) {
      return DataItem.of(line, InputError.of(file.toString(), e));
    } catch (OutOfMemoryError e) {
      return DataItem.of(line, InputError.tooLarge(file.toString(), line));
    }
  }

  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      // Nothing was written, so nothing is lost.
    }
  }
}
