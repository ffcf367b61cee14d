package org.gsq.translator.internal.contract;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.Constant;
import org.gsq.translator.internal.json.JsonValue;

/**
 * Takes the fields out of a document's objects. One of the wrong kind is an error, since to pass
 * over it could hide a break.
 */
final class Fields {
  private Fields() {}

  static JsonValue object(JsonValue owner, String key) {
    return asObject(present(owner, key));
  }

  static String text(JsonValue owner, String key) {
    JsonValue value = present(owner, key);
    Constant scalar = value.scalar();
    if (scalar == null || scalar.kind() == Constant.Kind.NULL) {
      throw wrong(value, "a string");
    }
    return owner.text(key).orElseGet(scalar::toString);
  }

  /** Returns the members of an object that may be missing. */
  static Map<String, JsonValue> map(JsonValue owner, String key) {
    return optional(owner, key).map(value -> asObject(value).members()).orElse(Map.of());
  }

  /** Returns the elements of an array that may be missing. */
  static List<JsonValue> list(JsonValue owner, String key) {
    JsonValue value = optional(owner, key).orElse(null);
    if (value != null && !value.isArray()) {
      throw wrong(value, "an array");
    }
    return value == null ? List.of() : value.elements();
  }

  /** A key with nothing after it is null in YAML, and counts as missing. */
  static Optional<JsonValue> optional(JsonValue owner, String key) {
    return Optional.ofNullable(owner.get(key)).filter(value -> !value.is(Constant.Kind.NULL));
  }

  /** Returns a boolean that may be missing. */
  static boolean flag(JsonValue owner, String key, boolean fallback) {
    JsonValue value = optional(owner, key).orElse(null);
    if (value != null && !value.is(Constant.Kind.BOOLEAN)) {
      throw wrong(value, "true or false");
    }
    return value == null ? fallback : value.isTrue();
  }

  static JsonValue asObject(JsonValue value) {
    if (!value.isObject() && !value.is(Constant.Kind.NULL)) {
      throw wrong(value, "an object");
    }
    return value;
  }

  private static JsonValue present(JsonValue owner, String key) {
    return optional(asObject(owner), key)
        .orElseThrow(() -> owner.position().error(Quoting.string(key) + " is missing here"));
  }

  private static InputError wrong(JsonValue value, String wanted) {
    return value.position().error("this must be " + wanted + ", but it is " + value);
  }
}
