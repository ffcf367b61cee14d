package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.gsq.internal.label.Constant;
import org.gsq.internal.label.LabelSet;
import org.gsq.internal.util.Limits;
import org.gsq.translator.internal.data.JsonValue;

/** The keywords that test scalars, as sets of labels. */
final class Scalars {
  private Scalars() {}

  /**
   * Returns the scalars that a keyword forbids, if it is one that tests only numbers or only
   * strings.
   */
  static Optional<LabelSet> forbiddenBy(String keyword, Subschema schema) {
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
          case "minLength" -> LabelSet.STRINGS.minus(LabelSet.minLength(count(keyword, schema)));
          case "maxLength" -> LabelSet.minLength(count(keyword, schema) + 1);
          case "pattern" -> LabelSet.STRINGS.minus(LabelSet.matching(schema.pattern(value.text())));
          default -> null;
        });
  }

  private static boolean isSet(String flag, Subschema schema) {
    JsonValue value = schema.keywords.get(flag);
    return value != null && value.isTrue();
  }

  /**
   * Returns a keyword's count. No data is as large as the limit, so greater counts all mean the
   * same.
   */
  static long count(String keyword, Subschema schema) {
    return requireNonNull(requireNonNull(schema.keywords.get(keyword)).scalar())
        .decimal()
        .min(BigDecimal.valueOf(Limits.COUNT))
        .longValueExact();
  }

  /** Returns the names in {@code type}, with null if {@code nullable} adds it. */
  static Set<String> types(Subschema schema) {
    JsonValue type = requireNonNull(schema.keywords.get("type"));
    Set<String> names = new TreeSet<>();
    (type.isArray() ? type.elements() : List.of(type))
        .forEach(name -> names.add(requireNonNull(name.scalar()).text()));
    if (isSet("nullable", schema)) {
      names.add("null");
    }
    return names;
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
  static LabelSet strings(Subschema schema, Map<Subschema, LabelSet> known) {
    LabelSet result = known.get(schema);
    if (result == null) {
      result = schema.isFalse() ? LabelSet.NONE : LabelSet.STRINGS;
      for (String keyword : schema.keywords.keySet()) {
        result = result.and(strings(keyword, schema, known));
      }
      known.put(schema, result);
    }
    return result;
  }

  private static LabelSet strings(
      String keyword, Subschema schema, Map<Subschema, LabelSet> known) {
    Function<String, List<LabelSet>> parts =
        name -> schema.named(name).values().stream().map(child -> strings(child, known)).toList();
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
