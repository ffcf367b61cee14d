package org.gsq.translator.internal.contract;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.Quoting;
import org.gsq.translator.internal.json.JsonValue;

/**
 * A parameter or a header, in the terms of OpenAPI 3.
 *
 * @param style how it is written: a style, or the media type of its content
 * @param shape its schema, past any references
 */
record ApiParameter(
    JsonValue value,
    String place,
    String name,
    boolean required,
    String style,
    boolean explode,
    JsonValue shape,
    Payload payload) {
  private static final Map<String, String> DELIMITERS =
      Map.of("ssv", "spaceDelimited", "pipes", "pipeDelimited", "tsv", "tabDelimited");

  static ApiParameter of(ApiDocument api, JsonValue value, String place, String name) {
    boolean required = place.equals("path") || Fields.flag(value, "required", false);
    String usual = place.equals("path") || place.equals("header") ? "simple" : "form";
    if (api.swagger) {
      boolean array = value.text("type").equals(Optional.of("array"));
      String format = array ? value.text("collectionFormat").orElse("csv") : "multi";
      return new ApiParameter(
          value,
          place,
          name,
          required,
          DELIMITERS.getOrDefault(format, usual),
          format.equals("multi") && usual.equals("form"),
          value,
          new Payload(value, view -> api.document.parameter(value)));
    }
    Map.Entry<String, JsonValue> content =
        Fields.map(value, "content").entrySet().stream().findFirst().orElse(null);
    JsonValue owner = content == null ? value : content.getValue();
    String style =
        content != null ? Payload.mediaType(content.getKey()) : value.text("style").orElse(usual);
    return new ApiParameter(
        value,
        place,
        name,
        required,
        style,
        Fields.flag(value, "explode", style.equals("form")),
        Fields.optional(owner, "schema").map(schema -> plain(schema, api)).orElse(owner),
        Payload.of(owner, api.document));
  }

  /** Looks through references, and through a choice between one schema and null. */
  private static JsonValue plain(JsonValue schema, ApiDocument api) {
    JsonValue end = schema;
    for (int depth = 0; depth < Limits.NESTING; depth++) {
      JsonValue named =
          end.text("$ref").filter(target -> !target.matches("#[^/].*")).isPresent()
              ? api.document.resolve(end)
              : end;
      List<JsonValue> options =
          Stream.of("allOf", "anyOf", "oneOf")
              .flatMap(key -> named.elements(key).stream())
              .filter(option -> !option.text("type").equals(Optional.of("null")))
              .toList();
      if (options.size() != 1 || named.get("type") != null) {
        return named;
      }
      end = options.get(0);
    }
    return end;
  }

  /** Returns its one type other than null, or an empty string. */
  String type() {
    List<String> types = shape.texts("type").stream().filter(type -> !type.equals("null")).toList();
    return shape.text("type").orElse(types.size() == 1 ? types.get(0) : "");
  }

  boolean isScalar() {
    return type().matches("string|integer|number|boolean");
  }

  /** Tells whether its value goes as plain text, rather than in a media type. */
  boolean isStyled() {
    return !style.contains("/");
  }

  /** Returns words for it, such as {@code the query parameter "limit"}. */
  String title() {
    return "the "
        + (place.equals("header") || place.equals("cookie") ? place : place + " parameter")
        + " "
        + Quoting.string(name);
  }
}
