package org.gsq.internal.base.text;

import java.util.Set;

/** The spelling of names and quoted text, shared by everything that reads or writes GSQ. */
public final class Quoting {
  private static final Set<String> RESERVED =
      Set.of("and", "or", "not", "true", "false", "null", "_");

  private Quoting() {}

  /** Tells whether a word needs backquotes to be a symbol. */
  public static boolean isReserved(String word) {
    return RESERVED.contains(word);
  }

  /** Returns the end of the name that starts at the offset, or the offset if none starts there. */
  public static int endOfName(String text, int offset) {
    int at = offset;
    while (at < text.length()) {
      int c = text.codePointAt(at);
      boolean fits =
          Character.isLetter(c)
              || c == '_'
              || (at > offset && (Character.isDigit(c) || isMark(c)))
              || (at > offset
                  && c == '-'
                  && at + 1 < text.length()
                  && Character.isLetterOrDigit(text.codePointAt(at + 1)));
      if (!fits) {
        break;
      }
      at += Character.charCount(c);
    }
    return at;
  }

  /** Many scripts write their vowels as combining marks. */
  private static boolean isMark(int c) {
    int type = Character.getType(c);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }

  /** Tells whether the text can stand unquoted as a name or symbol. */
  public static boolean isName(String text) {
    return !text.isEmpty() && endOfName(text, 0) == text.length() && !isReserved(text);
  }

  /** Returns a name that reads like the text. */
  public static String asName(String text) {
    String plain = text.replaceAll("[^\\p{L}\\p{Nd}]+", "_");
    return isName(text) ? text : isName(plain) ? plain : "N_" + plain;
  }

  /** Returns the text as a JSON string, which is also a GSQ string. */
  public static String string(String text) {
    return quote(text, '"');
  }

  /** Returns the text, cut short if it is too long for a message. */
  public static String brief(String text) {
    return text.codePointCount(0, text.length()) <= 60
        ? text
        : text.substring(0, text.offsetByCodePoints(0, 57)) + "...";
  }

  /** Returns a name as one step of a JSON Pointer. */
  public static String pointerStep(String name) {
    return name.replace("~", "~0").replace("/", "~1");
  }

  public static String symbol(String name) {
    return isName(name) ? name : quote(name, '`');
  }

  private static String quote(String text, char mark) {
    StringBuilder out = new StringBuilder(text.length() + 2).append(mark);
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      if (c == mark || c == '\\') {
        out.append('\\').append((char) c);
      } else if (c == '\n' || c == '\r' || c == '\t') {
        out.append(c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t");
      } else if (isInvisible(c)) {
        for (char unit : Character.toChars(c)) {
          out.append(String.format("\\u%04x", (int) unit));
        }
      } else {
        out.appendCodePoint(c);
      }
    }
    return out.append(mark).toString();
  }

  /** Tells whether a character cannot be seen, or cannot be written in XML. */
  public static boolean isInvisible(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> (c & 0xfffe) == 0xfffe;
    };
  }

  /** Returns a user's text with what could act on a terminal escaped, as in a string. */
  public static String escaped(String text) {
    String quoted = string(text);
    return quoted.substring(1, quoted.length() - 1);
  }
}
