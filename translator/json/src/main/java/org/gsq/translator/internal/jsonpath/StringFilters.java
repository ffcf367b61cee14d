package org.gsq.translator.internal.jsonpath;

import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.data.label.regex.Regex;

/** The sets of strings that filters describe. */
final class StringFilters {
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\([-()*+.?\\[\\\\\\]^{|}nrt]|[pP]\\{[LMNPZSC][a-z]?})");

  private StringFilters() {}

  /**
   * Returns the strings that an I-Regexp (RFC 9485) matches wholly or somewhere; none if it is
   * invalid.
   */
  static LabelSet matching(String pattern, boolean wholly) {
    StringBuilder ecma = new StringBuilder();
    boolean inClass = false;
    for (int at = 0; at < pattern.length(); at++) {
      char c = pattern.charAt(at);
      if (c == '\\') {
        Matcher escape = ESCAPE.matcher(pattern).region(at, pattern.length());
        if (!escape.lookingAt()) {
          return LabelSet.NONE;
        }
        ecma.append(escape.group().equals("\\-") ? "\\x2d" : escape.group());
        at = escape.end() - 1;
      } else if (!inClass && "(*+?}".indexOf(c) >= 0 && pattern.startsWith("?", at + 1)) {
        return LabelSet.NONE;
      } else {
        ecma.append(c == '.' && !inClass ? "[^\\n\\r]" : c);
        inClass = c == '[' || (inClass && c != ']');
      }
    }
    try {
      Regex anywhere = Regex.of(ecma.toString());
      return LabelSet.matching(wholly ? Regex.of("^(?:" + ecma + ")$") : anywhere);
    } catch (IllegalArgumentException e) {
      return LabelSet.NONE;
    }
  }

  /** Returns the strings that come before the given one, code point by code point. */
  static LabelSet before(String bound) {
    StringJoiner options = new StringJoiner("|", "^(?:", ")").add("[]");
    StringBuilder prefix = new StringBuilder();
    bound
        .codePoints()
        .forEach(
            c -> {
              options.add(prefix + (c == 0 ? "$" : "(?:$|[\\0-\\u{%x}])".formatted(c - 1)));
              prefix.append("\\u{%x}".formatted(c));
            });
    return LabelSet.matching(Regex.of(options.toString()));
  }
}
