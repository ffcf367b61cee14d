package org.gsq.translator.internal.jsonschema;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.text.Quoting;
import org.jspecify.annotations.Nullable;

/** Translates the syntax of RE2, which Go and so Kubernetes use, to that of ECMA-262. */
final class Re2 {
  private static final Pattern FLAGS = Pattern.compile("\\(\\?([imsU]*)(?:-([imsU]+))?([:)])");
  private static final Pattern NAMED_GROUP = Pattern.compile("\\(\\?P?<\\w+>");
  private static final Pattern REPEAT = Pattern.compile("\\{\\d+(,\\d*)?}");
  private static final Pattern POSIX = Pattern.compile("\\[:(\\^?)([a-z]+):]");
  private static final Pattern PROPERTY = Pattern.compile("\\\\([pP])(?:(\\w)|\\{(\\^?)(\\w+)})");
  private static final Pattern CODE =
      Pattern.compile(
          "\\\\(?:x(\\p{XDigit}{2})|x\\{(\\p{XDigit}{1,6})}|(0[0-7]{0,2}|[1-7][0-7]{1,2}))");

  /** Named classes, as the ends of their ranges. */
  private static final Map<String, String> CLASSES =
      Map.ofEntries(
          Map.entry("alnum", "09AZaz"),
          Map.entry("alpha", "AZaz"),
          Map.entry("ascii", "\0\177"),
          Map.entry("blank", "\t\t  "),
          Map.entry("cntrl", "\0\37\177\177"),
          Map.entry("digit", "09"),
          Map.entry("graph", "!~"),
          Map.entry("lower", "az"),
          Map.entry("print", " ~"),
          Map.entry("punct", "!/:@[`{~"),
          Map.entry("space", "\t\r  "),
          Map.entry("upper", "AZ"),
          Map.entry("word", "09AZ__az"),
          Map.entry("xdigit", "09AFaf"),
          Map.entry("d", "09"),
          Map.entry("s", "\t\n\f\r  "),
          Map.entry("w", "09AZ__az"));

  /** No later character has a case. */
  private static final int CASED = 0x1E944;

  private final String source;
  private final StringBuilder out = new StringBuilder();
  private final Deque<String> outerFlags = new ArrayDeque<>();
  private String flags = "";
  private int at;

  private Re2(String source) {
    this.source = source;
  }

  /** Returns a regex that finds the same strings, or throws an {@link IllegalArgumentException}. */
  static String toEcma(String source) {
    Re2 translator = new Re2(source);
    while (translator.at < source.length()) {
      translator.step();
    }
    return translator.out.toString();
  }

  private @Nullable Matcher take(Pattern pattern) {
    Matcher matcher = pattern.matcher(source).region(at, source.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher;
  }

  private boolean take(String text) {
    boolean there = source.startsWith(text, at);
    at += there ? text.length() : 0;
    return there;
  }

  private IllegalArgumentException error(String problem) {
    return new IllegalArgumentException(
        "invalid RE2 regex " + Quoting.brief(Quoting.string(source)) + ": " + problem);
  }

  private void step() {
    Matcher repeat = take(REPEAT);
    if (repeat != null) {
      out.append(repeat.group());
    } else if (source.charAt(at) == '(') {
      group();
    } else if (take(")")) {
      flags = outerFlags.isEmpty() ? flags : outerFlags.pop();
      out.append(')');
    } else if (take("[")) {
      bracket();
    } else if (take(".")) {
      out.append(flags.contains("s") ? "[^]" : "[^\\n]");
    } else if (take("^")) {
      out.append(flags.contains("m") ? "(?<![^\\n])" : "^");
    } else if (take("$")) {
      out.append(flags.contains("m") ? "(?![^\\n])" : "$");
    } else if (take("\\A") || take("\\z")) {
      out.append(source.charAt(at - 1) == 'A' ? '^' : '$');
    } else if (take("\\b") || take("\\B")) {
      out.append(source, at - 2, at);
    } else if (take("\\Q")) {
      while (at < source.length() && !take("\\E")) {
        literal(next());
      }
    } else if ("|*+?".indexOf(source.charAt(at)) >= 0) {
      out.append(source.charAt(at++));
    } else {
      String named = namedClass();
      if (named != null) {
        out.append('[').append(named).append(']');
      } else {
        literal(character());
      }
    }
  }

  private void group() {
    Matcher change = take(FLAGS);
    if (change == null && take(NAMED_GROUP) == null && take("(") && take("?")) {
      throw error("it has no look-around, and no such group");
    }
    if (change == null || change.group(3).equals(":")) {
      outerFlags.push(flags);
      out.append("(?:");
    }
    if (change != null) {
      flags = StringUtils.replaceChars(flags + change.group(1), change.group(2), "");
    }
  }

  private void bracket() {
    out.append(take("^") ? "[^" : "[");
    do {
      Matcher posix = take(POSIX);
      String named =
          posix != null ? ranges(posix.group(2), !posix.group(1).isEmpty()) : namedClass();
      if (named != null) {
        out.append(named);
      } else {
        int low = character();
        int high = !source.startsWith("-]", at) && take("-") ? character() : low;
        BitSet range = new BitSet();
        if (high < low) {
          throw error("a range is out of order");
        }
        range.set(low, high + 1);
        out.append(text(folded(range)));
      }
    } while (!take("]"));
    out.append(']');
  }

  private void literal(int character) {
    BitSet one = new BitSet();
    one.set(character);
    out.append('[').append(text(folded(one))).append(']');
  }

  /**
   * Reads an escape that stands for a class, if there is one, and returns what goes between
   * brackets.
   */
  private @Nullable String namedClass() {
    Matcher property = take(PROPERTY);
    if (property != null) {
      String name = Objects.requireNonNullElse(property.group(2), property.group(4));
      boolean negated = property.group(1).equals("P") != "^".equals(property.group(3));
      String known =
          flags.contains("i") && name.matches("L[lut]")
              ? "LC"
              : name.length() <= 2 || name.equals("Any") ? name : "Script=" + name;
      return (negated ? "\\P{" : "\\p{") + known + "}";
    }
    for (String name : List.of("d", "s", "w", "D", "S", "W")) {
      if (take("\\" + name)) {
        return ranges(name.toLowerCase(Locale.ROOT), Character.isUpperCase(name.charAt(0)));
      }
    }
    return null;
  }

  private String ranges(String name, boolean negated) {
    String ends = CLASSES.get(name);
    if (ends == null) {
      throw error("there is no class [:" + name + ":]");
    }
    BitSet members = new BitSet();
    for (int i = 0; i < ends.length(); i += 2) {
      members.set(ends.charAt(i), ends.charAt(i + 1) + 1);
    }
    members = folded(members);
    if (negated) {
      members.flip(0, Character.MAX_CODE_POINT + 1);
    }
    return text(members);
  }

  private int next() {
    if (at >= source.length()) {
      throw error("it ends too early");
    }
    int character = source.codePointAt(at);
    at += Character.charCount(character);
    return character;
  }

  private int character() {
    Matcher code = take(CODE);
    if (code != null) {
      int value =
          code.group(3) != null
              ? Integer.parseInt(code.group(3), 8)
              : Integer.parseInt(Objects.requireNonNullElse(code.group(1), code.group(2)), 16);
      if (value > Character.MAX_CODE_POINT) {
        throw error(code.group() + " is no character");
      }
      return value;
    }
    boolean escaped = take("\\");
    int character = next();
    int control = escaped ? "aftnrv".indexOf(character) : -1;
    if (escaped && control < 0 && Character.isLetterOrDigit(character)) {
      throw error("there is no escape \\" + Character.toString(character));
    }
    return control < 0 ? character : "\7\f\t\n\r\13".charAt(control);
  }

  /** Adds the other cases of some characters, if case is ignored. */
  private BitSet folded(BitSet members) {
    if (!flags.contains("i")) {
      return members;
    }
    BitSet folds = new BitSet();
    members.stream()
        .filter(character -> character < CASED)
        .forEach(character -> folds.set(fold(character)));
    BitSet all = (BitSet) members.clone();
    IntStream.of(Cases.ALL).filter(character -> folds.get(fold(character))).forEach(all::set);
    return all;
  }

  /** The characters that have another case, found when first needed. */
  private static final class Cases {
    static final int[] ALL =
        IntStream.range(0, CASED)
            .filter(
                character ->
                    Character.toUpperCase(character) != character
                        || Character.toLowerCase(character) != character)
            .toArray();
  }

  /** The dotted and dotless i of Turkish fold to themselves alone. */
  private static int fold(int character) {
    return character == 0x130 || character == 0x131
        ? character
        : Character.toLowerCase(Character.toUpperCase(character));
  }

  private static String text(BitSet members) {
    StringBuilder text = new StringBuilder();
    for (int low = members.nextSetBit(0);
        low >= 0;
        low = members.nextSetBit(members.nextClearBit(low))) {
      text.append("\\u{")
          .append(Integer.toHexString(low))
          .append("}-\\u{")
          .append(Integer.toHexString(members.nextClearBit(low) - 1))
          .append('}');
    }
    return text.toString();
  }
}
