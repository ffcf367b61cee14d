package org.gsq.translator.internal.jsonschema;

import java.util.List;
import java.util.Set;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.logic.schema.Unchecked;
import org.gsq.translator.internal.json.JsonValue;

/** The ways in which the documents that hold schemas have them read. */
public enum Reading {
  /** As the dialect says. */
  PLAIN,
  /** As parts of a whole OpenAPI document. */
  API,
  /** As parts of a whole CustomResourceDefinition. */
  KUBERNETES;

  /** The formats that mean the same to Kubernetes as to the standard. */
  private static final Set<String> KUBERNETES_FORMATS =
      Set.of("date", "date-time", "byte", "int32", "int64", "ipv4");

  /** What Swagger has in a parameter beside the keywords of its schema. */
  private static final Set<String> PARAMETER_KEYS =
      Set.of("name", "in", "required", "collectionFormat", "allowEmptyValue");

  boolean knowsFormat(String name) {
    return this == KUBERNETES ? KUBERNETES_FORMATS.contains(name) : Formats.isKnown(name);
  }

  /**
   * Returns the draft to read a keyword in. Documents that have moved to OpenAPI 3.1 often keep
   * their bounds as 3.0 has them.
   */
  Draft draft(String keyword, JsonValue value, Draft declared) {
    return this == API && keyword.startsWith("exclusiveM") && value.is(Constant.Kind.BOOLEAN)
        ? Draft.OPENAPI_3_0
        : declared;
  }

  /** Returns a keyword's value as the standard would have it. A file of Swagger is a string. */
  JsonValue value(String keyword, JsonValue value) {
    return this == API && keyword.equals("type") && Constant.string("file").equals(value.scalar())
        ? value.implying("string")
        : value;
  }

  /** Adds the keywords that a schema's extensions imply. */
  void extend(Subschema schema) {
    JsonValue nullable = schema.value.get("x-nullable");
    if (this == API && schema.draft == Draft.DRAFT_4 && nullable != null && nullable.isTrue()) {
      schema.keywords.put("nullable", nullable);
    }
  }

  /** Returns those of a schema's constraints that this reading leaves unchecked too. */
  List<Unchecked> unchecked(List<Unchecked> all, Subschema schema, boolean parameter) {
    return switch (this) {
      case PLAIN -> all;
      case API ->
          all.stream()
              .filter(
                  constraint ->
                      !List.of("readOnly", "writeOnly", "discriminator")
                              .contains(constraint.keyword())
                          && !(parameter && PARAMETER_KEYS.contains(constraint.keyword())))
              .toList();
      case KUBERNETES -> KubernetesSchemas.unchecked(all, schema);
    };
  }
}
