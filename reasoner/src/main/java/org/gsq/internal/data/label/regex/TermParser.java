package org.gsq.internal.data.label.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.gsq.internal.data.label.regex.Term.Anchor;
import org.jspecify.annotations.Nullable;

/** Reads a pattern by the grammar of ECMA-262 in Unicode mode. */
final class TermParser {
  private static final Pattern CLASS_AFTER_HYPHEN = Pattern.compile("-\\\\[dDsSwWpP]");
  private static final String SYNTAX = "^$\\.*+?()[]{}|/";
  private static final Pattern BOUNDS = Pattern.compile("\\{[0-9]+(,[0-9]*)?}");
  private static final int MAX_DEPTH = 200;

  private final String text;
  private final boolean lenient;

  /** The name of each group, by number less one; empty for a group without one. */
  private final List<String> groups = new ArrayList<>();

  /** The groups as a first reading found them, since a reference may come before its group. */
  private final @Nullable List<String> allGroups;

  private int at;
  private int depth;

  private TermParser(String text, boolean lenient, @Nullable List<String> allGroups) {
    this.lenient = lenient;
    this.text = text;
    this.allGroups = allGroups;
  }

  /** Parses a pattern, or throws an {@link IllegalArgumentException} that says what is wrong. */
  static Term parse(String text, boolean lenient) {
    TermParser first = new TermParser(text, lenient, null);
    Term term = first.whole();
    return term.refersBack() ? new TermParser(text, lenient, first.groups).whole() : term;
  }

  private Term whole() {
    Term term = choice();
    if (at < text.length()) {
      throw error("')' closes no group");
    }
    return term;
  }

  private Term choice() {
    if (++depth > MAX_DEPTH) {
      throw error("groups nest more than " + MAX_DEPTH + " deep");
    }
    List<Term> branches = new ArrayList<>();
    do {
      List<Term> parts = new ArrayList<>();
      while (at < text.length() && peek() != '|' && peek() != ')') {
        Term assertion = assertion();
        parts.add(assertion != null ? assertion : quantified(atom()));
      }
      branches.add(parts.size() == 1 ? parts.get(0) : new Term.Sequence(parts));
    } while (take("|"));
    depth--;
    return branches.size() == 1 ? branches.get(0) : new Term.Choice(branches);
  }

  private @Nullable Term assertion() {
    if (take("^")) {
      return Anchor.START;
    } else if (take("$")) {
      return Anchor.END;
    } else if (take("\\b")) {
      return Anchor.BOUNDARY;
    } else if (take("\\B")) {
      return Anchor.NO_BOUNDARY;
    }
    for (String opening : List.of("(?=", "(?!", "(?<=", "(?<!")) {
      if (take(opening)) {
        return new Term.Look(opening.contains("<"), opening.endsWith("!"), groupBody());
      }
    }
    return null;
  }

  private Term quantified(Term atom) {
    int min = 0;
    int max = Term.UNBOUNDED;
    if (take("+")) {
      min = 1;
    } else if (take("?")) {
      max = 1;
    } else if ((!lenient || BOUNDS.matcher(text).region(at, text.length()).lookingAt())
        && take("{")) {
      min = number();
      max = !take(",") ? min : peek() == '}' ? Term.UNBOUNDED : number();
      expect("}", "'{' has no '}'");
      if (min > max) {
        throw error("the bounds in {} are out of order");
      }
    } else if (!take("*")) {
      return atom;
    }
    return new Term.Repeat(atom, min, max, !take("?"));
  }

  private Term atom() {
    if (take(".")) {
      return new Term.Chars(CodePoints.LINE_END.not());
    } else if (take("[")) {
      return new Term.Chars(characterClass());
    } else if (take("(?:")) {
      return new Term.Sequence(List.of(groupBody()));
    } else if (take("(")) {
      return group();
    } else if (take("\\")) {
      return atomEscape();
    }
    int c = next();
    if ("*+?".indexOf(c) >= 0
        || (c == '{'
            && (!lenient
                || text.startsWith(",", at)
                || BOUNDS.matcher(text).region(at - 1, text.length()).lookingAt()))) {
      throw error("'" + (char) c + "' has nothing to repeat");
    } else if (!lenient && (c == ']' || c == '}')) {
      throw error("a lone '" + (char) c + "' needs a backslash");
    }
    return new Term.Chars(CodePoints.range(c, c));
  }

  private Term group() {
    String name = take("?<") ? groupName() : "";
    if (name.isEmpty() && peek() == '?') {
      throw error(
          "'(?' must be followed by :, =, !, <=, <! or <name>; inline flags are not supported");
    } else if (!name.isEmpty() && groups.contains(name)) {
      throw error("two groups are named '" + name + "'");
    }
    groups.add(name);
    int number = groups.size();
    return new Term.Group(number, groupBody());
  }

  private Term groupBody() {
    Term body = choice();
    expect(")", "'(' has no ')'");
    return body;
  }

  private String groupName() {
    int start = at;
    while (at < text.length()
        && (at == start
            ? Character.isJavaIdentifierStart(peek())
            : Character.isJavaIdentifierPart(peek()))) {
      next();
    }
    String name = text.substring(start, at);
    if (name.isEmpty() || !take(">")) {
      throw error("a group name and '>' must follow '<'");
    }
    return name;
  }

  private Term atomEscape() {
    int number;
    if (peek() >= '1' && peek() <= '9') {
      number = number();
    } else if (take("k<")) {
      String name = groupName();
      number = allGroups == null ? 1 : allGroups.indexOf(name) + 1;
    } else {
      CodePoints set = classEscape();
      return new Term.Chars(set != null ? set : single(characterEscape()));
    }
    if (allGroups != null && (number < 1 || number > allGroups.size())) {
      throw error("a back-reference names no group");
    }
    return new Term.BackReference(number);
  }

  private CodePoints characterClass() {
    boolean negated = take("^");
    CodePoints set = CodePoints.NONE;
    while (!take("]")) {
      CodePoints member = peek() == '\\' ? escapedClass() : null;
      int first = member == null ? classCharacter() : -1;
      int last = first;
      boolean beside =
          member != null || CLASS_AFTER_HYPHEN.matcher(text).region(at, text.length()).lookingAt();
      if (peek() == '-' && !text.startsWith("-]", at) && lenient && beside) {
        at++;
        set = set.or(single('-'));
      } else if (peek() == '-' && !text.startsWith("-]", at)) {
        at++;
        if (beside) {
          throw error("a range cannot start or end at a class such as \\d; write \\- for a hyphen");
        }
        last = classCharacter();
        if (last < first) {
          throw error("a range in [] is out of order");
        }
      }
      set = set.or(member != null ? member : CodePoints.range(first, last));
    }
    return negated ? set.not() : set;
  }

  private @Nullable CodePoints escapedClass() {
    at++;
    CodePoints set = classEscape();
    if (set == null) {
      at--;
    }
    return set;
  }

  private int classCharacter() {
    if (at == text.length()) {
      throw error("'[' has no ']'");
    }
    return take("\\b") ? '\b' : take("\\-") ? '-' : take("\\") ? characterEscape() : next();
  }

  private @Nullable CodePoints classEscape() {
    int c = peek();
    if ("dDsSwWpP".indexOf(c) < 0) {
      return null;
    }
    at++;
    CodePoints set =
        switch (Character.toLowerCase(c)) {
          case 'd' -> CodePoints.DIGIT;
          case 's' -> CodePoints.SPACE;
          case 'w' -> CodePoints.WORD;
          default -> property();
        };
    return Character.isUpperCase(c) ? set.not() : set;
  }

  private CodePoints property() {
    int end = text.indexOf('}', at);
    if (!take("{") || end < 0) {
      throw error("\\p needs a property in braces");
    }
    String name = text.substring(at, end);
    at = end + 1;
    return UnicodeProperties.lookUp(name)
        .orElseThrow(
            () -> error("the Unicode property '" + name + "' is unknown or not supported"));
  }

  private int characterEscape() {
    if (at == text.length()) {
      throw error("the regex ends in a backslash");
    }
    int c = next();
    int control = "fnrtv".indexOf(c);
    if (control >= 0) {
      return "\f\n\r\t\013".charAt(control);
    } else if (c == 'c' && peek() < 128 && Character.isLetter(peek())) {
      return next() % 32;
    } else if (c == '0' && !CodePoints.DIGIT.contains(peek())) {
      return 0;
    } else if (c == 'x') {
      return hex(2);
    } else if (c == 'u') {
      return unicodeEscape();
    } else if (SYNTAX.indexOf(c) < 0 && (!lenient || Character.isLetterOrDigit(c))) {
      throw error("'\\" + Character.toString(c) + "' is not an escape under the u flag");
    }
    return c;
  }

  private int unicodeEscape() {
    if (take("{")) {
      int value = hex(Math.max(1, text.indexOf('}', at) - at));
      expect("}", "'{' has no '}'");
      return value;
    }
    int unit = hex(4);
    int mark = at;
    if (Character.isHighSurrogate((char) unit) && take("\\u") && peek() != '{') {
      int low = hex(4);
      if (Character.isLowSurrogate((char) low)) {
        return Character.toCodePoint((char) unit, (char) low);
      }
    }
    at = mark;
    return unit;
  }

  private int hex(int digits) {
    int value = 0;
    for (int i = 0; i < digits; i++) {
      int digit = peek() < 128 ? Character.digit(peek(), 16) : -1;
      value = value * 16 + digit;
      if (digit < 0 || value >= CodePoints.END) {
        throw error("a hexadecimal escape is malformed");
      }
      at++;
    }
    return value;
  }

  private int number() {
    if (!CodePoints.DIGIT.contains(peek())) {
      throw error("'{' must start bounds such as {2,5}; write \\{ for a brace");
    }
    long value = 0;
    while (CodePoints.DIGIT.contains(peek())) {
      value = value * 10 + (next() - '0');
      if (value >= Term.UNBOUNDED) {
        throw error("a number is above " + (Term.UNBOUNDED - 1));
      }
    }
    return (int) value;
  }

  private static CodePoints single(int c) {
    return CodePoints.range(c, c);
  }

  private int peek() {
    return at < text.length() ? text.codePointAt(at) : -1;
  }

  private int next() {
    int c = text.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }

  private boolean take(String expected) {
    boolean found = text.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }

  private void expect(String expected, String problem) {
    if (!take(expected)) {
      throw error(problem);
    }
  }

  private IllegalArgumentException error(String problem) {
    return new IllegalArgumentException(
        "invalid regex: "
            + problem
            + " (near character "
            + Math.max(1, text.codePointCount(0, at))
            + ")");
  }
}
