package org.gsq.translator.internal.json;

import org.gsq.internal.base.text.Source;

/** Takes the comments out of JSON. */
final class JsonComments {
  private JsonComments() {}

  /** Returns the text with blanks for its comments, so that all else keeps its line and column. */
  static String blanked(Source source) {
    String text = source.text();
    StringBuilder out = new StringBuilder(text.length());
    for (int at = 0, end; at < text.length(); at = end) {
      if (text.startsWith("//", at) || text.startsWith("/*", at)) {
        end = endOfComment(source, at);
        text.substring(at, end)
            .codePoints()
            .forEach(c -> out.append(isLineEnd(c) ? (char) c : ' '));
      } else {
        end = text.charAt(at) == '"' ? endOfString(text, at) : at + 1;
        out.append(text, at, end);
      }
    }
    return out.toString();
  }

  private static int endOfComment(Source source, int start) {
    String text = source.text();
    if (text.charAt(start + 1) == '*') {
      int close = text.indexOf("*/", start + 2);
      if (close < 0) {
        throw source.error(start, "not valid JSON: this comment has no closing */");
      }
      return close + 2;
    }
    int end = start;
    while (end < text.length() && !isLineEnd(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private static int endOfString(String text, int start) {
    int at = start + 1;
    while (at < text.length() && text.charAt(at) != '"' && !isLineEnd(text.charAt(at))) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(text.length(), at + 1);
  }

  private static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r';
  }
}
