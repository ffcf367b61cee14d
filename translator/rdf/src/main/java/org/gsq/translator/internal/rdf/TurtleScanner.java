package org.gsq.translator.internal.rdf;

import java.io.IOException;
import java.io.Reader;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Quoting;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.Xsd;
import org.jspecify.annotations.Nullable;

/** Reads the tokens of Turtle from a stream. */
final class TurtleScanner {
  private static final boolean[] IN_NAME = new boolean[128];
  private static final boolean[] IN_IRI = new boolean[128];

  static {
    for (char c = '!'; c < 128; c++) {
      IN_NAME[c] = Character.isLetterOrDigit(c) || "_-:%".indexOf(c) >= 0;
      IN_IRI[c] = "<>\"{}|^`".indexOf(c) < 0;
    }
  }

  private final String file;
  private final String notation;
  private final Reader in;
  private char[] buffer = new char[1 << 16];
  private int limit;
  private int at;

  /** Where the token starts. Nothing from there on leaves the buffer. */
  private int start;

  private long lineStart;
  private long dropped;
  private int line = 1;
  private int tokenLine = 1;
  private long tokenColumn = 1;

  TurtleScanner(String file, String notation, Reader in) {
    this.file = file;
    this.notation = notation;
    this.in = in;
  }

  /** Returns the line on which the token starts. */
  int line() {
    return tokenLine;
  }

  /** Returns where the token starts, in a text that is short enough to hold. */
  int offset() {
    return (int) (dropped + start);
  }

  InputError error(String problem) {
    return new InputError(
        file,
        tokenLine,
        (int) Math.min(Integer.MAX_VALUE, tokenColumn),
        "not valid " + notation + ": " + problem,
        "");
  }

  /** Returns the character so far ahead, or -1. */
  int peek(int ahead) throws IOException {
    return at + ahead < limit || fill(ahead) ? buffer[at + ahead] : -1;
  }

  private boolean fill(int ahead) throws IOException {
    while (at + ahead >= limit) {
      if (limit == buffer.length) {
        char[] target =
            limit - start > buffer.length / 2
                ? new char[Math.multiplyExact(2, buffer.length)]
                : buffer;
        System.arraycopy(buffer, start, target, 0, limit - start);
        buffer = target;
        at -= start;
        limit -= start;
        lineStart -= start;
        dropped += start;
        start = 0;
      }
      int count = in.read(buffer, limit, buffer.length - limit);
      if (count < 0) {
        return false;
      }
      limit += count;
    }
    return true;
  }

  private void advance(int c) throws IOException {
    at++;
    if (c == '\n' || (c == '\r' && peek(0) != '\n')) {
      line++;
      lineStart = at;
    }
  }

  /** Skips spaces and comments, and returns the first character of the next token, or -1. */
  int next() throws IOException {
    boolean comment = false;
    for (start = at; true; start = at) {
      int c = peek(0);
      comment = c == '#' || (comment && c != '\n' && c != '\r');
      if (c < 0 || !(comment || c == ' ' || c == '\n' || c == '\t' || c == '\r')) {
        tokenLine = line;
        tokenColumn = at - lineStart + 1;
        return c;
      }
      advance(c);
    }
  }

  boolean take(char sign) throws IOException {
    boolean there = next() == sign;
    at += there ? 1 : 0;
    return there;
  }

  void expect(char sign) throws IOException {
    if (!take(sign)) {
      throw expected("'" + sign + "'");
    }
  }

  InputError expected(String what) throws IOException {
    int c = peek(0);
    return error(
        "expected "
            + what
            + ", but found "
            + (c < 0 ? "the end of the file" : Quoting.string(Character.toString(c))));
  }

  private String token() {
    return new String(buffer, start, at - start);
  }

  /**
   * Reads a keyword, a prefixed name or a blank node, as it is written. It is empty if there is
   * none.
   */
  String name() throws IOException {
    for (int ahead = 0; true; ) {
      int c = peek(ahead);
      if (c == '.' && at > start) {
        ahead++;
      } else if (c == '\\' && "_~.-!$&'()*+,;=/?#@%".indexOf(peek(ahead + 1)) >= 0) {
        at += ahead + 2;
        ahead = 0;
      } else if (c >= 0
          && (c < 128
              ? IN_NAME[c]
              : c >= 0xC0 ? !Character.isSpaceChar(c) && (c < 0x2010 || c > 0x203E) : c == 0xB7)) {
        at += ahead + 1;
        ahead = 0;
      } else {
        return token();
      }
    }
  }

  /** Goes back to the start of the token, which has no line end. */
  void unread() {
    at = start;
  }

  /** Reads what stands in angle brackets. */
  String iri() throws IOException {
    at++;
    for (int c = peek(0); c != '>'; c = peek(0)) {
      if (c < 0 || (c < 128 && !IN_IRI[c])) {
        throw c == '<' && at == start + 1
            ? error("quoted triples (RDF-star) are not supported")
            : expected("the > that ends this IRI");
      }
      at++;
    }
    return unescaped(start + 1, at++, "");
  }

  String string() throws IOException {
    int quote = peek(0);
    int quotes = peek(1) == quote && peek(2) == quote ? 3 : 1;
    at += quotes;
    for (int c = peek(0);
        c != quote || (quotes == 3 && (peek(1) != quote || peek(2) != quote));
        c = peek(0)) {
      if (c < 0 || (quotes == 1 && (c == '\n' || c == '\r'))) {
        throw error("this string is never closed");
      }
      advance(c);
      at += c == '\\' && peek(0) >= ' ' ? 1 : 0;
    }
    at += quotes;
    return unescaped(start + quotes, at - quotes, "tbnrf\"'\\");
  }

  private String unescaped(int from, int to, String letters) {
    String raw = new String(buffer, from, to - from);
    if (raw.indexOf('\\') < 0) {
      return raw;
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < raw.length(); i++) {
      char c = raw.charAt(i);
      char kind = c == '\\' && ++i < raw.length() ? raw.charAt(i) : ' ';
      String digits =
          kind == 'u' || kind == 'U' ? StringUtils.mid(raw, i + 1, kind == 'u' ? 4 : 8) : "";
      if (c != '\\') {
        text.append(c);
      } else if (letters.indexOf(kind) >= 0) {
        text.append(("\\" + kind).translateEscapes());
      } else if (digits.matches(
          kind == 'u' ? "\\p{XDigit}{4}" : "00(0\\p{XDigit}|10)\\p{XDigit}{4}")) {
        text.appendCodePoint(Integer.parseInt(digits, 16));
        i += digits.length();
      } else {
        throw error("a backslash in this text starts no escape; write \\\\ for a backslash");
      }
    }
    return text.toString();
  }

  /** Reads a language tag or a directive, without its at sign. */
  String tag() throws IOException {
    start = ++at;
    for (int c = peek(0);
        c == '-' || (c >= 0 && c < 128 && Character.isLetterOrDigit(c));
        c = peek(0)) {
      at++;
    }
    return token();
  }

  /** Reads a number, or returns null if there is none. */
  @Nullable RdfTerm number() throws IOException {
    int end = digits(isSign(0) ? 1 : 0);
    boolean whole = end > (isSign(0) ? 1 : 0);
    boolean point =
        peek(end) == '.' && (digits(end + 1) > end + 1 || (whole && exponent(end + 1) > end + 1));
    end = point ? digits(end + 1) : end;
    if (!whole && !point) {
      return null;
    }
    int all = exponent(end);
    at += all;
    return RdfTerm.literal(token(), all > end ? Xsd.DOUBLE : point ? Xsd.DECIMAL : Xsd.INTEGER);
  }

  private boolean isSign(int ahead) throws IOException {
    return peek(ahead) == '+' || peek(ahead) == '-';
  }

  private int digits(int from) throws IOException {
    int end = from;
    while (peek(end) >= '0' && peek(end) <= '9') {
      end++;
    }
    return end;
  }

  private int exponent(int from) throws IOException {
    int first = from + (isSign(from + 1) ? 2 : 1);
    return (peek(from) == 'e' || peek(from) == 'E') && digits(first) > first ? digits(first) : from;
  }
}
