package org.gsq.internal.data.label.regex;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;

/** The sets that {@code \p} names, from the Unicode tables of the running JDK. */
final class UnicodeProperties {
  /** Short names of the general categories, at the index that {@link Character#getType} gives. */
  private static final List<String> CATEGORIES =
      List.of(
          "Cn Lu Ll Lt Lm Lo Mn Me Mc Nd Nl No Zs Zl Zp Cc Cf - Co Cs Pd Ps Pe Pc Po Sm Sc Sk So Pi Pf"
              .split(" "));

  private static final List<String> LONG_NAMES =
      List.of(
          """
          Letter L Cased_Letter LC Uppercase_Letter Lu Lowercase_Letter Ll Titlecase_Letter Lt
          Modifier_Letter Lm Other_Letter Lo Mark M Combining_Mark M Nonspacing_Mark Mn
          Spacing_Mark Mc Enclosing_Mark Me Number N Decimal_Number Nd digit Nd Letter_Number Nl
          Other_Number No Punctuation P punct P Connector_Punctuation Pc Dash_Punctuation Pd
          Open_Punctuation Ps Close_Punctuation Pe Initial_Punctuation Pi Final_Punctuation Pf
          Other_Punctuation Po Symbol S Math_Symbol Sm Currency_Symbol Sc Modifier_Symbol Sk
          Other_Symbol So Separator Z Space_Separator Zs Line_Separator Zl Paragraph_Separator Zp
          Other C Control Cc cntrl Cc Format Cf Surrogate Cs Private_Use Co Unassigned Cn
          """
              .split("\\s+"));

  private static final Map<String, Optional<CodePoints>> CACHE = new ConcurrentHashMap<>();

  private UnicodeProperties() {}

  /** Returns the set for the text between the braces, if it is a property that we know. */
  static Optional<CodePoints> lookUp(String text) {
    return CACHE.computeIfAbsent(text, key -> test(key).map(CodePoints::where));
  }

  private static Optional<IntPredicate> test(String text) {
    int equals = text.indexOf('=');
    if (equals < 0) {
      return category(text).or(() -> binary(text));
    }
    String value = text.substring(equals + 1);
    return switch (text.substring(0, equals)) {
      case "General_Category", "gc" -> category(value);
      case "Script", "sc" -> script(value);
      default -> Optional.empty();
    };
  }

  private static Optional<IntPredicate> category(String name) {
    int known = LONG_NAMES.indexOf(name);
    String code = known >= 0 && known % 2 == 0 ? LONG_NAMES.get(known + 1) : name;
    BitSet types = new BitSet();
    for (int type = 0; type < CATEGORIES.size(); type++) {
      String category = CATEGORIES.get(type);
      boolean cased = code.equals("LC") && List.of("Lu", "Ll", "Lt").contains(category);
      types.set(
          type, cased || (!code.isEmpty() && category.length() == 2 && category.startsWith(code)));
    }
    return types.isEmpty() ? Optional.empty() : Optional.of(c -> types.get(Character.getType(c)));
  }

  private static Optional<IntPredicate> script(String name) {
    try {
      Character.UnicodeScript script = Character.UnicodeScript.forName(name);
      return Optional.of(c -> Character.UnicodeScript.of(c) == script);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static Optional<IntPredicate> binary(String name) {
    return switch (name) {
      case "Any" -> Optional.of(c -> true);
      case "ASCII" -> Optional.of(c -> c < 128);
      case "Assigned" -> Optional.of(Character::isDefined);
      case "Alphabetic", "Alpha" -> Optional.of(Character::isAlphabetic);
      case "Lowercase", "Lower" -> Optional.of(Character::isLowerCase);
      case "Uppercase", "Upper" -> Optional.of(Character::isUpperCase);
      case "Ideographic", "Ideo" -> Optional.of(Character::isIdeographic);
      case "ASCII_Hex_Digit", "AHex" -> Optional.of(c -> c < 128 && Character.digit(c, 16) >= 0);
      case "White_Space", "space" ->
          Optional.of(c -> c == 0x85 || (c != 0xfeff && CodePoints.SPACE.contains(c)));
      default -> Optional.empty();
    };
  }
}
