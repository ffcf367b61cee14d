package org.gsq.translator;

import static org.gsq.translator.JsonFixtures.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.Query;
import org.gsq.Schema;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds {@link Schema#declaredOnly} to the manual's definition, followed word for word. */
class DeclaredOnlyTest {
  /** The names in random documents, and one that stands for all others. */
  private static final List<String> NAMES = List.of("a", "b", "c", "other");

  @TempDir Path folder;
  private JsonNode root;
  private final Map<String, Schema> parts = new HashMap<>();

  private Schema load(String text) {
    root = JsonFixtures.tree(json(text));
    parts.clear();
    return JsonFixtures.schema(Gsq.loader(), folder, root);
  }

  private boolean valid(String at, JsonNode value) {
    return parts
        .computeIfAbsent(at, key -> Gsq.loader().jsonSchema(folder.resolve("schema.json"), key))
        .matches(JsonFixtures.document(value));
  }

  private boolean has(String at) {
    return !root.at(at).isMissingNode();
  }

  /** Returns the places of the schemas that apply to a value, if the one given does. */
  private Set<String> applying(String at, JsonNode value) {
    List<String> next = new ArrayList<>();
    if (has(at + "/$ref")) {
      next.add("");
    }
    for (String keyword : List.of("/allOf", "/anyOf", "/oneOf")) {
      IntStream.range(0, root.at(at + keyword).size())
          .mapToObj(i -> at + keyword + "/" + i)
          .filter(option -> valid(option, value))
          .forEach(next::add);
    }
    if (has(at + "/if")) {
      next.addAll(
          valid(at + "/if", value) ? List.of(at + "/if", at + "/then") : List.of(at + "/else"));
    }
    if (has(at + "/dependentSchemas/a") && value.has("a")) {
      next.add(at + "/dependentSchemas/a");
    }
    Set<String> all = new HashSet<>(Set.of(at));
    next.forEach(inner -> all.addAll(applying(inner, value)));
    return all;
  }

  /** Returns the schemas that one schema gives a property, apart from the unevaluated ones. */
  private List<String> forProperty(String at, String name) {
    List<String> named =
        Stream.of(
                "/properties/" + name,
                name.equals("b") || name.equals("c") ? "/patternProperties/[bc]" : "/none")
            .map(step -> at + step)
            .filter(this::has)
            .toList();
    return named.isEmpty() && has(at + "/additionalProperties")
        ? List.of(at + "/additionalProperties")
        : named;
  }

  private List<String> forItem(String at, int index, JsonNode item) {
    String prefix = at + "/prefixItems/" + index;
    return Stream.of(has(prefix) ? prefix : at + "/items", at + "/contains")
        .filter(inner -> has(inner) && valid(inner, item))
        .toList();
  }

  /** Adds the schema for what is unevaluated to those that {@code own} finds. */
  private List<String> below(
      String at, JsonNode value, String unevaluated, Function<String, List<String>> own) {
    boolean evaluated =
        applying(at, value).stream()
            .anyMatch(
                inner ->
                    !own.apply(inner).isEmpty() || (!inner.equals(at) && has(inner + unevaluated)));
    return has(at + unevaluated) && !evaluated ? List.of(at + unevaluated) : own.apply(at);
  }

  private List<String> forProperty(String at, JsonNode object, String name) {
    return below(at, object, "/unevaluatedProperties", inner -> forProperty(inner, name));
  }

  private boolean declares(String at, JsonNode object, String name) {
    String quoted = "\"" + name + "\"";
    return root.at(at + "/required").toString().contains(quoted)
        || root.at(at + "/dependentRequired").toString().contains(quoted)
        || has(at + "/dependentSchemas/" + name)
        || forProperty(at, object, name).stream()
            .anyMatch(
                inner ->
                    !root.at(inner).isBoolean()
                        || (root.at(inner).asBoolean()
                            && !inner.matches(".*/(additional|unevaluated)Properties")));
  }

  private boolean usesOnlyDeclared(Stream<String> given, JsonNode value) {
    Set<String> schemas =
        given.flatMap(at -> applying(at, value).stream()).collect(Collectors.toSet());
    if (schemas.stream().anyMatch(at -> has(at + "/enum"))) {
      return true;
    } else if (value.isArray()) {
      return IntStream.range(0, value.size())
          .allMatch(
              i ->
                  usesOnlyDeclared(
                      schemas.stream()
                          .flatMap(
                              at ->
                                  below(
                                      at,
                                      value,
                                      "/unevaluatedItems",
                                      inner -> forItem(inner, i, value.get(i)))
                                      .stream()),
                      value.get(i)));
    }
    List<String> declared =
        NAMES.stream()
            .filter(name -> schemas.stream().anyMatch(at -> declares(at, value, name)))
            .toList();
    return value.properties().stream()
        .allMatch(
            member ->
                (declared.isEmpty() || declared.contains(member.getKey()))
                    && usesOnlyDeclared(
                        schemas.stream()
                            .flatMap(at -> forProperty(at, value, member.getKey()).stream()),
                        member.getValue()));
  }

  /** Counts the valid documents by whether the definition, and then the product, admit them. */
  private Map<List<Boolean>, Integer> tally(
      int seeds, Function<Generator, String> schemas, boolean exact) {
    Map<List<Boolean>, Integer> tally = new HashMap<>();
    Fixtures.forSeeds(
        seeds,
        random -> {
          Schema schema = load(schemas.apply(random));
          Query declared = schema.declaredOnly();
          for (int i = 0; i < 25; i++) {
            JsonNode value = JsonFixtures.tree(json(RandomJson.value(random, 3)));
            Graph document = JsonFixtures.document(value);
            boolean valid = schema.matches(document);
            boolean expected = valid && usesOnlyDeclared(Stream.of(""), value);
            boolean admitted = declared.matches(document);
            assertTrue(
                admitted == expected || (valid && admitted && !exact),
                root + " on " + value + ": expected " + expected);
            tally.merge(List.of(expected, admitted), valid ? 1 : 0, Integer::sum);
          }
        });
    return tally;
  }

  @Test
  void admitsExactlyWhatTheDefinitionDoes() {
    Map<List<Boolean>, Integer> tally =
        tally(500, random -> RandomJson.schema(random, 2, false), true);
    assertTrue(
        tally.get(List.of(true, true)) > 1000 && tally.get(List.of(false, false)) > 100,
        tally.toString());
  }

  @Test
  void amongTooManyOptionsItAdmitsMoreAndNeverLess() {
    Map<List<Boolean>, Integer> tally =
        tally(
            40,
            random ->
                IntStream.range(0, 10)
                    .mapToObj(
                        i ->
                            "{'properties':{'%s':%s}}"
                                .formatted(
                                    random.pick("a", "b"), RandomJson.schema(random, 1, true)))
                    .collect(Collectors.joining(",", "{'anyOf':[", "]}")),
            false);
    assertTrue(
        tally.get(List.of(true, true)) > 100 && tally.get(List.of(false, false)) > 30,
        tally.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " | ",
      quoteCharacter = '~',
      textBlock =
          """
      {'contains':{'properties':{'a':{}}}} | [{'a':1}] | true
      {'contains':{'properties':{'a':{}}}} | [{'b':1}] | false
      {'unevaluatedItems':{'properties':{'a':{}}}} | [{'a':1}] | true
      {'unevaluatedItems':{'properties':{'a':{}}}} | [{'b':1}] | false
      {'properties':{'a':{'type':'object'}}} | {'a':{'b':{'c':1}}} | true
      {'properties':{'a':{'type':'object'}}} | {'b':1} | false
      """)
  void itemsAndFreeFormObjects(String schema, String document, boolean admitted) {
    assertEquals(
        admitted, load(schema).declaredOnly().matches(JsonFixtures.document(json(document))));
  }
}
