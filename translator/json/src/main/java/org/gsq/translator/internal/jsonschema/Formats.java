package org.gsq.translator.internal.jsonschema;

import java.math.BigDecimal;
import java.time.LocalTime;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.data.label.regex.Regex;

/**
 * The values of {@code format} that can be enforced. Each is a regex or a range, so reasoning about
 * it is exact.
 */
final class Formats {
  /** Standard formats that no regex describes. */
  static final Set<String> UNSUPPORTED = Set.of("regex", "idn-email", "idn-hostname");

  /** The scalars that are not in a format, and one that is. */
  private record Format(Lazy<LabelSet> forbidden, String sample) {}

  // RFC 3339.
  private static final String DATE =
      "(?:\\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)"
          + "|(?:\\d\\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29)";
  private static final String CLOCK = "(?:[01]\\d|2[0-3]):[0-5]\\d";
  private static final String FRACTION = "(?:\\.\\d+)?";
  private static final String PERIOD = "T(?:\\d+H(?:\\d+M(?:\\d+S)?)?|\\d+M(?:\\d+S)?|\\d+S)";
  private static final String DURATION =
      "P(?:(?:\\d+D|\\d+M(?:\\d+D)?|\\d+Y(?:\\d+M(?:\\d+D)?)?)(?:"
          + PERIOD
          + ")?|"
          + PERIOD
          + "|\\d+W)";

  // RFC 3986, 3987, 5321, 6570 and 6901.
  private static final String HEX = "[0-9A-Fa-f]";
  private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final String IPV4 = OCTET + "(?:\\." + OCTET + "){3}";
  private static final String ATOM = "[\\w!#$%&'*+/=?^`{|}~-]+";
  private static final String POINTER = "(?:/(?:[^~/]|~[01])*)*";
  private static final String WIDE =
      "\\u00A0-\\uD7FF\\uE000-\\uFDCF\\uFDF0-\\uFFEF\\u{10000}-\\u{10FFFD}";
  private static final String VARIABLE =
      "(?:\\w|%" + HEX + "{2})(?:\\.?(?:\\w|%" + HEX + "{2}))*(?::[1-9]\\d{0,3}|\\*)?";

  private static final Map<String, Format> ALL =
      Map.ofEntries(
          strings("date", () -> DATE, "2024-01-15"),
          strings("time", Formats::time, "09:30:00Z"),
          strings("date-time", () -> DATE + "[Tt]" + time(), "2024-01-15T09:30:00Z"),
          strings("duration", () -> DURATION, "PT1H"),
          strings("email", Formats::email, "user@example.com"),
          Map.entry(
              "hostname",
              new Format(
                  new Lazy<>(() -> unlike(domain("{0,61}")).or(LabelSet.minLength(254))),
                  "example.com")),
          strings("ipv4", () -> IPV4, "192.0.2.1"),
          strings("ipv6", Formats::ipv6, "2001:db8::1"),
          strings("uri", () -> uri("", false), "https://example.com/"),
          strings("uri-reference", () -> uri("", true), "https://example.com/"),
          strings("iri", () -> uri(WIDE, false), "https://example.com/"),
          strings("iri-reference", () -> uri(WIDE, true), "https://example.com/"),
          strings(
              "uri-template",
              () ->
                  "(?:[^\\x00-\\x20\"%<>\\\\^`{|}\\x7F]|%"
                      + HEX
                      + "{2}|\\{[+#./;?&=,!@|]?"
                      + VARIABLE
                      + "(?:,"
                      + VARIABLE
                      + ")*\\})*",
              "https://example.com/{id}"),
          strings(
              "uuid",
              () -> HEX + "{8}(?:-" + HEX + "{4}){3}-" + HEX + "{12}",
              "123e4567-e89b-42d3-a456-426614174000"),
          strings("json-pointer", () -> POINTER, "/a"),
          strings("relative-json-pointer", () -> "(?:0|[1-9]\\d*)(?:#|" + POINTER + ")", "0/a"),
          strings(
              "byte",
              () -> "(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?",
              "ZGF0YQ=="),
          integers("int32", 31),
          integers("int64", 63));

  private Formats() {}

  static boolean isKnown(String name) {
    return ALL.containsKey(name);
  }

  /** Returns the scalars that break a format, which are none if it is not known. */
  static LabelSet forbiddenBy(String name) {
    Format format = ALL.get(name);
    return format == null ? LabelSet.NONE : format.forbidden().get();
  }

  /** Returns a string in a format, such as people would write. */
  static Optional<String> sample(String name) {
    return name.startsWith("idn-")
        ? sample(name.substring("idn-".length()))
        : Optional.ofNullable(ALL.get(name.equals("url") ? "uri" : name))
            .map(Format::sample)
            .filter(text -> !text.isEmpty());
  }

  private static Map.Entry<String, Format> strings(
      String name, Supplier<String> regex, String sample) {
    return Map.entry(name, new Format(new Lazy<>(() -> unlike(regex.get())), sample));
  }

  private static LabelSet unlike(String regex) {
    return LabelSet.STRINGS.minus(LabelSet.matching(Regex.of("^(?:" + regex + ")$")));
  }

  private static Map.Entry<String, Format> integers(String name, int bits) {
    BigDecimal limit = BigDecimal.valueOf(2).pow(bits);
    return Map.entry(
        name,
        new Format(
            new Lazy<>(
                () ->
                    LabelSet.NUMBERS
                        .minus(LabelSet.INTEGERS)
                        .or(LabelSet.below(limit.negate(), false))
                        .or(LabelSet.above(limit, true))),
            ""));
  }

  /**
   * A leap second ends the day in UTC. Time zones differ from that by whole quarters of an hour.
   */
  private static String time() {
    StringJoiner ways =
        new StringJoiner("|", "(?:", ")")
            .add(CLOCK + ":[0-5]\\d" + FRACTION + "(?:[Zz]|[+-]" + CLOCK + ")")
            .add("23:59:60" + FRACTION + "(?:[Zz]|[+-]00:00)");
    for (int ahead = 15; ahead < 24 * 60; ahead += 15) {
      ways.add(
          clock(ahead - 1)
              + ":60"
              + FRACTION
              + "(?:\\+"
              + clock(ahead)
              + "|-"
              + clock(24 * 60 - ahead)
              + ")");
    }
    return ways.toString();
  }

  private static String clock(int minutes) {
    return LocalTime.MIDNIGHT.plusMinutes(minutes).toString();
  }

  private static String domain(String length) {
    String label = "[A-Za-z0-9](?:[A-Za-z0-9-]" + length + "[A-Za-z0-9])?";
    return label + "(?:\\." + label + ")*";
  }

  private static String email() {
    return "(?:"
        + ATOM
        + "(?:\\."
        + ATOM
        + ")*|\"(?:[ !#-\\[\\]-~]|\\\\[ -~])*\")@(?:"
        + domain("*")
        + "|\\[(?:"
        + IPV4
        + "|IPv6:"
        + ipv6()
        + ")\\])";
  }

  /** Eight groups, of which the last two may be an IPv4 address, and one run may be left out. */
  private static String ipv6() {
    String group = HEX + "{1,4}";
    String last = "(?:" + group + ":" + group + "|" + IPV4 + ")";
    StringJoiner ways = new StringJoiner("|", "(?:", ")").add("(?:" + group + ":){6}" + last);
    for (int after = 0; after <= 7; after++) {
      String head = after == 7 ? "" : "(?:(?:" + group + ":){0," + (6 - after) + "}" + group + ")?";
      ways.add(
          head
              + "::"
              + (after == 0
                  ? ""
                  : after == 1 ? group : "(?:" + group + ":){" + (after - 2) + "}" + last));
    }
    return ways.toString();
  }

  private static String uri(String wide, boolean relative) {
    UnaryOperator<String> unit =
        more -> "(?:[\\w.~!$&'()*+,;=" + wide + more + "-]|%" + HEX + "{2})";
    String host =
        "(?:\\[(?:"
            + ipv6()
            + "|[Vv]"
            + HEX
            + "+\\.[\\w.~!$&'()*+,;=:-]+)\\]|"
            + unit.apply("")
            + "*)";
    String segments = "(?:/" + unit.apply(":@") + "*)*";
    String rooted =
        "//(?:"
            + unit.apply(":")
            + "*@)?"
            + host
            + "(?::\\d*)?"
            + segments
            + "|/(?:"
            + unit.apply(":@")
            + "+"
            + segments
            + ")?";
    String scheme = "[A-Za-z][A-Za-z0-9+.-]*:";
    return "(?:(?:"
        + scheme
        + (relative ? ")?" : ")")
        + "(?:"
        + rooted
        + ")?|"
        + scheme
        + unit.apply(":@")
        + "+"
        + segments
        + (relative ? "|" + unit.apply("@") + "+" + segments : "")
        + ")(?:\\?"
        + unit.apply(":@/?")
        + "*)?(?:#"
        + unit.apply(":@/?")
        + "*)?";
  }
}
