package org.gsq.translator.internal.json;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;

/** The values of YAML scalars, by the core schema of YAML 1.2. */
final class YamlScalars {
  private static final String CORE = "tag:yaml.org,2002:";
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
  private static final Set<String> BOOLEANS =
      Set.of("true", "True", "TRUE", "false", "False", "FALSE");
  static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\.[0-9]+|[0-9]+(\\.[0-9]*)?)([eE][-+]?[0-9]+)?");
  private static final Pattern RADIX = Pattern.compile("0o[0-7]+|0x[0-9a-fA-F]+");
  private static final Pattern NOT_FINITE =
      Pattern.compile("[-+]?\\.(inf|Inf|INF)|\\.(nan|NaN|NAN)");
  private static final Map<String, Constant.Kind> TAGS =
      Map.of(
          CORE + "null",
          Constant.Kind.NULL,
          CORE + "bool",
          Constant.Kind.BOOLEAN,
          CORE + "int",
          Constant.Kind.NUMBER,
          CORE + "float",
          Constant.Kind.NUMBER);

  private YamlScalars() {}

  /**
   * Returns the value, or throws an {@link IllegalArgumentException}. An unknown tag gives a
   * string.
   */
  static Constant resolve(String text, boolean plain, String tag) {
    Constant.Kind wanted = TAGS.get(tag);
    if (wanted == null) {
      return plain && tag.isEmpty() ? infer(text) : Constant.string(text);
    }
    Constant value = infer(text);
    if (value.kind() != wanted) {
      throw new IllegalArgumentException(
          Quoting.string(text) + " is not a valid !!" + tag.substring(CORE.length()));
    }
    return value;
  }

  private static Constant infer(String text) {
    if (NULLS.contains(text)) {
      return Constant.NULL;
    } else if (BOOLEANS.contains(text)) {
      return Constant.bool(Boolean.parseBoolean(text));
    } else if (DECIMAL.matcher(text).matches()) {
      return Constant.number(text);
    } else if (RADIX.matcher(text).matches()) {
      Constant.checkDigits(text.length());
      return Constant.number(
          Constant.checked(
              new BigDecimal(new BigInteger(text.substring(2), text.charAt(1) == 'o' ? 8 : 16))));
    } else if (NOT_FINITE.matcher(text).matches()) {
      throw new IllegalArgumentException(
          text + " is not a finite number; quote it to read it as text");
    }
    return Constant.string(text);
  }
}
