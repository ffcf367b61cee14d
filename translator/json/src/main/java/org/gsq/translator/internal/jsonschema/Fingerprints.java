package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.translator.internal.json.JsonValue;
import org.gsq.translator.internal.jsonschema.Registry.Place;

/**
 * Texts by which to tell whether two versions of an unenforced keyword say the same. They leave out
 * wording and the order of what has none, and take in what references lead to.
 */
final class Fingerprints {
  private static final Set<String> UNORDERED =
      Set.of("type", "enum", "required", "x-kubernetes-list-map-keys");
  private static final Set<String> RULE_WORDING =
      Set.of("message", "messageExpression", "reason", "fieldPath");

  private final Registry registry;

  /**
   * By reference, where it leads. All are followed while the schema is read, since a text is made
   * later.
   */
  private final Map<JsonValue, JsonValue> targets = new HashMap<>();

  private final Set<JsonValue> followed = new HashSet<>();

  Fingerprints(Registry registry) {
    this.registry = registry;
  }

  /** Returns the text for a keyword of the schema at a place. */
  Supplier<String> of(String keyword, JsonValue value, Place place) {
    follow(keyword, value, place);
    Map<JsonValue, JsonValue> resolved = targets;
    return new Lazy<>(() -> new Writer(resolved).text(keyword, value))::get;
  }

  /** Returns a digest of a value that does not depend on the order of its keys. */
  static String ofData(JsonValue value) {
    return new Writer(Map.of()).data(value);
  }

  /** Returns the text for a keyword, with its references as they are written. */
  static String ofKeyword(String keyword, JsonValue value) {
    return new Writer(Map.of()).text(keyword, value);
  }

  private void follow(String firstKeyword, JsonValue first, Place start) {
    Deque<Place> open = new ArrayDeque<>(schemas(firstKeyword, first, start));
    while (!open.isEmpty()) {
      Place place = open.remove();
      if (followed.add(place.value())) {
        place
            .value()
            .members()
            .forEach((keyword, value) -> open.addAll(schemas(keyword, value, place)));
      }
    }
  }

  private List<Place> schemas(String keyword, JsonValue value, Place place) {
    if (!keyword.equals("$ref") || !value.is(Constant.Kind.STRING)) {
      return schemasIn(keyword, value).values().stream()
          .map(inner -> new Place(inner, place.resource()))
          .toList();
    }
    try {
      Place target = registry.follow(value, place.resource());
      targets.put(value, target.value());
      return List.of(target);
    } catch (InputError e) {
      // What is not enforced cannot make the schema invalid; the reference counts as it is written.
      return List.of();
    }
  }

  /** A key that is no keyword has a schema under it if it looks so. */
  private static Map<String, JsonValue> schemasIn(String name, JsonValue value) {
    if (Keyword.isWording(name) || name.equals("definitions") || name.equals("$defs")) {
      return Map.of();
    }
    return Keyword.named(name).stream()
        .filter(keyword -> keyword.fits(value))
        .findFirst()
        .map(keyword -> keyword.schemasIn(value))
        .orElse(
            Keyword.named(name).isEmpty() && Keyword.looksLikeSchema(value)
                ? Map.of("", value)
                : Map.of());
  }

  /** Writes one text. Schemas are numbered as they are met, so that cycles end. */
  private static final class Writer {
    private final Map<JsonValue, JsonValue> targets;
    private final Map<JsonValue, Integer> numbers = new HashMap<>();
    private final List<JsonValue> schemas = new ArrayList<>();
    private final Map<JsonValue, String> digests = new HashMap<>();

    Writer(Map<JsonValue, JsonValue> targets) {
      this.targets = targets;
    }

    String text(String keyword, JsonValue value) {
      StringBuilder text = new StringBuilder(keyword(keyword, value));
      for (int i = 0; i < schemas.size(); i++) {
        JsonValue schema = schemas.get(i);
        text.append('\n').append(schema.isObject() ? "" : data(schema));
        schema
            .members()
            .forEach(
                (name, member) ->
                    text.append(counts(name, member) ? keyword(name, member) + ";" : ""));
      }
      return text.toString();
    }

    private static boolean counts(String name, JsonValue value) {
      return Keyword.named(name).isEmpty()
          ? name.startsWith("x-kubernetes-") || !schemasIn(name, value).isEmpty()
          : name.equals("format") || Keyword.named(name).stream().anyMatch(Keyword::asserts);
    }

    private String keyword(String name, JsonValue value) {
      JsonValue target = targets.get(value);
      Map<String, JsonValue> inner = target != null ? Map.of("", target) : schemasIn(name, value);
      Stream<String> parts;
      if (target != null || value.equals(inner.get(""))) {
        parts = Stream.of(schema(requireNonNull(inner.get(""))));
      } else if (!inner.isEmpty()) {
        parts =
            value.members().entrySet().stream()
                .map(
                    member ->
                        Quoting.string(member.getKey())
                            + (inner.containsKey(member.getKey())
                                ? schema(member.getValue())
                                : data(member.getValue())));
      } else if (name.equals("x-kubernetes-validations") && value.isArray()) {
        parts =
            value.elements().stream()
                .map(rule -> members(rule, key -> !RULE_WORDING.contains(key)))
                .sorted();
      } else {
        parts =
            UNORDERED.contains(name) && value.isArray()
                ? value.elements().stream().map(this::data).sorted()
                : Stream.of(data(value));
      }
      return parts.collect(Collectors.joining(",", Quoting.string(name) + ":", ""));
    }

    private String schema(JsonValue schema) {
      if (numbers.putIfAbsent(schema, schemas.size()) == null) {
        schemas.add(schema);
      }
      return "#" + numbers.get(schema);
    }

    /** A container is digested, so that what YAML aliases share is not written out. */
    String data(JsonValue value) {
      if (value.scalar() != null) {
        return String.valueOf(value.scalar());
      }
      String digest = digests.get(value);
      if (digest == null) {
        String text = (value.isArray() ? "[" : "{") + members(value, key -> true);
        digest = UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
        digests.put(value, digest);
      }
      return digest;
    }

    private String members(JsonValue value, Predicate<String> wanted) {
      StringJoiner text = new StringJoiner(",");
      for (Map.Entry<String, JsonValue> member : value.members().entrySet()) {
        if (wanted.test(member.getKey())) {
          text.add(Quoting.string(member.getKey()) + data(member.getValue()));
        }
      }
      return text.toString();
    }
  }
}
