package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.domain.json.Documents;
import org.gsq.internal.logic.schema.Origin;
import org.gsq.translator.internal.json.JsonValue;
import org.jspecify.annotations.Nullable;

/** The words in which a keyword rejects a value. */
final class Complaints {
  private Complaints() {}

  /**
   * Returns the origin of a keyword's rule, whose complaint names the value and what the keyword
   * wants.
   */
  static Origin of(String keyword, Subschema schema) {
    JsonValue value = requireNonNull(schema.keywords.get(keyword));
    Origin origin =
        origin(
            keyword,
            schema,
            (graph, node, edge) -> {
              if (edge >= 0) {
                return stray(graph.label(edge), schema);
              }
              String found = Quoting.brief(Documents.text(graph, node, 200));
              int size = Documents.members(graph, node).size();
              return switch (keyword) {
                case "type" ->
                    found + " is not of type " + String.join(" or ", Scalars.types(schema));
                case "enum" ->
                    found
                        + " is not one of "
                        + value
                        + nearValue(graph.value(node), value.elements());
                case "const" ->
                    found + " is not " + value + nearValue(graph.value(node), List.of(value));
                case "minimum", "exclusiveMinimum" -> found + " is too small";
                case "maximum", "exclusiveMaximum" -> found + " is too large";
                case "multipleOf" -> found + " is no multiple of " + value;
                case "minLength" -> found + " is too short";
                case "maxLength" -> found + " is too long";
                case "pattern" -> found + " does not match " + value;
                case "format" -> found + " is not in the format " + value;
                case KubernetesSchemas.MAP_KEYS -> "two items agree in " + value;
                case "minItems", "maxItems" ->
                    "there " + (size == 1 ? "is 1 item" : "are " + size + " items");
                case "minProperties", "maxProperties" ->
                    "there " + (size == 1 ? "is 1 property" : "are " + size + " properties");
                case "uniqueItems" -> "two items are equal";
                case "contains", "minContains" -> "too few items match 'contains'";
                case "maxContains" -> "too many items match 'contains'";
                case "unevaluatedItems" -> "an item that no other keyword covers does not match";
                case "not" -> found + " matches what it must not";
                default -> found + " matches none of the options";
              };
            });
    return schema.named(keyword).isEmpty() ? origin : origin.captioned(() -> keyword);
  }

  static Origin origin(String keyword, Subschema schema, Origin.Complaint complaint) {
    JsonValue value = requireNonNull(schema.keywords.get(keyword));
    boolean whole = schema.named(keyword).isEmpty() || keyword.equals("not");
    return new Origin(
            keyword,
            value.position(),
            () -> schema.wording.getOrDefault(keyword, Quoting.string(keyword) + ": " + value),
            complaint)
        .captioned(() -> keyword + ": " + value)
        .knownAs(
            () ->
                value.address()
                    + " "
                    + keyword
                    + (whole ? " " + Fingerprints.ofKeyword(keyword, value) : ""));
  }

  /** Returns the origin of the rule that a property is only read, or only written. */
  static Origin ban(Subschema property) {
    return new Origin(
        property.ban,
        property.value.position(),
        () -> Quoting.string(property.ban) + ": true",
        (graph, node, edge) ->
            "the property "
                + Quoting.string(graph.label(edge).text())
                + " is "
                + property.ban
                + ", and may not be sent");
  }

  private static String nearValue(@Nullable Constant found, List<JsonValue> allowed) {
    List<String> texts =
        allowed.stream()
            .filter(value -> value.is(Constant.Kind.STRING))
            .map(value -> requireNonNull(value.scalar()).text())
            .toList();
    return found == null || found.kind() != Constant.Kind.STRING
        ? ""
        : Spelling.valueHint(found.text(), texts);
  }

  private static String stray(Constant label, Subschema schema) {
    if (label.kind() == Constant.Kind.INDEX) {
      return "there may be no item at index " + label.position();
    }
    return "the property "
        + Quoting.string(label.text())
        + " is not allowed"
        + Spelling.hint(label.text(), schema.named("properties").keySet());
  }
}
