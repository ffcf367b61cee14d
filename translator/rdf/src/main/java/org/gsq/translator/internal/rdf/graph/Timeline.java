package org.gsq.translator.internal.rdf.graph;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.data.label.regex.Regex;
import org.jspecify.annotations.Nullable;

/**
 * Dates and times as seconds since 1970. One without a time zone is placed as if it were in UTC.
 */
public final class Timeline {
  /** How far a time zone can be from UTC, in seconds. */
  public static final BigDecimal LEEWAY = BigDecimal.valueOf(14 * 3600);

  /** The texts of dates and times that end in a time zone. */
  public static final LabelSet ZONED = LabelSet.matching(Regex.of("(?:Z|[+-]\\d\\d:\\d\\d)$"));

  /** The datatypes, in groups whose values can be compared. */
  public static final List<List<String>> FAMILIES =
      Stream.of("dateTime dateTimeStamp", "date", "time", "gYearMonth", "gYear")
          .map(names -> Stream.of(names.split(" ", -1)).map(Xsd.NAMESPACE::concat).toList())
          .toList();

  private static final long DAY = 86_400;
  private static final BigInteger CYCLE_YEARS = BigInteger.valueOf(400);
  private static final BigInteger CYCLE_SECONDS = BigInteger.valueOf(146_097 * DAY);
  private static final Pattern PARTS =
      Pattern.compile(
          "(?:(-?\\d{4,})(?:-(\\d\\d)(?:-(\\d\\d))?)?)?T?(?:(\\d\\d):(\\d\\d):([\\d.]+))?(?:Z|([+-])(\\d\\d):(\\d\\d))?");

  private Timeline() {}

  /**
   * Returns the datatypes that one can be compared with, which are none unless it is on the
   * timeline.
   */
  public static List<String> family(String datatype) {
    for (List<String> family : FAMILIES) {
      if (family.contains(datatype)) {
        return family;
      }
    }
    return List.of();
  }

  public static boolean hasZone(RdfTerm term) {
    return ZONED.contains(Constant.string(term.text()));
  }

  /** Returns the moment at which a valid date or time begins, or null for any other term. */
  public static @Nullable BigDecimal seconds(RdfTerm term) {
    if (family(term.datatype()).isEmpty() || !Xsd.isWellFormed(term)) {
      return null;
    }
    Matcher parts = PARTS.matcher(term.text());
    if (!parts.matches()) {
      return null;
    }
    IntBinaryOperator field =
        (group, absent) ->
            parts.group(group) == null ? absent : Integer.parseInt(parts.group(group));
    // The calendar repeats itself, so a year of any size can be brought into the first cycle.
    BigInteger year = new BigInteger(Objects.requireNonNullElse(parts.group(1), "1970"));
    BigInteger early = year.mod(CYCLE_YEARS);
    int hours = field.applyAsInt(4, 0) % (parts.group(1) == null ? 24 : 25);
    long zone =
        ("-".equals(parts.group(7)) ? -1 : 1)
            * (3600L * field.applyAsInt(8, 0) + 60L * field.applyAsInt(9, 0));
    long within =
        LocalDate.of(early.intValue(), field.applyAsInt(2, 1), field.applyAsInt(3, 1)).toEpochDay()
                * DAY
            + 3600L * hours
            + 60L * field.applyAsInt(5, 0)
            - zone;
    return new BigDecimal(
            year.subtract(early)
                .divide(CYCLE_YEARS)
                .multiply(CYCLE_SECONDS)
                .add(BigInteger.valueOf(within)))
        .add(new BigDecimal(Objects.requireNonNullElse(parts.group(6), "0")));
  }

  /** Returns literals of a datatype at and around a moment, with and without a time zone. */
  public static List<RdfTerm> around(BigDecimal seconds, String datatype) {
    List<RdfTerm> found = new ArrayList<>();
    BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
    if (whole.abs().compareTo(BigDecimal.valueOf(1e16)) > 0) {
      return found;
    }
    String fraction = seconds.subtract(whole).stripTrailingZeros().toPlainString().substring(1);
    for (long shift :
        new long[] {0, DAY, -DAY, 1, -1, 31 * DAY, -31 * DAY, 366 * DAY, -366 * DAY}) {
      long moment = whole.longValue() + shift;
      long toMidnight = Math.floorDiv(moment + LEEWAY.longValue(), DAY) * DAY - moment;
      String text = spell(moment, fraction, datatype);
      found.add(RdfTerm.literal(text, datatype));
      found.add(RdfTerm.literal(text + "Z", datatype));
      if (toMidnight % 60 == 0) {
        found.add(
            RdfTerm.literal(
                spell(moment + toMidnight, fraction, datatype)
                    + ZoneOffset.ofTotalSeconds((int) toMidnight),
                datatype));
      }
    }
    found.removeIf(term -> !Xsd.isWellFormed(term));
    return found;
  }

  private static String spell(long moment, String fraction, String datatype) {
    LocalDateTime at = LocalDateTime.ofEpochSecond(moment, 0, ZoneOffset.UTC);
    String day = Strings.CS.removeStart(at.toLocalDate().toString(), "+");
    String time = DateTimeFormatter.ISO_LOCAL_TIME.format(at) + fraction;
    return switch (datatype.substring(Xsd.NAMESPACE.length())) {
      case "date" -> day;
      case "time" -> time;
      case "gYearMonth" -> day.substring(0, day.length() - 3);
      case "gYear" -> day.substring(0, day.length() - 6);
      default -> day + "T" + time;
    };
  }
}
