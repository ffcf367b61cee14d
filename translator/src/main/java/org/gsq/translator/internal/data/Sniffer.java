package org.gsq.translator.internal.data;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.regex.Pattern;
import org.gsq.internal.text.TextReader;

/** Tells the format of data that has no extension, where its first lines leave no doubt. */
final class Sniffer {
  private static final int PEEK = 1 << 20;
  private static final Pattern TRIPLE =
      Pattern.compile("(<[^<> ]*>|_:\\S+)\\s+<\\w+:[^<> ]*>\\s.*\\.");
  private static final Pattern TURTLE = Pattern.compile("(?i)@?(prefix\\s+\\S*:|base)\\s*<.*");
  private static final Pattern GSQ = Pattern.compile("graph\\s+[^\\s:]+\\s*[{&].*");
  private static final Pattern OEM = Pattern.compile("[\\w-]+\\s*:\\s*&\\d.*");
  private static final Pattern YAML = Pattern.compile("(---|%YAML|-\\s|[\\w.-]+:(\\s|$)).*");
  private static final Pattern JSON =
      Pattern.compile("[\\[{\"].*|(-?\\d[\\d.eE+-]*|true|false|null)");

  private Sniffer() {}

  /** Looks at the start of the stream, and leaves the stream where it was. */
  static Optional<Syntax> detect(BufferedInputStream in) throws IOException {
    in.mark(PEEK);
    Lines lines = new Lines("", TextReader.open("", new Peek(in)));
    String first = nextContent(lines);
    Syntax syntax = null;
    if (TRIPLE.matcher(first).matches() || TURTLE.matcher(first).matches()) {
      syntax = Syntax.TURTLE;
    } else if (first.startsWith("<")) {
      syntax = (first + nextContent(lines)).contains("<rdf:RDF") ? Syntax.RDF_XML : Syntax.XML;
    } else if (JSON.matcher(first).matches()) {
      syntax =
          JsonReader.readLine("", first, 1).graph() != null && !nextContent(lines).isEmpty()
              ? Syntax.JSON_LINES
              : Syntax.JSON;
    } else if (GSQ.matcher(first).matches()) {
      syntax = Syntax.GSQ;
    } else if (OEM.matcher(first).matches()) {
      syntax = Syntax.OEM;
    } else if (YAML.matcher(first).matches()) {
      syntax = Syntax.YAML;
    }
    in.reset();
    return Optional.ofNullable(syntax);
  }

  private static String nextContent(Lines lines) throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (!line.isBlank() && !line.strip().startsWith("#")) {
        return line.strip();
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
