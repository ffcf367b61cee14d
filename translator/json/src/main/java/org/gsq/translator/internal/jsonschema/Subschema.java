package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.regex.Regex;
import org.gsq.internal.logic.schema.Samples;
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

  /** What is wrong with this schema itself. It spoils only the schemas that use this one. */
  final List<InputError> faults = new ArrayList<>(0);

  /** The names in {@code required} that data may lack after all. */
  Set<String> optional = Set.of();

  /** By keyword, what the author wrote, for those that are only implied. */
  final Map<String, String> wording = new HashMap<>(0);

  /** Why a property may not be there, for a {@code false} that is only implied. */
  String ban = "";

  Subschema(JsonValue value, Draft draft) {
    this.value = value;
    this.draft = draft;
  }

  /**
   * Returns a schema that a value implies, from a map of keywords or a boolean. It can have no
   * references.
   */
  static Subschema implied(JsonValue cause, Object schema) {
    return plain(cause.implying(schema));
  }

  private static Subschema plain(JsonValue value) {
    Subschema schema = new Subschema(value, Draft.DRAFT_2020_12);
    value
        .members()
        .forEach(
            (name, member) -> {
              Map<String, Subschema> inner = new TreeMap<>();
              Keyword.of(name, schema.draft)
                  .orElseThrow()
                  .schemasIn(member)
                  .forEach((key, part) -> inner.put(key, plain(part)));
              schema.keywords.put(name, member);
              schema.children.put(name, inner);
            });
    return schema;
  }

  /** Adds an implied keyword with its schemas, and returns this schema. */
  Subschema with(String keyword, JsonValue written, Map<String, Subschema> inner) {
    keywords.put(keyword, written);
    children.put(keyword, new TreeMap<>(inner));
    return this;
  }

  /** Likewise for a list of schemas. */
  Subschema with(String keyword, JsonValue written, List<Subschema> inner) {
    return with(
        keyword,
        written,
        IntStream.range(0, inner.size()).boxed().collect(toMap(String::valueOf, inner::get)));
  }

  /** Returns a schema with the same keywords, which can be changed apart from this one. */
  Subschema copy() {
    Subschema copy = new Subschema(value, draft);
    copy.keywords.putAll(keywords);
    children.forEach((keyword, named) -> copy.children.put(keyword, new TreeMap<>(named)));
    copy.patterns.putAll(patterns);
    copy.faults.addAll(faults);
    copy.wording.putAll(wording);
    copy.unchecked = unchecked;
    copy.optional = optional;
    return copy;
  }

  /** Returns the schemas that the keywords apply. */
  List<Subschema> uses() {
    return children.values().stream().flatMap(named -> named.values().stream()).toList();
  }

  /** Returns the names in {@code required} that data must have. */
  Set<String> required() {
    Set<String> names =
        keywords.containsKey("required")
            ? Scalars.names(keywords.get("required"))
            : new TreeSet<>();
    names.removeAll(optional);
    return names;
  }

  /** Returns the examples and the default, and then a value in the format. */
  Samples samples() {
    String format = value.text("format").orElse("");
    Stream<JsonValue> own =
        Stream.concat(
            value.elements("examples").stream(),
            Stream.of("example", "default").map(value::get).filter(Objects::nonNull));
    return new Samples(
        Stream.concat(own, Formats.sample(format).map(value::implying).stream())
            .map(sample -> sample.graph().from(sample.node()))
            .toList(),
        Formats.forbiddenBy(format).not());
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
    List<Subschema> all = new ArrayList<>(0);
    for (String keyword : IN_PLACE) {
      all.addAll(named(keyword).values());
    }
    return all;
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
