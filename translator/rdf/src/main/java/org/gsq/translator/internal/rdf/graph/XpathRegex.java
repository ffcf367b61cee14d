package org.gsq.translator.internal.rdf.graph;

import java.util.IntSummaryStatistics;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.internal.data.label.regex.Regex;

/**
 * Translates the regexes of SPARQL and SHACL, with their flags, to ECMA-262. Classes such as {@code
 * \w} keep to ASCII, as they do in the common validators.
 */
public final class XpathRegex {
  private static final int LAST_CASED = 0x1E943;

  private final int[] source;
  private final String flags;
  private final StringBuilder out = new StringBuilder();
  private int at;

  private XpathRegex(String source, String flags) {
    this.source = source.codePoints().toArray();
    this.flags = flags;
  }

  /** Compiles a regex, or throws an {@link IllegalArgumentException} that says why it cannot be. */
  public static Regex of(String source, String flags) {
    if (!flags.matches("[smixq]*")) {
      throw new IllegalArgumentException("the flags are s, m, i, x and q");
    }
    return Regex.lenient(new XpathRegex(source, flags).translate());
  }

  /** Returns a regex for just this text. */
  public static String quoted(String text) {
    return text.codePoints().mapToObj(XpathRegex::escaped).collect(Collectors.joining());
  }

  private static String escaped(int c) {
    return c < 128 && Character.isLetterOrDigit(c)
        ? Character.toString(c)
        : String.format("\\u{%X}", c);
  }

  private String translate() {
    while (at < source.length) {
      int c = source[at++];
      if (flags.contains("q")) {
        character(c, escaped(c));
      } else if (c == '\\') {
        String escape = escape();
        out.append(
            escape.startsWith("\\x20\\t") || escape.contains("-\\") ? "[" + escape + "]" : escape);
      } else if (c == '[') {
        characterClass();
      } else if (c == '.') {
        out.append(flags.contains("s") ? "[^]" : "[^\\n\\r]");
      } else if (flags.contains("m") && (c == '^' || c == '$')) {
        out.append(c == '^' ? "(?<![^\\n])" : "(?![^\\n])");
      } else if (!flags.contains("x") || " \t\n\r".indexOf(c) < 0) {
        character(c, Character.toString(c));
      }
    }
    return out.toString();
  }

  private void character(int c, String plain) {
    String others = otherCases(c, c);
    out.append(others.isEmpty() ? plain : "[" + plain + others + "]");
  }

  /** Returns the escape whose backslash has been read, in a form that can stand within a class. */
  private String escape() {
    int start = at++;
    while (at < source.length && "pP".indexOf(source[start]) >= 0 && source[at - 1] != '}') {
      at++;
    }
    if (at > source.length) {
      throw new IllegalArgumentException("it ends in a backslash");
    } else if ("iIcC".indexOf(source[start]) >= 0) {
      throw new IllegalArgumentException("the classes of XML names are not supported");
    } else if (flags.contains("i") && Character.isDigit(source[start])) {
      throw new IllegalArgumentException("a back-reference cannot ignore case");
    }
    String name = new String(source, start, at - start);
    if (name.equalsIgnoreCase("s")) {
      return name.equals("s") ? "\\x20\\t\\n\\r" : "\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F!-\\u{10FFFF}";
    }
    return name.matches("[pP]\\{Is.+}")
        ? block(name.substring("p{Is".length(), name.length() - 1), name.startsWith("p"))
        : "\\" + name;
  }

  /** Returns the members of a class for a block of Unicode, or for all outside it. */
  private static String block(String name, boolean inside) {
    Character.UnicodeBlock block = Character.UnicodeBlock.forName(name);
    IntSummaryStatistics range =
        IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
            .filter(c -> Objects.equals(Character.UnicodeBlock.of(c), block))
            .summaryStatistics();
    return inside
        ? range(range.getMin(), range.getMax())
        : range(0, range.getMin() - 1) + range(range.getMax() + 1, Character.MAX_CODE_POINT);
  }

  private static String range(int first, int last) {
    return first > last ? "" : String.format("\\u{%X}-\\u{%X}", first, last);
  }

  private void characterClass() {
    StringBuilder members = new StringBuilder();
    StringBuilder others = new StringBuilder();
    String open = at < source.length && source[at] == '^' ? "[^" : "[";
    at += open.length() - 1;
    int start = out.length();
    while (at < source.length && source[at] != ']') {
      int c = source[at++];
      if (c == '-' && at < source.length && source[at] == '[') {
        at++;
        out.append("(?:(?!");
        characterClass();
        out.append(')');
      } else if (c == '\\') {
        members.append(escape());
      } else if (at + 1 < source.length
          && source[at] == '-'
          && "[]\\".indexOf(source[at + 1]) < 0) {
        members.append(escaped(c)).append('-').append(escaped(source[at + 1]));
        others.append(otherCases(c, source[at + 1]));
        at += 2;
      } else {
        members.append(c == '-' && at < source.length && source[at] != ']' ? "-" : escaped(c));
        others.append(otherCases(c, c));
      }
    }
    if (at++ >= source.length) {
      throw new IllegalArgumentException("a [ is never closed");
    }
    String close = out.length() > start ? "])" : "]";
    out.append(open).append(members).append(others).append(close);
  }

  private String otherCases(int first, int last) {
    return !flags.contains("i")
        ? ""
        : IntStream.rangeClosed(first, Math.min(last, LAST_CASED))
            .flatMap(c -> IntStream.of(Character.toLowerCase(c), Character.toUpperCase(c)))
            .filter(c -> c < first || c > last)
            .distinct()
            .mapToObj(XpathRegex::escaped)
            .collect(Collectors.joining());
  }
}
