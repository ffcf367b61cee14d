package org.gsq.internal.base.text;

import java.util.stream.Collectors;

/** Keeps text as text in XML and HTML. */
public final class Markup {
  private Markup() {}

  /** Characters that XML cannot hold are spelled out as escapes. */
  public static String escape(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                switch (c) {
                  case '&' -> "&amp;";
                  case '<' -> "&lt;";
                  case '>' -> "&gt;";
                  case '"' -> "&quot;";
                  case '\n', '\t' -> Character.toString(c);
                  default ->
                      Character.isISOControl(c)
                              || (c | 1) == 0xFFFF
                              || Character.getType(c) == Character.SURROGATE
                          ? String.format("\\u%04x", c)
                          : Character.toString(c);
                })
        .collect(Collectors.joining());
  }
}
