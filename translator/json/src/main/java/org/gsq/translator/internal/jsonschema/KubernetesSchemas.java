package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.logic.schema.Unchecked;
import org.gsq.translator.internal.json.JsonValue;

/** Spells out what Kubernetes makes of the schema in a CustomResourceDefinition. */
public final class KubernetesSchemas {
  static final String MAP_KEYS = "x-kubernetes-list-map-keys";

  /** The keyword for rules in the Common Expression Language. */
  public static final String RULES = "x-kubernetes-validations";

  private static final String PRESERVE = "x-kubernetes-preserve-unknown-fields";

  private KubernetesSchemas() {}

  /**
   * Changes a schema that has just been read, and those of its fields and items.
   *
   * @param prunes whether the definition has unknown fields removed at all
   */
  static void spellOut(Subschema schema, boolean root, boolean prunes) {
    JsonValue value = schema.value;
    if (value.isSet("x-kubernetes-int-or-string")) {
      imply(schema, "x-kubernetes-int-or-string", "type", List.of("integer", "string"));
    }
    String list = value.text("x-kubernetes-list-type").orElse("");
    if (list.equals("set")) {
      imply(schema, "x-kubernetes-list-type", "uniqueItems", true);
    } else if (list.equals("map") && !value.texts(MAP_KEYS).isEmpty()) {
      imply(schema, MAP_KEYS, MAP_KEYS, value.texts(MAP_KEYS));
    }
    Map<String, Subschema> fields = new TreeMap<>(schema.named("properties"));
    schema.optional =
        fields.keySet().stream()
            .filter(name -> requireNonNull(fields.get(name)).value.get("default") != null)
            .collect(toSet());
    boolean resource = root || value.isSet("x-kubernetes-embedded-resource");
    fields.forEach(
        (name, field) -> spellOut(field, false, prunes && !(resource && name.equals("metadata"))));
    Stream.of("items", "additionalProperties")
        .flatMap(keyword -> schema.named(keyword).values().stream())
        .forEach(inner -> spellOut(inner, false, prunes));
    if (resource) {
      for (String name : List.of("apiVersion", "kind", "metadata")) {
        fields.computeIfAbsent(
            name,
            key ->
                Subschema.implied(
                    value, Map.of("type", name.equals("metadata") ? "object" : "string")));
      }
      schema.with("properties", Objects.requireNonNullElse(value.get("properties"), value), fields);
    }
    if (!root && resource && !schema.keywords.containsKey("allOf")) {
      schema.with(
          "allOf",
          value,
          List.of(Subschema.implied(value, Map.of("required", List.of("apiVersion", "kind")))));
    }
    boolean object = !fields.isEmpty() || value.text("type").equals(Optional.of("object"));
    if (object
        && prunes
        && !value.isSet(PRESERVE)
        && !schema.keywords.containsKey("additionalProperties")) {
      Subschema none = Subschema.implied(value, false);
      schema
          .with("additionalProperties", none.value, Map.of("", none))
          .wording
          .put("additionalProperties", "fields that the schema does not list are pruned");
    }
  }

  private static void imply(Subschema schema, String extension, String keyword, Object meaning) {
    JsonValue written = requireNonNull(schema.value.get(extension));
    schema.keywords.put(keyword, written.implying(meaning));
    schema.wording.put(keyword, Quoting.string(extension) + ": " + written);
  }

  /**
   * Drops the extensions that are spelt out, takes the CEL rules one by one, and adds the default.
   */
  static List<Unchecked> unchecked(List<Unchecked> all, Subschema schema) {
    List<Unchecked> left = new ArrayList<>(all);
    left.removeIf(
        constraint ->
            constraint
                    .keyword()
                    .matches(
                        "x-kubernetes-(validations|int-or-string|list-type|list-map-keys|embedded-resource|preserve-unknown-fields)")
                || (constraint.keyword().equals("nullable")
                    && schema.value.isSet("x-kubernetes-int-or-string")));
    for (JsonValue entry : schema.value.elements(RULES)) {
      String rule = StringUtils.normalizeSpace(entry.text("rule").orElseGet(entry::toString));
      String content =
          entry.text("rule").orElse(rule).strip()
              + (entry.isSet("optionalOldSelf") ? " optionalOldSelf" : "");
      left.add(
          new Unchecked(
              entry.position(),
              "kubernetes",
              RULES,
              "the CEL rule " + Quoting.brief(Quoting.string(rule)),
              "only Kubernetes enforces it",
              true,
              () -> content));
    }
    JsonValue fallback = schema.value.get("default");
    if (fallback != null) {
      left.add(
          new Unchecked(
              fallback.position(),
              "kubernetes",
              "default",
              "\"default\": " + fallback,
              "it changes what is stored, not what is accepted",
              false,
              () -> "default " + Fingerprints.ofData(fallback)));
    }
    return left;
  }

  /** Returns a schema that applies one of several, by the text in a field. */
  static Subschema dispatch(JsonValue cause, String field, Map<String, Subschema> cases) {
    Subschema schema =
        Subschema.implied(
            cause,
            Map.of(
                "type",
                "object",
                "required",
                List.of(field),
                "properties",
                Map.of(field, Map.of("enum", List.copyOf(cases.keySet())))));
    List<Subschema> branches = new ArrayList<>();
    cases.forEach(
        (text, then) ->
            branches.add(
                Subschema.implied(
                        cause,
                        Map.of(
                            "if",
                            Map.of(
                                "required",
                                List.of(field),
                                "properties",
                                Map.of(field, Map.of("const", text)))))
                    .with("then", then.value, Map.of("", then))));
    return schema.with("allOf", cause, branches);
  }
}
