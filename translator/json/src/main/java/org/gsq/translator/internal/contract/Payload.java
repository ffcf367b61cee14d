package org.gsq.translator.internal.contract;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.spi.ImportedSchema;
import org.gsq.translator.internal.json.JsonValue;
import org.gsq.translator.internal.jsonschema.Reading;
import org.gsq.translator.internal.jsonschema.SchemaDocument;

/**
 * Something that a message carries and a schema describes: a body in one media type, or the value
 * of a parameter.
 *
 * @param value the object that holds the schema
 */
record Payload(JsonValue value, Function<SchemaDocument.View, ImportedSchema> schema) {
  /**
   * Returns what is described by the {@code schema} of an object. Without one it may be anything.
   */
  static Payload of(JsonValue owner, SchemaDocument document) {
    Optional<JsonValue> schema = Fields.optional(owner, "schema");
    return new Payload(
        owner,
        view ->
            schema.isPresent()
                ? document.schema(schema.get(), Reading.API, view)
                : document.implied(owner, true));
  }

  /**
   * Returns the media type as it is compared: in lower case, and without blanks or a character set.
   */
  static String mediaType(String written) {
    return written
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\s\"]", "")
        .replaceFirst(";charset=[^;]*", "");
  }

  /** Returns the entry that covers a media type most closely. */
  static Optional<Payload> covering(Map<String, Payload> content, String type) {
    return Stream.of(
            type,
            StringUtils.substringBefore(type, ';'),
            StringUtils.substringBefore(type, '/') + "/*",
            "*/*")
        .map(content::get)
        .filter(Objects::nonNull)
        .findFirst();
  }
}
