package org.gsq.translator.internal.contract;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gsq.internal.base.text.JsonWriter;
import org.gsq.translator.internal.json.JsonValue;

/** The scalars of parameters, which go as text and so have no type of their own. */
final class WireValues {
  private WireValues() {}

  /** Returns the values that a schema lists, as a reader of another type takes their texts. */
  static Optional<List<Object>> of(JsonValue schema, String type, String readerType) {
    List<String> texts =
        schema.get("enum") != null
            ? schema.texts("enum")
            : type.equals("boolean") ? List.of("false", "true") : List.of();
    return Optional.of(
            texts.stream()
                .<Object>map(
                    text ->
                        text.matches(
                                    readerType.equals("boolean")
                                        ? "true|false"
                                        : "-?(0|[1-9]\\d*)(\\.\\d+)?")
                                && !readerType.equals("string")
                            ? new JsonWriter.Verbatim(text)
                            : text)
                .toList())
        .filter(values -> !values.isEmpty());
  }

  /** Tells whether a schema for strings accepts the text of every number. */
  static boolean takesAnyText(JsonValue schema) {
    return Stream.of(
                "enum",
                "const",
                "pattern",
                "format",
                "maxLength",
                "allOf",
                "anyOf",
                "oneOf",
                "not",
                "if")
            .allMatch(keyword -> schema.get(keyword) == null)
        && Stream.ofNullable(schema.get("minLength"))
            .allMatch(least -> least.toString().matches("[01]"));
  }
}
