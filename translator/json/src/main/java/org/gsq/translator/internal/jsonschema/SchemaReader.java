package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.regex.Regex;
import org.gsq.internal.logic.schema.Unchecked;
import org.gsq.internal.spi.ImportOptions;
import org.gsq.translator.internal.json.JsonValue;
import org.gsq.translator.internal.jsonschema.Registry.Place;

/**
 * Reads a JSON Schema into a graph of subschemas. A dynamic reference depends on the way to it, so
 * a schema is read once for each binding of dynamic anchors under which it is reached.
 */
final class SchemaReader {
  private static final int MAX_SUBSCHEMAS = 2_000_000;

  /** A schema, and for each dynamic anchor the outermost resource on the way that has it. */
  private record Context(Place place, Map<String, Resource> scope) {}

  private final Registry registry;
  private final Map<Context, Subschema> subschemas = new LinkedHashMap<>();
  private final Deque<Context> unread = new ArrayDeque<>();
  private final List<Context> fresh = new ArrayList<>();
  private final Set<JsonValue> values = new HashSet<>();
  private final Reading reading;
  private final ImportOptions options;
  private final UncheckedKeywords unchecked;
  private boolean hasFaults;
  private final Set<JsonValue> parameters = new HashSet<>();
  private final Map<String, Subschema> named = new LinkedHashMap<>();
  private final Map<JsonValue, Subschema> mapped = new HashMap<>();
  private final Map<String, Regex> patterns = new HashMap<>();

  SchemaReader(Registry registry, Reading reading, ImportOptions options) {
    this.registry = registry;
    this.reading = reading;
    this.options = options;
    this.unchecked =
        new UncheckedKeywords(
            registry, values::contains, Objects.equals(options.assertFormats, true));
  }

  /** Reads a schema and all that it uses. Faults stay with the subschemas that have them. */
  Subschema read(Place place) {
    Subschema root = subschema(place, Map.of());
    while (!unread.isEmpty()) {
      fill(unread.remove());
    }
    List<Subschema> added =
        fresh.stream().map(context -> requireNonNull(subschemas.get(context))).toList();
    if (reading == Reading.API) {
      new Discriminators(named, mapped).apply(added);
    }
    markLoops(added);
    noteUnchecked();
    fresh.clear();
    return root;
  }

  /** Reads a parameter or header of Swagger, which is a schema with a few more keys. */
  Subschema readParameter(Place place) {
    parameters.add(place.value());
    return read(place);
  }

  /** Throws the faults of a schema and of all that it uses, if there are any. */
  void requireSound(Subschema root) {
    if (hasFaults) {
      InputError.throwAll(
          Components.reach(List.of(root), Subschema::uses).stream()
              .flatMap(schema -> schema.faults.stream())
              .distinct()
              .sorted(
                  Comparator.comparing(InputError::file)
                      .thenComparingInt(InputError::line)
                      .thenComparingInt(InputError::column))
              .toList());
    }
  }

  /**
   * Gives each new schema its unenforced constraints, and warns of those that were meant to apply.
   */
  private void noteUnchecked() {
    Map<JsonValue, List<Unchecked>> found = new LinkedHashMap<>();
    for (Context context : fresh) {
      Subschema schema = requireNonNull(subschemas.get(context));
      if (schema.faults.isEmpty()
          && schema.inPlace().stream().allMatch(part -> part.faults.isEmpty())) {
        schema.unchecked =
            found.computeIfAbsent(
                schema.value,
                key ->
                    reading.unchecked(
                        unchecked.of(schema, context.place()), schema, parameters.contains(key)));
      }
    }
    found.values().stream()
        .flatMap(List::stream)
        .filter(Unchecked::meant)
        .sorted(
            Comparator.comparing((Unchecked constraint) -> constraint.position().file())
                .thenComparingInt(constraint -> constraint.position().offset()))
        .forEach(
            constraint ->
                options.warnings.accept(
                    new Remark(constraint.position(), constraint.kind(), constraint.warning())));
  }

  private void fill(Context context) {
    Subschema schema = requireNonNull(subschemas.get(context));
    Resource resource = context.place().resource();
    if (!schema.value.isObject() && !schema.value.is(Constant.Kind.BOOLEAN)) {
      fault(
          schema,
          schema
              .value
              .position()
              .error("a schema must be an object or a boolean, but this is " + schema.value));
      return;
    }
    boolean referenceOnly =
        !schema.draft.isFrom(Draft.DRAFT_2019_09) && schema.value.get("$ref") != null;
    schema
        .value
        .members()
        .forEach(
            (name, value) -> {
              Keyword keyword =
                  Keyword.of(name, reading.draft(name, value, schema.draft)).orElse(null);
              if (keyword != null
                  && (!referenceOnly || keyword.isReference())
                  && counts(keyword, schema, resource)) {
                try {
                  read(keyword, reading.value(name, value), schema, context);
                } catch (InputError e) {
                  fault(schema, e);
                }
              }
            });
    reading.extend(schema);
    for (JsonValue target :
        reading == Reading.API ? Discriminators.mapping(schema).values() : List.<JsonValue>of()) {
      try {
        includeMapped(target, context);
      } catch (InputError e) {
        fault(schema, e);
      }
    }
  }

  private boolean counts(Keyword keyword, Subschema schema, Resource resource) {
    if (keyword.name().equals("format")) {
      boolean asked =
          Objects.requireNonNullElse(
              options.assertFormats,
              reading != Reading.PLAIN || resource.without.contains(Resource.MERE_FORMATS));
      return asked && schema.value.text("format").filter(reading::knowsFormat).isPresent();
    }
    return keyword.asserts()
        && !resource.without.contains(keyword.vocabulary())
        && !(keyword.name().equals("required") && parameters.contains(schema.value));
  }

  private void fault(Subschema schema, InputError error) {
    schema.faults.add(error);
    hasFaults = true;
  }

  private void read(Keyword keyword, JsonValue value, Subschema schema, Context context) {
    keyword.check(value);
    Map<String, Subschema> children = new TreeMap<>();
    if (keyword.isReference()) {
      children.put("", subschema(target(keyword.name(), value, context), context.scope()));
    }
    keyword
        .schemasIn(value)
        .forEach(
            (key, inner) ->
                children.put(
                    key, subschema(registry.within(context.place(), inner), context.scope())));
    if (keyword.name().equals("pattern")) {
      compile(schema, requireNonNull(value.scalar()).text(), value);
    } else if (keyword.name().equals("patternProperties")) {
      value.members().forEach((source, inner) -> compile(schema, source, inner));
    }
    schema.keywords.put(keyword.name(), value);
    schema.children.put(keyword.name(), children);
  }

  private void compile(Subschema schema, String source, JsonValue place) {
    try {
      schema.patterns.put(
          source,
          patterns.computeIfAbsent(
              source,
              key -> Regex.lenient(reading == Reading.KUBERNETES ? Re2.toEcma(source) : source)));
    } catch (IllegalArgumentException e) {
      throw place.position().error(String.valueOf(e.getMessage()));
    }
  }

  /** A schema that applies itself to the same value has no meaning. */
  private void markLoops(List<Subschema> added) {
    for (List<Subschema> component : Components.of(added, Subschema::inPlace)) {
      if (component.size() > 1 || component.get(0).inPlace().contains(component.get(0))) {
        List<JsonValue> references = new ArrayList<>();
        for (Subschema schema : component) {
          schema.keywords.keySet().stream()
              .filter(
                  keyword -> keyword.startsWith("$") && component.contains(schema.child(keyword)))
              .forEach(keyword -> references.add(schema.keywords.get(keyword)));
        }
        InputError error =
            (references.isEmpty() ? component.get(0).value : references.get(0))
                .position()
                .error(
                    "these references form a cycle that never moves into the data: "
                        + StringUtils.join(references, ", "));
        for (Subschema schema : component) {
          fault(schema, error);
          schema.children.clear();
        }
      }
    }
  }

  /**
   * Starts on the schemas that a document names, so that they are read together with the next one.
   */
  void include(Map<String, JsonValue> schemas, Resource resource) {
    schemas.forEach(
        (name, value) ->
            named.put(
                name, subschema(registry.within(new Place(value, resource), value), Map.of())));
  }

  /** Starts on the schema that an entry of a discriminator's mapping stands for. */
  private void includeMapped(JsonValue target, Context context) {
    Subschema known =
        named.get(
            Optional.ofNullable(target.scalar())
                .filter(text -> text.kind() == Constant.Kind.STRING)
                .map(Constant::text)
                .orElseThrow(
                    () ->
                        target
                            .position()
                            .error(
                                "a mapping takes a name or a reference, but this is " + target)));
    mapped.put(
        target,
        known != null
            ? known
            : subschema(registry.follow(target, context.place().resource()), context.scope()));
  }

  private Subschema subschema(Place place, Map<String, Resource> outer) {
    Map<String, Resource> scope = outer;
    if (!outer.keySet().containsAll(place.resource().dynamicAnchors.keySet())) {
      scope = new HashMap<>(outer);
      for (String anchor : place.resource().dynamicAnchors.keySet()) {
        scope.putIfAbsent(anchor, place.resource().whole);
      }
    }
    if (subschemas.size() > MAX_SUBSCHEMAS) {
      String problem = "with its dynamic references resolved, the schema has more than %d parts";
      throw place.value().position().error(problem.formatted(MAX_SUBSCHEMAS));
    }
    return subschemas.computeIfAbsent(
        new Context(place, scope),
        context -> {
          unread.add(context);
          fresh.add(context);
          values.add(place.value());
          return new Subschema(place.value(), place.resource().draft);
        });
  }

  private Place target(String keyword, JsonValue reference, Context context) {
    Place target = registry.follow(reference, context.place().resource());
    String anchor = Uris.fragment(requireNonNull(reference.scalar()).text());
    boolean dynamic =
        !keyword.equals("$ref")
            && anchor.equals(Resource.RECURSIVE) == keyword.equals("$recursiveRef")
            && target.value().equals(target.resource().dynamicAnchors.get(anchor));
    Resource outermost = dynamic ? context.scope().get(anchor) : null;
    return outermost == null
        ? target
        : registry.placeOf(requireNonNull(outermost.dynamicAnchors.get(anchor)));
  }
}
