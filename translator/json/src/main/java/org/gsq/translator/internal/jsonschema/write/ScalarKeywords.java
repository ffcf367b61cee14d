package org.gsq.translator.internal.jsonschema.write;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.IntervalBound;
import org.gsq.internal.data.label.LabelRange;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.data.label.regex.Regex;
import org.gsq.internal.logic.HugeCounts;

/** Writes sets of labels as keywords, each of which passes the values of other types. */
final class ScalarKeywords {
  private static final Pattern GROUP_REFERENCE = Pattern.compile("\\\\[1-9k]|\\(\\?<[^=!]");

  private final HugeCounts counts;

  ScalarKeywords(HugeCounts counts) {
    this.counts = counts;
  }

  /**
   * Returns the schema for some scalars, and for the values of other types that meet some keywords.
   */
  Map<String, Object> schema(
      LabelSet scalars, List<String> otherTypes, Map<String, Object> others) {
    List<String> types = new ArrayList<>(otherTypes);
    Keywords keywords = new Keywords();
    List<LabelRange> ranges = LabelRange.of(scalars, Budget.current());
    for (Constant.Kind kind : List.of(Constant.Kind.STRING, Constant.Kind.NUMBER)) {
      List<LabelRange> own = ranges.stream().filter(range -> range.kind() == kind).toList();
      boolean whole =
          own.stream().allMatch(range -> Objects.equals(range.tests().get(BigDecimal.ONE), true));
      if (!own.isEmpty()) {
        types.add(kind == Constant.Kind.STRING ? "string" : whole ? "integer" : "number");
        keywords.and(
            Keywords.anyOf(own.stream().map(range -> keywords(range, scalars, whole)).toList()));
      }
    }
    List<Constant> listed = new ArrayList<>(LabelRange.listed(scalars));
    boolean onlyMarks =
        listed.stream()
            .allMatch(
                value -> value.kind() == Constant.Kind.BOOLEAN || value.equals(Constant.NULL));
    if (onlyMarks && listed.contains(Constant.TRUE) == listed.contains(Constant.FALSE)) {
      listed.forEach(value -> types.add(value.equals(Constant.NULL) ? "null" : "boolean"));
      listed.clear();
    }
    List<String> distinct = types.stream().distinct().toList();
    Keywords typed = new Keywords();
    if (distinct.size() < 6 || distinct.contains("integer")) {
      typed.and(Keywords.of("type", distinct.size() == 1 ? distinct.get(0) : distinct));
    }
    List<Map<String, Object>> options = new ArrayList<>();
    if (!types.isEmpty()) {
      options.add(typed.and(keywords.build()).and(others).build());
    }
    if (!listed.isEmpty()) {
      options.add(
          listed.size() == 1 ? Keywords.of("const", listed.get(0)) : Keywords.of("enum", listed));
    }
    return options.isEmpty() ? Keywords.of("not", Map.of()) : Keywords.anyOf(options);
  }

  /** Returns the schema for the names of some properties. */
  Map<String, Object> names(LabelSet symbols) {
    List<Map<String, Object>> options = new ArrayList<>();
    LabelRange.of(symbols, Budget.current())
        .forEach(range -> options.add(keywords(range, symbols, false)));
    if (!LabelRange.listed(symbols).isEmpty()) {
      options.add(Keywords.of("enum", values(LabelRange.listed(symbols))));
    }
    return options.isEmpty() ? Keywords.of("not", Map.of()) : Keywords.anyOf(options);
  }

  private Map<String, Object> keywords(LabelRange range, LabelSet set, boolean integers) {
    Keywords keywords = new Keywords();
    boolean numbers = range.kind() == Constant.Kind.NUMBER;
    IntervalBound from = range.from();
    IntervalBound to = range.to();
    if (from != null) {
      keywords.and(
          numbers
              ? Keywords.of(
                  from.after() ? "exclusiveMinimum" : "minimum", Constant.number(from.at()))
              : Keywords.of("minLength", atLeast(range.minLength())));
    }
    if (to != null) {
      keywords.and(
          numbers
              ? Keywords.of(to.after() ? "maximum" : "exclusiveMaximum", Constant.number(to.at()))
              : Keywords.of("maxLength", fewerThan(range.maxLength() + 1)));
    }
    range
        .tests()
        .forEach(
            (test, passes) -> {
              Map<String, Object> keyword =
                  test instanceof Regex pattern
                      ? Keywords.of("pattern", pattern.source())
                      : Keywords.of("multipleOf", Constant.number((BigDecimal) test));
              if (!(integers && ((BigDecimal) test).compareTo(BigDecimal.ONE) == 0)) {
                keywords.and(
                    passes ? keyword : Keywords.not(numbers ? "number" : "string", keyword));
              }
            });
    List<Constant> excluded = range.excluded(set);
    return keywords
        .and(
            excluded.isEmpty()
                ? Map.of()
                : Keywords.of("not", Keywords.of("enum", values(excluded))))
        .build();
  }

  private static List<Object> values(List<Constant> labels) {
    return labels.stream()
        .<Object>map(label -> label.kind() == Constant.Kind.SYMBOL ? label.text() : label)
        .toList();
  }

  /** Returns the value of a keyword such as minItems, for a threshold of a formula. */
  Object atLeast(long threshold) {
    return counts.trueValue(threshold).toBigInteger();
  }

  /** Returns the value of a keyword such as maxItems. */
  Object fewerThan(long threshold) {
    return counts.trueValue(threshold).toBigInteger().subtract(BigInteger.ONE);
  }

  /** Returns one pattern for the names in a range, but for some. */
  static String pattern(LabelRange range, List<Constant> excluded) {
    Map<String, Boolean> tests = new LinkedHashMap<>();
    range.tests().forEach((test, passes) -> tests.put(((Regex) test).source(), passes));
    if (tests.keySet().stream().anyMatch(GROUP_REFERENCE.asPredicate()) && tests.size() > 1) {
      throw JsonSchemaWriter.refusal(
          "names that are told apart by several regexes, one of which refers to its groups");
    } else if (range.from() != null || range.to() != null) {
      tests.put(range.lengthPattern(), true);
    }
    excluded.forEach(
        name ->
            tests.put(
                "^" + name.text().replaceAll("[\\\\^$.*+?()\\[\\]{}|/]", "\\\\$0") + "$", false));
    if (tests.size() == 1 && tests.containsValue(true)) {
      return tests.keySet().iterator().next();
    }
    StringBuilder all = new StringBuilder("^");
    tests.forEach(
        (source, passes) ->
            all.append(passes ? "(?=" : "(?!").append("[\\s\\S]*(?:").append(source).append("))"));
    return all.toString();
  }
}
