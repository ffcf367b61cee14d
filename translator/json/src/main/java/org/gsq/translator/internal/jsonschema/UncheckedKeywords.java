package org.gsq.translator.internal.jsonschema;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.logic.schema.Unchecked;
import org.gsq.translator.internal.json.JsonValue;
import org.gsq.translator.internal.jsonschema.Registry.Place;

/**
 * Finds the keys of a schema that constrain data in their author's eyes, and that we do not
 * enforce.
 */
final class UncheckedKeywords {
  private static final String IGNORED = "ignored-keyword";
  private static final String MISSPELT = "misspelt-keyword";
  private static final String ANNOTATION = "annotation";

  private static final Set<String> DRAFT_3 = Set.of("divisibleBy", "disallow", "extends");
  private static final Set<String> ANNOTATIONS =
      Set.of(
          "format",
          "formatMinimum",
          "formatMaximum",
          "formatExclusiveMinimum",
          "formatExclusiveMaximum",
          "contentEncoding",
          "contentMediaType",
          "contentSchema",
          "discriminator");

  private static final List<String> CONSTRAINING =
      Stream.concat(
              Keyword.ALL.stream().filter(Keyword::asserts).map(Keyword::name), Stream.of("format"))
          .distinct()
          .toList();

  /** Why a key is not enforced, and whether its author plainly meant it to be. */
  private record Cause(String kind, String reason, boolean meant) {}

  private final Fingerprints fingerprints;
  private final Predicate<JsonValue> isRead;
  private final boolean formatsAsked;

  /** {@code isRead} tells whether some reference has led to a value. */
  UncheckedKeywords(Registry registry, Predicate<JsonValue> isRead, boolean formatsAsked) {
    this.formatsAsked = formatsAsked;
    this.fingerprints = new Fingerprints(registry);
    this.isRead = isRead;
  }

  /** Returns the unenforced constraints of a schema, all of whose parts have been read. */
  List<Unchecked> of(Subschema schema, Place place) {
    List<Unchecked> found = new ArrayList<>(0);
    schema
        .value
        .members()
        .forEach(
            (name, value) ->
                cause(name, value, schema, place.resource())
                    .ifPresent(cause -> found.add(unchecked(name, value, cause, place))));
    Subschema stray = schema.named("properties").get("additionalProperties");
    if (stray != null && stray.isFalse()) {
      found.add(
          unchecked(
              "additionalProperties",
              stray.value,
              new Cause(MISSPELT, "it stands inside 'properties', where it names a property", true),
              place));
    }
    return found;
  }

  private Unchecked unchecked(String name, JsonValue value, Cause cause, Place place) {
    String keyword = Keyword.named(name).isEmpty() ? intended(name, value).orElse(name) : name;
    return new Unchecked(
        value.position(),
        cause.kind(),
        name,
        Quoting.string(name) + ": " + value,
        cause.reason(),
        cause.meant(),
        fingerprints.of(keyword, value, place));
  }

  private Optional<Cause> cause(String name, JsonValue value, Subschema schema, Resource resource) {
    if (schema.keywords.containsKey(name)) {
      return withoutEffect(name, value, schema).map(reason -> new Cause(IGNORED, reason, true));
    } else if (formatsAsked
        && name.equals("format")
        && schema.value.text(name).filter(Formats.UNSUPPORTED::contains).isPresent()) {
      return Optional.of(new Cause(IGNORED, "the format " + value + " cannot be enforced", true));
    } else if (ANNOTATIONS.contains(name)
        || (isAccess(name) && value.isTrue() && isInApi(resource))) {
      return isRepeated(name, value, schema)
          ? Optional.empty()
          : Optional.of(new Cause(ANNOTATION, "it is an annotation", false));
    } else if (name.startsWith("x-kubernetes-")) {
      return Optional.of(
          new Cause("kubernetes", "only Kubernetes enforces it", constrainsResources(name, value)));
    } else if (Keyword.isWording(name)) {
      return Optional.empty();
    } else if (Keyword.named(name).isEmpty() && !DRAFT_3.contains(name)) {
      return unknown(name, value);
    } else if (!(DRAFT_3.contains(name) || Keyword.named(name).stream().anyMatch(Keyword::asserts))
        || isVacuous(name, value)
        || isRepeated(name, value, schema)) {
      return Optional.empty();
    }
    Optional<Keyword> own = Keyword.of(name, schema.draft);
    String reason =
        own.isEmpty()
            ? schema.draft.title
                + " has no such keyword"
                + (name.equals("nullable") ? "; it belongs to OpenAPI 3.0" : "")
            : resource.without.contains(own.get().vocabulary())
                ? "the meta-schema leaves out its vocabulary"
                : "in "
                    + schema.draft.title
                    + " nothing beside $ref counts; put both into an allOf";
    return Optional.of(new Cause(IGNORED, reason, true));
  }

  /** Returns why a keyword of the schema's own draft does nothing where it stands. */
  private static Optional<String> withoutEffect(String name, JsonValue value, Subschema schema) {
    String companion =
        name.startsWith("exclusiveM") && value.isTrue()
            ? "m" + name.substring("exclusiveM".length())
            : switch (name) {
              case "then", "else" -> "if";
              case "minContains", "maxContains" -> "contains";
              case "additionalItems" -> "items";
              case "nullable" -> "type";
              default -> null;
            };
    if (companion == null || isVacuous(name, value)) {
      return Optional.empty();
    } else if (!schema.keywords.containsKey(companion)) {
      return name.equals("nullable") && schema.keywords.size() == 1
          ? Optional.empty()
          : Optional.of("it has no effect without '" + companion + "' beside it");
    }
    boolean excluded =
        name.equals("nullable")
            && schema.keywords.containsKey("enum")
            && !Scalars.among(Scalars.listed("enum", schema)).contains(Constant.NULL);
    return excluded
        ? Optional.of("it has no effect while 'enum' does not list null")
        : Optional.empty();
  }

  private Optional<Cause> unknown(String name, JsonValue value) {
    Optional<String> intended = intended(name, value);
    if (isRead.test(value)) {
      return Optional.empty();
    } else if (intended.isPresent()) {
      return Optional.of(
          new Cause(
              MISSPELT,
              "it is no keyword" + Spelling.suggest("'" + intended.get() + "'"),
              !intended.get().equals("format")));
    }
    return Keyword.looksLikeSchema(value) && value.members().values().stream().noneMatch(isRead)
        ? Optional.of(
            new Cause(
                MISSPELT,
                "it is no keyword; if it is a property, it belongs in 'properties'",
                true))
        : Optional.empty();
  }

  /**
   * Returns the keyword that differs in case or punctuation alone, or a near one that takes such a
   * value.
   */
  private static Optional<String> intended(String name, JsonValue value) {
    String letters = letters(name);
    return CONSTRAINING.stream()
        .filter(keyword -> letters(keyword).equals(letters))
        .findFirst()
        .or(
            () ->
                Stream.concat(
                        Stream.of(synonym(letters)), Spelling.near(name, CONSTRAINING).stream())
                    .filter(keyword -> Keyword.fitsSomeDraft(keyword, value))
                    .findFirst());
  }

  private static String synonym(String name) {
    return switch (name) {
      case "min", "max" -> name + "imum";
      case "regex", "regexp" -> "pattern";
      case "unique" -> "uniqueItems";
      default -> "";
    };
  }

  private static String letters(String name) {
    return name.replaceAll("[-_$\\s]", "").toLowerCase(Locale.ROOT);
  }

  private static boolean isAccess(String name) {
    return name.equals("readOnly") || name.equals("writeOnly");
  }

  private static boolean isInApi(Resource resource) {
    return resource.draft == Draft.OPENAPI_3_0 || Container.of(resource.root).isPresent();
  }

  /** The other extensions only tell Kubernetes how to merge or prune. */
  private static boolean constrainsResources(String name, JsonValue value) {
    return switch (name.substring("x-kubernetes-".length())) {
      case "validations" -> true;
      case "int-or-string", "embedded-resource" -> value.isTrue();
      case "list-type" -> !Constant.string("atomic").equals(value.scalar());
      default -> false;
    };
  }

  /** Tells whether a keyword with this value would ask for nothing even if it counted. */
  static boolean isVacuous(String name, JsonValue value) {
    if (name.equals("nullable") || name.equals("uniqueItems") || name.startsWith("exclusiveM")) {
      return Constant.FALSE.equals(value.scalar());
    }
    boolean empty = value.scalar() == null && value.members().isEmpty();
    return (value.isTrue() || empty)
        && !List.of("const", "enum", "not", "contains", "if", "anyOf", "oneOf").contains(name);
  }

  /** Tells whether a keyword beside an old {@code $ref} only repeats what its target says. */
  private static boolean isRepeated(String name, JsonValue value, Subschema schema) {
    for (Subschema target = schema.child("$ref"); target != null; target = target.child("$ref")) {
      JsonValue same =
          ANNOTATIONS.contains(name) ? target.value.get(name) : target.keywords.get(name);
      if (same != null && Fingerprints.ofData(same).equals(Fingerprints.ofData(value))) {
        return true;
      }
    }
    Subschema target = schema.child("$ref");
    return target != null
        && name.equals("type")
        && Keyword.fitsSomeDraft(name, value)
        && hasType(target, Scalars.names(value), new HashMap<>());
  }

  /** Tells whether all that a schema accepts plainly has one of the types. */
  private static boolean hasType(
      Subschema schema, Set<String> types, Map<Subschema, Boolean> known) {
    Boolean result = known.get(schema);
    if (result == null) {
      Predicate<Subschema> typed = part -> hasType(part, types, known);
      LabelSet scalars = LabelSet.union(types.stream().map(Scalars::ofType).toList());
      result =
          schema.keywords.keySet().stream()
              .anyMatch(
                  keyword ->
                      switch (keyword) {
                        case "type" ->
                            Scalars.types(schema).stream()
                                .allMatch(
                                    type ->
                                        types.contains(type)
                                            || (type.equals("integer")
                                                && types.contains("number")));
                        case "enum", "const" ->
                            Scalars.listed(keyword, schema).stream()
                                .map(JsonValue::scalar)
                                .allMatch(listed -> listed != null && scalars.contains(listed));
                        case "$ref", "allOf" ->
                            schema.named(keyword).values().stream().anyMatch(typed);
                        case "anyOf", "oneOf" ->
                            schema.named(keyword).values().stream().allMatch(typed);
                        default -> false;
                      });
      known.put(schema, result);
    }
    return result;
  }
}
