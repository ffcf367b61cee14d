package org.gsq.translator.internal.rdf.graph;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.data.label.regex.Regex;
import org.jspecify.annotations.Nullable;

/** The datatypes of XML Schema 1.1: which texts each has, and which numbers. */
public final class Xsd {
  public static final String NAMESPACE = "http://www.w3.org/2001/XMLSchema#";
  public static final String STRING = NAMESPACE + "string";
  public static final String BOOLEAN = NAMESPACE + "boolean";
  public static final String INTEGER = NAMESPACE + "integer";
  public static final String DECIMAL = NAMESPACE + "decimal";
  public static final String DOUBLE = NAMESPACE + "double";
  public static final String FLOAT = NAMESPACE + "float";
  public static final String DATE = NAMESPACE + "date";
  public static final String DATE_TIME = NAMESPACE + "dateTime";

  static final String ZONE = "(?:Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))";
  private static final String ERA = "-?(?:[1-9]\\d*)?";
  private static final String MONTH = "(?:0[1-9]|1[0-2])";
  private static final String MONTH_DAY =
      "(?:" + MONTH + "-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)";
  private static final String DAY =
      ERA
          + "(?:\\d{4}-"
          + MONTH_DAY
          + "|(?:\\d\\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29)";
  private static final String TIME =
      "(?:(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)";
  private static final String POINT = "[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)";
  private static final String SECONDS = "\\d+(?:\\.\\d+)?S";
  private static final String HOURS =
      "T(?:\\d+H(?:\\d+M)?(?:" + SECONDS + ")?|\\d+M(?:" + SECONDS + ")?|" + SECONDS + ")";
  private static final String DAYS = "(?:\\d+D(?:" + HOURS + ")?|" + HOURS + ")";
  private static final String MONTHS = "(?:\\d+Y(?:\\d+M)?|\\d+M)";
  private static final String BASE64 = "(?:[A-Za-z0-9+/] ?)";

  /** The texts of floating-point values that are no numbers. */
  public static final LabelSet NO_NUMBERS =
      LabelSet.of(Stream.of("INF", "+INF", "-INF", "NaN").map(Constant::string).toList());

  /**
   * A datatype.
   *
   * @param texts its lexical forms; for one with numbers, those that spell one, in its range or not
   * @param numbers its range, which is empty unless it is numeric
   * @param sample a text such as people would write
   */
  public record Datatype(String iri, LabelSet texts, LabelSet numbers, String sample) {
    public boolean isNumeric() {
      return !numbers.isNone();
    }

    public boolean isFloating() {
      return iri.equals(DOUBLE) || iri.equals(FLOAT);
    }
  }

  private static final Map<String, Datatype> ALL = new LinkedHashMap<>();

  static {
    LabelSet whole = texts("[+-]?\\d+");
    add("integer", whole, LabelSet.INTEGERS, "1");
    add("decimal", texts(POINT), LabelSet.NUMBERS, "1.5");
    add("double", texts(POINT + "(?:[eE][+-]?\\d+)?"), LabelSet.NUMBERS, "1.5e0");
    add("float", texts(POINT + "(?:[eE][+-]?\\d+)?"), LabelSet.NUMBERS, "1.5");
    add("nonNegativeInteger", whole, from(BigDecimal.ZERO), "1");
    add("positiveInteger", whole, from(BigDecimal.ONE), "1");
    add("nonPositiveInteger", whole, LabelSet.INTEGERS.minus(from(BigDecimal.ONE)), "0");
    add("negativeInteger", whole, LabelSet.INTEGERS.minus(from(BigDecimal.ZERO)), "-1");
    int bits = 8;
    for (String name : List.of("Byte", "Short", "Int", "Long")) {
      BigDecimal half = BigDecimal.valueOf(2).pow(bits - 1);
      add(name.toLowerCase(Locale.ROOT), whole, from(half.negate()).minus(from(half)), "1");
      add("unsigned" + name, whole, from(BigDecimal.ZERO).minus(from(half.add(half))), "1");
      bits *= 2;
    }
    add(
        "boolean",
        LabelSet.of(Stream.of("true", "false", "1", "0").map(Constant::string).toList()),
        LabelSet.NONE,
        "true");
    add("dateTime", DAY + "T" + TIME + ZONE + "?", "2024-01-15T09:30:00Z");
    add("dateTimeStamp", DAY + "T" + TIME + ZONE, "2024-01-15T09:30:00Z");
    add("date", DAY + ZONE + "?", "2024-01-15");
    add("time", TIME + ZONE + "?", "09:30:00");
    add("gYear", ERA + "\\d{4}" + ZONE + "?", "2024");
    add("gYearMonth", ERA + "\\d{4}-" + MONTH + ZONE + "?", "2024-01");
    add("gMonth", "--" + MONTH + ZONE + "?", "--01");
    add("gMonthDay", "--(?:" + MONTH_DAY + "|02-29)" + ZONE + "?", "--01-15");
    add("gDay", "---(?:0[1-9]|[12]\\d|3[01])" + ZONE + "?", "---15");
    add("duration", "-?P(?:" + MONTHS + DAYS + "?|" + DAYS + ")", "P1D");
    add("dayTimeDuration", "-?P" + DAYS, "P1D");
    add("yearMonthDuration", "-?P" + MONTHS, "P1Y");
    add("hexBinary", "(?:[0-9A-Fa-f]{2})*", "0F");
    add(
        "base64Binary",
        "(?:"
            + BASE64
            + "{4})*(?:"
            + BASE64
            + "{2}[AEIMQUYcgkosw048] ?=|"
            + BASE64
            + "[AQgw] ?= ?=)?",
        "ZGF0YQ==");
    add("language", "[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*", "en");
    add("normalizedString", "[^\\r\\n\\t]*", "a");
    add("token", "(?:[^\\r\\n\\t ]+(?: [^\\r\\n\\t ]+)*)?", "a");
  }

  private Xsd() {}

  private static LabelSet from(BigDecimal least) {
    return LabelSet.INTEGERS.and(LabelSet.above(least, true));
  }

  /** Returns the strings that match a regex from end to end. */
  public static LabelSet texts(String regex) {
    return LabelSet.matching(Regex.of("^(?:" + regex + ")$"));
  }

  private static void add(String name, String regex, String sample) {
    add(name, texts(regex), LabelSet.NONE, sample);
  }

  private static void add(String name, LabelSet texts, LabelSet numbers, String sample) {
    ALL.put(NAMESPACE + name, new Datatype(NAMESPACE + name, texts, numbers, sample));
  }

  public static Collection<Datatype> all() {
    return Collections.unmodifiableCollection(ALL.values());
  }

  /** Returns the datatype with an IRI, or null for one that has every text. */
  public static @Nullable Datatype of(String iri) {
    return ALL.get(iri);
  }

  /** Tells whether the text of a literal is one that its datatype has. */
  public static boolean isWellFormed(RdfTerm literal) {
    Datatype type = ALL.get(literal.datatype());
    if (type == null) {
      return !literal.datatype().equals(Rdf.LANG_STRING) || !literal.language().isEmpty();
    }
    return type.isNumeric()
        ? number(literal) != null || isNoNumber(literal)
        : type.texts().contains(Constant.string(literal.text()));
  }

  /** Tells whether a term is an infinity or NaN. */
  public static boolean isNoNumber(RdfTerm term) {
    return (term.datatype().equals(DOUBLE) || term.datatype().equals(FLOAT))
        && NO_NUMBERS.contains(Constant.string(term.text()));
  }

  /**
   * Returns the number that a term validly spells, if it does. Floating-point ones count as the
   * decimals that they are written as.
   */
  public static @Nullable Constant number(RdfTerm term) {
    Datatype type = ALL.get(term.datatype());
    if (type == null || !type.isNumeric() || !type.texts().contains(Constant.string(term.text()))) {
      return null;
    }
    try {
      Constant number = Constant.number(term.text());
      return type.numbers().contains(number) ? number : null;
    } catch (IllegalArgumentException e) {
      throw new Undecided(Quoting.brief(term.text()) + ": " + e.getMessage());
    }
  }

  /** Returns the truth value that a term validly spells, if it does. */
  public static @Nullable Boolean truth(RdfTerm term) {
    return (term.datatype().equals(BOOLEAN) && isWellFormed(term))
        ? (term.text().equals("true") || term.text().equals("1"))
        : null;
  }
}
