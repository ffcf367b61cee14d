package org.gsq.translator;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.gsq.GsqException;

/** Reads data, and gives each document or error as one line of text. */
final class Readings {
  private Readings() {}

  static List<String> read(DataReader reader, String name, InputStream in) {
    List<String> results = new ArrayList<>();
    reader.forEach(
        in,
        name,
        document -> {
          String line = document.line().isPresent() ? document.line().getAsInt() + ": " : "";
          try {
            results.add(line + document.graph().toString().replaceAll("\\s*\n\\s*", " "));
          } catch (GsqException e) {
            results.add(line + "error " + e.line() + ":" + e.column() + " " + e.problem());
          }
        });
    return results;
  }

  static List<String> read(DataReader reader, String name, byte[] bytes) {
    return read(reader, name, new ByteArrayInputStream(bytes));
  }

  static List<String> read(DataReader reader, String name, String text) {
    return read(reader, name, text.getBytes(StandardCharsets.UTF_8));
  }

  static List<String> read(String name, String text) {
    return read(DataReader.create(), name, text);
  }

  /** Packs each text as a member of its own. */
  static byte[] gzip(String... members) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String member : members) {
      try (OutputStream out = new GZIPOutputStream(bytes)) {
        out.write(member.getBytes(StandardCharsets.UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return bytes.toByteArray();
  }
}
