package org.gsq.translator.internal.jsonschema;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.logic.schema.Unchecked;
import org.gsq.translator.internal.json.JsonValue;

/**
 * Recognises what is given as a schema and is none. Any object is a valid JSON Schema, and most
 * accept everything, so every check against one would pass.
 */
final class NonSchemas {
  private static final int MAX_SEARCHED = 100_000;
  private static final Set<String> SCHEMA_KEYS = Set.of("schema", "openAPIV3Schema", "payload");

  private record Found(JsonValue value, String pointer) {}

  private NonSchemas() {}

  /**
   * Throws an error if the value, which is at a pointer or an anchor of a file, is surely no JSON
   * Schema.
   */
  static void reject(JsonValue root, JsonValue value, String file, String fragment) {
    Optional<Container> container = Container.of(value);
    if (container.isPresent()) {
      String inner =
          usualSchema(value).or(() -> firstSchema(value)).orElse(container.get().usualFragment);
      String problem = "this is %s; name one of its schemas, as in %s#%s";
      throw new InputError(file, problem.formatted(container.get().title, file, fragment + inner));
    } else if (isAvro(value) || file.matches("(?i).*\\.av(sc|pr)")) {
      throw new InputError(
          file,
          "this is an Avro schema, and GSQ reads no Avro; only a JSON Schema or a GSQ schema can stand here");
    }
    boolean map = isMapByPlace(root, fragment);
    if (map || (value.isObject() && value.get("$schema") == null && !Keyword.anyAsserts(value))) {
      Optional<String> inner =
          map
              ? value.members().keySet().stream().findFirst().map(NonSchemas::step)
              : firstSchema(value);
      if (map || inner.isPresent()) {
        String pointer = inner.orElse("/Name");
        String what =
            (fragment.isEmpty() ? "this" : "#" + fragment)
                + (pointer.lastIndexOf('/') == 0 ? " is a map of schemas" : " holds schemas");
        String problem = "%s, and is no schema itself; name one of them, as in %s#%s";
        throw new InputError(file, problem.formatted(what, file, fragment + pointer));
      }
    }
  }

  /** Returns why a valid schema is probably not the one that was meant, if it is not. */
  static Optional<String> suspicion(Subschema schema, String file, String fragment) {
    JsonValue value = schema.value;
    boolean bare = schema.keywords.isEmpty();
    if (bare || (schema.keywords.size() == 1 && value.text("type").equals(Optional.of("object")))) {
      for (String keyword : List.of("$defs", "definitions")) {
        JsonValue definitions = value.get(keyword);
        if (definitions != null && !definitions.members().isEmpty()) {
          String first =
              (fragment.startsWith("/") ? fragment : "")
                  + "/"
                  + keyword
                  + step(definitions.members().keySet().iterator().next());
          return Optional.of(
              "this has definitions alone, and applies none of them; name one, as in "
                  + file
                  + "#"
                  + first);
        }
      }
    }
    Set<String> understood =
        schema.unchecked.stream().map(Unchecked::keyword).collect(Collectors.toSet());
    return value.members().entrySet().stream()
        .filter(
            member ->
                bare
                    && !understood.contains(member.getKey())
                    && !Keyword.isWording(member.getKey())
                    && !Keyword.fitsSomeDraft(member.getKey(), member.getValue()))
        .findFirst()
        .map(
            member ->
                "this looks like plain data, not a JSON Schema: it has "
                    + Quoting.string(member.getKey())
                    + ", and no keyword that constrains anything");
  }

  /**
   * Returns the schemas by name, if a value is a map of them, or has definitions and applies none.
   */
  static Map<String, JsonValue> named(JsonValue root, JsonValue value, String fragment) {
    if (!value.isObject() || Container.of(value).isPresent() || isAvro(value)) {
      return Map.of();
    } else if (isMapByPlace(root, fragment)) {
      return value.members();
    }
    List<String> asserting =
        value.members().keySet().stream()
            .filter(name -> Keyword.named(name).stream().anyMatch(Keyword::asserts))
            .toList();
    Map<String, JsonValue> definitions = new TreeMap<>(value.members("definitions"));
    definitions.putAll(value.members("$defs"));
    if (asserting.isEmpty() && definitions.isEmpty()) {
      boolean map =
          value.members().values().stream().anyMatch(Keyword::looksLikeSchema)
              && value.members().entrySet().stream()
                  .allMatch(
                      member ->
                          member.getValue().isObject()
                              && Keyword.named(member.getKey()).isEmpty()
                              && (Keyword.anyAsserts(member.getValue())
                                  || member.getValue().members().keySet().stream()
                                      .allMatch(Keyword::isWording)));
      return map ? value.members() : Map.of();
    }
    return asserting.isEmpty()
            || (asserting.size() == 1 && value.text("type").equals(Optional.of("object")))
        ? definitions
        : Map.of();
  }

  private static boolean isAvro(JsonValue value) {
    if (value.isArray()) {
      return value.elements().stream().anyMatch(option -> option.isObject() && isAvro(option));
    }
    return switch (value.text("type").orElse("")) {
      case "record", "error" -> value.get("fields") != null;
      case "enum" -> value.get("symbols") != null;
      case "fixed" -> value.get("size") != null;
      case "map" -> value.get("values") != null;
      case "array" ->
          value.text("items").filter(items -> items.matches("[\\w.]+")).isPresent()
              || Stream.ofNullable(value.get("items")).anyMatch(NonSchemas::isAvro);
      default ->
          value.text("protocol").isPresent()
              && (value.get("messages") != null || value.get("types") != null);
    };
  }

  /**
   * Follows a pointer through the keywords, since the names in a map may themselves be keywords.
   */
  private static boolean isMapByPlace(JsonValue root, String pointer) {
    if (pointer.equals("/components/schemas")) {
      return true;
    }
    boolean map = false;
    String rest =
        pointer.replaceFirst(
            Container.of(root).isPresent() ? "^/components/schemas/[^/]*" : "^", "");
    for (String token : rest.startsWith("/") ? rest.substring(1).split("/", -1) : new String[0]) {
      map =
          !map
              && Keyword.named(token).stream()
                  .anyMatch(keyword -> keyword.form() == Keyword.Form.SCHEMA_MAP);
    }
    return map;
  }

  private static Optional<String> usualSchema(JsonValue document) {
    JsonValue components = document.get("components");
    return Optional.ofNullable(
            components != null ? components.get("schemas") : document.get("definitions"))
        .flatMap(schemas -> schemas.members().keySet().stream().findFirst())
        .map(name -> (components != null ? "/components/schemas" : "/definitions") + step(name));
  }

  /** Returns the pointer to the nearest thing within a value that looks like a schema. */
  private static Optional<String> firstSchema(JsonValue start) {
    Deque<Found> open = new ArrayDeque<>(List.of(new Found(start, "")));
    for (int searched = 0; !open.isEmpty() && searched < MAX_SEARCHED; searched++) {
      Found parent = open.remove();
      for (Map.Entry<String, JsonValue> member : parent.value().members().entrySet()) {
        String name = member.getKey();
        Found child = new Found(member.getValue(), parent.pointer() + step(name));
        if (searched == 0
            && Container.of(start).isEmpty()
            && (Keyword.isWording(name) || !Keyword.named(name).isEmpty())) {
          continue;
        } else if (Keyword.looksLikeSchema(child.value())
            || (SCHEMA_KEYS.contains(name) && Keyword.anyAsserts(child.value()))) {
          return Optional.of(child.pointer());
        }
        open.add(child);
      }
    }
    return Optional.empty();
  }

  private static String step(String name) {
    return "/" + Quoting.escaped(Quoting.pointerStep(name).replace("%", "%25"));
  }
}
