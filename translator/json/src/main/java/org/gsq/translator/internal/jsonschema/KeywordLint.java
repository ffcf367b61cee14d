package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.logic.schema.Unchecked;
import org.gsq.translator.internal.json.JsonValue;

/** Finds keywords that are ignored or cannot apply, and misspelt names of required properties. */
final class KeywordLint {
  private static final int MAX_EDITS = 2;

  private final SchemaLint lint;

  KeywordLint(SchemaLint lint) {
    this.lint = lint;
  }

  /**
   * Returns the type of the values that a keyword is about, or an empty string if it is about all.
   */
  static String typeOf(String keyword) {
    return switch (keyword) {
      case "minLength", "maxLength", "pattern" -> "string";
      case "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf" -> "number";
      case "required", "propertyNames", "properties" -> "object";
      case "items", "contains" -> "array";
      default ->
          keyword.endsWith("Properties") || keyword.startsWith("dependen")
              ? "object"
              : keyword.endsWith("Items") ? "array" : "";
    };
  }

  void inspect(Subschema schema) {
    for (Unchecked constraint : schema.unchecked) {
      if (constraint.meant() && !constraint.kind().equals("kubernetes")) {
        lint.report(schema, constraint.position(), constraint.kind(), constraint.warning());
      }
    }
    findMisspeltNames(schema);
    if (lint.isLive(schema)) {
      findUnusedTypes(schema);
    }
  }

  private void findUnusedTypes(Subschema schema) {
    JsonValue listed = schema.keywords.get("type");
    Set<String> types = listed == null ? Set.of() : Scalars.names(listed);
    List<SchemaNode> own = List.of(lint.compiler.schemaNode(schema));
    for (String type : types) {
      if (lint.excludes(own, lint.isOfType(type))) {
        lint.report(
            schema,
            requireNonNull(listed).position(),
            "dead-value",
            "the type " + type + " is listed, but no such value is accepted",
            lint.why(own, lint.isOfType(type)));
      }
    }
    Map<String, List<String>> byType = new TreeMap<>();
    schema.keywords.forEach(
        (keyword, value) -> {
          if (!typeOf(keyword).isEmpty() && !asksNothing(keyword, value)) {
            byType.computeIfAbsent(typeOf(keyword), key -> new ArrayList<>()).add(keyword);
          }
        });
    byType.keySet().removeAll(types);
    byType.forEach(
        (type, keywords) -> {
          List<SchemaNode> nodes = lint.surroundings.with(schema);
          if (lint.excludes(nodes, lint.isOfType(type))) {
            lint.report(
                schema,
                requireNonNull(schema.keywords.get(keywords.get(0))).position(),
                "inapplicable-keyword",
                "'"
                    + String.join("', '", keywords)
                    + "' cannot apply: no "
                    + type
                    + " is accepted here",
                lint.why(nodes, lint.isOfType(type)));
          }
        });
  }

  private static boolean asksNothing(String keyword, JsonValue value) {
    return (UncheckedKeywords.isVacuous(keyword, value)
            && !(keyword.equals("uniqueItems") && value.isTrue()))
        || (keyword.matches("min[A-Z].*") && Constant.number(0, 0).equals(value.scalar()));
  }

  /**
   * A name that no schema for the same object declares may be meant, but hardly if one near it is
   * declared.
   */
  private void findMisspeltNames(Subschema schema) {
    List<JsonValue> names = new ArrayList<>();
    Stream.ofNullable(schema.keywords.get("required"))
        .forEach(list -> names.addAll(list.elements()));
    Stream.of("dependencies", "dependentRequired")
        .map(schema.keywords::get)
        .filter(Objects::nonNull)
        .flatMap(map -> map.members().values().stream())
        .filter(JsonValue::isArray)
        .forEach(list -> names.addAll(list.elements()));
    List<String> texts = names.stream().map(name -> requireNonNull(name.scalar()).text()).toList();
    if (schema.named("properties").keySet().containsAll(texts)) {
      return;
    }
    List<Subschema> neighbours = lint.surroundings.neighbours(schema);
    LabelSet declared = LabelSet.union(neighbours.stream().map(Coverage::namedProperties).toList());
    List<String> candidates =
        neighbours.stream()
            .flatMap(other -> other.named("properties").keySet().stream())
            .filter(name -> !texts.contains(name))
            .toList();
    for (int i = 0; i < names.size(); i++) {
      String name = texts.get(i);
      String hint =
          name.length() < 2 || declared.contains(Constant.symbol(name))
              ? ""
              : Spelling.hint(
                  name, Spelling.near(name, candidates, name.length() > 2 ? MAX_EDITS : 0));
      if (!hint.isEmpty()) {
        lint.report(
            schema,
            names.get(i).position(),
            "misspelt-name",
            "the required property " + Quoting.string(name) + " is not declared" + hint);
      }
    }
  }
}
