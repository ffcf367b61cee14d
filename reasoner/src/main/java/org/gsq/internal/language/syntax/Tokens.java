package org.gsq.internal.language.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.label.Constant;

/**
 * A cursor over the tokens of a source, which end in {@link Type#END} for ever. Only the few that
 * the parsers look ahead at are kept.
 */
public final class Tokens {
  /** The kinds of token. */
  public enum Type {
    WORD,
    LABEL_NAME,
    QUOTED_SYMBOL,
    STRING,
    NUMBER,
    MARK,
    END
  }

  private static final List<String> MARKS = List.of("...", "->", "<=", ">=", "!=");
  private static final int WINDOW = 8;
  private static final String SINGLE_MARKS = "(){}[],.:=<>/|*+?&";

  private static final String PROGRAM_MARKS = "-\\@\u03bb\u222a\u2295";

  private final boolean program;
  private final Source source;
  private final String text;

  /** Token n is at n modulo the window. */
  private final Type[] types = new Type[WINDOW];

  private final int[] starts = new int[WINDOW];
  private final int[] ends = new int[WINDOW];
  private final List<InputError> unknowns = new ArrayList<>();
  private int scanned;
  private int endOfScanned;
  private int cursor;
  private int depth;

  public Tokens(Source source) {
    this(source, false);
  }

  /** A program, which is a pattern or a transformation, has some more marks. */
  Tokens(Source source, boolean program) {
    this.program = program;
    this.source = source;
    this.text = source.text();
  }

  private int skipBlanks(int from) {
    int at = from;
    boolean comment = false;
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      comment = c == '#' || (comment && c != '\n' && c != '\r');
      if (!comment && !Character.isWhitespace(c) && !Character.isSpaceChar(c) && c != '\ufeff') {
        break;
      }
    }
    return at;
  }

  private int scan(int at) {
    char c = text.charAt(at);
    if (program
        && PROGRAM_MARKS.indexOf(c) >= 0
        && !(c == '-' && (isDigit(at + 1) || text.startsWith("->", at)))) {
      return add(Type.MARK, at, at + 1);
    }
    int name = Quoting.endOfName(text, c == '$' ? at + 1 : at);
    if (c == '$' ? name > at + 1 : name > at) {
      return add(c == '$' ? Type.LABEL_NAME : Type.WORD, at, name);
    } else if (c == '"' || c == '`') {
      return add(c == '"' ? Type.STRING : Type.QUOTED_SYMBOL, at, unquote(at, new StringBuilder()));
    } else if (isDigit(c == '-' ? at + 1 : at)) {
      return add(Type.NUMBER, at, endOfNumber(at));
    }
    for (String mark : MARKS) {
      if (mark.charAt(0) == c && text.startsWith(mark, at)) {
        return add(Type.MARK, at, at + mark.length());
      }
    }
    if (SINGLE_MARKS.indexOf(c) < 0) {
      String hint =
          "'\u2018\u2019\u201c\u201d".indexOf(c) >= 0
              ? "; strings take straight double quotes"
              : c == '@' ? "; such a symbol needs backquotes, as in `@id`" : "";
      throw source.error(
          at,
          "unexpected character "
              + Quoting.string(Character.toString(text.codePointAt(at)))
              + hint);
    }
    return add(Type.MARK, at, at + 1);
  }

  private int endOfNumber(int start) {
    int at = endOfDigits(start + 1);
    if (text.startsWith(".", at) && isDigit(at + 1)) {
      at = endOfDigits(at + 1);
    }
    if (text.regionMatches(true, at, "e", 0, 1)) {
      int digits = text.startsWith("+", at + 1) || text.startsWith("-", at + 1) ? at + 2 : at + 1;
      at = isDigit(digits) ? endOfDigits(digits) : at;
    }
    return at;
  }

  private int endOfDigits(int from) {
    int at = from;
    while (isDigit(at)) {
      at++;
    }
    return at;
  }

  private boolean isDigit(int at) {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }

  /** Reads the quoted text that starts at the offset, and returns its end. */
  private int unquote(int start, StringBuilder value) {
    char quote = text.charAt(start);
    int at = start + 1;
    while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
      char c = text.charAt(at++);
      if (c == quote) {
        return at;
      } else if (c != '\\') {
        value.append(c);
        continue;
      }
      int escape = at < text.length() ? "\"\\/bfnrt`".indexOf(text.charAt(at)) : -1;
      if (escape >= 0) {
        value.append("\"\\/\b\f\n\r\t`".charAt(escape));
        at++;
      } else if (at + 5 <= text.length() && text.substring(at, at + 5).matches("u[0-9a-fA-F]{4}")) {
        value.append((char) Integer.parseInt(text, at + 1, at + 5, 16));
        at += 5;
      } else {
        throw source.error(at - 1, "not a valid escape; write \\\\ for a backslash");
      }
    }
    throw source.error(start, "no closing " + quote + " on this line");
  }

  private int add(Type type, int start, int end) {
    int slot = scanned++ % WINDOW;
    types[slot] = type;
    starts[slot] = start;
    ends[slot] = end;
    return end;
  }

  private int index(int ahead) {
    while (scanned <= cursor + ahead) {
      int at = skipBlanks(endOfScanned);
      endOfScanned = at < text.length() ? scan(at) : add(Type.END, endOfScanned, endOfScanned);
    }
    return (cursor + ahead) % WINDOW;
  }

  boolean isProgram() {
    return program;
  }

  /** Tells whether the next token follows the current one without a blank. */
  public boolean touchesNext() {
    return ends[index(0)] == starts[index(1)];
  }

  public Type type(int ahead) {
    return types[index(ahead)];
  }

  /** Returns the current token as it is written. */
  public String text() {
    return text.substring(starts[index(0)], ends[index(0)]);
  }

  /** Tells whether the token so far ahead is this word or mark. */
  public boolean is(int ahead, String expected) {
    int start = starts[index(ahead)];
    return ends[index(ahead)] - start == expected.length() && text.startsWith(expected, start);
  }

  public boolean is(String expected) {
    return is(0, expected);
  }

  /** Tells whether the token so far ahead is a word that may serve as a name. */
  public boolean isName(int ahead) {
    return type(ahead) == Type.WORD
        && !Quoting.isReserved(text.substring(starts[index(ahead)], ends[index(ahead)]));
  }

  public void skip() {
    cursor += type(0) == Type.END ? 0 : 1;
  }

  /** Tells whether the word stands anywhere in the text, if only in a string or a comment. */
  boolean mentions(String word) {
    return text.contains(word);
  }

  void rewind() {
    cursor = 0;
    scanned = 0;
    endOfScanned = 0;
  }

  public boolean take(String expected) {
    boolean found = is(expected);
    cursor += found ? 1 : 0;
    return found;
  }

  /** Takes a keyword and the parenthesis after it, if both are there. */
  public boolean takeCall(String keyword) {
    return is(1, "(") && take(keyword) && take("(");
  }

  public void expect(String expected) {
    if (!take(expected)) {
      throw expected("'" + expected + "'");
    }
  }

  /** Takes the current token, and returns it as it is written. */
  public String next() {
    String token = text();
    skip();
    return token;
  }

  public String name(String what) {
    if (!isName(0)) {
      throw expected(what);
    }
    return next();
  }

  /** Takes a quoted token of the given type, and returns its text without quotes and escapes. */
  public String quoted(Type type, String what) {
    if (type(0) != type) {
      throw expected(what);
    }
    StringBuilder value = new StringBuilder();
    unquote(starts[index(0)], value);
    skip();
    return value.toString();
  }

  public Constant number() {
    if (type(0) != Type.NUMBER) {
      throw expected("a number");
    }
    Position position = position();
    try {
      return Constant.number(next());
    } catch (IllegalArgumentException e) {
      throw position.error(String.valueOf(e.getMessage()));
    }
  }

  public boolean isInteger() {
    return type(0) == Type.NUMBER && endOfDigits(starts[index(0)]) == ends[index(0)];
  }

  public long integer(long limit) {
    if (!isInteger()) {
      throw expected("a whole number, 0 or more");
    }
    try {
      if (Long.parseLong(text()) <= limit) {
        return Long.parseLong(next());
      }
    } catch (NumberFormatException e) {
      // It is above any limit.
    }
    throw error("this number is above the limit of " + limit);
  }

  /** Goes one level deeper into a formula; {@link #leave} comes back. */
  public void enter() {
    if (++depth > Limits.NESTING) {
      throw error("this nests more than " + Limits.NESTING + " levels deep");
    }
  }

  public void leave() {
    depth--;
  }

  public Position position() {
    return new Position(source, starts[index(0)]);
  }

  /** Tells whether the next token is on the same line as the current one. */
  public boolean lineGoesOn() {
    return source.line(starts[index(0)]) == source.line(starts[index(1)]);
  }

  public InputError error(String problem) {
    return position().error(problem);
  }

  /** Notes an unknown name, after which the reading can go on. */
  public void note(InputError unknown) {
    unknowns.add(unknown);
  }

  /** Throws an error with all that was noted, if anything was. */
  public void requireAllKnown() {
    InputError.throwAll(unknowns);
  }

  /** Returns where the token before the current one ends. */
  public int endOfPrevious() {
    return ends[(cursor - 1) % WINDOW];
  }

  public InputError expected(String what) {
    return expected(what, List.of());
  }

  /** Returns an error that also suggests the nearest of some keywords. */
  public InputError expected(String what, List<String> keywords) {
    if (is("/") && is(1, "/")) {
      return error(
          "expected "
              + what
              + ", but found '//'; a comment starts with '#', and \"at any depth\" is '_* /'");
    } else if (is("=") && cursor > 0 && text.charAt(starts[index(0)] - 1) == '=') {
      return error("write '=' for equality, not '=='");
    }
    String advice =
        program || !what.equals("')'")
            ? ""
            : is(".")
                ? "; the steps of a path are joined by '/'"
                : Stream.of("<", "<=", ">", ">=", "=").anyMatch(this::is)
                    ? "; a value is tested in a step of its own, as in year / > 2000 or year / 1999"
                    : "";
    String token = text().length() > 40 ? text().substring(0, 37) + "..." : text();
    String found = type(0) == Type.END ? "the end of the text" : "'" + token + "'";
    return error(
        "expected "
            + what
            + ", but found "
            + found
            + (type(0) == Type.WORD ? Spelling.hint(token, keywords) : advice));
  }
}
