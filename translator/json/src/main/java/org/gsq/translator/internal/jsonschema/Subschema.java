package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.regex.Regex;
import org.gsq.internal.logic.schema.Unchecked;
import org.gsq.translator.internal.json.JsonValue;
import org.jspecify.annotations.Nullable;

/**
 * A schema with its references resolved: the keywords that assert something, and the schemas that
 * they apply. It changes only while it is read. Subschemas compare by identity.
 */
final class Subschema {
  private static final String[] IN_PLACE =
      StringUtils.split(
          "$ref $recursiveRef $dynamicRef allOf anyOf oneOf not if then else dependencies dependentSchemas");

  final JsonValue value;
  final Draft draft;
  final Map<String, JsonValue> keywords = new TreeMap<>();

  /** By keyword, its schemas by name or index, or by "" if it has just one. */
  final Map<String, Map<String, Subschema>> children = new TreeMap<>();

  final Map<String, Regex> patterns = new HashMap<>();

  List<Unchecked> unchecked = List.of();

  Subschema(JsonValue value, Draft draft) {
    this.value = value;
    this.draft = draft;
  }

  boolean isFalse() {
    return Constant.FALSE.equals(value.scalar());
  }

  /** Tells whether the schema says nothing, as {@code true} and <code>{}</code> do. */
  boolean isTrivial() {
    return keywords.isEmpty() && !isFalse();
  }

  Map<String, Subschema> named(String keyword) {
    return children.getOrDefault(keyword, Map.of());
  }

  @Nullable Subschema child(String keyword) {
    return named(keyword).get("");
  }

  Regex pattern(String source) {
    return requireNonNull(patterns.get(source));
  }

  /**
   * Names this schema and those that it uses: by the reference that leads to one, or by the way to
   * it.
   */
  Map<Subschema, String> titles() {
    Map<Subschema, String> titles = new HashMap<>(Map.of(this, "#"));
    Deque<Subschema> open = new ArrayDeque<>(List.of(this));
    while (!open.isEmpty()) {
      Subschema parent = open.remove();
      for (String keyword : parent.children.keySet()) {
        String way = titles.get(parent) + "/" + keyword;
        Optional<String> target =
            parent.value.text(keyword).filter(text -> keyword.startsWith("$"));
        for (Map.Entry<String, Subschema> child : parent.named(keyword).entrySet()) {
          String step = child.getKey().isEmpty() ? "" : "/" + Quoting.pointerStep(child.getKey());
          if (titles.putIfAbsent(child.getValue(), target.orElse(way + step)) == null) {
            open.add(child.getValue());
          }
        }
      }
    }
    return titles;
  }

  /** Returns the schemas that apply to the very value that this one does. */
  List<Subschema> inPlace() {
    return Stream.of(IN_PLACE).flatMap(keyword -> named(keyword).values().stream()).toList();
  }

  /** Returns the schemas of the tuple at the start of an array, by index. */
  Map<String, Subschema> tuple() {
    return draft == Draft.DRAFT_2020_12
        ? named("prefixItems")
        : child("items") == null ? named("items") : Map.of();
  }

  /** Returns the keyword for the items after the tuple, which the schema may lack. */
  String restOfItems() {
    JsonValue items = keywords.get("items");
    return items != null && items.isArray() ? "additionalItems" : "items";
  }
}
