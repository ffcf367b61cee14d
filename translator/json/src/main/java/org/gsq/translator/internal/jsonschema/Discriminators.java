package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.gsq.translator.internal.json.JsonValue;
import org.jspecify.annotations.Nullable;

/**
 * Spells out what OpenAPI's {@code discriminator} implies: each option has a tag of its own. The
 * options are those of the {@code oneOf} or {@code anyOf} beside it, or else the schema and those
 * that extend it.
 */
final class Discriminators {
  /** A schema with a discriminator, and the schemas that have it in their {@code allOf}. */
  private record Parent(
      Subschema schema,
      JsonValue discriminator,
      String tag,
      String keyword,
      List<Subschema> heirs) {}

  private final Map<String, Subschema> named;
  private final Map<JsonValue, Subschema> mapped;

  /** Takes the schemas that the document names, and those that entries of mappings stand for. */
  Discriminators(Map<String, Subschema> named, Map<JsonValue, Subschema> mapped) {
    this.named = named;
    this.mapped = mapped;
  }

  static Map<String, JsonValue> mapping(Subschema schema) {
    JsonValue discriminator = schema.value.get("discriminator");
    return discriminator == null ? Map.of() : discriminator.members("mapping");
  }

  /** Changes the schemas that have just been read. */
  void apply(List<Subschema> schemas) {
    List<Parent> parents = schemas.stream().flatMap(schema -> parent(schema).stream()).toList();
    // An heir takes on its parent's own keywords, and not the choice among the heirs.
    Map<Subschema, Subschema> bases = new HashMap<>();
    Set<Subschema> inheriting = new LinkedHashSet<>();
    for (Parent parent : parents) {
      if (!parent.heirs().isEmpty()) {
        bases.put(parent.schema(), base(parent));
        parent.heirs().forEach(heir -> inheriting.addAll(Tags.conjuncts(heir)));
      }
    }
    // A reference that stands alone may be used elsewhere too, where it means the choice.
    inheriting.removeIf(part -> resolved(part) != part);
    for (Subschema part : Stream.concat(inheriting.stream(), bases.values().stream()).toList()) {
      for (String keyword : List.of("$ref", "allOf")) {
        part.children.computeIfPresent(
            keyword,
            (key, children) -> {
              children.replaceAll((name, child) -> bases.getOrDefault(resolved(child), child));
              return children;
            });
      }
    }
    parents.forEach(parent -> spellOut(parent, bases.get(parent.schema())));
  }

  private Optional<Parent> parent(Subschema schema) {
    JsonValue discriminator = schema.value.get("discriminator");
    // Swagger has just the name of the property.
    Optional<String> tag =
        discriminator == null
            ? Optional.empty()
            : schema.value.text("discriminator").or(() -> discriminator.text("propertyName"));
    if (discriminator == null || tag.isEmpty() || !schema.faults.isEmpty()) {
      return Optional.empty();
    }
    String keyword =
        Stream.of("oneOf", "anyOf").filter(schema.keywords::containsKey).findFirst().orElse("");
    Stream<Subschema> candidates =
        !keyword.isEmpty()
            ? schema.named(keyword).values().stream()
            : Stream.concat(
                named.values().stream(),
                mapping(schema).values().stream().map(mapped::get).filter(Objects::nonNull));
    List<Subschema> heirs =
        candidates
            .map(Discriminators::resolved)
            .distinct()
            .filter(other -> other != schema && Tags.conjuncts(other).contains(schema))
            .toList();
    return keyword.isEmpty() && heirs.isEmpty()
        ? Optional.empty()
        : Optional.of(new Parent(schema, discriminator, tag.get(), keyword, heirs));
  }

  private static Subschema base(Parent parent) {
    Subschema base = parent.schema().copy();
    base.keywords.remove(parent.keyword());
    base.children.remove(parent.keyword());
    return base;
  }

  private void spellOut(Parent parent, @Nullable Subschema base) {
    Subschema schema = parent.schema();
    if (!parent.keyword().isEmpty()) {
      requireNonNull(schema.children.get(parent.keyword()))
          .replaceAll((index, option) -> tagged(parent, option, option));
      return;
    }
    List<Subschema> options =
        new ArrayList<>(parent.heirs().stream().map(heir -> tagged(parent, heir, heir)).toList());
    if (!tags(parent, schema).isEmpty()) {
      options.add(tagged(parent, schema, requireNonNull(base)));
    }
    schema.keywords.clear();
    schema.children.clear();
    schema
        .with("anyOf", parent.discriminator(), options)
        .wording
        .put("anyOf", "\"discriminator\": " + parent.discriminator());
  }

  /**
   * Returns a schema for some content with the tags of an option. One that lists values of its own
   * keeps to those.
   */
  private Subschema tagged(Parent parent, Subschema option, Subschema content) {
    Set<String> tags = tags(parent, option);
    if (tags.stream().noneMatch(tag -> Tags.mayHave(content, parent.tag(), tag))) {
      return content;
    }
    Subschema tagged =
        Subschema.implied(
            option.value,
            Map.of(
                "required",
                List.of(parent.tag()),
                "properties",
                Map.of(parent.tag(), Map.of("enum", List.copyOf(tags)))));
    String written = "\"discriminator\": " + parent.discriminator();
    tagged.wording.put("required", written);
    requireNonNull(tagged.named("properties").get(parent.tag())).wording.put("enum", written);
    return tagged.with("allOf", option.value, List.of(content));
  }

  /** Returns the tags that the mapping gives an option, or else its name. */
  private Set<String> tags(Parent parent, Subschema option) {
    Subschema target = resolved(option);
    Set<String> tags = new TreeSet<>();
    mapping(parent.schema())
        .forEach(
            (tag, reference) -> {
              if (mapped.containsKey(reference) && resolved(mapped.get(reference)) == target) {
                tags.add(tag);
              }
            });
    if (tags.isEmpty()) {
      target
          .value
          .text("x-discriminator-value")
          .or(
              () ->
                  option
                      .value
                      .text("$ref")
                      .map(
                          reference ->
                              Uris.decode(reference.replaceFirst(".*[/#]", ""))
                                  .replaceFirst("(?i)\\.(json|ya?ml)$", "")))
          .or(
              () ->
                  named.keySet().stream()
                      .filter(name -> resolved(requireNonNull(named.get(name))) == target)
                      .findFirst())
          .filter(name -> !mapping(parent.schema()).containsKey(name))
          .ifPresent(tags::add);
    }
    return tags;
  }

  /** Follows the references that stand alone. */
  private static Subschema resolved(Subschema schema) {
    Set<Subschema> seen = new HashSet<>();
    Subschema end = schema;
    while (end.keywords.size() == 1 && end.child("$ref") != null && seen.add(end)) {
      end = requireNonNull(end.child("$ref"));
    }
    return end;
  }
}
