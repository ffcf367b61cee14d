package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.HugeCounts;
import org.gsq.translator.internal.json.JsonValue;

/** The keywords that test scalars, as sets of labels. */
final class Scalars {
  private final HugeCounts hugeCounts;
  private final Map<Subschema, LabelSet> strings = new HashMap<>();

  Scalars(HugeCounts hugeCounts) {
    this.hugeCounts = hugeCounts;
  }

  /**
   * Returns the scalars that a keyword forbids, if it is one that tests only numbers or only
   * strings.
   */
  Optional<LabelSet> forbiddenBy(String keyword, Subschema schema) {
    Constant value = requireNonNull(schema.keywords.get(keyword)).scalar();
    if (value == null || value.kind() == Constant.Kind.BOOLEAN) {
      return Optional.empty();
    }
    return Optional.ofNullable(
        switch (keyword) {
          case "minimum" -> LabelSet.below(value.decimal(), isSet("exclusiveMinimum", schema));
          case "maximum" -> LabelSet.above(value.decimal(), isSet("exclusiveMaximum", schema));
          case "exclusiveMinimum" -> LabelSet.below(value.decimal(), true);
          case "exclusiveMaximum" -> LabelSet.above(value.decimal(), true);
          case "multipleOf" -> LabelSet.NUMBERS.minus(LabelSet.multiplesOf(value.decimal()));
          case "minLength" ->
              LabelSet.STRINGS.minus(LabelSet.minLength(threshold(keyword, schema)));
          case "maxLength" -> LabelSet.minLength(threshold(keyword, schema));
          case "format" -> Formats.forbiddenBy(value.text());
          case "pattern" -> LabelSet.STRINGS.minus(LabelSet.matching(schema.pattern(value.text())));
          default -> null;
        });
  }

  private static boolean isSet(String flag, Subschema schema) {
    JsonValue value = schema.keywords.get(flag);
    return value != null && value.isTrue();
  }

  /**
   * Returns the least size that meets a keyword such as minItems, or that breaks one such as
   * maxItems.
   */
  long threshold(String keyword, Subschema schema) {
    BigDecimal count =
        requireNonNull(requireNonNull(schema.keywords.get(keyword)).scalar()).decimal();
    return hugeCounts.threshold(keyword.startsWith("max") ? count.add(BigDecimal.ONE) : count);
  }

  /** Returns the names in {@code type}, with null if {@code nullable} adds it. */
  static Set<String> types(Subschema schema) {
    Set<String> names = names(requireNonNull(schema.keywords.get("type")));
    if (isSet("nullable", schema)) {
      names.add("null");
    }
    return names;
  }

  /** Returns a string, or those of a list. */
  static Set<String> names(JsonValue value) {
    return (value.isArray() ? value.elements() : List.of(value))
        .stream()
            .map(name -> requireNonNull(name.scalar()).text())
            .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns the labels that show a node to be of a type. An object has none of its own. */
  static LabelSet ofType(String type) {
    return switch (type) {
      case "array" -> LabelSet.of(Constant.ARRAY);
      case "boolean" -> LabelSet.BOOLEANS;
      case "integer" -> LabelSet.INTEGERS;
      case "null" -> LabelSet.of(Constant.NULL);
      case "number" -> LabelSet.NUMBERS;
      case "string" -> LabelSet.STRINGS;
      default -> LabelSet.NONE;
    };
  }

  static List<JsonValue> listed(String keyword, Subschema schema) {
    JsonValue value = requireNonNull(schema.keywords.get(keyword));
    return keyword.equals("enum") ? value.elements() : List.of(value);
  }

  static LabelSet among(List<JsonValue> values) {
    return LabelSet.of(values.stream().map(JsonValue::scalar).filter(Objects::nonNull).toList());
  }

  /** Returns the strings that a schema accepts, which is what {@code propertyNames} asks about. */
  LabelSet strings(Subschema schema) {
    LabelSet result = strings.get(schema);
    if (result == null) {
      result = schema.isFalse() ? LabelSet.NONE : LabelSet.STRINGS;
      for (String keyword : schema.keywords.keySet()) {
        result = result.and(strings(keyword, schema));
      }
      strings.put(schema, result);
    }
    return result;
  }

  private LabelSet strings(String keyword, Subschema schema) {
    Function<String, List<LabelSet>> parts =
        name -> schema.named(name).values().stream().map(this::strings).toList();
    Function<String, LabelSet> all = name -> LabelSet.intersection(parts.apply(name));
    return switch (keyword) {
      case "type" -> types(schema).contains("string") ? LabelSet.ALL : LabelSet.NONE;
      case "enum", "const" -> among(listed(keyword, schema));
      case "$ref", "$recursiveRef", "$dynamicRef", "allOf" -> all.apply(keyword);
      case "anyOf" -> LabelSet.union(parts.apply(keyword));
      case "not" -> all.apply(keyword).not();
      case "if" ->
          all.apply("if").and(all.apply("then")).or(all.apply("else").minus(all.apply("if")));
      case "oneOf" -> exactlyOne(parts.apply(keyword));
      default -> forbiddenBy(keyword, schema).orElse(LabelSet.NONE).not();
    };
  }

  private static LabelSet exactlyOne(List<LabelSet> sets) {
    LabelSet once = LabelSet.NONE;
    LabelSet twice = LabelSet.NONE;
    for (LabelSet set : sets) {
      twice = twice.or(once.and(set));
      once = once.or(set);
    }
    return once.minus(twice);
  }
}
