package org.gsq.translator.internal.json;

import java.io.IOException;
import java.io.Reader;
import java.util.regex.Pattern;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of JSON text, as RFC 8259 has them. The usual string or number, which lies whole in
 * the buffer, is taken in one loop; all others go character by character.
 */
final class JsonScanner {
  static final int END = -1;

  /** The characters that may follow a backslash, apart from u, and what they stand for. */
  static final String ESCAPES = "\"\\/bfnrt";

  static final String ESCAPED = "\"\\/\b\f\n\r\t";

  /** So many digits always fit into a long. */
  static final int LONG_DIGITS = 18;

  private static final int BUFFER = 8192;

  private static final int LONGEST_SHOWN = 40;

  private static final Pattern NUMBER =
      Pattern.compile("-?(?:0|[1-9][0-9]*+)(?:\\.[0-9]++)?(?:[eE][-+]?[0-9]++)?");

  private final String file;
  private final @Nullable Reader more;
  private final char[] buffer;
  private int at;
  private int end;
  private int line = 1;

  /** Where in the buffer column 1 would be, if each code point on this line were one character. */
  private int lineStart;

  private int tokenColumn;
  private boolean spent;
  private boolean commented;

  JsonScanner(String file, Reader text, int firstLine) {
    this.line = firstLine;
    this.file = file;
    this.more = text;
    this.buffer = new char[BUFFER];
  }

  JsonScanner(String file, char[] text) {
    this.file = file;
    this.more = null;
    this.buffer = text;
    this.end = text.length;
  }

  int line() {
    return line;
  }

  /** Returns the column of the token that {@link #next} has found. */
  int column() {
    return tokenColumn;
  }

  /** Passes over blanks, and returns the first character of the next token without taking it. */
  int next() throws IOException {
    if (at == end || buffer[at] <= ' ') {
      skipBlanks();
    }
    tokenColumn = at - lineStart + 1;
    return at < end ? buffer[at] : END;
  }

  /** Tells whether the end of the text has been met. */
  boolean isSpent() {
    return spent;
  }

  /** Takes a token of one character. */
  void skip() {
    at++;
  }

  private void skipBlanks() throws IOException {
    int previous = 0;
    for (int c = peek(); c == ' ' || c == '\n' || c == '\r' || c == '\t'; c = peek()) {
      at++;
      if (c == '\r' || c == '\n') {
        line += c == '\n' && previous == '\r' ? 0 : 1;
        lineStart = at;
      }
      previous = c;
    }
  }

  private int peek() throws IOException {
    if (at == end && more != null) {
      lineStart -= end;
      at = 0;
      end = 0;
      end = Math.max(0, more.read(buffer));
      spent = end == 0;
    }
    return at < end ? buffer[at] : END;
  }

  /** Takes a string, as a symbol if it is a key. */
  Constant string(boolean key) throws IOException {
    int from = at + 1;
    int to = endOfPlain(from);
    if (to == end || buffer[to] != '"') {
      return key ? Constant.symbol(anyString()) : Constant.string(anyString());
    }
    at = to + 1;
    return key
        ? Constant.symbol(buffer, from, to)
        : Constant.string(new String(buffer, from, to - from));
  }

  private String anyString() throws IOException {
    StringBuilder value = new StringBuilder();
    at++;
    for (int c = plainRun(value); c != '"'; c = plainRun(value)) {
      if (c == END || c == '\n' || c == '\r') {
        throw error("not valid JSON: this string has no closing \" on its line");
      } else if (c < ' ') {
        throw errorHere(
            0, String.format("in a string, the character U+%04X must be written \\u%04x", c, c));
      }
      at++;
      lineStart += Character.isLowSurrogate((char) c) ? 1 : 0;
      value.append(c == '\\' ? escaped() : (char) c);
    }
    at++;
    return value.toString();
  }

  /** Takes the characters of a string that stand for themselves, and returns the one after them. */
  private int plainRun(StringBuilder value) throws IOException {
    int from = at;
    at = endOfPlain(from);
    value.append(new String(buffer, from, at - from));
    return peek();
  }

  private int endOfPlain(int from) {
    char[] text = buffer;
    for (int i = from; i < end; i++) {
      char c = text[i];
      if (c == '"' || c < ' ' || c == '\\' || c >= Character.MIN_SURROGATE) {
        return i;
      }
    }
    return end;
  }

  private char escaped() throws IOException {
    int c = peek();
    int simple = c == END ? -1 : ESCAPES.indexOf(c);
    if (simple < 0 && c != 'u') {
      throw errorHere(1, "this is no escape; write \\\\ for a backslash");
    }
    at++;
    if (simple >= 0) {
      return ESCAPED.charAt(simple);
    }
    int unit = 0;
    for (int i = 0; i < 4; i++) {
      int digit = peek() > 'f' ? -1 : Character.digit(peek(), 16);
      if (digit < 0) {
        throw errorHere(2 + i, "\\u needs four hexadecimal digits");
      }
      unit = 16 * unit + digit;
      at++;
    }
    return (char) unit;
  }

  /** Takes a number, or throws an {@link IllegalArgumentException} if it is past the limits. */
  Constant number() throws IOException {
    char[] text = buffer;
    int first = text[at] == '-' ? at + 1 : at;
    int point = -1;
    long digits = 0;
    int i = first;
    for (; i < end; i++) {
      if (isDigit(text[i])) {
        digits = 10 * digits + (text[i] - '0');
      } else if (text[i] == '.' && point < 0) {
        point = i;
      } else {
        break;
      }
    }
    int whole = (point < 0 ? i : point) - first;
    if (i == end
        || i - first > LONG_DIGITS
        || isWordPart(text[i])
        || point == i - 1
        || whole == 0
        || (whole > 1 && text[first] == '0')) {
      return anyNumber();
    }
    boolean negative = first > at;
    at = i;
    return Constant.number(negative ? -digits : digits, point < 0 ? 0 : i - point - 1);
  }

  private Constant anyNumber() throws IOException {
    String word = word();
    if (!NUMBER.matcher(word).matches()) {
      throw error(
          "not valid JSON: '"
              + brief(word)
              + "' is not a number"
              + (word.matches("-?0[0-9]+") ? "; a number has no leading zeros" : ""));
    }
    return Constant.number(word);
  }

  /** Takes true, false or null. */
  Constant literal(String expected) throws IOException {
    int c = peek();
    if (c != 't' && c != 'f' && c != 'n') {
      throw expected(expected);
    }
    String word = c == 't' ? "true" : c == 'f' ? "false" : "null";
    int matched = 0;
    for (; matched < word.length() && peek() == word.charAt(matched); matched++) {
      at++;
    }
    if (matched < word.length() || isWordPart(peek())) {
      throw unexpected(expected, "'" + brief(word.substring(0, matched) + word()) + "'");
    }
    return c == 'n' ? Constant.NULL : Constant.bool(c == 't');
  }

  private String word() throws IOException {
    StringBuilder word = new StringBuilder();
    for (int c = peek(); isWordPart(c); c = peek()) {
      word.append(buffer[at++]);
    }
    return word.toString();
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isWordPart(int c) {
    return isDigit(c)
        || ((c | ' ') >= 'a' && (c | ' ') <= 'z')
        || c == '.'
        || c == '+'
        || c == '-'
        || c == '_';
  }

  private static String brief(String word) {
    return word.length() > LONGEST_SHOWN ? word.substring(0, LONGEST_SHOWN) + "..." : word;
  }

  /** Returns the error that something else should stand where the next token does. */
  InputError expected(String what) throws IOException {
    int c = peek();
    if (c == '/' || c == '#') {
      return error("not valid JSON: comments are not allowed" + (c == '/' ? jsoncHint() : ""));
    } else if (c == END || isWordPart(c)) {
      return unexpected(what, c == END ? "the end of the text" : "'" + brief(word()) + "'");
    }
    at++;
    int point =
        Character.isHighSurrogate((char) c) ? Character.toCodePoint((char) c, (char) peek()) : c;
    String hint =
        "'\u2018\u2019\u201c\u201d".indexOf(c) >= 0 ? "; strings take straight double quotes" : "";
    return unexpected(
        what,
        (c > ' ' && c < 0x7f ? "'" + (char) c + "'" : String.format("the character U+%04X", point))
            + hint);
  }

  /** Returns the advice on what only JSON with comments allows, or none for a single line. */
  String jsoncHint() {
    return more == null || commented
        ? ""
        : "; to allow that, use .jsonc or DataReader.withFormat(JSONC)";
  }

  /** Says that the text is JSON with comments, though they have been taken out. */
  JsonScanner commented() {
    commented = true;
    return this;
  }

  boolean isCommented() {
    return commented;
  }

  private InputError unexpected(String what, String found) {
    return error("not valid JSON: expected " + what + ", but found " + found);
  }

  /** Returns an error at the start of the last token. */
  InputError error(String problem) {
    return new InputError(file, line, tokenColumn, problem, "");
  }

  private InputError errorHere(int back, String problem) {
    return new InputError(file, line, at - back - lineStart + 1, "not valid JSON: " + problem, "");
  }
}
