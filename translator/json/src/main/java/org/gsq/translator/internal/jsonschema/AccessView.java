package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.gsq.internal.base.Components;
import org.gsq.translator.internal.json.JsonValue;

/**
 * Schemas as they apply to requests or to responses, where the properties that are {@code readOnly}
 * or {@code writeOnly} are not required. What leads to no such property stays as it is.
 */
final class AccessView {
  /**
   * The keywords whose schemas describe the same object. Those that only test it are left alone.
   */
  private static final Set<String> SAME_OBJECT =
      Set.of(
          "$ref",
          "$dynamicRef",
          "$recursiveRef",
          "allOf",
          "anyOf",
          "oneOf",
          "then",
          "else",
          "dependencies",
          "dependentSchemas");

  private record Key(Subschema schema, Set<String> hidden) {}

  private final String keyword;
  private final boolean forbids;
  private final Map<Key, Subschema> views = new HashMap<>();
  private final Map<Subschema, Boolean> affected = new HashMap<>();

  /** With {@code forbids}, data may not have those properties at all. */
  AccessView(String keyword, boolean forbids) {
    this.keyword = keyword;
    this.forbids = forbids;
  }

  Subschema of(Subschema root) {
    for (List<Subschema> component :
        Components.of(
            List.of(root), schema -> affected.containsKey(schema) ? List.of() : schema.uses())) {
      boolean any =
          component.stream()
              .anyMatch(
                  schema ->
                      affected.getOrDefault(schema, false)
                          || marked(schema).findAny().isPresent()
                          || schema.uses().stream()
                              .anyMatch(used -> affected.getOrDefault(used, false)));
      component.forEach(schema -> affected.put(schema, any));
    }
    return view(root, Set.of());
  }

  private Optional<JsonValue> mark(Subschema property) {
    return Tags.conjuncts(property).stream()
        .filter(part -> part.value.isSet(keyword))
        .map(part -> requireNonNull(part.value.get(keyword)))
        .findFirst();
  }

  private Stream<String> marked(Subschema schema) {
    return schema.named("properties").entrySet().stream()
        .filter(property -> mark(property.getValue()).isPresent())
        .map(Map.Entry::getKey);
  }

  private Subschema view(Subschema schema, Set<String> inherited) {
    if (inherited.isEmpty() && !affected.getOrDefault(schema, false)) {
      return schema;
    }
    Set<String> hidden =
        Stream.concat(inherited.stream(), Tags.conjuncts(schema).stream().flatMap(this::marked))
            .collect(toSet());
    Subschema known = views.get(new Key(schema, hidden));
    if (known != null) {
      return known;
    }
    Subschema view = schema.copy();
    views.put(new Key(schema, hidden), view);
    view.optional = hidden;
    view.children.forEach(
        (name, children) ->
            children.replaceAll(
                (key, child) ->
                    (name.equals("not") || name.equals("if"))
                        ? child
                        : (forbids && name.equals("properties") && hidden.contains(key))
                            ? ban(child)
                            : view(child, SAME_OBJECT.contains(name) ? hidden : Set.of())));
    return view;
  }

  private Subschema ban(Subschema property) {
    Subschema ban =
        Subschema.implied(
            property.value.isSet(keyword)
                ? requireNonNull(property.value.get(keyword))
                : property.value,
            false);
    ban.ban = keyword;
    return ban;
  }
}
