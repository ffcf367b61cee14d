package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.syntax.Importer;
import org.gsq.internal.text.InputError;
import org.gsq.internal.text.Quoting;
import org.gsq.internal.text.Source;
import org.gsq.internal.text.Spelling;
import org.gsq.internal.util.Limits;
import org.gsq.translator.internal.data.JsonValue;
import org.jspecify.annotations.Nullable;

/**
 * The schema files that have been read, and the resolution of references among them. Only local
 * files are read.
 */
final class Registry {
  /** A schema, with the resource that it belongs to. */
  record Place(JsonValue value, Resource resource) {}

  private final Map<String, Resource> resources = new HashMap<>();
  private final Map<JsonValue, Resource> owners = new HashMap<>();
  private final Map<String, Path> mappings = new TreeMap<>(Comparator.<String>reverseOrder());

  /** The folders of the files read so far, by their own URI and by that of their schema's id. */
  private final Map<String, Path> neighbourhoods = new TreeMap<>(Comparator.<String>reverseOrder());

  private final Set<String> beingLoaded = new HashSet<>();
  private final Draft defaultDraft;
  private final Consumer<Path> listener;
  private int depth;

  Registry(Importer.Options options) {
    this.defaultDraft = Draft.valueOf(options.dialect());
    this.listener = options.listener();
    this.mappings.putAll(options.mappings());
  }

  /** Reads the first file, and returns the schema at a fragment of it. */
  Place open(Path file, String fragment) {
    Resource resource = load(Uris.of(file), Source.read(file), file, defaultDraft);
    if (fragment.isEmpty() && isApi(resource.root)) {
      throw new InputError(
          file.toString(),
          "this is an OpenAPI document; name one of its schemas, as in "
              + file
              + "#/components/schemas/Name");
    }
    return locate(
        resource, Uris.decode(fragment), problem -> new InputError(file.toString(), problem));
  }

  /** Returns the place of a schema that stands within another. */
  Place within(Place parent, JsonValue value) {
    index(value, parent.resource());
    return new Place(value, requireNonNull(owners.get(value)));
  }

  /** Returns what a reference, which is a string within a resource, leads to. */
  Place follow(JsonValue reference, Resource from) {
    String text = requireNonNull(reference.scalar()).text();
    String uri = Uris.resolve(from.uri, text);
    Resource resource =
        uri.equals(from.uri)
            ? from
            : fetch(uri, from.draft)
                .orElseThrow(
                    () ->
                        reference
                            .position()
                            .error(
                                uri.startsWith("file:")
                                    ? "cannot follow " + Quoting.string(text) + ": no such file"
                                    : "cannot follow "
                                        + Quoting.string(text)
                                        + ": nothing is fetched, so name a local copy of "
                                        + uri
                                        + " with --map URI=DIR"));
    return locate(resource, Uris.fragment(text), reference.position()::error);
  }

  private Place locate(Resource resource, String fragment, Function<String, InputError> error) {
    if (!fragment.isEmpty() && !fragment.startsWith("/")) {
      JsonValue anchored = resource.anchors.get(fragment);
      if (anchored == null) {
        throw error.apply(
            "there is no anchor '"
                + fragment
                + "'"
                + Spelling.hint(fragment, resource.anchors.keySet()));
      }
      return new Place(anchored, resource);
    }
    Place place = new Place(resource.root, resource);
    for (String token :
        fragment.isEmpty() ? List.<String>of() : List.of(fragment.substring(1).split("/", -1))) {
      String key = token.replace("~1", "/").replace("~0", "~");
      JsonValue next = place.value().get(key);
      if (next == null) {
        throw error.apply(
            "#"
                + fragment
                + " leads nowhere: there is no '"
                + key
                + "'"
                + Spelling.hint(key, place.value().members().keySet()));
      }
      place = new Place(next, owners.getOrDefault(next, place.resource()));
    }
    return within(place, place.value());
  }

  private Optional<Resource> fetch(String uri, Draft draft) {
    Resource known = resources.get(uri);
    if (known != null || !beingLoaded.add(uri)) {
      return Optional.ofNullable(known);
    }
    Optional<Resource> found =
        file(uri, mappings)
            .or(() -> file(uri, neighbourhoods))
            .or(
                () ->
                    uri.matches("file:/[^/].*")
                        ? existing(Uris.decode(uri.substring("file:".length())))
                        : Optional.empty())
            .map(file -> load(uri, Source.read(file), file, draft))
            .or(
                () ->
                    MetaSchemas.at(uri).map(text -> load(uri, new Source(uri, text), null, draft)));
    beingLoaded.remove(uri);
    return found;
  }

  /**
   * Tries the longest prefix first, and lets a name without an extension stand for a .json file.
   */
  private static Optional<Path> file(String uri, Map<String, Path> folders) {
    return folders.entrySet().stream()
        .filter(folder -> uri.startsWith(folder.getKey()))
        .map(
            folder ->
                uri.length() == folder.getKey().length()
                    ? folder.getValue().toString()
                    : folder.getValue()
                        + "/"
                        + Uris.decode(uri.substring(folder.getKey().length())))
        .flatMap(name -> existing(name).or(() -> existing(name + ".json")).stream())
        .findFirst();
  }

  private static Optional<Path> existing(String name) {
    try {
      return Optional.of(Path.of(name).normalize()).filter(Files::isRegularFile);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private Resource load(String uri, Source source, @Nullable Path file, Draft inherited) {
    JsonValue root = JsonValue.parse(source);
    Draft draft =
        !isApi(root)
            ? inherited
            : root.text("openapi")
                .map(version -> version.startsWith("3.0") ? Draft.OPENAPI_3_0 : Draft.DRAFT_2020_12)
                .orElse(Draft.DRAFT_4);
    Resource resource = resource(uri, root, draft, Set.of());
    resources.put(uri, resource);
    if (file != null) {
      listener.accept(file);
      Stream.of(uri, resource.uri)
          .filter(name -> name.contains(":/"))
          .forEach(
              name ->
                  neighbourhoods.putIfAbsent(
                      name.substring(0, name.lastIndexOf('/') + 1), file.resolveSibling(".")));
    }
    if (isApi(root)) {
      Stream.ofNullable(root.get("components"))
          .flatMap(parts -> Stream.ofNullable(parts.get("schemas")))
          .flatMap(schemas -> schemas.members().values().stream())
          .forEach(schema -> index(schema, resource));
    } else {
      scan(root, resource);
    }
    return resource;
  }

  private static boolean isApi(JsonValue root) {
    return (root.get("openapi") != null || root.get("swagger") != null)
        && root.get("$schema") == null;
  }

  /**
   * Makes and registers the resource that starts at a schema, in the dialect that it names, if any.
   */
  private Resource resource(
      String base, JsonValue root, Draft inherited, Set<String> inheritedWithout) {
    Draft draft = inherited;
    Set<String> without = inheritedWithout;
    String dialect = root.text("$schema").orElse("");
    if (dialect.matches(".*json-schema.org/draft-0[0-3]/.*")) {
      throw requireNonNull(root.get("$schema"))
          .position()
          .error("drafts before 4 are not supported");
    } else if (Draft.named(dialect).isPresent()) {
      draft = Draft.named(dialect).orElseThrow();
      without = Set.of();
    } else if (!dialect.isEmpty()) {
      Optional<Resource> custom = fetch(Uris.resolve(base, dialect), inherited);
      draft = custom.map(meta -> meta.draft).orElse(inherited);
      without =
          custom
              .map(meta -> meta.root.get("$vocabulary"))
              .map(Registry::missingVocabularies)
              .orElse(Set.of());
    }
    Resource resource = new Resource(Uris.resolve(base, id(root, draft)), root, draft, without);
    resources.putIfAbsent(resource.uri, resource);
    return resource;
  }

  private static Set<String> missingVocabularies(JsonValue declared) {
    declared
        .members()
        .forEach(
            (uri, required) -> {
              if (required.isTrue()
                  && (!uri.startsWith("https://json-schema.org/draft/")
                      || uri.endsWith("/format-assertion"))) {
                throw required
                    .position()
                    .error("the vocabulary " + uri + " is required, but not supported");
              }
            });
    return Stream.of("applicator", "validation", "unevaluated")
        .filter(
            name ->
                declared.members().keySet().stream()
                    .noneMatch(uri -> uri.endsWith("/vocab/" + name)))
        .collect(Collectors.toSet());
  }

  /** Before 2019-09, all that stands beside a reference is ignored, an id too. */
  private static String id(JsonValue schema, Draft draft) {
    return !draft.isFrom(Draft.DRAFT_2019_09) && schema.get("$ref") != null
        ? ""
        : schema.text(draft.idKeyword()).orElse("");
  }

  private void index(JsonValue schema, Resource parent) {
    if (!owners.containsKey(schema)) {
      boolean own = !Uris.resolve(parent.uri, id(schema, parent.draft)).equals(parent.uri);
      scan(schema, own ? resource(parent.uri, schema, parent.draft, parent.without) : parent);
    }
  }

  /** Notes the anchors of a schema, and indexes the schemas within it. */
  private void scan(JsonValue schema, Resource resource) {
    if (++depth > Limits.NESTING) {
      throw schema.position().error("this nests more than " + Limits.NESTING + " levels deep");
    }
    owners.put(schema, resource);
    resource.anchors.putIfAbsent(Uris.fragment(id(schema, resource.draft)), schema);
    (schema.isObject() ? schema.members() : Map.<String, JsonValue>of())
        .forEach(
            (name, value) ->
                Keyword.of(name, resource.draft)
                    .ifPresent(
                        keyword -> {
                          if (keyword.form() == Keyword.Form.ANCHOR) {
                            keyword.check(value);
                            String anchor = requireNonNull(value.scalar()).text();
                            resource.anchors.putIfAbsent(anchor, schema);
                            if (name.equals("$dynamicAnchor")) {
                              resource.dynamicAnchors.putIfAbsent(anchor, schema);
                            }
                          } else if (name.equals("$recursiveAnchor")
                              && value.isTrue()
                              && schema.equals(resource.root)) {
                            resource.dynamicAnchors.put(Resource.RECURSIVE, schema);
                          }
                          keyword
                              .schemasIn(value)
                              .values()
                              .forEach(inner -> index(inner, resource));
                        }));
    depth--;
  }
}
