package org.gsq.translator.internal.data;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.regex.Pattern;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.TextReader;
import org.gsq.translator.internal.json.JsonReader;
import org.gsq.translator.internal.json.JsonStream;
import org.gsq.translator.internal.json.Lines;

/** Tells the format of data that has no extension, where its first lines leave no doubt. */
final class Sniffer {
  private static final int PEEK = 1 << 20;
  private static final Pattern TRIPLE =
      Pattern.compile("(<[^<> ]*>|_:\\S+)\\s+<\\w+:[^<> ]*>\\s.*\\.");
  private static final Pattern TURTLE = Pattern.compile("(?i)@?(prefix\\s+\\S*:|base)\\s*<.*");
  private static final Pattern GSQ = Pattern.compile("graph\\s+[^\\s:]+\\s*[{&].*");
  private static final Pattern OEM = Pattern.compile("[\\w-]+\\s*:\\s*&\\d.*");
  private static final Pattern YAML = Pattern.compile("(---|%YAML|-\\s|[\\w.$/-]+:(\\s|$)).*");
  private static final Pattern JSON =
      Pattern.compile("[\\[{\"].*|(-?\\d[\\d.eE+-]*|true|false|null)");
  private static final Pattern TOML_TABLE =
      Pattern.compile("\\[\\[?\\s*+[A-Za-z_][^\\[\\],]*+]]?\\s*+(#.*)?");
  private static final Pattern TOML_PAIR =
      Pattern.compile("(?!-++\\s)(?:[\\w. \\t-]|\"[^\"]*+\"|'[^']*+'){1,200}+=.+");
  private static final Pattern QUOTED_KEY =
      Pattern.compile("(\"[^\"]*+\"|'[^']*+'|<<)\\s*:(\\s.*)?");
  private static final Pattern QUOTED_CELL = Pattern.compile("\"[^\"]*+\"[,;].*");
  private static final Pattern SCALARS =
      Pattern.compile("(-?\\d[\\d.eE+-]*+|true|false|null) ++([-\\d\\[{\"]|true|false|null).*");

  private Sniffer() {}

  /**
   * Looks at the start of the stream, and leaves the stream where it was. RDF/XML counts as XML.
   * Throws an {@link InputError} if the format is unclear, or is one that is not read.
   */
  static Syntax detect(String name, BufferedInputStream in) throws IOException {
    Optional<String> binary = ForeignFormats.ofStart(in);
    if (binary.isPresent()) {
      throw new InputError(name, ForeignFormats.refusal(binary.get()));
    }
    in.mark(PEEK);
    Syntax syntax = detect(name, new Lines("", TextReader.open("", new Peek(in))));
    in.reset();
    return syntax;
  }

  private static Syntax detect(String name, Lines lines) throws IOException {
    String first = nextContent(lines);
    if (TRIPLE.matcher(first).matches() || TURTLE.matcher(first).matches()) {
      return Syntax.TURTLE;
    } else if (QUOTED_KEY.matcher(first).matches()) {
      return Syntax.YAML;
    } else if (first.startsWith("<")) {
      return Syntax.XML;
    } else if (first.startsWith("//") || first.startsWith("/*")) {
      return Syntax.JSONC;
    } else if (first.indexOf(JsonStream.SEPARATOR) == 0) {
      return Syntax.JSON_STREAM;
    } else if (JSON.matcher(first).matches() && JsonReader.readLine("", first, 1).graph() != null) {
      return nextContent(lines).isEmpty() ? Syntax.JSON_STREAM : Syntax.JSON_LINES;
    } else if (TOML_PAIR.matcher(first).matches()
        || (TOML_TABLE.matcher(first).matches() && !nextContent(lines).isEmpty())) {
      return Syntax.TOML;
    } else if (JSON.matcher(first).matches() && !QUOTED_CELL.matcher(first).matches()) {
      return Syntax.JSON_STREAM;
    } else if (GSQ.matcher(first).matches()) {
      return Syntax.GSQ;
    } else if (OEM.matcher(first).matches()) {
      return Syntax.OEM;
    } else if (YAML.matcher(first).matches()) {
      return Syntax.YAML;
    } else if (SCALARS.matcher(first).matches()) {
      return Syntax.JSON_STREAM;
    }
    throw new InputError(
        name,
        ForeignFormats.ofRows(first, nextContent(lines))
            .map(table -> "this looks like " + table + ", and " + ForeignFormats.refusal("that"))
            .orElse(
                "cannot tell the format of the data, or there is none; name the format, as with DataReader.withFormat(JSON)"));
  }

  private static String nextContent(Lines lines) throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      String content = line.replace("\ufeff", "");
      if (!content.isBlank() && !content.strip().startsWith("#")) {
        // Java takes the separator for a blank.
        return content.charAt(0) == JsonStream.SEPARATOR ? content : content.strip();
      }
    }
    return "";
  }

  /** A stream that ends before the mark on the stream beneath it would be lost. */
  private static final class Peek extends InputStream {
    private final InputStream in;
    private int left = PEEK;

    Peek(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      return left-- > 0 ? in.read() : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count = left > 0 ? in.read(target, offset, Math.min(length, left)) : -1;
      left -= Math.max(count, 0);
      return count;
    }
  }
}
