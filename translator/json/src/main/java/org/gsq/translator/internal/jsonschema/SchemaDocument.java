package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.JsonWriter;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.label.regex.Regex;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.spi.ImportOptions;
import org.gsq.internal.spi.ImportedSchema;
import org.gsq.translator.internal.json.JsonValue;
import org.jspecify.annotations.Nullable;

/**
 * A file that holds JSON Schemas, with the files that it refers to. Each part is read once, and the
 * schemas that come from one document share their nodes when they are lowered.
 */
public final class SchemaDocument {
  /** Where a schema of an API applies, and for whom. */
  public enum View {
    WHOLE,
    REQUEST,
    /** What a server may answer. */
    RESPONSE,
    /** What a client can take, which does not mind getting more. */
    READ_RESPONSE
  }

  private final List<JsonValue> roots;
  private final Registry registry;
  private final ImportOptions options;
  private final Map<Reading, SchemaReader> readers = new EnumMap<>(Reading.class);
  private final Map<View, AccessView> views =
      Map.of(
          View.REQUEST,
          new AccessView("readOnly", true),
          View.RESPONSE,
          new AccessView("writeOnly", true),
          View.READ_RESPONSE,
          new AccessView("writeOnly", false));
  private final Set<Subschema> resources = new HashSet<>();

  /** Parses a text, which has no file if it is from a pipe, or throws an {@link InputError}. */
  public SchemaDocument(Source source, @Nullable Path file, ImportOptions options) {
    this.options = options;
    this.roots = JsonValue.parseAll(source);
    this.registry = new Registry(options);
    roots.forEach(root -> registry.open(root, file));
  }

  /** Returns the outermost value of each document in the file. */
  public List<JsonValue> roots() {
    return roots;
  }

  public synchronized Set<Path> referencedFiles() {
    return Set.copyOf(registry.referenced());
  }

  /** Returns the schema at a fragment, as its dialect has it. */
  public synchronized ImportedSchema schema(String fragment) {
    JsonValue root = JsonValue.only(roots);
    String file = root.position().file();
    Registry.Place place = registry.locate(root, fragment);
    NonSchemas.reject(root, place.value(), file, fragment);
    Subschema schema = sound(Reading.PLAIN, reader(Reading.PLAIN).read(place));
    Optional<Remark> suspicion =
        NonSchemas.suspicion(schema, file, fragment)
            .map(problem -> new Remark(schema.value.position(), "no-schema", problem));
    suspicion.ifPresent(options.warnings);
    return new Read(schema, suspicion, this);
  }

  /**
   * Returns the schemas by name, if all that is at a fragment is a map of them or a file of
   * definitions.
   */
  public synchronized Map<String, JsonValue> named(String fragment) {
    return roots.size() > 1
        ? Map.of()
        : NonSchemas.named(roots.get(0), registry.locate(roots.get(0), fragment).value(), fragment);
  }

  /**
   * Tells whether the file is probably meant as a schema or as definitions, rather than as data.
   */
  public boolean looksLikeSchemas() {
    JsonValue root = roots.get(0);
    return root.text("$schema")
            .filter(uri -> uri.contains("json-schema.org") || uri.contains("jsonschema"))
            .isPresent()
        || Keyword.looksLikeSchema(root)
        || !named("").isEmpty()
        || (Keyword.anyAsserts(root)
            && root.members().entrySet().stream()
                .allMatch(
                    member ->
                        Keyword.isWording(member.getKey())
                            || Keyword.fitsSomeDraft(member.getKey(), member.getValue())));
  }

  /** Returns the schema of an array whose one item meets a schema of this document. */
  public ImportedSchema listOfOne(ImportedSchema item) {
    Subschema only = ((Read) item).root();
    return viewed(
        Subschema.implied(only.value, Map.of("type", "array", "minItems", 1, "maxItems", 1))
            .with("items", only.value, Map.of("", only)),
        View.WHOLE);
  }

  /** Returns the schema of an object that has some schemas of this document as its properties. */
  public ImportedSchema together(Map<String, ImportedSchema> schemas) {
    Map<String, Subschema> properties = new TreeMap<>();
    schemas.forEach((name, schema) -> properties.put(name, ((Read) schema).root()));
    Subschema object = Subschema.implied(roots.get(0), Map.of("type", "object"));
    return viewed(object.with("properties", object.value, properties), View.WHOLE);
  }

  /** Returns what an object stands for, which is itself unless it is a reference. */
  public synchronized JsonValue resolve(JsonValue object) {
    Set<JsonValue> seen = new HashSet<>();
    JsonValue end = object;
    while (end.text("$ref").isPresent()) {
      if (!seen.add(end)) {
        throw object.position().error("this reference leads to itself");
      }
      end = registry.follow(requireNonNull(end.get("$ref")), registry.resourceOf(end)).value();
    }
    return end;
  }

  /** Returns the schemas that an OpenAPI document names. */
  public static Map<String, JsonValue> components(JsonValue root) {
    JsonValue components = root.get("components");
    return components != null ? components.members("schemas") : root.members("definitions");
  }

  public synchronized ImportedSchema schema(JsonValue value, Reading reading, View view) {
    return viewed(sound(reading, reader(reading).read(place(value))), view);
  }

  /** Returns the schema that a parameter or header of Swagger is. */
  public synchronized ImportedSchema parameter(JsonValue value) {
    return viewed(field(value), View.WHOLE);
  }

  /** Returns the schema of the object that Swagger's form parameters make. */
  public synchronized ImportedSchema form(JsonValue operation, Map<String, JsonValue> parameters) {
    Map<String, Subschema> fields = new TreeMap<>();
    parameters.forEach((name, parameter) -> fields.put(name, field(parameter)));
    List<String> required =
        fields.keySet().stream()
            .filter(name -> requireNonNull(parameters.get(name)).isSet("required"))
            .toList();
    return viewed(
        Subschema.implied(operation, Map.of("type", "object", "required", required))
            .with("properties", operation, fields),
        View.WHOLE);
  }

  /** Returns a schema, as {@link JsonWriter} takes it, that stands where a value has none. */
  public ImportedSchema implied(JsonValue cause, Object schema) {
    return viewed(Subschema.implied(cause, schema), View.WHOLE);
  }

  /**
   * The schema of one version of a Kubernetes resource, if it has one, and whether unknown fields
   * are pruned.
   */
  public record ResourceVersion(JsonValue version, @Nullable JsonValue schema, boolean prunes) {}

  public synchronized ImportedSchema resource(ResourceVersion version) {
    return viewed(structural(version), View.WHOLE);
  }

  /**
   * Returns the schema for resources of several kinds, each with its versions by {@code
   * apiVersion}.
   */
  public synchronized ImportedSchema resources(
      JsonValue cause, Map<String, Map<String, ResourceVersion>> kinds) {
    Map<String, Subschema> byKind = new TreeMap<>();
    kinds.forEach(
        (kind, versions) -> {
          Map<String, Subschema> byVersion = new TreeMap<>();
          versions.forEach((name, version) -> byVersion.put(name, structural(version)));
          byKind.put(
              kind,
              KubernetesSchemas.dispatch(
                  versions.values().iterator().next().version(), "apiVersion", byVersion));
        });
    return viewed(KubernetesSchemas.dispatch(cause, "kind", byKind), View.WHOLE);
  }

  private Subschema structural(ResourceVersion version) {
    JsonValue value = version.schema();
    if (value == null) {
      return Subschema.implied(version.version(), Map.of("type", "object"));
    }
    Subschema schema = sound(Reading.KUBERNETES, reader(Reading.KUBERNETES).read(place(value)));
    if (resources.add(schema)) {
      KubernetesSchemas.spellOut(schema, true, version.prunes());
    }
    return schema;
  }

  private Subschema field(JsonValue parameter) {
    return sound(Reading.API, reader(Reading.API).readParameter(place(parameter)));
  }

  private Registry.Place place(JsonValue value) {
    return registry.within(new Registry.Place(value, registry.resourceOf(value)), value);
  }

  private SchemaReader reader(Reading reading) {
    return readers.computeIfAbsent(
        reading,
        key -> {
          SchemaReader reader = new SchemaReader(registry, reading, options);
          if (reading == Reading.API) {
            reader.include(components(roots.get(0)), registry.resourceOf(roots.get(0)));
          }
          return reader;
        });
  }

  private Subschema sound(Reading reading, Subschema schema) {
    reader(reading).requireSound(schema);
    return schema;
  }

  private ImportedSchema viewed(Subschema schema, View view) {
    AccessView access = views.get(view);
    return new Read(access == null ? schema : access.of(schema), Optional.empty(), this);
  }

  private record Read(Subschema root, Optional<Remark> suspicion, SchemaDocument document)
      implements ImportedSchema {
    @Override
    public SchemaNode lower(Formulas formulas) {
      return formulas
          .shared(document, SchemaCompiler.class, () -> new SchemaCompiler(formulas))
          .root(root);
    }

    @Override
    public Optional<List<Remark>> lint(Supplier<Budget> budgets) {
      return Optional.of(SchemaLint.of(root, budgets));
    }

    @Override
    public List<Position> placesOf(Undecided.Obstacle obstacle) {
      return Components.reach(List.of(root), Subschema::uses).stream()
          .flatMap(
              schema ->
                  schema.keywords.entrySet().stream()
                      .filter(
                          keyword ->
                              obstacle == Undecided.Obstacle.PATTERN
                                  ? keyword.getKey().startsWith("pattern")
                                      && !schema.patterns.values().stream()
                                          .allMatch(Regex::isRegular)
                                  : keyword.getKey().equals(KubernetesSchemas.MAP_KEYS)
                                      || (keyword.getKey().equals("uniqueItems")
                                          && keyword.getValue().isTrue())))
          .map(keyword -> keyword.getValue().position())
          .sorted(Comparator.comparing(Position::file).thenComparingInt(Position::offset))
          .toList();
    }
  }
}
