package org.gsq.translator.internal.data;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.text.Source;

/** Names the formats that are not read, for the error that says so. */
public final class ForeignFormats {
  private static final int SIGNATURE = 4;
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

  private ForeignFormats() {}

  /** Returns the format that a file's extension marks, where that rules out all that are read. */
  public static Optional<String> ofFile(String name) {
    return Optional.ofNullable(
        switch (Source.extension(name)) {
          case "csv" -> "CSV";
          case "tsv" -> "TSV";
          case "xls", "xlsx", "xlsm", "ods" -> "spreadsheets";
          case "parquet" -> "Parquet";
          case "avro" -> "Avro";
          case "orc" -> "ORC";
          case "arrow", "feather" -> "Arrow";
          case "cbor" -> "CBOR";
          case "bson" -> "BSON";
          case "msgpack" -> "MessagePack";
          case "proto", "pb" -> "Protocol Buffers";
          case "sqlite", "sqlite3" -> "SQLite";
          case "ini" -> "INI";
          case "properties" -> "Java properties";
          case "hcl", "tf", "tfvars" -> "HCL";
          case "pdf" -> "PDF";
          case "zip" -> "ZIP";
          case "tar", "tgz" -> "tar";
          case "7z" -> "7-Zip";
          case "bz2" -> "bzip2";
          case "xz" -> "xz";
          case "zst" -> "Zstandard";
          default -> null;
        });
  }

  /** Returns the format that a file's extension marks, where some such files can be read. */
  static Optional<String> relativeOfFile(String name) {
    return Optional.ofNullable(
        switch (Source.extension(name)) {
          case "json5" -> "JSON5";
          case "hjson" -> "Hjson";
          case "html", "htm" -> "HTML";
          case "n3" -> "Notation3";
          case "nq" -> "N-Quads";
          case "trig" -> "TriG";
          case "md" -> "Markdown";
          default -> null;
        });
  }

  /** Returns the binary format that a stream starts as, and leaves the stream where it was. */
  static Optional<String> ofStart(BufferedInputStream in) throws IOException {
    in.mark(SIGNATURE);
    String start = new String(in.readNBytes(SIGNATURE), StandardCharsets.ISO_8859_1);
    in.reset();
    return Optional.ofNullable(
        switch (start) {
          case "PK\3\4" -> "ZIP";
          case "Obj\1" -> "Avro";
          case "PAR1" -> "Parquet";
          case "%PDF" -> "PDF";
          case "BZh9" -> "bzip2";
          case "\3757zX" -> "xz";
          case "(\265/\375" -> "Zstandard";
          default -> null;
        });
  }

  /** Returns the kind of table that two lines are rows of. */
  static Optional<String> ofRows(String first, String second) {
    return Stream.of(',', ';', '\t')
        .filter(mark -> count(first, mark) > 0 && count(first, mark) == count(second, mark))
        .findFirst()
        .map(mark -> mark == '\t' ? "TSV" : "CSV");
  }

  private static long count(String row, char mark) {
    return StringUtils.countMatches(QUOTED.matcher(row).replaceAll(""), mark);
  }

  /** Returns the words that say that a format is not read. */
  static String refusal(String format) {
    return "GSQ does not read "
        + format
        + switch (format) {
          case "ZIP", "tar", "7-Zip", "bzip2", "xz", "Zstandard" -> "; unpack the file first";
          default ->
              "; convert the data to JSON, or if it is in another format, name that with DataReader.withFormat";
        };
  }
}
