package org.gsq.translator.internal.sparql;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;

/** The tokens of a query, read one ahead. */
final class SparqlTokens {
  /**
   * The kinds of token, in the order in which they are tried. A word is a keyword or the name of a
   * function.
   */
  enum Kind {
    IRI,
    VARIABLE,
    BLANK,
    STRING,
    LANGUAGE,
    NUMBER,
    NAME,
    WORD,
    SIGN,
    END
  }

  private static final String LETTER = "[\\p{L}\\p{M}\\p{N}_\\u00B7\\u203F\\u2040]";
  private static final String LOCAL =
      "(?:" + LETTER + "|[-:]|%\\p{XDigit}{2}|\\\\[-_~.!$&'()*+,;=/?#@%])";
  private static final String QUOTED =
      "Q{3}(?:[^Q\\\\]++|\\\\.|Q(?!QQ))*+Q{3}|Q(?:[^Q\\\\\\r\\n]++|\\\\.)*+Q";
  private static final Pattern SPACE = Pattern.compile("(?:[\\s\\p{Zs}\\uFEFF]++|#[^\\r\\n]*+)*+");
  private static final Pattern ESCAPE =
      Pattern.compile("(?s)\\\\(?:u(\\p{XDigit}{4})|U(\\p{XDigit}{8})|(.))");
  private static final Map<Kind, Pattern> PATTERNS =
      new EnumMap<>(
          Map.of(
              Kind.IRI, Pattern.compile("<(?:[^<>\"{}|^`\\\\\\x00-\\x20]++|\\\\[uU])*+>"),
              Kind.VARIABLE, Pattern.compile("[?$]" + LETTER + "++"),
              Kind.BLANK, Pattern.compile("_:" + LETTER + "(?:\\.*+(?:" + LETTER + "|-))*+"),
              Kind.STRING,
                  Pattern.compile(
                      QUOTED.replace('Q', '"') + "|" + QUOTED.replace('Q', '\''), Pattern.DOTALL),
              Kind.LANGUAGE, Pattern.compile("@[A-Za-z]++(?:-[A-Za-z0-9]++)*+"),
              Kind.NUMBER,
                  Pattern.compile("(?:\\d++\\.\\d*+|\\.?\\d++)[eE][+-]?\\d++|\\d*+\\.\\d++|\\d++"),
              Kind.NAME,
                  Pattern.compile(
                      "(?:\\p{L}(?:\\.*+(?:"
                          + LETTER
                          + "|-))*+)?:(?:"
                          + LOCAL
                          + "(?:\\.*+"
                          + LOCAL
                          + ")*+)?"),
              Kind.WORD, Pattern.compile("[A-Za-z]\\w*+"),
              Kind.SIGN, Pattern.compile("\\^\\^|&&|\\|\\||[!<>]=|[-+*/^|?!=<>(){}\\[\\].,;]")));

  private final String text;
  private final IntFunction<Position> places;
  Kind kind = Kind.END;
  String token = "";

  /** Where the token starts. */
  int start;

  int previousEnd;

  SparqlTokens(String text, IntFunction<Position> places) {
    this.text = text;
    this.places = places;
    next();
  }

  /** Returns the token, and moves on. */
  String next() {
    String taken = token;
    previousEnd = start + token.length();
    Matcher space = SPACE.matcher(text).region(previousEnd, text.length());
    start = space.lookingAt() ? space.end() : previousEnd;
    kind = Kind.END;
    token = "";
    for (Map.Entry<Kind, Pattern> candidate : PATTERNS.entrySet()) {
      Matcher matcher = candidate.getValue().matcher(text).region(start, text.length());
      if (matcher.lookingAt()) {
        kind = candidate.getKey();
        token = matcher.group();
        return taken;
      }
    }
    if (start < text.length()) {
      int c = text.codePointAt(start);
      throw error(
          c == '"' || c == '\''
              ? "this string is never closed"
              : "the character " + Quoting.string(Character.toString(c)) + " cannot stand here");
    }
    return taken;
  }

  /** Tells whether the token is one of some signs, or keywords in any case. */
  boolean at(String... words) {
    return (kind == Kind.WORD || kind == Kind.SIGN) && Strings.CI.equalsAny(token, words);
  }

  boolean take(String... words) {
    boolean there = at(words);
    if (there) {
      next();
    }
    return there;
  }

  void expect(String word) {
    if (!take(word)) {
      throw expected("'" + word + "'");
    }
  }

  String expect(Kind wanted, String what) {
    if (kind != wanted) {
      throw expected(what);
    }
    return next();
  }

  InputError expected(String what) {
    return error(
        "expected "
            + what
            + ", but found "
            + (kind == Kind.END
                ? "the end of the query"
                : "'" + Quoting.brief(Quoting.escaped(token)) + "'"));
  }

  InputError error(String problem) {
    return position(start).error("not valid SPARQL: " + problem);
  }

  Position position(int offset) {
    return places.apply(offset);
  }

  /** Returns the text between two offsets, on one line. */
  String text(int from, int to) {
    return StringUtils.normalizeSpace(text.substring(from, Math.max(from, to)))
        .codePoints()
        .mapToObj(
            c ->
                Quoting.isInvisible(c)
                    ? Quoting.escaped(Character.toString(c))
                    : Character.toString(c))
        .collect(Collectors.joining());
  }

  /** Likewise up to the end of the last token that was taken. */
  String since(int offset) {
    return text(offset, previousEnd);
  }

  /** Returns the token without so many characters at each end, and with its escapes undone. */
  String unquoted(int quotes) {
    return ESCAPE
        .matcher(token.substring(quotes, token.length() - quotes))
        .replaceAll(
            escape -> {
              if (escape.group(3) == null) {
                long c =
                    Long.parseLong(
                        Objects.requireNonNullElse(escape.group(1), escape.group(2)), 16);
                if (c <= Character.MAX_CODE_POINT) {
                  return Matcher.quoteReplacement(Character.toString((int) c));
                }
              } else if ("tbnrf\"'\\".contains(escape.group(3))) {
                return Matcher.quoteReplacement(escape.group().translateEscapes());
              }
              throw error("a backslash in this text starts no escape; write \\\\ for a backslash");
            });
  }
}
