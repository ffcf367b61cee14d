package org.gsq.translator.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Components;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.regex.Regex;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.logic.schema.Unchecked;
import org.gsq.internal.spi.ImportOptions;
import org.gsq.internal.spi.ImportedSchema;
import org.gsq.translator.internal.json.JsonValue;
import org.gsq.translator.internal.jsonschema.Registry.Place;
import org.jspecify.annotations.Nullable;

/**
 * Reads a JSON Schema into a graph of subschemas. A dynamic reference depends on the way to it, so
 * a schema is read once for each binding of dynamic anchors under which it is reached.
 */
public final class SchemaReader {
  private static final int MAX_SUBSCHEMAS = 2_000_000;

  /** A schema, and for each dynamic anchor the outermost resource on the way that has it. */
  private record Context(Place place, Map<String, Resource> scope) {}

  private final Registry registry;
  private final Map<Context, Subschema> subschemas = new LinkedHashMap<>();
  private final Deque<Context> unread = new ArrayDeque<>();
  private final List<InputError> brokenReferences = new ArrayList<>();
  private final Map<String, Regex> patterns = new HashMap<>();
  private final Map<Undecided.Obstacle, List<Position>> obstacles =
      new EnumMap<>(Undecided.Obstacle.class);

  private SchemaReader(ImportOptions options) {
    registry = new Registry(options);
  }

  /**
   * Reads the schema at a fragment of a text, which has no file if it is from a pipe, or throws an
   * {@link InputError}.
   */
  public static ImportedSchema read(
      Source source, @Nullable Path file, String fragment, ImportOptions options) {
    SchemaReader reader = new SchemaReader(options);
    Subschema root = reader.subschema(reader.registry.open(source, file, fragment), Map.of());
    while (!reader.unread.isEmpty()) {
      reader.fill(reader.unread.remove());
    }
    InputError.throwAll(reader.brokenReferences);
    reader.rejectLoops();
    reader.noteUnchecked(options.warnings);
    Optional<Remark> suspicion =
        NonSchemas.suspicion(root, source.name(), fragment)
            .map(problem -> new Remark(root.value.position(), "no-schema", problem));
    suspicion.ifPresent(options.warnings);
    return new Read(root, suspicion, reader.obstacles);
  }

  /** Gives each schema its unenforced constraints, and warns of those that were meant to apply. */
  private void noteUnchecked(Consumer<Remark> warnings) {
    Set<JsonValue> read =
        subschemas.values().stream().map(schema -> schema.value).collect(Collectors.toSet());
    UncheckedKeywords finder = new UncheckedKeywords(registry, read::contains);
    Map<JsonValue, List<Unchecked>> found = new LinkedHashMap<>();
    subschemas.forEach(
        (context, schema) ->
            schema.unchecked =
                found.computeIfAbsent(schema.value, key -> finder.of(schema, context.place())));
    found.values().stream()
        .flatMap(List::stream)
        .filter(Unchecked::meant)
        .sorted(
            Comparator.comparing((Unchecked constraint) -> constraint.position().file())
                .thenComparingInt(constraint -> constraint.position().offset()))
        .forEach(
            constraint ->
                warnings.accept(
                    new Remark(constraint.position(), constraint.kind(), constraint.warning())));
  }

  private record Read(
      Subschema root, Optional<Remark> suspicion, Map<Undecided.Obstacle, List<Position>> obstacles)
      implements ImportedSchema {
    @Override
    public SchemaNode lower(Formulas formulas) {
      return new SchemaCompiler(formulas, new Lazy<>(root::titles)).schemaNode(root);
    }

    @Override
    public Optional<List<Remark>> lint(Supplier<Budget> budgets) {
      return Optional.of(SchemaLint.of(root, budgets));
    }

    @Override
    public List<Position> placesOf(Undecided.Obstacle obstacle) {
      return obstacles.getOrDefault(obstacle, List.of());
    }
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
          return new Subschema(place.value(), place.resource().draft);
        });
  }

  private void fill(Context context) {
    Subschema schema = requireNonNull(subschemas.get(context));
    Resource resource = context.place().resource();
    if (!schema.value.isObject() && !schema.value.is(Constant.Kind.BOOLEAN)) {
      String problem = "a schema must be an object or a boolean, but this is " + schema.value;
      throw schema.value.position().error(problem);
    }
    boolean referenceOnly =
        !schema.draft.isFrom(Draft.DRAFT_2019_09) && schema.value.get("$ref") != null;
    for (String name : schema.value.members().keySet()) {
      Keyword keyword = Keyword.of(name, schema.draft).orElse(null);
      if (keyword != null
          && keyword.asserts()
          && !resource.without.contains(keyword.vocabulary())
          && (!referenceOnly || keyword.isReference())) {
        read(keyword, requireNonNull(schema.value.get(name)), schema, context);
      }
    }
  }

  private void read(Keyword keyword, JsonValue value, Subschema schema, Context context) {
    keyword.check(value);
    schema.keywords.put(keyword.name(), value);
    Map<String, Subschema> children = new TreeMap<>();
    if (keyword.isReference()) {
      try {
        children.put("", subschema(target(keyword.name(), value, context), context.scope()));
      } catch (InputError e) {
        brokenReferences.add(e);
      }
    }
    for (Map.Entry<String, JsonValue> inner : keyword.schemasIn(value).entrySet()) {
      Place place = registry.within(context.place(), inner.getValue());
      children.put(inner.getKey(), subschema(place, context.scope()));
    }
    schema.children.put(keyword.name(), children);
    note(schema, keyword.name(), value);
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

  private void note(Subschema schema, String keyword, JsonValue value) {
    if (keyword.equals("pattern")) {
      compile(schema, requireNonNull(value.scalar()).text(), value);
    } else if (keyword.equals("patternProperties")) {
      value.members().forEach((source, inner) -> compile(schema, source, inner));
    } else if (keyword.equals("uniqueItems") && value.isTrue()) {
      obstacles
          .computeIfAbsent(Undecided.Obstacle.UNIQUE_ITEMS, key -> new ArrayList<>())
          .add(value.position());
    }
  }

  private void compile(Subschema schema, String source, JsonValue place) {
    try {
      schema.patterns.put(source, patterns.computeIfAbsent(source, Regex::lenient));
    } catch (IllegalArgumentException e) {
      throw place.position().error(String.valueOf(e.getMessage()));
    }
    if (!schema.pattern(source).isRegular()) {
      obstacles
          .computeIfAbsent(Undecided.Obstacle.PATTERN, key -> new ArrayList<>())
          .add(place.position());
    }
  }

  /** A schema that applies itself to the same value has no meaning. */
  private void rejectLoops() {
    for (List<Subschema> component : Components.of(subschemas.values(), Subschema::inPlace)) {
      if (component.size() > 1 || component.get(0).inPlace().contains(component.get(0))) {
        List<JsonValue> references = new ArrayList<>();
        for (Subschema schema : component) {
          schema.keywords.keySet().stream()
              .filter(
                  keyword -> keyword.startsWith("$") && component.contains(schema.child(keyword)))
              .forEach(keyword -> references.add(schema.keywords.get(keyword)));
        }
        String problem = "these references form a cycle that never moves into the data: ";
        throw references.get(0).position().error(problem + StringUtils.join(references, ", "));
      }
    }
  }
}
