package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gsq.internal.base.Components;
import org.gsq.internal.data.label.Constant;

/**
 * Recognises a tagged union: options that all require one property, each with values of its own. No
 * object can match two of them, which spares the solver from finding that out pair by pair.
 */
final class Tags {
  private Tags() {}

  static boolean separate(Collection<Subschema> options) {
    List<Map<String, Set<Constant>>> tags = options.stream().map(Tags::of).toList();
    return !tags.isEmpty()
        && tags.get(0).keySet().stream()
            .anyMatch(
                name -> {
                  Set<Constant> seen = new HashSet<>();
                  return tags.stream()
                      .allMatch(
                          tag ->
                              tag.containsKey(name)
                                  && tag.getOrDefault(name, Set.of()).stream().allMatch(seen::add));
                });
  }

  /**
   * Returns the required properties that must be one of some scalars, with at least those scalars.
   */
  private static Map<String, Set<Constant>> of(Subschema option) {
    Map<String, Set<Constant>> values = values(option);
    values
        .keySet()
        .retainAll(
            conjuncts(option).stream().flatMap(part -> part.required().stream()).collect(toSet()));
    return values;
  }

  /** Likewise for all properties, required or not. */
  static Map<String, Set<Constant>> values(Subschema option) {
    Map<String, Set<Constant>> values = new HashMap<>();
    for (Subschema part : conjuncts(option)) {
      for (String name : part.named("properties").keySet()) {
        for (Subschema inner : conjuncts(requireNonNull(part.named("properties").get(name)))) {
          listed(inner).ifPresent(listed -> values.put(name, listed));
        }
      }
    }

    return values;
  }

  /**
   * Returns the values of a schema's own {@code const} or {@code enum}, if they are all scalars.
   */
  static Optional<Set<Constant>> listed(Subschema schema) {
    return Stream.of("const", "enum")
        .filter(schema.keywords::containsKey)
        .map(keyword -> Scalars.listed(keyword, schema))
        .filter(listed -> listed.stream().allMatch(value -> value.scalar() != null))
        .findFirst()
        .map(listed -> Scalars.among(listed).exceptions());
  }

  /**
   * Tells whether the lists of values in a schema and its options leave room for a property with
   * this string.
   */
  static boolean mayHave(Subschema schema, String name, String text) {
    return may(
        schema,
        new HashSet<>(),
        part -> {
          Subschema field = part.named("properties").get(name);
          return field == null
              || may(
                  field,
                  new HashSet<>(),
                  inner ->
                      (!inner.keywords.containsKey("type")
                              || Scalars.types(inner).contains("string"))
                          && listed(inner)
                              .map(values -> values.contains(Constant.string(text)))
                              .orElse(true));
        });
  }

  /** The options of each schema are tried once, since one of them may extend it. */
  private static boolean may(Subschema schema, Set<Subschema> offering, Predicate<Subschema> test) {
    List<Subschema> parts = conjuncts(schema);
    return parts.stream().allMatch(test)
        && parts.stream().filter(offering::add).toList().stream()
            .allMatch(
                part ->
                    Stream.of("anyOf", "oneOf")
                        .map(keyword -> part.named(keyword).values())
                        .allMatch(
                            options ->
                                options.isEmpty()
                                    || options.stream()
                                        .anyMatch(option -> may(option, offering, test))));
  }

  static List<Subschema> conjuncts(Subschema schema) {
    return Components.reach(
        List.of(schema),
        part ->
            Stream.of("$ref", "allOf")
                .flatMap(keyword -> part.named(keyword).values().stream())
                .toList());
  }
}
