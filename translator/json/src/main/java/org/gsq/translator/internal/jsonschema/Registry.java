package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.spi.FileTree;
import org.gsq.internal.spi.ImportOptions;
import org.gsq.translator.internal.json.JsonValue;
import org.jspecify.annotations.Nullable;

/**
 * The schema files that have been read, and the resolution of references among them. Only local
 * files are read.
 */
final class Registry {
  /** The base of a schema that comes from a pipe, and so has no folder. */
  private static final String PIPE = "pipe:/";

  private record Language(Draft draft, Set<String> without) {}

  /** A schema, with the resource that it belongs to. */
  record Place(JsonValue value, Resource resource) {}

  private final Map<String, Resource> resources = new HashMap<>();
  private final Map<JsonValue, Resource> owners = new HashMap<>();
  private final SchemaFiles files;
  private final FileTree tree;
  private final Map<JsonValue.File, Resource> documents = new HashMap<>();
  private final Set<Path> referenced = new HashSet<>();
  private final Set<String> beingLoaded = new HashSet<>();
  private final Draft defaultDraft;
  private final Consumer<Path> listener;
  private final Function<String, Optional<String>> resolver;
  private int depth;

  Registry(ImportOptions options) {
    this.defaultDraft =
        options.dialect.isEmpty() ? Draft.DRAFT_2020_12 : Draft.valueOf(options.dialect);
    this.listener = options.listener;
    this.resolver = options.resolver;
    this.files = new SchemaFiles(options);
    this.tree = options.files;
  }

  /** Takes in a document of the first text, which has no file if it comes from a pipe. */
  void open(JsonValue root, @Nullable Path file) {
    Resource unused =
        load(file == null ? PIPE + "schema" : Uris.of(file), root, file, defaultDraft);
  }

  /** Returns the place at a fragment of a document. */
  Place locate(JsonValue root, String fragment) {
    return locate(
        resourceOf(root),
        Uris.decode(fragment),
        problem -> new InputError(root.position().file(), problem));
  }

  /** Returns the resource at the root of a value's document. */
  Resource resourceOf(JsonValue value) {
    return requireNonNull(documents.get(value.file()));
  }

  /** Returns the files that references have led to. */
  Set<Path> referenced() {
    return referenced;
  }

  /** Returns the place of a schema that has been met before. */
  Place placeOf(JsonValue schema) {
    return new Place(schema, requireNonNull(owners.get(schema)));
  }

  /** Returns the place of a schema that stands within another. */
  Place within(Place parent, JsonValue value) {
    index(value, parent.resource());
    return placeOf(value);
  }

  /** Returns what a reference, which is a string within a resource, leads to. */
  Place follow(JsonValue reference, Resource from) {
    String text = requireNonNull(reference.scalar()).text();
    String uri = Uris.resolve(from.uri, text);
    Resource resource = uri.equals(from.uri) ? from.whole : fetch(uri, from.draft).orElse(null);
    if (resource == null) {
      String problem = "cannot follow " + Quoting.string(text) + ": " + whyMissing(uri);
      throw reference.position().error(problem);
    }
    return locate(resource, Uris.fragment(text), reference.position()::error);
  }

  private static String whyMissing(String uri) {
    return uri.startsWith("file:") || uri.startsWith(Uris.OTHER_FILES)
        ? "no such file"
        : uri.startsWith(PIPE)
            ? "this schema is in no folder, so name one with GsqLoader.withMapping(\""
                + PIPE
                + "\", folder) or withResolver"
            : "nothing is fetched, so name a local copy of "
                + uri
                + " with GsqLoader.withMapping or withResolver";
  }

  private Place locate(Resource resource, String fragment, Function<String, InputError> error) {
    if (!fragment.isEmpty() && !fragment.startsWith("/")) {
      JsonValue anchored = resource.anchors.get(fragment);
      if (anchored == null) {
        String hint = Spelling.hint(fragment, resource.anchors.keySet());
        throw error.apply("there is no anchor '" + fragment + "'" + hint);
      }
      return placeOf(anchored);
    }
    Place place = new Place(resource.root, resource);
    for (String token :
        fragment.isEmpty() ? List.<String>of() : List.of(fragment.substring(1).split("/", -1))) {
      String key = token.replace("~1", "/").replace("~0", "~");
      JsonValue next = place.value().get(key);
      if (next == null) {
        String hint = Spelling.hint(key, place.value().members().keySet());
        throw error.apply("#" + fragment + " leads nowhere: there is no '" + key + "'" + hint);
      }
      place =
          next.text("$schema").isPresent()
              ? within(place, next)
              : new Place(next, owners.getOrDefault(next, place.resource()));
    }
    return within(place, place.value());
  }

  private Optional<Resource> fetch(String uri, Draft draft) {
    Resource known = resources.get(uri);
    if (known != null || !beingLoaded.add(uri)) {
      return Optional.ofNullable(known);
    }
    String asked = uri.startsWith(PIPE) ? uri.substring(PIPE.length()) : uri;
    try {
      return resolver
          .apply(asked)
          .map(text -> load(uri, JsonValue.parse(new Source(asked, text)), null, draft))
          .or(() -> files.find(uri).map(file -> load(uri, read(file), file, draft)))
          .or(
              () ->
                  MetaSchemas.at(uri)
                      .map(text -> load(uri, JsonValue.parse(new Source(uri, text)), null, draft)));
    } finally {
      beingLoaded.remove(uri);
    }
  }

  private JsonValue read(Path file) {
    referenced.add(file);
    return JsonValue.parse(tree.read(file));
  }

  private Resource load(String uri, JsonValue root, @Nullable Path file, Draft inherited) {

    Optional<Container> container = Container.of(root);
    Language outer =
        new Language(container.map(kind -> kind.draft(root)).orElse(inherited), Set.of());
    Language language =
        language(uri, root, container.isPresent() ? "jsonSchemaDialect" : "$schema", outer);
    Resource resource =
        resource(
            container.isPresent() ? uri : Uris.resolve(uri, id(root, language.draft())),
            root,
            language);
    resources.put(uri, resource);
    documents.put(root.file(), resource);
    if (file != null) {
      listener.accept(file);
      files.note(file, uri, resource.uri);
    }
    if (container.isPresent()) {
      Stream.ofNullable(root.get("components"))
          .flatMap(parts -> Stream.ofNullable(parts.get("schemas")))
          .flatMap(schemas -> schemas.members().values().stream())
          .forEach(schema -> index(schema, resource));
    } else {
      scan(root, resource);
    }
    return resource;
  }

  private Resource resource(String uri, JsonValue root, Language language) {
    Resource resource = new Resource(uri, root, language.draft(), language.without());
    resources.putIfAbsent(uri, resource);
    return resource;
  }

  /** Returns the dialect that an object names under a key, or else the outer one. */
  private Language language(String base, JsonValue object, String key, Language outer) {
    String dialect = object.text(key).orElse("");
    if (dialect.isEmpty()) {
      return outer;
    } else if (dialect.matches(".*json-schema.org/draft-0[0-3]/.*")) {
      throw requireNonNull(object.get(key)).position().error("drafts before 4 are not supported");
    }
    return Draft.named(dialect)
        .map(draft -> new Language(draft, Set.of()))
        .or(() -> fetch(Uris.resolve(base, dialect), outer.draft()).map(Registry::definedBy))
        .orElse(new Language(outer.draft(), Set.of()));
  }

  private static Language definedBy(Resource meta) {
    JsonValue declared = meta.root.get("$vocabulary");
    return new Language(meta.draft, declared == null ? Set.of() : missingVocabularies(declared));
  }

  private static Set<String> missingVocabularies(JsonValue declared) {
    for (String uri : declared.members().keySet()) {
      JsonValue required = requireNonNull(declared.get(uri));
      if (required.isTrue() && !uri.startsWith("https://json-schema.org/draft/")) {
        throw required
            .position()
            .error("the vocabulary " + uri + " is required, but not supported");
      }
    }
    return Stream.concat(
            Stream.of("applicator", "validation", "unevaluated")
                .filter(
                    name ->
                        declared.members().keySet().stream()
                            .noneMatch(uri -> uri.endsWith("/vocab/" + name))),
            declared.members().keySet().stream()
                .filter(uri -> uri.endsWith("/vocab/format-assertion"))
                .map(uri -> Resource.MERE_FORMATS))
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
      Language language =
          language(parent.uri, schema, "$schema", new Language(parent.draft, parent.without));
      String id = id(schema, language.draft());
      String uri = Uris.resolve(parent.uri, id.isEmpty() ? id(schema, parent.draft) : id);
      scan(
          schema,
          uri.equals(parent.uri)
              ? parent.inDialect(language.draft(), language.without())
              : resource(uri, schema, language));
    }
  }

  /** Notes the anchors of a schema, and indexes the schemas within it. */
  private void scan(JsonValue schema, Resource resource) {
    if (++depth > Limits.NESTING) {
      throw schema.position().error("this nests more than " + Limits.NESTING + " levels deep");
    }
    owners.put(schema, resource);
    resource.anchors.putIfAbsent(Uris.fragment(id(schema, resource.draft)), schema);
    for (String name : schema.isObject() ? schema.members().keySet() : Set.<String>of()) {
      Keyword keyword = Keyword.of(name, resource.draft).orElse(null);
      JsonValue value = requireNonNull(schema.get(name));
      if (keyword == null) {
        continue;
      } else if (keyword.form() == Keyword.Form.ANCHOR) {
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
      keyword.schemasIn(value).values().forEach(inner -> index(inner, resource));
    }
    depth--;
  }
}
